#include "host/settings_files.hpp"

#include <fmt/format.h>
#include <toml++/toml.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <filesystem>
#include <functional>
#include <sstream>
#include <stdexcept>

#include "host/settings_paths.hpp"
#include "oranje/base/detail/installation.hpp"
#include "oranje/base/detail/text.hpp"
#include "oranje/base/registry.hpp"

namespace oranje {
namespace {

namespace fs = std::filesystem;

constexpr std::size_t max_settings_bytes = std::size_t{1} << 20U;
constexpr std::size_t max_list_length = 1000;
constexpr int max_key_parts = 16;
constexpr int max_included_files = 100;
constexpr std::array<std::string_view, 4> layer_order{"leagues", "robots", "venues", "teams"};

/// The last place of the quotation that begins at `at`.
std::size_t end_of_quotation(std::string_view text, std::size_t at) {
  const char quote = text[at];
  const std::string triple(3, quote);
  const bool is_long = text.substr(at).starts_with(triple);
  for (at += is_long ? 3 : 1; at < text.size(); ++at) {
    if (is_long && text.substr(at).starts_with(triple))
      return std::min(text.find_first_not_of(quote, at), text.size()) - 1;
    if (!is_long && text[at] == quote) break;
    if (quote == '"' && text[at] == '\\') ++at;
  }
  return at;
}

/// The parser recurses once for each part of a dotted key, without limit. Gives the line of such a key, or 0.
toml::source_index line_with_endless_key(std::string_view text) {
  int dots = 0;
  for (std::size_t at = 0; at < text.size(); ++at) {
    const char letter = text[at];
    if (letter == '"' || letter == '\'') at = end_of_quotation(text, at);
    if (letter == '#') at = std::min(text.find('\n', at), text.size()) - 1;
    if (letter == '\n' || letter == ',' || letter == '=') dots = 0;
    if (letter == '.' && ++dots == max_key_parts)
      return static_cast<toml::source_index>(1 + std::ranges::count(text.substr(0, at), '\n'));
  }
  return 0;
}

/// Checks the values of one file or one --set, and stores them.
class SettingsLayer {
 public:
  SettingsLayer(const Declarations& declared, std::string origin, bool has_lines, bool is_foreign = false)
      : declared_{declared},
        origin_{std::move(origin)},
        has_lines_{has_lines},
        is_foreign_{is_foreign || registry().is_partial},
        finds_paths_{!is_foreign} {}

  toml::table parse_file(std::string_view text) const {
    try {
      return parse(text);
    } catch (const toml::parse_error& error) {
      refuse(error.source().begin.line, explain(error, text));
    }
  }

  /// `include` lays the files that this one names under it.
  void apply_file(std::string_view text, const std::function<void(const std::string&)>& include,
                  const KeyRule& objection_to = {}) {
    toml::table root = parse_file(text);
    if (const toml::node* version = root.get("version")) {
      if (!version->is_integer()) refuse(*version, "version must be a whole number, not " + show(*version));
      if (version->value_exact<std::int64_t>() != settings_format_version) {
        refuse(*version, fmt::format("this program reads settings of version {}, not {}",
                                     settings_format_version, show(*version)));
      }
      root.erase("version");
    }
    if (const toml::node* names = include ? root.get("include") : nullptr) {
      Words files;
      read(Setting{.key = "include"}, *names, files);
      try {
        for (const std::string& file : files) include(file);
      } catch (const std::invalid_argument& error) {
        refuse(*names, error.what());
      }
      root.erase("include");
    }
    for (const auto& [section, node] : root) {
      const toml::table* table = node.as_table();
      if (table == nullptr) refuse_key(node.source().begin.line, std::string{section.str()});
      for (const auto& [name, value] : *table) {
        const std::string key = fmt::format("{}.{}", section.str(), name.str());
        const Setting* setting = find(key, value.source().begin.line);
        if (const char* objection = objection_to ? objection_to(key) : nullptr)
          refuse(value, fmt::format("{}: {}", key, objection));
        if (setting != nullptr) store(*setting, value);
      }
    }
  }

  void apply_assignment(const std::string& assignment) {
    const std::size_t equals = assignment.find('=');
    if (equals == std::string::npos) refuse(0, "must have the form section.key=value");
    const Setting* known = find(assignment.substr(0, equals), 0);
    if (known == nullptr) return;
    const Setting& setting = *known;
    const std::string text = assignment.substr(equals + 1);
    const bool bare_text = std::holds_alternative<std::string*>(setting.value) && !text.starts_with('"');
    toml::table parsed{{"value", text}};
    try {
      if (!bare_text) parsed = parse("value = " + text);
    } catch (const toml::parse_error&) {
      // Not TOML, so bare words: a list where that fits, and otherwise refused below.
      if (std::holds_alternative<Words*>(setting.value)) parsed = toml::table{{"value", bare_words(text)}};
    }
    store(setting, *parsed.get("value"));
  }

 private:
  toml::table parse(std::string_view text) const {
    if (const toml::source_index line = line_with_endless_key(text))
      refuse(line, fmt::format("a key has more than {} parts", max_key_parts));
    return toml::parse(text);
  }

  // A shell eats the quotes of ["a", "b"], so a,b and [a, b] mean the same.
  static toml::array bare_words(std::string text) {
    std::ranges::replace_if(
        text, [](char letter) { return letter == '[' || letter == ']' || letter == ','; }, ' ');
    std::istringstream stream{text};
    toml::array words;
    for (std::string word; stream >> word;) words.push_back(word);
    return words;
  }

  static std::string explain(const toml::parse_error& error, std::string_view text) {
    std::istringstream lines{std::string{text}};
    std::string line;
    for (toml::source_index i = 0; i < error.source().begin.line; ++i) std::getline(lines, line);
    const std::size_t comma = line.find(',');
    const bool decimal_comma = comma != std::string::npos && comma > 0 &&
                               line.find_first_of("[\"'") > comma &&
                               std::isdigit(static_cast<unsigned char>(line[comma - 1])) != 0;
    const std::string cause{error.description()};
    if (cause.find("utf-8") != std::string::npos) return cause + " (save the file as UTF-8)";
    if (cause.find("\\u00A0") != std::string::npos) return cause + " (a no-break space; type a plain one)";
    return cause + (decimal_comma ? " (write decimals with a point)" : "");
  }

  static std::string show(const toml::node& node) {
    constexpr std::size_t longest = 60;
    if (node.is_table()) return "a table";
    if (const auto number = node.value_exact<double>()) return fmt::format("{:#}", *number);
    std::ostringstream out;
    node.visit([&](const auto& value) { out << value; });
    const std::string text = out.str();
    return text.size() > longest || text.find('\n') != std::string::npos ? "this long value" : text;
  }

  [[noreturn]] void refuse(toml::source_index line, const std::string& cause) const {
    throw std::invalid_argument{has_lines_ ? fmt::format("{}:{}: {}", origin_, line, cause)
                                           : fmt::format("{}: {}", origin_, cause)};
  }
  [[noreturn]] void refuse(const toml::node& node, const std::string& cause) const {
    refuse(node.source().begin.line, cause);
  }
  [[noreturn]] void refuse(const Setting& setting, const toml::node& node,
                           const std::string& expected) const {
    refuse(node, fmt::format("{} must be {}, not {}", setting.key, expected, show(node)));
  }
  [[noreturn]] void refuse_key(toml::source_index line, const std::string& key) const {
    Words keys;
    for (const Setting& setting : declared_.all()) keys.push_back(setting.key);
    refuse(line,
           fmt::format("unknown key '{:.200}'; the nearest valid key is '{}'", key, nearest_word(key, keys)));
  }

  const Setting* find(const std::string& key, toml::source_index line) const {
    const auto found = std::ranges::find(declared_.all(), key, &Setting::key);
    if (found != declared_.all().end()) return &*found;
    if (!is_foreign_) refuse_key(line, key);
    return nullptr;
  }

  void store(const Setting& setting, const toml::node& node) const {
    std::visit([&](auto* member) { read(setting, node, *member); }, setting.value);
  }

  void read(const Setting& setting, const toml::node& node, bool& member) const {
    if (!node.is_boolean()) refuse(setting, node, "true or false");
    member = node.as_boolean()->get();
  }

  void read(const Setting& setting, const toml::node& node, double& member) const {
    if (!node.is_number()) refuse(setting, node, "a number");
    const double value =
        node.is_integer() ? static_cast<double>(node.as_integer()->get()) : node.as_floating_point()->get();
    if (std::isnan(value) || value < setting.bounds.min || value > setting.bounds.max) {
      refuse(setting, node, fmt::format("from {} to {}", setting.bounds.min, setting.bounds.max));
    }
    member = value;
  }

  void read(const Setting& setting, const toml::node& node, int& member) const {
    if (!node.is_integer()) refuse(setting, node, "a whole number");
    double value = 0;
    read(setting, node, value);
    member = static_cast<int>(value);
  }

  void read(const Setting& setting, const toml::node& node, std::string& member) const {
    if (!node.is_string()) refuse(setting, node, "text in quotes");
    const std::string& value = node.as_string()->get();
    if (!is_foreign_ && !setting.choices.empty() &&
        std::ranges::find(setting.choices, value) == setting.choices.end()) {
      refuse(setting, node, fmt::format("one of {}", fmt::join(setting.choices, ", ")));
    }
    member = value;
    if (!finds_paths_ || setting.path_to == PathTo::nothing) return;
    try {
      member = full_path(value, has_lines_ ? fs::path{origin_}.parent_path() : fs::path{}, setting.path_to);
    } catch (const std::invalid_argument& error) {
      refuse(node, fmt::format("{}: {}", setting.key, error.what()));
    }
  }

  // A row of numbers has a fixed length; words and rows may be any number.
  template <class Item>
  void read(const Setting& setting, const toml::node& node, std::vector<Item>& member) const {
    constexpr bool is_row = std::is_same_v<Item, double>;
    const toml::array* items = node.as_array();
    if (is_row && (items == nullptr || items->size() != setting.columns)) {
      const bool in_table = std::holds_alternative<Table*>(setting.value);
      refuse(setting, node,
             fmt::format("a list of {}{} numbers [{}]", in_table ? "rows of " : "", setting.columns,
                         setting.unit));
    }
    if (items == nullptr || items->size() > max_list_length) {
      refuse(setting, node, fmt::format("a list in square brackets of at most {} items", max_list_length));
    }
    member.assign(items->size(), {});
    for (std::size_t i = 0; i < member.size(); ++i) read(setting, *items->get(i), member[i]);
  }

  const Declarations& declared_;
  std::string origin_;
  bool has_lines_;
  bool is_foreign_;
  bool finds_paths_;
};

fs::path locate(const std::string& name, const fs::path& folder = {}) {
  std::error_code ignored;
  if (fs::path file = folder / with_home(name); fs::exists(file, ignored)) return file;
  Words shipped;
  for (const auto& entry : fs::recursive_directory_iterator{shipped_config_folder(), ignored}) {
    if (entry.path().extension() != ".toml" || entry.path().parent_path().filename() == "scenarios") continue;
    shipped.push_back(entry.path().parent_path().filename() / entry.path().stem());
    if (name == shipped.back() || name == shipped.back() + ".toml") return entry.path();
  }
  std::ranges::sort(shipped);
  throw std::invalid_argument{
      fmt::format("{}: no such settings file; the shipped ones are {}", name, fmt::join(shipped, ", "))};
}

// NOLINTNEXTLINE(misc-no-recursion): the depth is limited
void apply_with_includes(const Declarations& declared, const fs::path& file, int& included,
                         const KeyRule& objection_to = {}, int depth = 0) {
  constexpr int deepest = 3;
  if (depth > deepest) throw std::invalid_argument{"files include each other more than three deep"};
  if (depth > 0 && ++included > max_included_files)
    throw std::invalid_argument{fmt::format("more than {} files are included", max_included_files)};
  SettingsLayer{declared, file, true}.apply_file(
      read_text_file(file, max_settings_bytes),
      [&](const std::string& name) {
        apply_with_includes(declared, locate(name, file.parent_path()), included, objection_to, depth + 1);
      },
      objection_to);
}

}  // namespace

Settings laid_over(const SettingsSources& sources, Settings base) {
  std::vector<fs::path> files;
  files.reserve(sources.configs.size());
  for (const std::string& name : sources.configs) files.push_back(locate(name));
  std::ranges::stable_sort(files, {}, [](const fs::path& file) {
    return std::ranges::find(layer_order, file.parent_path().filename().string()) - layer_order.begin();
  });
  const Declarations declared = base.bind();
  int included = 0;
  for (const fs::path& file : files) apply_with_includes(declared, file, included);
  for (const std::string& assignment : sources.assignments) {
    SettingsLayer{declared, fmt::format("--set {:.200}", assignment), false}.apply_assignment(assignment);
  }
  return base;
}

void require_keys(const std::string& file, const KeyRule& objection_to) {
  Settings scratch;
  int included = 0;
  apply_with_includes(scratch.bind(), locate(file), included, objection_to);
}

Settings load_settings(const SettingsSources& sources, const Settings& base) {
  const Settings settings = laid_over(sources, base);
  for (const auto& rule : registry().rules()) {
    if (const char* broken = rule(settings))
      throw std::invalid_argument{std::string{"the settings contradict each other: "} + broken};
  }
  return settings;
}

std::vector<std::string> SettingsSources::as_arguments() const {
  std::vector<std::string> arguments;
  arguments.reserve(configs.size() + assignments.size());
  for (const std::string& config : configs) arguments.push_back("--config=" + config);
  for (const std::string& assignment : assignments) arguments.push_back("--set=" + assignment);
  return arguments;
}

void require_toml(std::string_view text, const std::string& origin) {
  SettingsLayer{Declarations{}, origin, true}.parse_file(text);
}

Settings parse_settings(std::string_view toml, const std::string& origin) {
  Settings settings;
  SettingsLayer{settings.bind(), origin, true, true}.apply_file(toml, {});
  return settings;
}

}  // namespace oranje
