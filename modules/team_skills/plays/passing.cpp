#include "team_skills/plays/passing.hpp"

#include "oranje/soccer/area.hpp"
#include "oranje/soccer/lobs.hpp"
#include "oranje/soccer/rolling.hpp"
#include "oranje/soccer/rules.hpp"

namespace oranje::team {

void PassingPlaySettings::declare(Declarations& declared) {
  declared.number("worth", worth, 1, {0, 1000}, "", "Of the passing game, where the rules limit dribbling");
  declared.number("possession_worth", possession_worth, 0.3, {0, 10}, "",
                  "Of having the ball anywhere; a place adds from 0 to about 1");
  declared.number("view_worth", view_worth, 0.5, {0, 10}, "", "Of a wide view on their goal");
  declared.number("wide_view", wide_view, 0.5, {0.01, 3.2}, "rad", "The goal's width in such a view");
  declared.number("receiver_room", receiver_room, 1.1, {0.01, 10}, "m",
                  "A receiver with less room is less likely to keep the ball");
  declared.number("turn_cost", turn_cost, 0.05, {0, 10}, "1/rad", "Of turning for a pass");
  declared.number("long_ball", long_ball, 4, {0, 40}, "m", "A pass this far up the field is worth some risk");
  declared.number("long_ball_from", long_ball_from, -2, {-20, 20}, "m", "If it ends beyond this x");
  declared.number("long_ball_risk", long_ball_risk, 0.6, {0, 1}, "share", "Of least_chance that it needs");
  declared.number("persistence", persistence, 0.4, {0, 1}, "share",
                  "Of least_chance, down to which a chosen pass is kept");
  declared.number("good_shot", good_shot, 0.4, {0, 1}, "",
                  "With this chance of scoring no pass is considered");
  declared.number("keeping_free", keeping_free, 0.95, {0, 1}, "", "Chance of keeping the ball in a dribble");
  declared.number("keeping_pressed", keeping_pressed, 0.75, {0, 1}, "", "The same with an opponent near");
  declared.number("hurried_shot", hurried_shot, 0.2, {0, 1}, "share",
                  "Of tactics.shot_chance that will do after the patience, or near their area");
  declared.number("rethink", rethink, 0.3, {0, 10}, "s", "How often a supporter looks for a better place");
  declared.number("near_ring", near_ring, 0.25, {0, 1}, "share",
                  "From shortest to longest, for the nearer places that it tries");
  declared.number("far_ring", far_ring, 0.7, {0, 1}, "share", "And for the further ones");
  declared.number("place_margin", place_margin, 0.04, {0, 10}, "", "How much better another place must be");
  declared.number("unreached_share", unreached_share, 0.5, {0, 1}, "share",
                  "Of a place's worth that is left if no pass reaches it");
  declared.number("walk_cost", walk_cost, 0.02, {0, 10}, "1/m", "Of the way there");
  declared.number("crowd_distance", crowd_distance, 3, {0, 20}, "m",
                  "A team-mate this near makes a place worse");
  declared.number("crowd_cost", crowd_cost, 0.15, {0, 10}, "1/m", "By this much");
  declared.number("guard_share", guard_share, 0.4, {0, 1}, "share",
                  "Of the way from the own goal to the ball, for the defender");
  declared.number("screen_distance", screen_distance, 1.5, {0, 20}, "m",
                  "From the ball to a supporter that falls back");
  declared.number("threat_time", threat_time, 1, {0, 60}, "s",
                  "It does so once the team has been without the ball this long");
  declared.number("threat_line", threat_line, 0.3333, {-1, 1}, "share",
                  "Of half the field's length, behind which the ball must be");
  declared.number("tackle_reach", tackle_reach, 1.2, {0, 10}, "factor",
                  "On tactics.pressure_distance, within which it goes for the ball");
}

std::optional<double> Passing::worth(const Game& game) {
  constexpr double slip = 0.3;
  const Situation& situation = game.situation;
  if (situation.holds_ball() && game.now() - std::exchange(held_at_, game.now()) > slip) {
    caught_at_ = game.now();
    receiver_ = 0;
  }
  if (stance_for(situation.holder) == Stance::attack) ours_at_ = game.now();
  return settings_.rules.limits_dribbling() ? std::optional{values_.worth} : std::nullopt;
}

double Passing::worth_of(FieldPoint place) const {
  const double mouth = std::abs(wrap_angle((field_.goal_post(End::their, 1) - place).angle() -
                                           (field_.goal_post(End::their, -1) - place).angle()));
  return values_.possession_worth + std::min(place.x, field_.half_length() / 2) / settings_.field.length +
         0.5 + values_.view_worth * std::min(mouth / values_.wide_view, 1.0);
}

double Passing::chance_to_reach(const Situation& opponents, FieldPoint from, FieldPoint to) const {
  const PassingSettings& passing = settings_.passing;
  if (distance(from, to) < passing.shortest || distance(from, to) > passing.longest) return 0;
  const RobotPoint target = opponents.pose->to_robot(to);
  const RobotPoint start = opponents.pose->to_robot(from);
  return std::min(room_at(opponents, target) / values_.receiver_room, 1.0) *
         std::max(chance_to_pass(opponents, start, target, settings_, 0, passing.arrival_speed),
                  lob_pass(opponents, start, target, settings_).shot.chance);
}

Passing::Offer Passing::best_pass(const Game& game) const {
  const Situation opponents = game.situation.without_teammates();
  const FieldPose& pose = *opponents.pose;
  Offer best;
  for (const auto& [robot, place] : game.field_players()) {
    if (robot == game.me || !game.plans.at(robot).can_kick) continue;
    const double chance = chance_to_reach(opponents, pose.position, place);
    const double worth =
        chance * worth_of(place) - values_.turn_cost * std::abs(pose.to_robot(place).angle());
    // A pass that is missed must not run into the own goal.
    const bool endangers =
        place.x < 0 && heads_for_goal(pose.position, place, End::own, settings_.field.goal_width / 2, field_);
    const bool is_long = place.x > std::max(pose.position.x + values_.long_ball, values_.long_ball_from);
    const double least = settings_.passing.least_chance * (is_long ? values_.long_ball_risk : 1);
    if (chance >= least && !endangers && worth > best.worth) best = {robot, worth};
  }
  return best;
}

Action Passing::use_ball(const Game& game) {
  const Situation& situation = game.situation;
  const Situation opponents = situation.without_teammates();
  const FieldPoint own = situation.pose->position;
  const auto pass = [&] {
    const FieldPoint target = situation.teammates.at(receiver_).position;
    game.reasons.draw("pass", {own, target});
    return Action{.skill = skill::aim_and_pass, .position = target, .pass_to = receiver_};
  };
  if (!game.health.kicks) return {skill::dribble_to_object, Object::their_goal};
  if (situation.teammates.contains(receiver_) && game.now() - pass_chosen_at_ < settings_.passing.patience &&
      chance_to_reach(opponents, own, situation.teammates.at(receiver_).position) >
          values_.persistence * settings_.passing.least_chance)
    return pass();
  receiver_ = 0;

  const bool may_shoot = situation.ruling.may_score || game.field_players().size() == 1;
  const double shot = may_shoot && own.x > -settings_.rules.dribble_radius / 2
                          ? std::max(Shots{situation, settings_}.best({1, 0}).chance,
                                     best_lob(situation, settings_).shot.chance)
                          : 0;
  const bool pressed = room_at(opponents, {}) < tactics_.pressure_distance;
  const Offer offer = shot < values_.good_shot ? best_pass(game) : Offer{};
  const double keeping =
      may_shoot ? worth_of(own) * (pressed ? values_.keeping_pressed : values_.keeping_free) + shot : 0;
  game.reasons.note("chance of a shot", shot);
  game.reasons.note("worth of a pass", offer.worth);
  game.reasons.note("worth of keeping the ball", keeping);
  if (offer.robot != 0 && offer.worth > keeping) {
    std::tie(receiver_, pass_chosen_at_) = std::pair{offer.robot, game.now()};
    return pass();
  }
  if (!may_shoot) return {skill::dribble_to_object, Object::their_goal};
  const bool in_a_hurry =
      game.now() - caught_at_ > settings_.passing.patience || field_.in_penalty_area(End::their, own, 1);
  return {.skill = skill::turn_shoot,
          .least_chance = tactics_.shot_chance * (in_a_hurry ? values_.hurried_shot : 1)};
}

// A place that a pass can reach, that is worth much, and that no team-mate has.
double Passing::worth_of_waiting(const Situation& opponents, FieldPoint place) const {
  const FieldPoint ball = *opponents.ball_on_field();
  double sum =
      std::lerp(values_.unreached_share, 1, chance_to_reach(opponents, ball, place)) * worth_of(place) -
      values_.walk_cost * distance(place, opponents.pose->position);
  if (distance(place, ball) < settings_.passing.shortest + 0.5) sum -= 1;
  for (const auto& [robot, mate] : opponents.teammates)
    sum -= values_.crowd_cost * std::max(values_.crowd_distance - distance(mate.position, place), 0.0);
  return sum;
}

FieldPoint Passing::free_place(const Game& game) {
  constexpr int directions = 16;
  if (free_place_ && game.now() - place_chosen_at_ < values_.rethink) return *free_place_;
  place_chosen_at_ = game.now();
  const Situation opponents = game.situation.without_teammates();
  const FieldPoint ball = *opponents.ball_on_field();
  FieldPoint best = free_place_.value_or(opponents.pose->position);
  double best_value = worth_of_waiting(opponents, best) + values_.place_margin;
  for (const double share : {values_.near_ring, values_.far_ring}) {
    const double radius = std::lerp(settings_.passing.shortest, settings_.passing.longest, share);
    for (int direction = 0; direction < directions; ++direction) {
      const FieldPoint near =
          field_.clamp(ball + FieldPoint::polar(radius, 2 * pi * direction / directions), 1);
      const FieldPoint place = Area::penalty_near(field_, near).outside(near, 2 * settings_.passing.margin);
      if (const double each = worth_of_waiting(opponents, place); each > best_value)
        std::tie(best, best_value) = std::pair{place, each};
    }
  }
  return *(free_place_ = best);
}

FieldPoint Passing::guard_place(const Game& game, bool is_defender) const {
  const Situation& situation = game.situation;
  const FieldPoint ball = field_.clamp(
      situation.pose->from_robot(ball_after(situation, tactics_.ball_foresight, settings_).ball), 0);
  const FieldPoint goal = field_.goal_centre(End::own);
  const double range = distance(ball, goal);
  const double depth = std::max(tactics_.defender_distance,
                                is_defender ? values_.guard_share * range : range - values_.screen_distance);
  const auto keeper = situation.teammates.find(game.keeper());
  if (!is_defender || keeper == situation.teammates.end()) return goal + (ball - goal).unit() * depth;
  return GoalCover{ball, {keeper->second.position}, field_, settings_, tactics_}.best_post(
      situation.pose->position, depth);
}

Action Passing::act(const Game& game, const Role& role) {
  const Situation& situation = game.situation;
  if (situation.holds_ball()) return use_ball(game);
  if (role.name == "striker" && situation.holder != Holder::teammate && game.pass_to == 0)
    return {skill::go_to_object};
  // Of two supporters the one nearer the own goal helps to defend.
  const bool is_last_supporter = std::ranges::none_of(situation.teammates, [&](const auto& mate) {
    return game.plans.contains(mate.first) && game.plans.at(mate.first).role == RoleKind::supporter &&
           mate.second.position.x < situation.pose->position.x;
  });
  const bool falls_back = is_last_supporter && game.now() - ours_at_ > values_.threat_time &&
                          situation.ball_on_field()->x < values_.threat_line * field_.half_length();
  if (falls_back && role.name == "supporter" && game.health.kicks &&
      situation.ball->position.norm() < values_.tackle_reach * tactics_.pressure_distance)
    return {skill::go_to_object};
  const bool is_defender = role.name == "defender";
  return stand_at(is_defender || falls_back ? guard_place(game, is_defender) : free_place(game));
}

}  // namespace oranje::team
