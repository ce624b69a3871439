#include "console/logs/recorded_view.hpp"

#include <span>

#include "oranje/messages/devices.pb.h"
#include "oranje/soccer/settings.hpp"
#include "player_skills/player_skills.hpp"
#include "team_skills/settings.hpp"

namespace oranje::console {
namespace {

constexpr double look_back = 3;
constexpr double silent_after = 1;

void put(RobotView& view, const google::protobuf::Message& message, double age) {
  view.messages[&catalogue().topic_of(message.GetDescriptor())] = {message.SerializeAsString(), age};
}

msg::RobotStatus status_at(const RecordedRobot& robot, double time,
                           const std::map<std::string, double>& last_heard) {
  msg::RobotStatus status;
  status.set_robot(robot.number);
  const std::vector<ModuleStart> restarts = robot.history.restarts();
  for (const msgbus::ModuleInfo& known : catalogue().modules()) {
    const auto is_before = [&](const ModuleStart& start) {
      return start.module == known.name && start.time <= time;
    };
    if (known.id == module_id::supervisor || std::ranges::none_of(robot.history.starts, is_before)) continue;
    msg::RobotStatus::Module* module = status.add_modules();
    module->set_name(known.name);
    module->set_state(last_heard.contains(known.name) && time - last_heard.at(known.name) < silent_after
                          ? "running"
                          : "silent");
    module->set_restarts(static_cast<std::uint32_t>(std::ranges::count_if(restarts, is_before)));
  }
  return status;
}

Json link_at(const RecordedRobot& robot, double time) {
  constexpr double window = 10;
  const std::vector<Arrival>& all = robot.history.arrivals;
  const std::span<const Arrival> lately{std::ranges::lower_bound(all, time - window, {}, &Arrival::time),
                                        std::ranges::upper_bound(all, time, {}, &Arrival::time)};
  Json link = Json::object();
  const auto lost = std::ranges::count_if(lately, [](const Arrival& arrival) { return !arrival.delay; });
  if (!lately.empty())
    link["team_loss"] = rounded(static_cast<double>(lost) / static_cast<double>(lately.size()));
  if (robot.clock_offset) link["clock_offset"] = rounded(*robot.clock_offset);
  return link;
}

RobotView latest_at(const RecordedRobot& robot, double time, double oldest,
                    std::map<std::string, double>* last_heard = nullptr) {
  std::map<const msgbus::Topic*, std::pair<double, std::string>> newest;
  std::map<msgbus::ModuleId, double> heard;
  robot.visit(time - oldest, time, [&](const Record& record, double then) {
    heard[record.module] = std::max(heard[record.module], then);
    if (auto& [when, payload] = newest[record.topic]; then >= when)
      std::tie(when, payload) = std::tie(then, record.payload);
  });
  RobotView view{robot.number, &robot.settings()};
  for (auto& [message, latest] : newest)
    view.messages[message] = {std::move(latest.second), time - latest.first};
  if (last_heard == nullptr) return view;
  for (const auto& [module, then] : heard) (*last_heard)[catalogue().module_name(module)] = then;
  return view;
}

}  // namespace

RobotView view_at(const RecordedRobot& robot, double time, const std::vector<const msgbus::Topic*>& further) {
  std::map<std::string, double> last_heard;
  RobotView view = latest_at(robot, time, look_back, &last_heard);
  if (!view.messages.empty()) {
    msg::RobotStatus status = status_at(robot, time, last_heard);
    *status.mutable_game() = view.latest<msg::GameState>().value_or(msg::GameState{});
    put(view, status, time - std::ranges::max_element(last_heard, {}, [](const auto& each) {
                               return each.second;
                             })->second);
  }
  if (const auto reading = view.latest<msg::BaseReading>(silent_after)) {
    msg::BaseStatus base;
    base.set_fault(reading->fault());
    base.set_battery_volts(reading->battery_volts());
    base.set_stalled(reading->stalled());
    put(view, base, 0);
  }
  // The order is repeated for as long as it lasts.
  const auto act = view.latest<msg::Act>(robot.settings().get<TeamSkillsSettings>().order_lease);
  const auto world = view.latest<msg::WorldState>();
  if (act && world) put(view, plan_route(*act, *world, robot.settings()), 0);

  std::erase_if(view.messages, [&](const auto& each) {
    return !field_view_messages().contains(each.first) && std::ranges::count(further, each.first) == 0;
  });
  for (const msgbus::Topic* message : further)
    view.messages.try_emplace(message, Heard{.failure = "none in the last three seconds"});
  view.extras = {{"link", link_at(robot, time)}, {"trail", trail_json(robot.history.trail, time)}};
  return view;
}

std::optional<msg::Simulation> truth_at(const Recording& recording, std::size_t team, double time) {
  constexpr double oldest = 0.5;
  msg::Simulation scene;
  for (std::size_t side = 0; side < recording.teams.size(); ++side) {
    for (const RecordedRobot& robot : recording.teams[side].robots) {
      const std::optional<msg::Truth> truth = latest_at(robot, time, oldest).latest<msg::Truth>();
      if (!truth) continue;
      msg::Simulation::Robot& placed = *scene.add_robots();
      placed.set_number(robot.number);
      *placed.mutable_pose() = truth->pose();
      if (side != team) turn_round(placed);
      if (side == team && truth->has_ball()) *scene.mutable_ball() = truth->ball();
    }
  }
  return scene.robots().empty() ? std::nullopt : std::optional{scene};
}

std::optional<msg::Simulation> rivals_at(const Recording& recording, std::size_t team, double time) {
  if (recording.teams.size() != 2) return std::nullopt;
  msg::Simulation scene;
  for (const RecordedRobot& robot : recording.teams[team == 0 ? 1 : 0].robots) {
    const std::optional<msg::WorldState> world =
        latest_at(robot, time, silent_after).latest<msg::WorldState>();
    if (!world || !world->localised()) continue;
    msg::Simulation::Robot& placed = *scene.add_robots();
    placed.set_number(robot.number);
    *placed.mutable_pose() = world->pose();
    if (world->ball().has_position()) *scene.mutable_ball() = world->ball().position();
  }
  return turned_round(scene);
}

Json trail_json(const Trail& trail, double time) {
  constexpr double length = 8;
  Json points = Json::array();
  for (auto point = std::ranges::lower_bound(trail, time - length, {}, &TrailPoint::time);
       point != trail.end() && point->time <= time; ++point)
    points.push_back(
        {rounded(point->pose.position.x), rounded(point->pose.position.y), rounded(point->pose.heading)});
  return points;
}

}  // namespace oranje::console
