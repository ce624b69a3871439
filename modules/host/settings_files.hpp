#pragma once

#include <functional>

#include "host/settings.hpp"

// Settings from and to text. Bad input throws std::invalid_argument with the file, the line and the cause.
namespace oranje {

constexpr int settings_format_version = 1;

/// The --config and --set arguments of a command.
struct SettingsSources {
  std::vector<std::string> configs;
  std::vector<std::string> assignments;

  bool empty() const { return configs.empty() && assignments.empty(); }
  std::vector<std::string> as_arguments() const;
};

/// Lays the files over `base`: leagues, robots, venues, teams, then any others. The assignments come last.
Settings load_settings(const SettingsSources& sources, const Settings& base = {});
/// The same, whether or not the result makes sense as a whole.
Settings laid_over(const SettingsSources& sources, Settings base = {});

/// Why a key may not stand in some file; null if it may.
using KeyRule = std::function<const char*(const std::string& key)>;
/// Refuses a file with such a key, also in what it includes.
void require_keys(const std::string& file, const KeyRule& objection_to);

/// A log's or a robot's settings. They may be of a team's own build, so keys and choices that are unknown
/// here are passed over. `origin` names the text in errors.
Settings parse_settings(std::string_view toml, const std::string& origin);

/// For other files in TOML: refuses text that is malformed, or that the parser could not safely be given.
void require_toml(std::string_view text, const std::string& origin);

/// Every value, so that the text means the same when a default changes.
std::string to_toml(Settings settings);
/// "section.key = value" for each key that starts with `prefix`.
Words settings_lines(Settings settings, std::string_view prefix);
std::string settings_help();
std::string settings_reference_page();

}  // namespace oranje
