#include "simulator/scenario/file.hpp"

#include <fmt/format.h>
#include <toml++/toml.h>

#include <sstream>

#include "host/program.hpp"
#include "oranje/base/detail/text.hpp"
#include "remote/robot_control.hpp"
#include "simulator/scenario/conditions.hpp"

namespace oranje::sim {
namespace {

constexpr int scenario_format_version = 1;
constexpr std::size_t max_scenario_bytes = std::size_t{256} << 10U;
constexpr std::size_t max_list_length = 1000;
constexpr Bounds duration_bounds{0.1, 3600};
constexpr double fastest_ball = 30;

Words parts_that_can_fail() {
  Words parts{Breakdown::camera, Breakdown::radio};
  for (const Registry::ModuleEntry& module : registry().modules()) {
    if (module.make || is_extra(module.id) || module.id == module_id::supervisor)
      parts.push_back(module.name);
  }
  return parts;
}

class ScenarioReader {
 public:
  explicit ScenarioReader(Scenario& scenario) : scenario_{scenario} {}

  void read(const toml::table& root) {
    if (const toml::node* version = root.get("version");
        version != nullptr && version->value_exact<std::int64_t>() != scenario_format_version)
      refuse(*version, "version", std::to_string(scenario_format_version));
    table(root, "the file",
          {"version", "league", "duration", "home", "away", "home_robots", "away_robots", "people", "ball",
           "event", "expect"});
    read_name(root, "league", scenario_.league);
    read_name(root, "home", scenario_.home);
    read_name(root, "away", scenario_.away);
    scenario_.duration = number(needed(root, "the file", "duration"), "duration", duration_bounds);
    const toml::node& home_robots = needed(root, "the file", "home_robots");
    read_robots(home_robots, Side::home);
    if (scenario_.robots[0].empty()) refuse(home_robots, "home_robots must have at least one robot");
    if (const toml::node* robots = root.get("away_robots")) read_robots(*robots, Side::away);
    if (const toml::node* people = root.get("people")) read_people(*people);
    if (const toml::node* ball = root.get("ball")) scenario_.ball = {ball_in(*ball), line_of(*ball)};
    if (const toml::node* events = root.get("event")) read_events(*events);
    read_expectations(needed(root, "the file", "expect"));
  }

 private:
  void read_name(const toml::table& root, const char* key, Stated<std::string>& name) const {
    if (const toml::node* node = root.get(key)) name = {text(*node, key), line_of(*node)};
  }

  void read_robots(const toml::node& node, Side side) {
    constexpr double full_turn = 6.3;
    const std::string key = fmt::format("{}_robots", name_of(side));
    for (const toml::node& row : list(node, key)) {
      const Numbers pose = numbers(row, "each of " + key, 3, 3, "[x, y, heading]");
      if (std::abs(pose[2]) > full_turn)
        refuse(row,
               fmt::format("a heading is in radians, from {} to {}, not {}", -full_turn, full_turn, pose[2]));
      scenario_.robots[index_of(side)].push_back({{{pose[0], pose[1]}, wrap_angle(pose[2])}, line_of(row)});
    }
  }

  void read_people(const toml::node& node) {
    constexpr std::size_t most_people = 30;
    if (list(node, "people").size() > most_people)
      refuse(node, fmt::format("there may be at most {} people", most_people));
    for (const toml::node& row : list(node, "people")) {
      const Numbers place = numbers(row, "each of people", 2, 2, "[x, y]");
      scenario_.people.push_back({{place[0], place[1]}, line_of(row)});
    }
  }

  BallPlacement ball_in(const toml::node& node) const {
    const toml::table& keys = table(node, "ball", {"at", "velocity"});
    BallPlacement ball;
    if (const toml::node* at = keys.get("at")) {
      const Numbers place = numbers(*at, "ball.at", 2, 2, "[x, y]");
      ball.at = {place[0], place[1]};
    }
    if (const toml::node* velocity = keys.get("velocity")) {
      Numbers speeds = numbers(*velocity, "ball.velocity", 2, 3, "[x, y] or [x, y, up]");
      speeds.resize(3);
      if (std::max(std::hypot(speeds[0], speeds[1]), speeds[2]) > fastest_ball || speeds[2] < 0) {
        refuse(*velocity,
               fmt::format("ball.velocity must be at most {0} m/s along the floor, and 0 to {0} upwards",
                           fastest_ball));
      }
      ball.velocity = {speeds[0], speeds[1]};
      ball.climb = speeds[2];
    }
    return ball;
  }

  void read_events(const toml::node& node) {
    if (node.is_table()) refuse(node, "an event begins with [[event]], in double brackets");
    for (const toml::node& event : list(node, "event")) scenario_.events.push_back(event_in(event));
    std::ranges::stable_sort(scenario_.events, {}, &ScenarioEvent::at);
  }

  ScenarioEvent event_in(const toml::node& node) const {
    const toml::table& keys = table(node, "an event", {"at", "call", "fail", "until", "reboot", "ball"});
    const toml::node& time = needed(keys, "this event", "at");
    const double at = number(time, "at", {0, duration_bounds.max});
    if (at > scenario_.duration)
      refuse(time, fmt::format("the event at {} s comes after the end, at {} s", at, scenario_.duration));
    const toml::node* until = keys.get("until");
    if (keys.size() != (until != nullptr ? 3 : 2))
      refuse(node, "an event must have exactly one of call, fail, reboot and ball");
    if (const toml::node* fail = keys.get("fail"))
      return {at, breakdown_in(*fail, at, until), line_of(*fail)};
    if (until != nullptr) refuse(*until, "'until' goes only with 'fail'");
    if (const toml::node* call = keys.get("call")) return {at, call_in(*call), line_of(*call)};
    if (const toml::node* ball = keys.get("ball")) return {at, ball_in(*ball), line_of(*ball)};
    const toml::node& reboot = *keys.get("reboot");
    return {at, Reboot{home_robot(reboot, "reboot")}, line_of(reboot)};
  }

  msg::RefereeCommand call_in(const toml::node& node) const {
    std::istringstream stream{text(node, "call")};
    std::string word;
    std::string side;
    std::string more;
    if (stream >> word >> side >> more) refuse(node, "call", "one or two words, such as \"free-kick ours\"");
    try {
      return command_in_words(word, side);
    } catch (const std::invalid_argument& error) {
      refuse(node, error.what());
    }
  }

  /// `until` may stand in the table, or beside it.
  Breakdown breakdown_in(const toml::node& node, double at, const toml::node* until) const {
    const toml::table& keys = table(node, "fail", {"robot", "part", "until"});
    const toml::node& part = needed(keys, "fail", "part");
    Breakdown breakdown{home_robot(needed(keys, "fail", "robot"), "fail.robot"), text(part, "fail.part")};
    std::ranges::replace(breakdown.part, '-', '_');
    require_among(part, "part", breakdown.part, parts_that_can_fail());
    if (keys.contains("until")) {
      if (until != nullptr) refuse(*until, "'until' is given twice");
      until = keys.get("until");
    }
    if (until == nullptr) return breakdown;
    breakdown.until = number(*until, "until", {0, duration_bounds.max});
    if (*breakdown.until <= at) refuse(*until, "until", fmt::format("later than the event, at {} s", at));
    return breakdown;
  }

  int home_robot(const toml::node& node, const std::string& what) const {
    const std::int64_t robot = node.value_exact<std::int64_t>().value_or(0);
    if (robot < 1 || robot > std::ssize(scenario_.robots[0]))
      refuse(node, what, fmt::format("the number of a home robot, from 1 to {}", scenario_.robots[0].size()));
    return static_cast<int>(robot);
  }

  void read_expectations(const toml::node& node) {
    const toml::table& keys = table(node, "expect", {"eventually", "never", "rate"});
    read_conditions(keys, "eventually", scenario_.eventually, scenario_.never);
    read_conditions(keys, "never", scenario_.never, scenario_.eventually);
    if (scenario_.eventually.empty() && scenario_.never.empty())
      refuse(node, "[expect] needs a condition in 'eventually' or 'never'");
    if (const toml::node* rate = keys.get("rate")) scenario_.rate = number(*rate, "rate", {0, 1});
  }

  void read_conditions(const toml::table& keys, const char* key, Words& names, const Words& opposite) const {
    if (!keys.contains(key)) return;
    for (const toml::node& item : list(*keys.get(key), key)) {
      const std::string name = text(item, "a condition");
      require_among(item, "condition", name, condition_names());
      if (std::ranges::count(opposite, name) > 0)
        refuse(item, fmt::format("{} is in both 'eventually' and 'never'", name));
      if (std::ranges::count(names, name) == 0) names.push_back(name);
    }
  }

  const toml::table& table(const toml::node& node, const std::string& what, const Words& known) const {
    if (!node.is_table())
      refuse(node, what, fmt::format("a table, with keys among {}", fmt::join(known, ", ")));
    for (const auto& [key, value] : *node.as_table()) {
      if (std::ranges::count(known, key.str()) > 0) continue;
      refuse(value, fmt::format("unknown key '{:.200}' in {}; the nearest valid key is '{}'", key.str(), what,
                                nearest_word(key.str(), known)));
    }
    return *node.as_table();
  }

  const toml::node& needed(const toml::table& keys, const char* what, const char* key) const {
    if (!keys.contains(key)) refuse(keys, fmt::format("{} has no '{}'", what, key));
    return *keys.get(key);
  }

  const toml::array& list(const toml::node& node, const std::string& what) const {
    if (!node.is_array()) refuse(node, what, "a list in square brackets");
    if (node.as_array()->size() > max_list_length)
      refuse(node, fmt::format("{} has more than {} items", what, max_list_length));
    return *node.as_array();
  }

  Numbers numbers(const toml::node& node, const std::string& what, std::size_t fewest, std::size_t most,
                  const char* form) const {
    const toml::array* items = node.as_array();
    if (items == nullptr || items->size() < fewest || items->size() > most) refuse(node, what, form);
    Numbers values;
    for (const toml::node& item : *items) {
      values.push_back(value_of(item));
      if (!std::isfinite(values.back())) refuse(node, what, fmt::format("{} in numbers", form));
    }
    return values;
  }

  double number(const toml::node& node, const std::string& what, Bounds bounds) const {
    const double value = value_of(node);
    if (std::isnan(value) || value < bounds.min || value > bounds.max)
      refuse(node, what, fmt::format("a number from {} to {}", bounds.min, bounds.max));
    return value;
  }

  std::string text(const toml::node& node, const std::string& what) const {
    if (!node.is_string()) refuse(node, what, "text in quotes");
    return node.as_string()->get();
  }

  void require_among(const toml::node& node, const char* what, const std::string& word,
                     const Words& known) const {
    try {
      require_known(what, word, known);
    } catch (const std::invalid_argument& error) {
      refuse(node, error.what());
    }
  }

  static double value_of(const toml::node& node) {
    return node.is_integer() ? static_cast<double>(node.as_integer()->get())
                             : node.value_exact<double>().value_or(std::nan(""));
  }
  static unsigned line_of(const toml::node& node) { return node.source().begin.line; }

  [[noreturn]] void refuse(const toml::node& node, const std::string& cause) const {
    scenario_.refuse(line_of(node), cause);
  }
  [[noreturn]] void refuse(const toml::node& node, const std::string& what,
                           const std::string& expected) const {
    constexpr std::size_t longest = 60;
    std::ostringstream shown;
    shown << toml::toml_formatter{node};
    std::string value = node.is_table() ? "a table" : shown.str();
    if (const auto fraction = node.value_exact<double>()) value = fmt::format("{:#}", *fraction);
    if (value.size() > longest || value.find('\n') != std::string::npos) value = "this long value";
    refuse(node, fmt::format("{} must be {}, not {}", what, expected, value));
  }

  Scenario& scenario_;
};

}  // namespace

void Scenario::refuse(unsigned line, const std::string& cause) const {
  throw std::invalid_argument{line == 0 ? fmt::format("{}: {}", file.string(), cause)
                                        : fmt::format("{}:{}: {}", file.string(), line, cause)};
}

Scenario parse_scenario(std::string_view text, const std::filesystem::path& file) {
  require_toml(text, file);
  Scenario scenario{.file = file};
  ScenarioReader{scenario}.read(toml::parse(text));
  return scenario;
}

Scenario read_scenario(const std::filesystem::path& file) {
  return parse_scenario(read_text_file(file, max_scenario_bytes), file);
}

}  // namespace oranje::sim
