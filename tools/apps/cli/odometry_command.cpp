#include <set>

#include "cli/options.hpp"
#include "host/pending_file.hpp"
#include "odometry/end_points.hpp"
#include "remote/square_drive.hpp"

namespace oranje::cli {
namespace {

struct OdometryOptions {
  RemoteOptions remote;
  std::string clockwise = "clockwise.txt";
  std::string counter_clockwise = "counter-clockwise.txt";
  std::string out;
  double side = 4;
  double measured_side = 0;
  std::size_t runs = 5;
  bool drive = false;
  bool json = false;
};

umbmark::Errors errors_of(const OdometryOptions& options, bool clockwise) {
  const std::string& table = clockwise ? options.clockwise : options.counter_clockwise;
  if (options.drive) {
    const auto drive = [&] { return drive_square(options.remote, options.side, clockwise).position; };
    umbmark::measure_end_points(table, options.runs, clockwise ? "clockwise" : "counter-clockwise", drive,
                                {std::cin, std::cerr});
  }
  umbmark::Errors errors = umbmark::read_end_points(table);
  if (const std::optional<std::size_t> run = umbmark::stray_run(errors))
    std::cerr << fmt::format("note: run {} of {} lies far from the others; is a sign missing?\n", *run + 1,
                             table);
  return errors;
}

// Before the driving, and not after it.
void require_usable_files(const OdometryOptions& options) {
  std::set<std::filesystem::path> files;
  for (const std::string& file : {options.clockwise, options.counter_clockwise, options.out}) {
    if (file.empty()) continue;
    if (!files.insert(std::filesystem::weakly_canonical(std::filesystem::absolute(file))).second)
      throw std::invalid_argument{file + ": --cw, --ccw and --out must be different files"};
    if (options.drive || file == options.out) const PendingFile probe{file};
  }
}

int run_umbmark(const OdometryOptions& options) {
  load_settings(options.remote.common.settings);
  require_usable_files(options);
  std::optional<double> speed_scale;
  if (options.measured_side > 0) speed_scale = options.measured_side / options.side;
  if (speed_scale && (*speed_scale < 0.5 || *speed_scale > 2))
    throw std::invalid_argument{"--measured-side must be from half to twice --side, in metres"};
  const umbmark::Errors clockwise = errors_of(options, true);
  const umbmark::Result result = umbmark::evaluate(clockwise, errors_of(options, false), options.side);
  if (!options.out.empty()) write_whole_file(options.out, umbmark::settings_file(result, speed_scale));
  std::cout << umbmark::report(result, options.side, options.json);
  return 0;
}

}  // namespace

Action odometry_command(CLI::App& command) {
  const auto options = std::make_shared<OdometryOptions>();
  command.add_option("--cw", options->clockwise, "End points of the clockwise runs")
      ->type_name("FILE")
      ->capture_default_str();
  command.add_option("--ccw", options->counter_clockwise, "Those of the others")
      ->type_name("FILE")
      ->capture_default_str();
  command.add_option("--side", options->side, "Of the square")
      ->type_name("M")
      ->check(number_within(0.1, 20))
      ->capture_default_str();
  command.add_option("--measured-side", options->measured_side, "How long the first side really was")
      ->type_name("M")
      ->check(number_within(0.05, 40));
  command.add_option("--out", options->out, "The settings file to write")->type_name("FILE");
  CLI::Option* drive =
      command.add_flag("--drive", options->drive, "Drive the running robot, and ask for each end point");
  command.add_option("--runs", options->runs, "In each direction")
      ->check(CLI::Range(1, 100))
      ->capture_default_str()
      ->needs(drive);
  command.add_flag("--json", options->json, "Print one JSON object");
  add_robot_options(command, options->remote.common);
  add_settings_options(command, options->remote.common);
  command.footer(
      "A table has a row for each run, in mm ahead of and to the left of the start: the true x and y, then\n"
      "the odometry's x and y. A heading such as 'odometry x (cm)' may give another order or unit.");
  return [options] { return run_umbmark(*options); };
}

}  // namespace oranje::cli
