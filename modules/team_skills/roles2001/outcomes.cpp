#include "team_skills/roles2001/outcomes.hpp"

#include "oranje/soccer/ball_handling.hpp"

namespace oranje::team::spaan {
namespace {

const std::optional<FieldPoint>& place_of(const State& state, Object object) {
  return object == Object::ball         ? state.ball
         : object == Object::their_goal ? state.their_goal
                                        : state.own_goal;
}

bool is_dribble(const std::string& skill) {
  return skill == skill::dribble || skill == skill::dribble_to_object;
}

/// Four places round the robot, each with four headings.
void add_circle(std::vector<Action>& actions, const std::string& skill, const FieldPose& pose,
                double radius) {
  for (int place = 0; place < 4; ++place) {
    for (int way = 0; way < 4; ++way) {
      actions.push_back({.skill = skill,
                         .position = pose.from_robot(RobotPoint::polar(radius, place * pi / 2)),
                         .heading = wrap_angle(pose.heading + way * pi / 2)});
    }
  }
}

}  // namespace

// Of equally good actions the first is taken, which decides much in relative mode.
std::vector<Action> Outcomes::actions(const State& state) const {
  std::vector<Action> all;
  if (state.role != RoleKind::passive_defend && state.role != RoleKind::active_defend)
    all.push_back({skill::dribble_to_object, Object::their_goal});
  for (const char* skill : {skill::go_to_object, skill::seek, skill::turn_to_object}) all.push_back({skill});
  if (!state.absolute) {
    for (const char* skill : {skill::go_to_object, skill::seek}) {
      for (const Object goal : {Object::their_goal, Object::own_goal}) all.push_back({skill, goal});
    }
    return all;
  }
  for (int eighth = -3; eighth <= 4; ++eighth)
    all.push_back({.skill = skill::turn, .heading = eighth * pi / 4});
  const bool with_ball = state.role == RoleKind::attack_with_ball;
  add_circle(all, skill::go_to, state.pose, values_.move_radius);
  add_circle(all, skill::dribble, state.pose, values_.move_radius);
  add_circle(all, with_ball ? skill::dribble : skill::go_to, state.pose, 2 * values_.move_radius);
  const int each_side = with_ball ? 8 : 4;
  all.push_back({skill::shoot});
  for (int step = -each_side; step <= each_side; ++step) {
    if (step != 0)
      all.push_back({.skill = skill::turn_shoot,
                     .heading = wrap_angle(state.pose.heading + radians(135) / 2 * step / each_side)});
  }
  return all;
}

bool Outcomes::is_in_sight(const State& state, const std::optional<FieldPoint>& object) const {
  return object && std::abs(state.pose.to_robot(*object).angle()) < radians(settings_.camera.sweep_deg()) / 2;
}

double Outcomes::dribble_chance(const State& state, const Action& action) const {
  constexpr double half_life = 2;
  const Progress& progress = state.progress;
  if (action.skill == skill::dribble_to_object && !state.their_goal) return 0;
  if (progress.is_running(action.skill) &&
      (action.skill == skill::dribble_to_object || is_in_sight(state, action.position)))
    return state.closest ? 1 : 0;
  if (state.holder != Holder::me ||
      (is_dribble(progress.action.skill) && progress.state == Progress::State::aborted))
    return 0;
  if (action.skill == skill::dribble_to_object)
    return values_.dribble_success[is_in_sight(state, state.their_goal) ? 0 : 1];
  return std::exp2(-evaluation_.time_to(state.pose, *action.position, true) / half_life);
}

// The thesis names the two factors, the gap and the turn, and gives no formula.
double Outcomes::shot_chance(const State& state, double heading) const {
  constexpr double sure_gap = 0.3;
  constexpr double half_turn_chance_at = 0.4;
  if (state.holder != Holder::me || std::cos(heading) <= 0) return 0;
  const FieldPoint from = state.pose.position;
  const auto bearing = [&](FieldPoint point) { return wrap_angle((point - from).angle() - heading); };
  double left = bearing(field_.goal_post(End::their, 1) - FieldPoint{0, settings_.field.ball_radius});
  double right = bearing(field_.goal_post(End::their, -1) + FieldPoint{0, settings_.field.ball_radius});
  const auto block = [&](FieldPoint robot) {
    const double half_span = std::asin(std::min(contact_distance(settings_) / distance(robot, from), 1.0));
    if (bearing(robot) > 0) {
      left = std::min(left, bearing(robot) - half_span);
    } else {
      right = std::max(right, bearing(robot) + half_span);
    }
  };
  std::ranges::for_each(state.opponents, block);
  for (const FieldPose& mate : state.teammates) block(mate.position);
  const double scoring = std::clamp(2 * std::min(left, -right) / sure_gap, 0.0, 1.0);
  const double clearing = std::lerp(values_.shoot_success[0], values_.shoot_success[1],
                                    std::clamp(-from.x / field_.half_length(), 0.0, 1.0));
  return std::max(scoring, clearing) *
         std::exp2(-std::abs(wrap_angle(heading - state.pose.heading)) / half_turn_chance_at);
}

double Outcomes::chase_chance(const State& state, const Action& action) const {
  const Progress& progress = state.progress;
  const bool again = progress.action.skill == action.skill && progress.action.object == action.object;
  const bool going_on = again && progress.state == Progress::State::running;
  if (!place_of(state, action.object)) return 0;
  if (action.object != Object::ball)
    return going_on ? 1 : values_.chase_success[is_in_sight(state, place_of(state, action.object)) ? 0 : 1];
  if (!state.closest ||
      (state.holder == Holder::me && !going_on && state.absolute && std::cos(state.pose.heading) > 0))
    return 0;
  return going_on ? 1 : values_.chase_success[again && progress.state == Progress::State::aborted ? 3 : 2];
}

double Outcomes::chance(const State& state, const Action& action) const {
  if (action.position && !field_.contains(*action.position, -settings_.body.radius)) return 0;
  if (action.skill == skill::turn || action.skill == skill::turn_to_object)
    return state.holder == Holder::me || (action.skill == skill::turn_to_object && !state.ball)
               ? 0
               : values_.turn_success;
  if (action.skill == skill::go_to) return state.holder == Holder::me ? 0 : values_.move_success;
  if (action.skill == skill::shoot || action.skill == skill::turn_shoot)
    return shot_chance(state, action.heading.value_or(state.pose.heading));
  if (action.skill == skill::seek) return place_of(state, action.object) ? 0 : values_.seek_success;
  if (action.skill == skill::go_to_object) return chase_chance(state, action);
  return dribble_chance(state, action);
}

void Outcomes::simulate(State& state, const Action& action) const {
  const double contact = contact_distance(settings_);
  const auto approach = [&](FieldPoint target, double reach, double stop_short) {
    const FieldPoint way = target - state.pose.position;
    state.pose = {state.pose.position + way.unit() * std::clamp(way.norm() - stop_short, 0.0, reach),
                  way.angle()};
  };
  const std::optional<FieldPoint> object = place_of(state, action.object);
  if (action.position) {
    state.pose = {*action.position, action.heading.value_or(state.pose.heading)};
  } else if (action.skill == skill::turn) {
    state.pose.heading = *action.heading;
  } else if (action.skill == skill::turn_to_object) {
    approach(*object, 0, 0);
  } else if (action.skill == skill::shoot || action.skill == skill::turn_shoot) {
    state.scored = true;
    state.holder = Holder::nobody;
    state.ball = state.their_goal;
  } else if (action.skill == skill::seek) {
    const FieldPoint found = state.pose.from_robot({2 * values_.move_radius, 0});
    (action.object == Object::ball         ? state.ball
     : action.object == Object::their_goal ? state.their_goal
                                           : state.own_goal) = found;
  } else if (action.object != Object::ball) {
    approach(*object, 2 * values_.move_radius, 1);
  } else if (evaluation_.time_to(state.pose, *object, state.sees_ball) <= values_.longest_chase) {
    // In relative mode possession is all that counts, so a chase that stops short would be worth nothing.
    approach(*object, state.absolute ? values_.chase_reach : settings_.field.length, contact);
    if (distance(state.pose.position, *object) <= contact + 1e-6) state.holder = Holder::me;
  }
  if (state.holder == Holder::me) state.ball = state.pose.from_robot({contact, 0});
  state.progress = {action, Progress::State::done};
}

}  // namespace oranje::team::spaan
