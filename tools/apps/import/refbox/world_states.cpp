#include "import/refbox/world_states.hpp"

#include <fmt/format.h>

#include <nlohmann/json.hpp>
#include <utility>

#include "host/program.hpp"
#include "import/refbox/loose_json.hpp"

namespace oranje::refbox {
namespace {

using Json = nlohmann::json;

constexpr std::size_t longest_state = std::size_t{1} << 20U;
constexpr std::size_t longest_heading = 300;
constexpr std::size_t most_junk_bytes = std::size_t{64} << 20U;
constexpr std::size_t most_items = 5'000'000;
constexpr std::size_t most_robots = 16;
constexpr std::size_t most_obstacles = 32;
constexpr std::size_t most_intentions = 64;

const Json& member(const Json& object, const char* key) {
  static const Json absent;
  const auto found = object.find(key);
  return found != object.end() ? *found : absent;
}

const Json::array_t& list_at(const Json& object, const char* key) {
  static const Json::array_t none;
  const Json& list = member(object, key);
  return list.is_array() ? list.get_ref<const Json::array_t&>() : none;
}

std::string_view text_at(const Json& object, const char* key) {
  const Json& text = member(object, key);
  return text.is_string() ? text.get_ref<const std::string&>() : std::string_view{};
}

std::optional<double> element(const Json::array_t& vector, std::size_t index) {
  constexpr double largest = 100;
  if (index >= vector.size() || !vector[index].is_number()) return std::nullopt;
  const double value = vector[index];
  return std::abs(value) <= largest ? std::optional{value} : std::nullopt;
}

// The league has y towards the opponent's goal and x to the right. Headings count from there, as ours do.
std::optional<FieldPoint> in_our_axes(const Json::array_t& vector) {
  const std::optional<double> x = element(vector, 0);
  const std::optional<double> y = element(vector, 1);
  return x && y ? std::optional{FieldPoint{*y, -*x}} : std::nullopt;
}

/// The surest first. Teams fill their lists up with things of no confidence.
std::vector<Mover> movers_in(const Json::array_t& list) {
  std::multimap<double, Mover, std::greater<>> found;
  for (const Json& each : list) {
    const Json& stated = member(each, "confidence");
    const double confidence = stated.is_number() ? stated.get<double>() : 1;
    const std::optional<FieldPoint> position = in_our_axes(list_at(each, "position"));
    if (position && confidence > 0)
      found.emplace(confidence, Mover{*position, in_our_axes(list_at(each, "velocity"))});
  }
  std::vector<Mover> movers;
  movers.reserve(std::min(found.size(), most_obstacles));
  for (const auto& [confidence, mover] : found) {
    if (movers.size() < most_obstacles) movers.push_back(mover);
  }
  return movers;
}

std::uint8_t intention_in(const Json& object, std::vector<std::string>& known) {
  const std::string_view text = text_at(object, "intention");
  auto found = std::ranges::find(known, text);
  if (found == known.end()) {
    const std::string label = as_label(text);
    found = std::ranges::find(known, label);
    if (found == known.end())
      found = known.size() < most_intentions ? known.insert(known.end(), label) : known.begin();
  }
  return static_cast<std::uint8_t>(found - known.begin());
}

std::optional<Player> player_in(const Json& robot, TeamLog& log) {
  const Json& id = member(robot, "id");
  if (!id.is_number() || id < 0 || id > max_robot_number) return std::nullopt;
  const Json& engaged = member(robot, "ballEngaged");
  Player player{.number = id, .holds_ball = engaged == true || (engaged.is_number() && engaged > 0)};
  if (log.numbers.size() == most_robots && !log.numbers.contains(player.number)) return std::nullopt;
  log.numbers.insert(player.number);
  player.intention = intention_in(robot, log.intentions);
  const Json::array_t& pose = list_at(robot, "pose");
  const Json::array_t& velocity = list_at(robot, "velocity");
  if (const std::optional<FieldPoint> position = in_our_axes(pose)) {
    player.pose = {*position, wrap_angle(element(pose, 2).value_or(0))};
    const RobotPoint linear = player.pose->direction_to_robot(in_our_axes(velocity).value_or(FieldPoint{}));
    player.velocity = {linear.x, element(velocity, 2).value_or(0), linear.y};
  }
  return player;
}

/// What follows the last `key` and its colon.
std::string_view after_key(std::string_view heading, std::string_view key) {
  const std::size_t colon = heading.find(':', heading.rfind(key));
  return colon != heading.npos ? trimmed(heading.substr(colon + 1)) : std::string_view{};
}

std::optional<Millis> time_after(std::string_view heading, std::string_view key) {
  const std::string_view value = after_key(heading, key);
  return time_in(trimmed(value.substr(0, value.find_first_of(",."))));
}

std::string name_in(std::string_view heading) {
  std::string_view value = after_key(heading, R"("teamName")");
  value = value.substr(0, std::min(value.rfind(R"("timestamp")"), value.rfind(R"("gametimeMs")")));
  const std::size_t last_quote = value.rfind('"');
  if (last_quote == value.npos || last_quote == 0) return {};
  const Json name = Json::parse(value.substr(0, last_quote + 1), nullptr, false);
  return as_label(name.is_string() ? name.get_ref<const std::string&>() : value.substr(1, last_quote - 1));
}

/// Robot 0 is every robot to the console, so a team that counts from there has that one renumbered.
void renumber_robot_zero(TeamLog& log, Notes& notes) {
  if (log.numbers.erase(0) == 0) return;
  int number = 1;
  while (!log.numbers.insert(number).second) ++number;
  for (TeamState& state : log.states) {
    for (Player& player : state.players) player.number = player.number == 0 ? number : player.number;
  }
  notes.push_back(fmt::format("{}: robot 0 becomes robot {}", log.file, number));
}

}  // namespace

void WorldStateReader::take(std::string_view bytes) {
  constexpr std::string_view key = R"("worldstate")";
  constexpr std::size_t room_for_colon = 8;
  buffer_ += bytes;
  for (std::size_t at = buffer_.find(key, sought_); at != buffer_.npos; at = buffer_.find(key, sought_)) {
    const std::string_view follows = std::string_view{buffer_}.substr(at + key.size(), room_for_colon);
    if (follows.size() < room_for_colon && trimmed(follows).empty()) break;
    sought_ = at + key.size();
    if (!trimmed(follows).starts_with(':')) continue;  // it is the value of "type"
    std::string_view before = std::string_view{buffer_}.substr(start_, at - start_);
    if (heading_ && !read_state(before))
      lost_states_.add(line_, "a world state is not whole JSON with a time");
    heading_ = before.substr(before.size() - std::min(before.size(), longest_heading));
    pass(sought_ - start_);
  }
  if (buffer_.size() - start_ > longest_state) {
    if (!heading_ || !read_state(std::string_view{buffer_}.substr(start_)))
      lost_states_.add(line_, "no world state ends within 1 MiB");
    heading_.reset();
    pass(buffer_.size() - start_ - longest_heading);
  }
  buffer_.erase(0, start_);
  sought_ = std::max(sought_, start_) - start_;
  start_ = 0;
  sought_ = std::max(sought_, buffer_.size() - std::min(buffer_.size(), key.size() + room_for_colon));
}

void WorldStateReader::pass(std::size_t bytes) {
  line_ += std::ranges::count(std::string_view{buffer_}.substr(start_, bytes), '\n');
  start_ += bytes;
  junk_bytes_ += bytes;
  if (junk_bytes_ > most_junk_bytes)
    throw std::invalid_argument{fmt::format("{}:{}: has had no world state for 64 MiB", log_.file, line_)};
}

bool WorldStateReader::read_state(std::string_view text) {
  const std::optional<Millis> stamp = time_after(*heading_, R"("timestamp")");
  const Json world = stamp ? first_object_in(text) : Json{};
  if (!world.is_object()) return false;
  // The box took the age off its clock, as a 32-bit number, however wrong the team's own clock made it.
  const Json& stated_age = member(world, "ageMs");
  constexpr double largest_age = 1e18;
  const Millis age = stated_age.is_number() && std::abs(stated_age.get<double>()) < largest_age
                         ? static_cast<std::int32_t>(stated_age.get<Millis>())
                         : 0;
  TeamState state{.received = std::max<Millis>(*stamp + age, 0),
                  .age = age,
                  .game_clock = time_after(*heading_, R"("gametimeMs")").value_or(0),
                  .intention = intention_in(world, log_.intentions),
                  .obstacles = movers_in(list_at(world, "obstacles"))};
  if (const std::vector<Mover> balls = movers_in(list_at(world, "balls")); !balls.empty())
    state.ball = balls[0];
  for (const Json& robot : list_at(world, "robots")) {
    const std::optional<Player> player = player_in(robot, log_);
    if (player && std::ranges::count(state.players, player->number, &Player::number) == 0) {
      state.players.push_back(*player);
    } else if (!robot.is_null()) {
      lost_robots_.add(line_,
                       fmt::format("a robot has no id of its own from 0 to {}, or the team has over {}",
                                   max_robot_number, most_robots));
    }
  }
  items_ += 1 + state.players.size() + state.obstacles.size();
  if (items_ > most_items) {
    throw std::invalid_argument{fmt::format(
        "{}:{}: is past the limit of {} world states, robots and obstacles", log_.file, line_, most_items)};
  }
  // The sides may be swapped before the match, so the last names count.
  log_.name_at_box = name_in(*heading_);
  log_.own_name = as_label(text_at(world, "teamName"));
  log_.states.push_back(std::move(state));
  junk_bytes_ = 0;
  return true;
}

TeamLog WorldStateReader::finish(Notes& notes) {
  const std::string_view rest = trimmed(buffer_);
  const bool is_last_whole = !heading_ || read_state(buffer_);
  lost_states_.report(log_.file, "world states", notes);
  lost_robots_.report(log_.file, "entries", notes);
  if (!heading_ && log_.states.empty()) {
    if (rest.find_first_not_of("[] \t\r\n") != rest.npos)
      notes.push_back(log_.file + ": is not a team's log: it has no \"worldstate\"");
  } else if (!is_last_whole || !rest.ends_with(']')) {
    notes.push_back(fmt::format("{}:{}: is cut off, as after a crash; its {} whole world states are kept",
                                log_.file, line_, log_.states.size()));
  }
  renumber_robot_zero(log_, notes);
  return std::move(log_);
}

}  // namespace oranje::refbox
