#include "cli/options.hpp"
#include "simulator/fixture.hpp"

namespace oranje::cli {

Action sim_command(CLI::App& command) {
  struct Options {
    CommonOptions common;
    sim::Fixture fixture;
  };
  const auto options = std::make_shared<Options>();
  sim::Fixture& fixture = options->fixture;
  command.add_option("--league", fixture.league, "classic, msl, msl-small, or a settings file")
      ->capture_default_str();
  command
      .add_option("--home", fixture.home,
                  "default, basic, roles2001, formation, herd, idle, or a settings file")
      ->type_name("TEAM")
      ->capture_default_str();
  command.add_option("--away", fixture.away, "The other team")->type_name("TEAM")->capture_default_str();
  add_world_option(command, fixture.world);
  command
      .add_option("--tier", fixture.tier,
                  "full, or beliefs: noisy situations go straight to plays and skills, which is far quicker")
      ->check(CLI::IsMember({"full", "beliefs"}))
      ->capture_default_str();
  command
      .add_option("--seed", fixture.seed,
                  "Of the first match; each further match adds 1, and even ones swap ends")
      ->check(CLI::NonNegativeNumber)
      ->capture_default_str();
  command.add_option("--matches", fixture.matches, "How many to play; in lockstep, on all cores")
      ->check(CLI::Range(1, 100000))
      ->capture_default_str();
  command.add_option("--duration", fixture.duration, "Seconds a match")
      ->check(number_within(0.1, 86400))
      ->capture_default_str();
  command.add_option("--loss", fixture.loss, "Share of the teams' packets that are lost")
      ->check(number_within(0, 1))
      ->capture_default_str();
  command.add_option("--log", fixture.log_folder, "A folder for home-1.mcap, away-1.mcap, ...")
      ->type_name("DIR");
  command
      .add_option("--refbox", fixture.refbox,
                  "A referee box runs the match, as for the home team's base station")
      ->type_name("HOST:PORT");
  command.add_flag("--lockstep", fixture.lockstep,
                   "One process on a virtual clock: fast, and the same for the same seed");
  command.add_flag("--console", fixture.console, "Show the match in a browser, or print the address")
      ->excludes("--lockstep");
  command.add_flag("--percepts", fixture.percepts, "Noisy detections instead of rendered frames");
  command.add_flag("--json", fixture.json, "One line of JSON a match");
  command.add_option("--bus", options->common.bus, "The home team's bus; the away team's is NAME-away")
      ->type_name("NAME")
      ->capture_default_str();
  add_settings_options(command, options->common);
  return [options] {
    options->fixture.settings = options->common.settings;
    options->fixture.bus = options->common.bus;
    return sim::play(options->fixture, std::cout, std::cerr) ? 0 : exit_failure;
  };
}

}  // namespace oranje::cli
