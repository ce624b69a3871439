#include "cli/options.hpp"
#include "replay/replay.hpp"

namespace oranje::cli {

Action replay_command(CLI::App& command) {
  struct Options {
    CommonOptions common;
    ReplayOptions replay;
    bool json = false;
  };
  const auto options = std::make_shared<Options>();
  ReplayOptions& replay = options->replay;
  command.add_option("LOG", replay.logs, "One log, or one for each robot of a team")->required();
  command.add_option("--module", replay.module, "The module to feed")
      ->type_name("MODULE")
      ->capture_default_str();
  command.add_option("--speed", replay.speed, "Times real time; by default flat out")
      ->type_name("X")
      ->check(number_within(0.001, 1e6));
  command.add_flag("--check", replay.check, "Exit with 1 unless the outputs equal the recorded ones");
  command.add_option("--poses", replay.poses, "Write the robots' own estimates to this CSV file")
      ->type_name("FILE");
  command.add_option("--loss", replay.loss, "Share of the team's broadcasts that each robot misses")
      ->type_name("P")
      ->check(number_within(0, 1))
      ->excludes("--check");
  command.add_option("--seed", replay.seed, "Decides which are missed")
      ->type_name("N")
      ->check(number_within(0, 1e18))
      ->capture_default_str();
  command.add_option("--bus", replay.bus, "The bus to replay on; by default a private one")
      ->type_name("NAME");
  command.add_flag("--json", options->json, "Print one JSON object");
  add_settings_options(command, options->common);
  return [options] {
    options->replay.settings = options->common.settings;
    const ReplayReport report = replay_logs(options->replay, std::cerr);
    std::cout << (options->json ? to_json(report) : to_text(report));
    return report.passed() ? 0 : exit_failure;
  };
}

}  // namespace oranje::cli
