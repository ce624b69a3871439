#include "player_skills/holonomic/steering.hpp"

#include "oranje/soccer/ball_handling.hpp"

namespace oranje::skills::holonomic {
namespace {

/// The velocity along `towards` must stay under `most`.
struct Limit {
  RobotPoint towards;
  double most = 0;
};

// Later limits win, and the robot slides along what it may not enter.
RobotPoint within(RobotPoint velocity, const std::vector<Limit>& limits) {
  for (int round = 0; round < 3; ++round) {
    for (const auto& [towards, most] : limits)
      velocity += towards * std::min(most - velocity.dot(towards), 0.0);
  }
  return velocity;
}

std::optional<Area> closed_area(const Context& context, FieldPoint near, const Bounds& bounds) {
  if (!context.settings.rules.set_pieces || bounds.areas == Bounds::Areas::none) return std::nullopt;
  const End end = Area::end_near(near);
  return bounds.areas == Bounds::Areas::goal ? Area::goal(context.field, end)
                                             : Area::penalty(context.field, end);
}

void add_field_limits(const Context& context, const Bounds& bounds, std::vector<Limit>& limits) {
  constexpr double area_margin = 0.2;
  const Config& settings = context.settings;
  const FieldPose& pose = *context.situation.pose;
  const auto add = [&](FieldPoint towards, double gap) {
    limits.push_back({pose.direction_to_robot(towards), closing_speed(gap, settings)});
  };
  const double room = (settings.field.walled ? 0 : settings.field.border) - settings.body.radius - 0.05;
  add({std::copysign(1.0, pose.position.x), 0},
      context.field.half_length() + room - std::abs(pose.position.x));
  add({0, std::copysign(1.0, pose.position.y)},
      context.field.half_width() + room - std::abs(pose.position.y));
  if (context.caught.place && settings.rules.set_pieces) {
    add((pose.position - *context.caught.place).unit(), std::max(dribble_left(context), 0.0));
    if (context.caught.backwards > settings.rules.backward_dribble / 2) limits.push_back({{-1, 0}, 0});
  }
  if (const std::optional<Area> area = closed_area(context, pose.position, bounds))
    add(area->inwards(pose.position), area->gap(pose.position) - area_margin);
}

/// What lies in the way, in the robot's frame.
class Surroundings {
 public:
  Surroundings(const Context& context, RobotPoint target, const Bounds& bounds) : context_{context} {
    constexpr double foresight = 0.25;
    const Situation& situation = context.situation;
    // A disc shrinks to leave out the start and the end, or no way could exist.
    const auto add = [&](RobotPoint centre, double radius) {
      discs_.emplace_back(centre, std::min({radius, centre.norm() - 0.01, distance(centre, target) - 0.01}));
    };
    for (const Situation::Robot& robot : situation.robots)
      add(robot.position + robot.velocity * foresight,
          2 * context.settings.body.radius + context.settings.player_skills.clearance);
    if (situation.ball && bounds.off_ball > 0) add(situation.ball->position, bounds.off_ball);
    if (situation.pose) area_ = closed_area(context, situation.pose->position, bounds);
  }

  bool is_clear(RobotPoint to) const {
    return std::ranges::none_of(discs_, [&](const auto& disc) {
      return distance(Segment<RobotFrame>{{}, to}.closest_to(disc.first), disc.first) < disc.second;
    });
  }

  bool is_allowed(RobotPoint point) const {
    const std::optional<FieldPose>& pose = context_.situation.pose;
    if (!pose) return true;
    const FieldPoint there = pose->from_robot(point);
    return context_.field.contains(there, context_.field.size().walled ? 0 : context_.field.size().border) &&
           (!area_ || area_->gap(there) >= std::min(area_->gap(pose->position), 0.0));
  }

 private:
  const Context& context_;
  std::vector<std::pair<RobotPoint, double>> discs_;
  std::optional<Area> area_;
};

}  // namespace

double closing_speed(double gap, const Config& settings) {
  constexpr double gain = 3;              // 1/s
  constexpr double braking_share = 0.55;  // the rest is for turning and for delays
  return gap <= 0 ? std::max(gain * gap, -settings.player_skills.speed / 2)
                  : std::min(gain * gap, std::sqrt(2 * braking_share * settings.motion.acceleration * gap));
}

double dribble_left(const Context& context) {
  if (!context.settings.rules.set_pieces || !context.caught.place || !context.situation.pose) return HUGE_VAL;
  return context.settings.rules.dribble_radius - context.settings.passing.margin -
         distance(context.situation.pose->position, *context.caught.place);
}

// The free direction nearest the target's, leaning to the present one so that the robot keeps to its side.
// At these speeds a planned path is out of date before it is driven.
RobotPoint way_to(const Context& context, RobotPoint target, const Bounds& bounds) {
  constexpr double corner_margin = 0.45;
  constexpr double look_ahead = 2;
  constexpr double step = 0.13;
  constexpr int steps = 17;
  const Situation& situation = context.situation;
  std::vector<RobotPoint>& route = context.pilot.route();
  route = {target};
  if (const std::optional<FieldPose>& pose = situation.pose) {
    if (const std::optional<Area> area = closed_area(context, pose->position, bounds))
      target = pose->to_robot(area->way_round(pose->position, pose->from_robot(target), corner_margin));
  }
  if (distance(target, route.back()) > step) route.insert(route.begin(), target);
  const Surroundings around{context, target, bounds};
  const RobotPoint straight = target.unit() * std::min(target.norm(), look_ahead);
  if (around.is_clear(straight)) return straight.unit();
  const RobotPoint moving = situation.velocity.linear();
  RobotPoint best = straight.unit();
  double least_cost = HUGE_VAL;
  for (int i = -steps; i <= steps; ++i) {
    const RobotPoint ray = straight.rotated(i * step);
    const double cost = std::abs(i * step) - std::min(2 * moving.norm(), 0.9) * ray.unit().dot(moving.unit());
    if (cost < least_cost && around.is_clear(ray) &&
        around.is_allowed(ray.unit() * std::min(ray.norm(), 0.7)))
      std::tie(best, least_cost) = std::pair{ray.unit(), cost};
  }
  route.insert(route.begin(), best * straight.norm());
  return best;
}

RobotPoint velocity_to(const Context& context, RobotPoint target, const Bounds& bounds) {
  return way_to(context, target, bounds) *
         std::min(closing_speed(target.norm(), context.settings), context.settings.player_skills.speed);
}

Twist steer(const Context& context, RobotPoint velocity, double bearing, const Bounds& bounds) {
  constexpr double turn_gain = 6;
  constexpr double turn_braking = 7;
  constexpr double fastest_turn_with_ball = 3.5;
  const Situation& situation = context.situation;
  const Config& settings = context.settings;
  std::vector<Limit> limits;
  for (const Situation::Robot& robot : situation.robots) {
    const RobotPoint towards = robot.position.unit();
    const double gap =
        robot.position.norm() - 2 * settings.body.radius - settings.player_skills.clearance / 2;
    const double most = closing_speed(gap, settings) + robot.velocity.dot(towards) / 2;
    limits.push_back({towards, std::max(most, bounds.may_touch ? settings.player_skills.contact_speed : 0)});
  }
  if (situation.ball && bounds.off_ball > 0)
    limits.push_back({situation.ball->position.unit(),
                      closing_speed(situation.ball->position.norm() - bounds.off_ball, settings)});
  if (situation.pose) add_field_limits(context, bounds, limits);
  velocity = within(velocity, limits);

  // Turning while driving takes acceleration of the wheels, which would be missing for the brakes.
  const double fastest =
      std::min(situation.holds_ball() ? fastest_turn_with_ball : settings.motion.max_turn_rate,
               0.7 * settings.motion.acceleration / (situation.velocity.linear().norm() + 0.1));
  const double error = wrap_angle(bearing);
  const double turn = std::copysign(
      std::min({turn_gain * std::abs(error), std::sqrt(2 * turn_braking * std::abs(error)), fastest}), error);
  velocity = velocity.rotated(-situation.velocity.turn * settings.player_skills.command_period);
  return {velocity.x, turn, velocity.y};
}

Twist spare(Twist wanted, const std::vector<RobotPoint>& robots, const Config& settings) {
  // Slower and not aside, since that might be into a place that the rules forbid.
  double share = 1;
  for (const RobotPoint robot : robots) {
    const double most = settings.player_skills.contact_speed +
                        std::max(closing_speed(robot.norm() - 2 * settings.body.radius, settings), 0.0);
    share = std::min(share, most / std::max(wanted.linear().dot(robot.unit()), 1e-3));
  }
  return {wanted.forward * share, wanted.turn, wanted.left * share};
}

}  // namespace oranje::skills::holonomic
