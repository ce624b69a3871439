#include "cli/options.hpp"
#include "tuning/tuner.hpp"

namespace oranje::cli {

Action tune_command(CLI::App& command) {
  struct Options {
    CommonOptions common;
    tuning::Request request;
    std::string out, trial;
  };
  const auto options = std::make_shared<Options>();
  tuning::Request& request = options->request;
  tuning::Task& task = request.task;
  command
      .add_option("--vary", request.vary,
                  "Numeric settings of the home team; KEY=LOW:HIGH narrows one's range")
      ->type_name("KEY");
  command
      .add_option("--out", options->out, "The team's file to write; FILE.svg and FILE.trials go beside it")
      ->type_name("FILE");
  command.add_option("--home", task.home, "The team to start from")->type_name("TEAM")->capture_default_str();
  command.add_option("--away", task.opponents, "The teams to beat, in turn; default, if none is named")
      ->type_name("TEAM");
  command.add_option("--scenario", task.scenario_names, "Pass these scenarios instead: files or folders")
      ->type_name("DIR");
  command.add_option("--league", task.league, "Of the matches: classic, msl, msl-small, or a settings file")
      ->capture_default_str();
  add_world_option(command, task.world);
  command.add_option("--duration", task.duration, "Seconds a match")
      ->check(number_within(0.1, 86400))
      ->capture_default_str();
  command.add_option("--budget", request.budget, "Matches or seeds of scenarios in all")
      ->type_name("MATCHES")
      ->check(number_within(1, 900000))
      ->capture_default_str();
  command.add_option("--seed", request.seed, "Another gives another search")
      ->check(number_within(0, 1e9))
      ->capture_default_str();
  command
      .add_option("--tier", request.tier,
                  "For the search; auto takes beliefs if plays and skills are all that the keys reach")
      ->check(CLI::IsMember({"auto", "beliefs", "full"}))
      ->capture_default_str();
  command.add_flag("--frames", task.frames, "Rendered frames and vision instead of noisy detections");
  command
      .add_option("--launcher", request.launcher,
                  "Runs each line of its standard input as a command elsewhere, such as 'parallel -S a,b'")
      ->type_name("COMMAND");
  command.add_option("--trial", options->trial, "Play one match of a search; the launcher is given this")
      ->group("");
  add_settings_options(command, options->common);
  return [options] {
    tuning::Request& asked = options->request;
    asked.task.settings = options->common.settings;
    if (!options->trial.empty()) {
      const tuning::TrialPlayer player{asked.task};
      const tuning::Trial trial = tuning::Trial::from_text(options->trial);
      std::cout << tuning::outcome_line(trial, player.play(trial, false).value(), player.digest());
      return 0;
    }
    if (asked.vary.empty() || options->out.empty())
      throw std::invalid_argument{"--vary KEY... and --out FILE are needed"};
    asked.out = options->out;
    return tuning::tune(asked, std::cout, std::cerr) ? 0 : exit_failure;
  };
}

}  // namespace oranje::cli
