#include "basestation/world_report.hpp"

#include <nlohmann/json.hpp>

#include "apps/plan_words.hpp"
#include "basestation/settings.hpp"
#include "motion/settings.hpp"
#include "oranje/base/detail/text.hpp"
#include "oranje/base/robot.hpp"
#include "oranje/messages/convert.hpp"

namespace oranje::station {
namespace {

using Json = nlohmann::ordered_json;

double thousandths(double value) { return std::round(value * 1000) / 1000 + 0.0; }
Json in_league_axes(FieldPoint point) { return {thousandths(-point.y), thousandths(point.x)}; }
Json in_league_axes(FieldPoint point, const Json& third) {
  Json vector = in_league_axes(point);
  vector.push_back(third);
  return vector;
}
double confidence_in(const msg::Track& track) {
  return std::exp(-std::max(track.age(), 0.0F)) / (1 + from_message(track.spread()).sigma());
}

Json robot_entry(const RobotView& view, const Settings& settings) {
  const Json unknown{nullptr, nullptr, nullptr};
  Json entry{
      {"id", view.robot},
      {"pose", unknown},
      {"targetPose",
       view.plan.has_target() ? in_league_axes(point_in<FieldFrame>(view.plan.target()), nullptr) : unknown},
      {"velocity", unknown},
      {"intention",
       role_in_words(view.plan) + ": " + skill_in_words(view.plan.skill(), view.plan.skill_name())},
      {"ballEngaged", view.report.holds_ball() ? 1 : 0}};
  // The league's schema allows null only in a vector.
  if (view.battery_volts) {
    const double empty = settings.get<MotionSettings>().low_battery;
    entry["batteryLevel"] =
        std::lround(100 * std::clamp((*view.battery_volts - empty) /
                                         std::max(settings.get<StationSettings>().full_battery - empty, 0.1),
                                     0.0, 1.0));
  }
  if (!view.report.has_pose()) return entry;
  const FieldPose pose = pose_in<FieldFrame>(view.report.pose());
  const Twist twist = from_message(view.report.velocity());
  entry["pose"] = in_league_axes(
      pose.position, thousandths(wrap_angle(pose.heading) + (wrap_angle(pose.heading) < 0 ? 2 * pi : 0)));
  entry["velocity"] = in_league_axes(pose.direction_from_robot(twist.linear()), thousandths(twist.turn));
  return entry;
}

/// The surest first, and of several in one place only that one.
std::vector<msg::Track> distinct(std::vector<msg::Track> tracks, std::vector<FieldPoint> taken) {
  constexpr double same_thing = 0.7;
  std::erase_if(tracks, [](const msg::Track& track) { return !std::isfinite(confidence_in(track)); });
  std::ranges::stable_sort(tracks, std::greater{}, confidence_in);
  std::vector<msg::Track> kept;
  for (const msg::Track& track : tracks) {
    const FieldPoint position = point_in<FieldFrame>(track.position());
    if (std::ranges::any_of(taken, [&](FieldPoint other) { return distance(other, position) < same_thing; }))
      continue;
    taken.push_back(position);
    kept.push_back(track);
  }
  return kept;
}

}  // namespace

std::string world_report(const std::vector<RobotView>& robots, const Settings& settings) {
  Json state{{"type", "worldstate"},      {"teamName", settings.get<StationSettings>().team_name},
             {"intention", "none"},       {"ageMs", 0},
             {"robots", Json::array()},   {"balls", Json::array()},
             {"obstacles", Json::array()}};
  std::vector<msg::Track> balls;
  std::vector<msg::Track> obstacles;
  std::vector<FieldPoint> team;
  double ages = 0;
  for (const RobotView& view : robots) {
    state["robots"].push_back(robot_entry(view, settings));
    state["intention"] = in_words(msg::TeamPlan::Stance_Name(view.plan.stance()));
    ages += view.age;
    if (view.report.has_pose()) team.push_back(pose_in<FieldFrame>(view.report.pose()).position);
    if (view.report.has_ball()) balls.push_back(view.report.ball());
    obstacles.insert(obstacles.end(), view.report.obstacles().begin(), view.report.obstacles().end());
  }
  if (!robots.empty()) state["ageMs"] = std::lround(1000 * ages / static_cast<double>(robots.size()));
  for (const msg::Track& ball : distinct(balls, {})) {
    state["balls"].push_back({{"position", in_league_axes(point_in<FieldFrame>(ball.position()), nullptr)},
                              {"velocity", in_league_axes(point_in<FieldFrame>(ball.velocity()), nullptr)},
                              {"confidence", thousandths(confidence_in(ball))}});
  }
  for (const msg::Track& obstacle : distinct(obstacles, team)) {
    state["obstacles"].push_back(
        {{"position", in_league_axes(point_in<FieldFrame>(obstacle.position()))},
         {"velocity", obstacle.has_velocity() ? in_league_axes(point_in<FieldFrame>(obstacle.velocity()))
                                              : Json{nullptr, nullptr}},
         {"radius", settings.get<BodySettings>().radius},
         {"confidence", thousandths(confidence_in(obstacle))}});
  }
  return state.dump(-1, ' ', false, Json::error_handler_t::replace);
}

}  // namespace oranje::station
