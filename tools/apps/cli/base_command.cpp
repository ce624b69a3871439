#include "basestation/settings.hpp"
#include "basestation/station.hpp"
#include "cli/options.hpp"
#include "supervisor/team_link.hpp"

namespace oranje::cli {

Action base_command(CLI::App& command) {
  struct Options {
    RemoteOptions remote{.to = 1};
    std::string refbox;
  };
  const auto options = std::make_shared<Options>();
  command.add_option("--refbox", options->refbox, "The referee box, in place of station.refbox")
      ->type_name("HOST:PORT");
  command.add_option("--bus", options->remote.common.bus, "The bus that its queues are on")
      ->type_name("NAME")
      ->capture_default_str();
  add_settings_options(command, options->remote.common);
  return [options] {
    Settings settings = load_settings(options->remote.common.settings);
    if (!options->refbox.empty()) settings.edit<StationSettings>().refbox = options->refbox;
    Remote remote{options->remote};
    const station::Station station{remote.node(), settings, std::cerr};
    remote.node().every(std::chrono::seconds{2}, [&](Time) {
      for (const msgbus::RobotId number : remote.gateway()->shared_numbers())
        std::cerr << shared_number_trouble(number) << '\n';
    });
    remote.run_until([] { return false; });
    return 0;
  };
}

}  // namespace oranje::cli
