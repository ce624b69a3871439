#include "import/mrclam_run.hpp"

#include <fmt/format.h>

#include <stdexcept>

#include "host/program.hpp"
#include "import/number_table.hpp"
#include "oranje/messages/table.hpp"

namespace oranje::mrclam {
namespace {

constexpr int robots_in_data_set = 5;
constexpr int largest_subject = 1000;
constexpr int largest_barcode = 1'000'000;
constexpr double farthest_m = 1000;
constexpr std::chrono::hours longest_run{24};

std::filesystem::path robot_file(const Run& run, int robot, std::string_view kind) {
  return run.folder / fmt::format("Robot{}_{}.dat", robot, kind);
}

FieldPoint position_in(const NumberRow& row) {
  return {row.number(1, "x position", -farthest_m, farthest_m),
          row.number(2, "y position", -farthest_m, farthest_m)};
}

// To the microsecond, which is as fine as a double holds a Unix time.
Stamp stamp_in(const NumberRow& row, const std::vector<TruePose>& truth) {
  const Stamp stamp = std::chrono::microseconds{std::llround(row.number(0, "time in seconds", 0, 4e9) * 1e6)};
  if (!truth.empty() && std::chrono::abs(stamp - truth.front().time) > longest_run) {
    row.refuse(fmt::format("the time {} is more than {} hours from the start pose's", row.values[0],
                           longest_run.count()));
  }
  return stamp;
}

}  // namespace

bool Run::is_robot(int subject) const {
  return !landmarks.contains(subject) &&
         (subject <= robots_in_data_set || std::ranges::count(robots, subject) > 0);
}

Run read_run(const std::filesystem::path& folder) {
  std::error_code ignored;
  if (!std::filesystem::is_directory(folder, ignored))
    throw std::invalid_argument{folder.string() + ": no such folder"};
  Run run{.folder = folder};
  for (int robot = 1; robot <= max_robot_number; ++robot) {
    const auto is_there = [&](const char* kind) {
      return std::filesystem::exists(robot_file(run, robot, kind), ignored);
    };
    if (is_there("Groundtruth") || is_there("Odometry") || is_there("Measurement"))
      run.robots.push_back(robot);
  }
  if (run.robots.empty()) {
    throw std::invalid_argument{folder.string() +
                                ": is not an MRCLAM run; it has no file such as Robot1_Odometry.dat"};
  }
  read_number_table(folder / "Barcodes.dat", 2, 0, [&](const NumberRow& row) {
    const int subject = row.whole(0, "subject", 1, largest_subject);
    const int barcode = row.whole(1, "barcode", 0, largest_barcode);
    if (run.subject_of_barcode.try_emplace(barcode, subject).first->second != subject) {
      row.refuse(
          fmt::format("barcode {} already belongs to subject {}", barcode, run.subject_of_barcode[barcode]));
    }
  });
  read_number_table(folder / "Landmark_Groundtruth.dat", 3, 2, [&](const NumberRow& row) {
    const int subject = row.whole(0, "subject", 1, largest_subject);
    if (run.landmarks.try_emplace(subject, position_in(row)).first->second != position_in(row)) {
      row.refuse(fmt::format("landmark {} already has another position", subject));
    }
  });
  // Otherwise every sighting would be dropped, and the logs would hold odometry alone.
  const auto names_a_landmark = [&](const auto& entry) { return run.landmarks.contains(entry.second); };
  if (!run.landmarks.empty() && std::ranges::none_of(run.subject_of_barcode, names_a_landmark)) {
    throw std::invalid_argument{
        (folder / "Barcodes.dat").string() +
        ": gives no landmark a barcode; each row must be a subject, then its barcode"};
  }
  return run;
}

Recording read_recording(const Run& run, int robot) {
  Recording recording;
  std::vector<TruePose>& truth = recording.truth;
  const std::filesystem::path truth_file = robot_file(run, robot, "Groundtruth");
  read_number_table(truth_file, 4, 0, [&](const NumberRow& row) {
    truth.push_back({stamp_in(row, truth), {position_in(row), wrap_angle(row.values[3])}});
  });
  if (truth.empty())
    throw std::invalid_argument{truth_file.string() + ": has no row to take the start pose from"};
  const std::filesystem::path odometry_file = robot_file(run, robot, "Odometry");
  read_number_table(odometry_file, 3, 0, [&](const NumberRow& row) {
    recording.commands.push_back(
        {stamp_in(row, truth), {row.number(1, "speed", -100, 100), row.number(2, "turn rate", -100, 100)}});
  });
  if (recording.commands.empty()) throw std::invalid_argument{odometry_file.string() + ": has no rows"};
  read_number_table(robot_file(run, robot, "Measurement"), 4, 0, [&](const NumberRow& row) {
    recording.measurements.push_back({stamp_in(row, truth), row.whole(1, "barcode", 0, largest_barcode),
                                      row.number(2, "range", 0, farthest_m),
                                      row.number(3, "bearing", -2 * pi, 2 * pi)});
  });
  std::ranges::stable_sort(truth, {}, &TruePose::time);
  std::ranges::stable_sort(recording.commands, {}, &Command::time);
  std::ranges::stable_sort(recording.measurements, {}, &Measurement::time);
  return recording;
}

}  // namespace oranje::mrclam
