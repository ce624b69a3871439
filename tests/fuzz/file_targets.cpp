#include "calibration/labels.hpp"
#include "drivers/camera/jpeg.hpp"
#include "fuzz/target.hpp"
#include "host/key_file.hpp"
#include "host/settings_files.hpp"
#include "import/mrclam_import.hpp"
#include "import/mrclam_run.hpp"
#include "import/number_table.hpp"
#include "import/refbox/course.hpp"
#include "jpeg_encoder.hpp"
#include "msgbus/log/log_reader.hpp"
#include "odometry/end_points.hpp"
#include "oranje/base/detail/text.hpp"
#include "simulator/scenario/file.hpp"
#include "vision/files/lens_file.hpp"

namespace oranje::fuzz {
namespace {

using namespace std::string_literals;

std::function<Seeds()> these(Seeds seeds) {
  return [seeds = std::move(seeds)] { return seeds; };
}

/// Every log holds its settings, and replay reads them from there.
void require_replayable(const std::string& toml) {
  require(accepts("log", [&] { parse_settings(toml, "log"); }), "settings that are logged can be read again");
}

/// Only those with this prefix, since all of them would take most of the fuzzer's time.
void require_replayable(const Settings& settings, std::string_view prefix) {
  std::string toml;
  for (const std::string& line : settings_lines(settings, prefix)) toml += line + '\n';
  require_replayable(toml);
}

bool run_text(std::string_view input) {
  constexpr std::size_t limit = 1024;
  const std::filesystem::path file = as_file("text", input);
  return accepts(file, [&] {
    const std::string text = read_text_file(file, limit);
    require(input.size() <= limit, "a long file is refused");
    require(text.find_first_of("\r\0"s) == std::string::npos, "text has plain line ends and no NUL");
  });
}

// Not from a file, whose `include` could name anything on this computer.
bool run_settings(std::string_view input) {
  return accepts("mine.toml", [&] { require_replayable(parse_settings(input, "mine.toml"), "station."); });
}

bool run_assignment(std::string_view input) {
  const std::string argument = as_argument(input);
  return accepts("", [&] {
    require_replayable(load_settings({{}, {argument}}), argument.substr(0, argument.find('=')));
  });
}

bool run_scenario(std::string_view input) {
  return accepts("mine.toml", [&] {
    const sim::Scenario scenario = sim::parse_scenario(input, "mine.toml");
    for (const sim::ScenarioEvent& event : scenario.events)
      require(event.at >= 0 && event.at <= scenario.duration, "an event is within its scenario");
    for (const auto& robot : scenario.robots[0]) require(robot.value.is_finite(), "a pose is finite");
  });
}

bool run_number_table(std::string_view input) {
  const std::filesystem::path file = as_file("table", input);
  return accepts(file, [&] {
    read_number_table(file, 2, 1, [](const NumberRow& row) {
      require(row.values.size() == 2 || row.values.size() == 3, "a row has its columns");
      for (const double value : row.values) require(std::isfinite(value), "a number is finite");
    });
  });
}

// The files of a run, parted by bars.
bool run_mrclam(std::string_view input) {
  constexpr std::chrono::seconds longest_imported{5};
  std::filesystem::path folder;
  for (const std::string name :
       {"Barcodes", "Landmark_Groundtruth", "Robot1_Groundtruth", "Robot1_Odometry", "Robot1_Measurement"}) {
    const std::size_t end = std::min(input.find('|'), input.size());
    folder = as_file("run/" + name + ".dat", input.substr(0, end)).parent_path();
    input.remove_prefix(std::min(end + 1, input.size()));
  }
  return accepts(folder, [&] {
    const mrclam::Recording recording = mrclam::read_recording(mrclam::read_run(folder), 1);
    const mrclam::Stamp end = recording.truth.front().time + longest_imported;
    if (recording.commands.back().time > end ||
        (!recording.measurements.empty() && recording.measurements.back().time > end))
      return;
    msgbus::LogReader log{import_mrclam(folder, vacant_path("logs"), {}).at(0).path};
    require_replayable(log.header().settings);
    require(log.next() && log.damage().skipped == 0, "an imported log can be read");
  });
}

// The event log and a team's file, parted by a bar.
bool run_refbox(std::string_view input) {
  const std::size_t bar = std::min(input.find('|'), input.size());
  as_file("match/m.msl", input.substr(0, bar));
  const std::filesystem::path folder = as_file("match/m.A.msl", input.substr(bar)).parent_path();
  return accepts(folder, [&] {
    const refbox::Match match = refbox::read_match(folder);
    require(std::ranges::is_sorted(match.calls, {}, &refbox::Call::time), "calls are in order");
    require(std::ranges::is_sorted(match.teams[0].states, {}, &refbox::TeamState::received),
            "states are in order");
    require(refbox::course_of(match).back().goals[0] >= 0, "a score is not negative");
  });
}

bool run_end_points(std::string_view input) {
  const std::filesystem::path file = as_file("runs.txt", input);
  umbmark::Errors errors;
  return accepts(file, [&] { errors = umbmark::read_end_points(file); }) && accepts("", [&] {
           require(umbmark::stray_run(errors) < errors.size(), "a stray run is one of the runs");
           const umbmark::Result result = umbmark::evaluate(errors, errors, 4);
           require(std::isfinite(result.turn_scale + result.curvature), "corrections are finite");
         });
}

bool run_labels(std::string_view input) {
  const std::filesystem::path file = as_file("frame.txt", input);
  return accepts(file, [&] {
    const calibration::Labels labels = calibration::read_labels(file, 640, 480);
    for (const auto& boxes : {labels.balls, labels.obstacles, labels.people}) {
      for (const ImageBox& box : boxes) {
        require(calibration::is_in({{320, 240}, 640, 480}, box.centre) && box.width >= 1 && box.height >= 1,
                "a box is in the picture");
      }
    }
  });
}

bool run_lens(std::string_view input) {
  static const Settings defaults;
  Settings settings = defaults;
  auto& camera = settings.edit<CameraSettings>();
  const std::string file = camera.calibration = as_file("lens.yaml", input);
  return accepts(file, [&] {
    camera = vision::with_lens_file(camera);
    require_replayable(settings, "camera.");
  });
}

bool run_key_file(std::string_view input) {
  const std::filesystem::path file = as_file("team.key", input);
  return accepts(file, [&] {
    const msgbus::TeamKey key = read_key_file(file);
    require(msgbus::TeamKey::from_hex(key.secret_hex()).value().id() == key.id(),
            "a key can be written again");
  });
}

bool run_jpeg(std::string_view input) {
  static drivers::Picture picture;
  return accepts("", [&] {
    drivers::decode_jpeg(as_bytes(input), picture);
    require(picture.width % 2 == 0 && picture.bytes.size() == std::size_t{2} * picture.width * picture.height,
            "a picture has all its pixels");
  });
}

Seeds jpeg_seeds() {
  const std::vector<std::uint8_t> frame = drivers::mjpeg_frame(17, 16, {90, 60, 200});
  return {{frame.begin(), frame.end()}};
}

constexpr const char* settings_seed = R"(version = 1
[field]
length = 9.5  # m
walled = true
landmarks = [[1, 2.5, -3e0]]
[camera]
lens = "fisheye"
ring = [0.1, 0.5]
[supervisor]
modules = ['motion', "vision"]
[station]
robots = 6
team_name = "Oranje \u00e9"
)";

constexpr const char* scenario_seed = R"(duration = 9
home_robots = [[-4, 0, 0], [1, 2.5, 3]]
event = [{at = 0, call = "corner theirs"}, {at = 1, fail = {robot = 2, part = "radio", until = 3}},
         {at = 2, reboot = 1}, {at = 9, ball = {at = [0, 1], velocity = [-8, 0, 4]}}]
expect = {eventually = ["home_goal"], never = ["wrong_half"], rate = 0.5}
)";

constexpr const char* opencv_lens_seed = R"(%YAML:1.0
---
image_width: 640
image_height: 480
fisheye_model: 0
camera_matrix: !!opencv-matrix
  rows: 3
  data: [ 50000., 0., 320., 0., 5.1e+02, 240., 0., 0., 1. ]
distortion_coefficients: [[-0.1, 0.01, 0, 0, 0]]
)";

constexpr const char* ros_lens_seed =
    "{width: 64, height: 48, K: [50, 0, 32, 0, 50, 24, 0, 0, 1], distortion_model: equidistant, D: [1, 0, 0, "
    "0]}";

}  // namespace

Targets file_targets() {
  return {
      {"text", run_text,
       these({"\xEF\xBB\xBFone\r\ntwo\r", "\xFF\xFEx\0\r\0\n\0\xE9\0"s, "\0x\xD8\x3D\xDE\x00"s})},
      {"settings", run_settings, these({settings_seed})},
      {"assignment", run_assignment,
       these({"field.length=10.5", "station.team_name=Oranje", "supervisor.modules=motion,vision",
              "network.peers=[a, b]", "field.landmarks=[[1, 2, 3]]"})},
      {"scenario", run_scenario, these({scenario_seed})},
      {"number_table", run_number_table,
       these({"x y\n# mine\n1\t+2e3 -.5\n\n", "\"1\", 2.5,\n,,\n", "1;2;3;\n"})},
      {"mrclam", run_mrclam,
       these({"1 5\n2 14\n6 63|6 0.5 -4 0 0|10 1 2 0.5\n10.3 7 8 0|10.1 0.5 0\n11 1 1.5|10.5 63 3 -1\n10.5 "
              "14 2 1"})},
      {"refbox", run_refbox,
       these(
           {"9000,00:00(00:00),Pre-Game,K,CYAN Kickoff\n9900,00:00(00:00),1st Half,Goal-,Lions\n|"
            R"([{"teamName": "Lions","timestamp": 9000,"gametimeMs": 1,"worldstate": {"ageMs": 5, "robots":)"
            R"([{"id": 1, "pose": [0, nan, 1]}], "balls": [{"position": [1, 2]}]}},)"
            R"({"timestamp": 1000,"gametimeMs": 9,"worldstate": {}}])"})},
      {"end_points", run_end_points,
       these({"-110 -92\n10 20\n", "odo x (cm);y;xtrue;ytrue\n-12,5;-17;-1;-7",
              "-120,-170,70,-10,-78,28,-110,-92,42"})},
      {"labels", run_labels, these({"0 0.5 0.5 0.1 0.1\n1 0.25 1 0.2 0.3 # robot\n\n2 0 0 1 1\n7 0 0 0 0"})},
      {"lens", run_lens, these({opencv_lens_seed, ros_lens_seed})},
      {"key_file", run_key_file, these({"oranje-team-key-1:\u00A0" + std::string(64, 'a') + "\r\n"})},
      {"jpeg", run_jpeg, jpeg_seeds}};
}

}  // namespace oranje::fuzz
