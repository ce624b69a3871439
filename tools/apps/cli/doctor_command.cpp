#include "cli/options.hpp"
#include "doctor/doctor.hpp"

namespace oranje::cli {

Action doctor_command(CLI::App& command) {
  struct Options {
    doctor::Options exam;
    std::string log = ".";
    bool json = false;
  };
  const auto options = std::make_shared<Options>();
  add_settings_options(command, options->exam.common);
  add_robot_options(command, options->exam.common);
  command.add_option("--team", options->exam.team, "The robots that must answer, such as 1,2,3,4")
      ->type_name("ROBOTS")
      ->delimiter(',')
      ->check(number_within(1, max_robot_number));
  command.add_option("--log", options->log, "Where the logs will go")
      ->type_name("DIR")
      ->capture_default_str();
  command.add_flag(
      "--match", options->exam.is_for_match,
      "Also check what the rule book forbids: addresses, bandwidth, ways for a person to command");
  command
      .add_flag("--base", options->exam.is_base_station,
                "This computer is the base station; --match assumes so where one runs")
      ->excludes("--robot", "--team", "--log");
  command.add_flag("--json", options->json, "Print one JSON object");
  command.footer("A running robot or base station is checked with the settings that it was started with.");
  return [options] {
    options->exam.log = options->log;
    const doctor::Findings findings = doctor::examine(options->exam);
    doctor::print(findings, options->json, std::cout);
    return doctor::has_failure(findings) ? exit_failure : 0;
  };
}

}  // namespace oranje::cli
