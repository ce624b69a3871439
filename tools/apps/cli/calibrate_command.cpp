#include <sstream>

#include "calibration/lens_fit.hpp"
#include "calibration/venue.hpp"
#include "cli/options.hpp"
#include "host/pending_file.hpp"
#include "vision/files/lens_file.hpp"

namespace oranje::cli {
namespace {

struct CalibrateOptions {
  CommonOptions common;
  std::string source;
  std::string out;
  std::string corners = "9x6";
  std::string lens;
  int camera = 1;
};

// Before the work, and not after it.
void require_writable(const std::string& file) { const PendingFile probe{file}; }

int calibrate_colours(const CalibrateOptions& options) {
  const vision::Config settings = load_settings(options.common.settings);
  std::vector<std::string> skipped;
  const auto note = [](const std::string& remark) { std::cerr << "note: " << remark << '\n'; };
  const auto frames = calibration::read_labelled_frames(options.source, skipped, note);
  for (const std::string& reason : skipped) std::cerr << "oranje: skipped " << reason << '\n';
  require_writable(options.out);

  int next_percent = 0;
  const calibration::Venue venue =
      calibration::fit_venue(frames, settings, [&](std::string_view step, double done) {
        const int percent = static_cast<int>(100 * done);
        if (percent < next_percent) return;
        std::cerr << fmt::format("{:3}% {}\n", percent, step);
        next_percent = percent < 10 ? percent + 1 : percent + 10;
      });
  write_whole_file(options.out, calibration::venue_file(venue));
  for (const std::string& remark : venue.remarks) note(remark);
  std::cout << fmt::format("{}: learnt from {} frames with {} balls and {} robots\n", options.out,
                           frames.size(), count_of(frames, &calibration::Labels::balls),
                           count_of(frames, &calibration::Labels::obstacles));
  return skipped.empty() ? 0 : exit_bad_input;
}

vision::Board board_of(const std::string& corners) {
  vision::Board board;
  char times = 0;
  std::istringstream text{corners};
  text >> board.columns >> times >> board.rows;
  if (text.fail() || !text.eof() || std::tolower(times) != 'x' || std::min(board.columns, board.rows) < 3 ||
      std::max(board.columns, board.rows) > 50) {
    throw std::invalid_argument{
        fmt::format("--corners must be two numbers from 3 to 50, such as 9x6, not '{:.60}'", corners)};
  }
  return board;
}

int calibrate_camera(const CalibrateOptions& options) {
  const vision::Config settings = load_settings(options.common.settings);
  CameraSettings camera =
      options.camera == 1 ? settings.camera : settings.further_cameras.at(options.camera - 2).camera;
  const std::string section = options.camera == 1 ? "camera" : fmt::format("camera{}", options.camera);
  if (!options.lens.empty()) camera.lens = options.lens;
  require_writable(options.out);

  std::error_code ignored;
  if (std::filesystem::is_regular_file(options.source, ignored)) {
    if (std::filesystem::equivalent(options.source, options.out, ignored))
      throw std::invalid_argument{options.out + ": --out would replace the file that is read"};
    camera.calibration = options.source;
    camera = vision::with_lens_file(camera);
    write_whole_file(options.out, calibration::lens_settings_file(camera, section));
    std::cout << fmt::format("{}: a {} lens\n", options.out, camera.lens);
    return 0;
  }
  const calibration::LensFit fit =
      calibration::fit_lens(options.source, board_of(options.corners), camera,
                            [](const std::string& line) { std::cerr << line << '\n'; });
  write_whole_file(options.out, calibration::lens_settings_file(fit.camera, section));
  std::cout << fmt::format("{}: a {} lens from {} boards, off by {:.2f} pixels\n", options.out,
                           fit.camera.lens, fit.boards, fit.error);
  return fit.unreadable == 0 ? 0 : exit_bad_input;
}

}  // namespace

Action calibrate_command(CLI::App& command) {
  const auto options = std::make_shared<CalibrateOptions>();
  command.require_subcommand(1);
  const auto add = [&](const char* name, const char* summary, const char* source) {
    CLI::App* subject = command.add_subcommand(name, summary);
    subject->add_option("DIR", options->source, source)->required();
    subject->add_option("--out", options->out, "The settings file to write")->type_name("FILE")->required();
    add_settings_options(*subject, options->common);
    return subject;
  };
  CLI::App* colours = add("colours", "A venue file from labelled frames",
                          "Images with YOLO labels, as a labelling tool exports them");
  CLI::App* camera = add("camera", "A lens from chessboard pictures",
                         "The pictures, or an OpenCV or ROS YAML file to convert");
  camera->add_option("--corners", options->corners, "The board's inner corners")->capture_default_str();
  camera->add_option("--lens", options->lens, "Instead of camera.lens")
      ->check(CLI::IsMember({"pinhole", "fisheye"}));
  camera->add_option("--camera", options->camera, "Which of the robot's cameras it is")
      ->type_name("N")
      ->check(number_within(1, 4));
  CLI::App* odometry = command.add_subcommand("odometry", "Corrections from UMBmark squares");
  return [options, colours, odometry, calibrate_odometry = odometry_command(*odometry)] {
    if (odometry->parsed()) return calibrate_odometry();
    return colours->parsed() ? calibrate_colours(*options) : calibrate_camera(*options);
  };
}

}  // namespace oranje::cli
