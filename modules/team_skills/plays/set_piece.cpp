#include "team_skills/plays/set_piece.hpp"

#include "oranje/soccer/area.hpp"
#include "oranje/soccer/rules.hpp"

namespace oranje::team {

void SetPieceSettings::declare(Declarations& declared) {
  declared.number("wall_gap", wall_gap, 0.15, {0, 5}, "m",
                  "How far beyond the lawful distance and passing.margin the nearest robots stand");
  declared.number("wall_angle", wall_angle, 0.55, {0, 3.2}, "rad", "Between the robots of a wall");
  declared.number("receiver_gap", receiver_gap, 0.5, {0, 10}, "m", "How much further the receiver stands");
  declared.number("receiver_lead", receiver_lead, 0.2, {-5, 5}, "",
                  "How far it stands ahead of the ball for each metre aside; behind it, near their goal");
  declared.number("guard_share", guard_share, 0.35, {0, 1}, "share",
                  "Of the way from the own goal to the ball, for the defender");
  declared.number("area_guard", area_guard, 5.5, {0, 40}, "m",
                  "With their ball this near to the own goal, the defender stays in the penalty area");
  declared.number("forward_lead", forward_lead, 9, {0, 40}, "m",
                  "How far ahead of the ball the other robots wait");
  declared.number("forward_limit", forward_limit, 4, {0, 40}, "m",
                  "But no nearer to their goal line than this");
  declared.number("carry_time", carry_time, 2.5, {0, 60}, "s",
                  "The referee needs this long to put the ball down");
  declared.number("plain_view", plain_view, 1.2, {0, 20}, "m",
                  "A robot this far beyond rules.opponent_distance would see a ball on the spot");
}

std::optional<double> SetPiecePlay::worth(const Game& game) {
  const Situation& situation = game.situation;
  const bool restarts = situation.call.phase == Phase::positioning ||
                        (situation.call.phase == Phase::playing && !situation.ruling.ball_in_play);
  return restarts ? std::optional{called} : std::nullopt;
}

// Where the ball went out, or else on the other side of the field.
std::optional<FieldPoint> SetPiecePlay::guess_spot(const Game& game) {
  constexpr double a_look = 0.3;
  const Call& call = game.situation.call;
  const FieldPoint last = game.situation.ruling.last_ball;
  const bool has_sides = call.piece != SetPiece::free_kick && call.piece != SetPiece::dropped_ball;
  if (empty_spots_ >= (has_sides ? 2 : 1)) return std::nullopt;
  const FieldPoint guess =
      expected_spot(call, {last.x, empty_spots_ == 0 ? last.y : -last.y}, game.field, game.settings);
  const auto is_there = [&](const auto& player) {
    return distance(player.second, guess) < game.settings.rules.opponent_distance + values_.plain_view;
  };
  if (game.now() - call.since < values_.carry_time || std::ranges::none_of(game.field_players(), is_there))
    nobody_there_at_ = game.now();
  if (game.now() - nobody_there_at_ > a_look) {
    ++empty_spots_;
    nobody_there_at_ = game.now();
  }
  return guess;
}

std::vector<Role> SetPiecePlay::line_up(const Game& game, FieldPoint ball) const {
  const Call& call = game.situation.call;
  const Field& field = game.field;
  std::vector<Role> roles;
  std::vector<FieldPoint> taken;
  const auto add = [&](const char* name, FieldPoint wished, bool kicks = false) {
    taken.push_back(lawful_place(wished, call, ball, taken, field, game.settings));
    roles.push_back({name, taken.back(), kicks});
  };
  const FieldPoint home = field.goal_centre(End::own);
  const FieldPoint back = (home - ball).unit();
  const double ring = restart_distance(call, game.settings) + game.settings.passing.margin + values_.wall_gap;
  // Off the axis, where the balls of kick-offs and penalties lie, so that all robots choose the same side.
  const double inner = ball.y > 0.6 ? -1 : 1;
  const bool takes = call.has_own_taker();

  if (takes) {
    roles.push_back({"striker", ball, true});
    if (const unsigned in_turn = shoot_out_taker(game.situation, game.me, field, game.settings))
      roles.back().cost = [in_turn](const Player& player) { return player.number == in_turn ? 0 : HUGE_VAL; };
  } else {
    add("striker", ball + back * ring, true);
  }
  if (takes && !call.is_from_the_spot()) {
    const bool goes_ahead = ball.x < field.half_length() / 2 && call.piece != SetPiece::kickoff;
    const FieldPoint way{goes_ahead ? values_.receiver_lead : -values_.receiver_lead, inner};
    add("supporter", ball + way.unit() * (ring + values_.receiver_gap), true);
  }
  const std::size_t players = game.field_players().size();
  const FieldPoint in_area =
      Area::goal(field, End::own)
          .outside(home - back * (field.size().goal_area_depth + field.size().penalty_area_depth) / 2,
                   1.5 * game.settings.passing.margin);
  if (roles.size() < players && call.allows_area_guard() && call.piece != SetPiece::dropped_ball &&
      distance(home, ball) < values_.area_guard) {
    roles.push_back({"defender", in_area});
  } else if (roles.size() < players) {
    add("defender",
        home - back * std::max(tactics_.defender_distance, values_.guard_share * distance(home, ball)));
  }
  const double forward = std::min(ball.x + values_.forward_lead, field.half_length() - values_.forward_limit);
  for (double side = inner; roles.size() < players; side = -side) {
    add("supporter", takes ? FieldPoint{forward, side * field.half_width() / 2}
                           : ball + back.rotated(-values_.wall_angle * side) * ring);
  }
  return roles;
}

std::vector<Role> SetPiecePlay::roles(const Game& game) {
  const Situation& situation = game.situation;
  const bool is_new = situation.call.phase != Phase::playing &&
                      std::exchange(called_at_, situation.call.since) != situation.call.since;
  if (is_new || situation.ruling.spot) empty_spots_ = 0;
  line_.clear();
  if (!situation.pose) return {};
  const std::optional<FieldPoint> spot = situation.ruling.spot ? situation.ruling.spot : guess_spot(game);
  if (!spot) return Search::roles(game);
  game.reasons.draw("spot", {*spot});
  return line_ = line_up(game, *spot);
}

// The taker lines up with the receiver's place, and after the whistle with the robot that stands nearest to
// it.
Action SetPiecePlay::take(const Game& game) const {
  if (game.situation.call.is_from_the_spot())
    return {.skill = skill::take_restart, .position = game.field.goal_centre(End::their)};
  Action action{.skill = skill::take_restart, .position = line_.at(1).place};
  std::map<unsigned, FieldPoint> mates = game.field_players();
  mates.erase(game.me);
  if (mates.empty() || game.situation.call.phase != Phase::playing) return action;
  const auto receiver = std::ranges::min_element(
      mates, {}, [&](const auto& mate) { return distance(mate.second, *line_[1].place); });
  std::tie(action.pass_to, action.position) = *receiver;
  return action;
}

Action SetPiecePlay::act(const Game& game, const Role& role) {
  const Situation& situation = game.situation;
  const Call& call = situation.call;
  if (line_.empty()) return Search::act(game, role);
  if (call.has_own_taker() && role.name == "striker")
    return situation.ruling.spot ? take(game) : stand_at(*role.place);
  // The rule keeper takes it to the nearest lawful place.
  if (call.piece == SetPiece::shoot_out) return {skill::stand_by};
  // The pass is aimed at where the receiver stands at the whistle.
  return call.phase == Phase::playing && situation.ruling.spot ? Action{skill::stand_by}
                                                               : stand_at(*role.place);
}

}  // namespace oranje::team
