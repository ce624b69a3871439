#include "basestation/settings.hpp"
#include "basestation/station.hpp"
#include "cli/options.hpp"
#include "host/memo_file.hpp"
#include "host/pending_file.hpp"
#include "supervisor/team_link.hpp"

namespace oranje::cli {
namespace {

// A path that is named is checked at once. Trouble with the usual one must not keep a team from playing.
std::filesystem::path match_file_of(const StationSettings& settings, const std::string& bus) {
  if (settings.match_file.empty()) return state_folder() / (bus + "-match.json");
  std::filesystem::path path = std::filesystem::absolute(settings.match_file);
  make_folders(path.parent_path());
  const PendingFile trial{path};
  return path;
}

}  // namespace

Action base_command(CLI::App& command) {
  struct Options {
    RemoteOptions remote{.to = 1};
    std::string refbox;
    std::string tables;
  };
  const auto options = std::make_shared<Options>();
  command.add_option("--refbox", options->refbox, "The referee box, in place of station.refbox")
      ->type_name("HOST:PORT");
  command
      .add_option("--tables", options->tables, "The toss, in place of station.tables: auto, left or right")
      ->type_name("SIDE");
  command.add_option("--bus", options->remote.common.bus, "The bus that its queues are on")
      ->type_name("NAME")
      ->capture_default_str();
  add_settings_options(command, options->remote.common);
  return [options] {
    CommonOptions& common = options->remote.common;
    if (!options->tables.empty()) common.settings.assignments.push_back("station.tables=" + options->tables);
    Settings settings = load_settings(common.settings);
    StationSettings& own = settings.edit<StationSettings>();
    if (!options->refbox.empty()) own.refbox = options->refbox;
    const msgbus::Claim claim = claim_or_refuse(station_place(common.bus), "a base station");
    msgbus::sweep_abandoned_places(common.bus);
    keep_running_settings(claim.place(), to_toml(settings));
    Remote remote{options->remote};
    const station::Station station{remote.node(), settings, std::cerr, match_file_of(own, common.bus)};
    remote.node().every(std::chrono::seconds{2}, [&](Time) {
      for (const msgbus::RobotId number : remote.gateway()->shared_numbers())
        std::cerr << shared_number_trouble(number) << '\n';
    });
    remote.run_until([] { return false; });
    return 0;
  };
}

}  // namespace oranje::cli
