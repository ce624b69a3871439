#include "cli/commands.hpp"
#include "supervisor/run_robot.hpp"
#include "vision/vision.hpp"

namespace oranje::cli {

Action run_command(CLI::App& command) {
  struct Options {
    CommonOptions common;
    std::string log;
  };
  const auto options = std::make_shared<Options>();
  add_settings_options(command, options->common);
  add_robot_options(command, options->common);
  add_parent_option(command, options->common);
  command
      .add_option("--log", options->log, "Record to this new MCAP file, or to rotating logs in this folder/")
      ->type_name("FILE_OR_DIR");
  return [options] {
    // Otherwise the supervisor would restart vision for ever.
    check_cameras(load_settings(options->common.settings));
    run_robot(options->common, options->log);
    return 0;
  };
}

}  // namespace oranje::cli
