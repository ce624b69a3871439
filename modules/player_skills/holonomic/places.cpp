#include "oranje/soccer/ball_handling.hpp"
#include "player_skills/holonomic/skills.hpp"

namespace oranje::skills::holonomic {
namespace {

Move face(const Context& context, std::optional<double> bearing, const Move& unknown) {
  constexpr double close_enough = 0.04;
  constexpr double at_rest = 0.3;
  if (!bearing) return unknown;
  if (std::abs(*bearing) < close_enough && std::abs(context.situation.velocity.turn) < at_rest)
    return {.done = true};
  // Not wrapped, since an order may ask for more than half a turn.
  return {{0, steer(context, {}, std::clamp(*bearing, -3.0, 3.0), {}).turn}};
}

/// Done once the robot is there and faces `bearing`.
Move move_to(const Context& context, RobotPoint target, double bearing) {
  const Situation& situation = context.situation;
  const Config& settings = context.settings;
  Bounds bounds{.off_ball = std::max(context.action.keep_off,
                                     situation.holds_ball() ? 0 : contact_distance(settings) + 0.1)};
  if (situation.pose) {
    const FieldPoint there = situation.pose->from_robot(target);
    if (context.field.in_penalty_area(Area::end_near(there), there, 0.2)) bounds.areas = Bounds::Areas::goal;
    if (context.field.in_goal_area(Area::end_near(there), there, 0.2)) bounds.areas = Bounds::Areas::none;
  }
  bool& arrived = context.memory.in_position;
  arrived = target.norm() < settings.player_skills.arrival_distance * (arrived ? 2 : 1);
  const RobotPoint velocity = arrived ? RobotPoint{} : velocity_to(context, target, bounds);
  return {.wheels = steer(context, velocity, bearing, bounds), .done = arrived && std::abs(bearing) < 0.05};
}

Move hold_place(const Context& context) {
  const Situation& situation = context.situation;
  const bool watches = context.action.skill == skill::stand_by;
  if (context.action.position && !situation.pose) return lost_robot;
  const RobotPoint target =
      context.action.position ? situation.pose->to_robot(*context.action.position) : RobotPoint{};
  const double at_ball = watches && situation.ball ? situation.ball->position.angle() : 0;
  Move move = move_to(context, target, context.bearing().value_or(at_ball));
  move.done = move.done && !watches;
  return move;
}

// The camera sees all round, so only another place shows more.
Move search(const Context& context) {
  constexpr double leg_time = 4;
  const Situation& situation = context.situation;
  const Object object = context.action.object;
  if (object == Object::own_pose ? situation.pose.has_value() : object == Object::ball && situation.ball)
    return {.done = true};
  if (object != Object::own_pose && context.object())
    return face(context, context.object()->angle(), unknown_object);
  const double elapsed = situation.time - context.memory.started;
  if (!situation.pose) {
    constexpr double look_first = 1;
    return {steer(context, {elapsed < look_first ? 0 : context.settings.player_skills.speed / 4, 0},
                  elapsed < leg_time ? 0 : 0.05, {})};
  }
  const FieldPoint round = FieldPoint::polar(0.55, std::floor(elapsed / leg_time) * pi / 3);
  return {move_to(context,
                  situation.pose->to_robot(
                      {round.x * context.field.half_length(), round.y * context.field.half_width()}),
                  0)
              .wheels};
}

Move approach_goal(const Context& context) {
  constexpr double stand_off = 1;
  const std::optional<RobotPoint> goal = context.object();
  return goal ? move_to(context, goal->unit() * std::max(goal->norm() - stand_off, 0.0), goal->angle())
              : unknown_object;
}

}  // namespace

Move perform(const Context& context) {
  if (context.action.skill == skill::turn) return face(context, context.bearing(), lost_robot);
  if (context.action.skill == skill::turn_to_object)
    return face(context, context.object() ? std::optional{context.object()->angle()} : std::nullopt,
                unknown_object);
  if (context.action.skill == skill::shoot || context.action.skill == skill::turn_shoot)
    return holonomic::turn_shoot(context);
  if (context.action.skill == skill::go_to_object)
    return context.action.object == Object::ball ? holonomic::chase(context) : approach_goal(context);
  if (context.action.skill == skill::intercept) return holonomic::chase(context);
  if (context.action.skill == skill::seek) return search(context);
  if (context.action.skill == skill::dribble || context.action.skill == skill::dribble_to_object)
    return holonomic::dribble(context);
  if (context.action.skill == skill::aim_and_pass) {
    if (!context.situation.pose) return lost_robot;
    return pass(context, context.situation.pose->to_robot(*context.action.position), bounds_at_ball(context));
  }
  if (context.action.skill == skill::keep_goal) return holonomic::keep_goal(context);
  return hold_place(context);
}

}  // namespace oranje::skills::holonomic
