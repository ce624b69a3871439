#include "team_skills/tactics/passing_tactics.hpp"

#include "oranje/soccer/area.hpp"
#include "oranje/soccer/lobs.hpp"
#include "oranje/soccer/rolling.hpp"
#include "team_skills/rules/restarts.hpp"
#include "team_skills/tactics/posts.hpp"

namespace oranje::team {
namespace {

double room_at(const Situation& opponents, RobotPoint place) {
  double room = 100;
  for (const Situation::Robot& robot : opponents.robots)
    room = std::min(room, distance(robot.position, place));
  return room;
}

}  // namespace

double PassingTactics::time_to_ball(const Game& game) const {
  constexpr double leaves_it_to_the_receiver = 3;
  const Situation& situation = game.situation;
  if (game.blind || !situation.ball || !situation.pose) return Tactics::time_to_ball(game);
  if (situation.holds_ball()) return 0;
  const bool was_stuck = game.now() - game.progress.stuck_at < 2;
  return settings_.tactics.switch_margin + earliest_meeting(situation, settings_).time +
         (plan_.pass_to != 0 ? leaves_it_to_the_receiver : 0) +
         (was_stuck ? settings_.tactics.stuck_penalty : 0);
}

void PassingTactics::assign(const Game& game) {
  constexpr double slip = 0.3;
  constexpr double longest_flight = 2;
  const Situation& situation = game.situation;
  if (situation.holds_ball()) {
    if (game.now() - held_at_ > slip) {
      caught_at_ = game.now();
      plan_.pass_to = 0;
    }
    held_at_ = game.now();
  } else if (plan_.pass_to != 0) {
    const bool rolls_on =
        situation.ball && situation.ball->velocity.norm() > 1 && situation.holder == Holder::nobody;
    if (situation.holder == Holder::teammate || game.now() - held_at_ > (rolls_on ? longest_flight : slip))
      plan_.pass_to = 0;
  }
  if (situation.holder == Holder::me || situation.holder == Holder::teammate) ours_at_ = game.now();
  Tactics::assign(game);
}

double PassingTactics::worth_of(FieldPoint place) const {
  constexpr double wide_enough = 0.5;  // rad
  const double mouth = std::abs(wrap_angle((field_.goal_post(End::their, 1) - place).angle() -
                                           (field_.goal_post(End::their, -1) - place).angle()));
  return (std::min(place.x, field_.half_length() / 2) / settings_.field.length + 0.5) +
         0.5 * std::min(mouth / wide_enough, 1.0);
}

double PassingTactics::chance_to_reach(const Situation& opponents, FieldPoint from, FieldPoint to) const {
  const PassingSettings& passing = settings_.passing;
  if (distance(from, to) < passing.shortest || distance(from, to) > passing.longest) return 0;
  const RobotPoint target = opponents.pose->to_robot(to);
  const double room = std::min(room_at(opponents, target) / 1.1, 1.0);
  const RobotPoint start = opponents.pose->to_robot(from);
  return room * std::max(chance_to_pass(opponents, start, target, settings_, 0, passing.arrival_speed),
                         lob_pass(opponents, start, target, settings_).shot.chance);
}

PassingTactics::Offer PassingTactics::best_pass(const Game& game) const {
  constexpr double cost_per_radian = 0.05;
  const Situation opponents = game.situation.without_teammates();
  const FieldPose& pose = *opponents.pose;
  Offer best;
  for (const auto& [robot, place] : field_players(game, settings_)) {
    const double chance = chance_to_reach(opponents, pose.position, place);
    const double worth =
        chance * (0.3 + worth_of(place)) - cost_per_radian * std::abs(pose.to_robot(place).angle());
    // A pass that is missed must not run into the own goal.
    const FieldPoint way = (place - pose.position).unit();
    const bool endangers =
        place.x < 0 && way.x < 0 &&
        std::abs(place.y - way.y * (place.x + field_.half_length()) / way.x) < settings_.field.goal_width;
    // A long ball up the field is worth some risk, since it is lost far from the own goal.
    const double least =
        settings_.passing.least_chance * (place.x > std::max(pose.position.x + 4, -2.0) ? 0.6 : 1);
    if (chance >= least && !endangers && worth > best.worth) best = {robot, worth};
  }
  return best;
}

Action PassingTactics::use_ball(const Game& game) {
  constexpr double good_shot = 0.4;
  const Situation& situation = game.situation;
  const Situation opponents = situation.without_teammates();
  const FieldPoint own = situation.pose->position;
  const auto pass_to = [&](unsigned robot) {
    return Action{.skill = skill::aim_and_pass, .position = situation.teammates.at(robot).position};
  };
  if (situation.teammates.contains(plan_.pass_to) &&
      game.now() - pass_chosen_at_ < settings_.passing.patience &&
      chance_to_reach(opponents, own, situation.teammates.at(plan_.pass_to).position) >
          0.4 * settings_.passing.least_chance)
    return pass_to(plan_.pass_to);
  plan_.pass_to = 0;

  const bool may_shoot = game.may_score || field_players(game, settings_).size() == 1;
  const double shot = may_shoot && own.x > -settings_.rules.dribble_radius / 2
                          ? std::max(Shots{situation, settings_}.best({1, 0}).chance,
                                     best_lob(situation, settings_).shot.chance)
                          : 0;
  const bool pressed = room_at(opponents, {}) < settings_.tactics.pressure_distance;
  const Offer offer = shot < good_shot ? best_pass(game) : Offer{};
  const double keeping = !may_shoot ? 0 : (0.3 + worth_of(own)) * (pressed ? 0.75 : 0.95) + shot;
  if (offer.robot != 0 && offer.worth > keeping) {
    std::tie(plan_.pass_to, pass_chosen_at_) = std::pair{offer.robot, game.now()};
    news_ = true;
    return pass_to(offer.robot);
  }
  if (!may_shoot) return {skill::dribble_to_object, Object::their_goal};
  const bool in_a_hurry =
      game.now() - caught_at_ > settings_.passing.patience || field_.in_penalty_area(End::their, own, 1);
  return {.skill = skill::turn_shoot, .least_chance = settings_.tactics.shot_chance * (in_a_hurry ? 0.2 : 1)};
}

// A place that a pass can reach, that is worth much, and that no team-mate has.
double PassingTactics::worth_of_waiting(const Situation& opponents, FieldPoint place) const {
  constexpr double cost_per_metre = 0.02;
  const FieldPoint ball = *opponents.ball_on_field();
  const double chance = chance_to_reach(opponents, ball, place);
  double sum = (0.5 + 0.5 * chance) * (0.3 + worth_of(place)) -
               cost_per_metre * distance(place, opponents.pose->position);
  if (distance(place, ball) < settings_.passing.shortest + 0.5) sum -= 1;
  for (const auto& [robot, mate] : opponents.teammates)
    sum -= 0.15 * std::max(3 - distance(mate.position, place), 0.0);
  return sum;
}

FieldPoint PassingTactics::free_place(const Game& game) {
  constexpr double rethink = 0.3;
  constexpr int directions = 16;
  if (free_place_ && game.now() - place_chosen_at_ < rethink) return *free_place_;
  place_chosen_at_ = game.now();
  const Situation opponents = game.situation.without_teammates();
  const FieldPoint ball = *opponents.ball_on_field();
  const FieldPoint own = opponents.pose->position;
  const auto value = [&](FieldPoint place) { return worth_of_waiting(opponents, place); };
  FieldPoint best = free_place_.value_or(own);
  double best_value = value(best) + 0.04;
  for (const double share : {0.25, 0.7}) {
    for (int direction = 0; direction < directions; ++direction) {
      const FieldPoint near = field_.clamp(
          ball + FieldPoint::polar(std::lerp(settings_.passing.shortest, settings_.passing.longest, share),
                                   2 * pi * direction / directions),
          1);
      const FieldPoint place = Area::penalty_near(field_, near).outside(near, 2 * settings_.passing.margin);
      if (const double each = value(place); each > best_value)
        std::tie(best, best_value) = std::pair{place, each};
    }
  }
  return *(free_place_ = best);
}

FieldPoint PassingTactics::guard_place(const Game& game, Role role) const {
  const Situation& situation = game.situation;
  const FieldPoint ball =
      field_.clamp(situation.pose->from_robot(ball_after(situation, 0.4, settings_).ball), 0);
  const FieldPoint goal = field_.goal_centre(End::own);
  const FieldPoint out = (ball - goal).unit();
  const double depth = std::max(settings_.tactics.defender_distance, 0.4 * distance(ball, goal));
  if (role != Role::defender)
    return goal + out * std::max(distance(ball, goal) - 1.5, settings_.tactics.defender_distance);
  const auto keeper = situation.teammates.find(settings_.team_skills.keeper);
  if (keeper == situation.teammates.end()) return goal + out * depth;
  return blocking_post(ball, situation.pose->position, depth, {keeper->second.position}, field_, settings_);
}

Action PassingTactics::choose(const Game& game) {
  const Situation& situation = game.situation;
  if (is_keeper(game.me)) return guard_goal(game);
  if (!situation.pose) return {skill::seek, Object::own_pose};
  if (!situation.ball) return {skill::seek};
  if (situation.holds_ball()) return use_ball(game);
  const Role role = game.plans.empty() ? role_when_alone(game) : plan_.role;
  if (role == Role::striker && situation.holder != Holder::teammate && plan_.pass_to == 0)
    return {skill::go_to_object};
  // Of two supporters the one nearer the own goal helps to defend.
  const bool is_last_supporter = std::ranges::none_of(situation.teammates, [&](const auto& mate) {
    return plan_.roles.contains(mate.first) && plan_.roles.at(mate.first) == Role::supporter &&
           mate.second.position.x < situation.pose->position.x;
  });
  const bool threatened =
      game.now() - ours_at_ > 1 && situation.ball_on_field()->x < field_.half_length() / 3;
  if (threatened && is_last_supporter && role == Role::supporter &&
      situation.ball->position.norm() < 1.2 * settings_.tactics.pressure_distance)
    return {skill::go_to_object};
  const bool guards = role == Role::defender || (threatened && is_last_supporter);
  return {.skill = skill::stand_by, .position = guards ? guard_place(game, role) : free_place(game)};
}

}  // namespace oranje::team
