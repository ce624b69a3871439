#pragma once

#include <fmt/format.h>

#include "cli/commands.hpp"
#include "remote/remote.hpp"

namespace oranje::cli {

/// Unlike CLI::Range, this refuses "nan".
inline CLI::Validator number_within(double least, double most) {
  return {[=](const std::string& text) {
            double value = 0;
            const bool fits = CLI::detail::lexical_cast(text, value) && value >= least && value <= most;
            return fits ? std::string{}
                        : fmt::format("must be a number from {} to {}, not '{:.60}'", least, most, text);
          },
          ""};
}

/// The command needs one of its own subcommands, and lists them if it gets none.
inline void require_verb(CLI::App& command) {
  command.require_subcommand(0, 1);
  command.final_callback([&command] {
    if (!command.get_subcommands().empty()) return;
    Words verbs;
    for (const CLI::App* verb : command.get_subcommands({})) verbs.push_back(verb->get_name());
    throw std::invalid_argument{
        fmt::format("'{}' must be followed by one of: {}", command.get_name(), fmt::join(verbs, ", "))};
  });
}

inline void add_world_option(CLI::App& command, std::string& world) {
  command
      .add_option("--world", world, "What is true: ideal, hall, harsh, or a file; by default the league's")
      ->type_name("WORLD");
}

/// The options of a command that talks to a live robot.
inline void add_remote_options(CLI::App& command, RemoteOptions& options) {
  add_robot_options(command, options.common);
  command.add_option("--to", options.to, "Reach this robot over the network that the settings name")
      ->type_name("ROBOT")
      ->check(number_within(1, max_robot_number))
      ->excludes("--robot");
  add_settings_options(command, options.common);
}

}  // namespace oranje::cli
