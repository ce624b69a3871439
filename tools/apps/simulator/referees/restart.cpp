#include "simulator/referees/restart.hpp"

namespace oranje::sim {

using Piece = msg::SetPiece;

Restart Restart::of(Piece::Kind kind, Side side, FieldPoint ball, const Config& settings) {
  const Field field{settings.field};
  FieldPoint spot = field.clamp(seen_from(side, ball), 0);
  const auto restart_spot = [&](End end) {
    return FieldPoint{field.penalty_spot(end).x, std::copysign(settings.rules.restart_spot, spot.y)};
  };
  const End nearer = spot.x < 0 ? End::own : End::their;
  if (kind == Piece::KICKOFF) spot = {};
  if (kind == Piece::PENALTY || kind == Piece::SHOOT_OUT) spot = field.penalty_spot(End::their);
  if (kind == Piece::GOAL_KICK) spot = restart_spot(End::own);
  if (kind == Piece::CORNER) spot = {field.half_length(), std::copysign(field.half_width(), spot.y)};
  if (kind == Piece::THROW_IN) spot.y = std::copysign(field.half_width(), spot.y);
  // The taker needs room outside the area.
  if ((kind == Piece::FREE_KICK || kind == Piece::DROPPED_BALL) && field.in_penalty_area(nearer, spot, 1))
    spot = restart_spot(nearer);
  return {kind, side, seen_from(side, spot)};
}

void Restart::make_room(const GroundTruth& scene) {
  constexpr double room = 1.5;
  if (kind != Piece::THROW_IN && kind != Piece::FREE_KICK && kind != Piece::DROPPED_BALL) return;
  const double step = -std::copysign(0.1, spot.x);
  const auto is_in_the_way = [&](const TrueRobot& robot) {
    return robot.sits_out && distance(robot.pose.position, spot) < room;
  };
  while (std::ranges::any_of(scene.robots, is_in_the_way)) spot.x += step;
}

RestartJudge::RestartJudge(Restart& restart, const std::array<Config, 2>& sides, const GroundTruth& scene,
                           double now)
    : restart_{restart}, sides_{sides}, rules_{sides[0].rules}, field_{sides[0].field}, started_{now} {
  const auto to_ball = [&](std::size_t robot) {
    return distance(scene.robots[robot].pose.position, restart.spot);
  };
  for (std::size_t i = 0; i < scene.robots.size() && restart.kind != Piece::DROPPED_BALL; ++i) {
    if (scene.robots[i].sits_out) continue;
    if (scene.robots[i].side == restart.side && (!taker_ || to_ball(i) < to_ball(*taker_))) taker_ = i;
  }
  check_places(scene, true);
  restart.over = restart.kind == Piece::DROPPED_BALL;
}

const char* RestartJudge::offence_of(const TrueRobot& robot, bool takes, bool at_whistle) const {
  const FieldPoint own = seen_from(robot.side, robot.pose.position);
  if (robot.sits_out || !field_.contains(own, field_.size().border)) return nullptr;  // or out for repair
  if (at_whistle && restart_.kind == Piece::KICKOFF && own.x > 0) return "not in its own half";
  if (takes) {
    return at_whistle && restart_.kind == Piece::SHOOT_OUT && own.norm() > field_.size().circle_radius
               ? "not in the centre circle"
               : nullptr;
  }
  const bool defends = robot.side != restart_.side;
  if (robot.number == sides_[index_of(robot.side)].team_skills.keeper) {
    if (defends && restart_.is_from_the_spot() && !field_.in_goal_area(End::own, own))
      return "the keeper is out of its goal area";
    if (field_.in_penalty_area(End::own, own)) return nullptr;
  }
  if (restart_.is_from_the_spot() && field_.in_penalty_area(defends ? End::own : End::their, own))
    return "in the penalty area";
  double least = defends || restart_.is_from_the_spot() ? rules_.opponent_distance : rules_.teammate_distance;
  if (restart_.kind == Piece::DROPPED_BALL) least = rules_.dropped_ball_distance;
  return distance(robot.pose.position, restart_.spot) - sides_[0].body.radius < least ? "too near the ball"
                                                                                      : nullptr;
}

void RestartJudge::check_places(const GroundTruth& scene, bool at_whistle) {
  for (std::size_t i = 0; i < scene.robots.size(); ++i) {
    if (const char* offence = offence_of(scene.robots[i], i == taker_, at_whistle))
      charge(scene.robots[i].side, offence);
  }
}

void RestartJudge::charge(Side side, const char* offence) {
  if (std::string& first = restart_.offences[index_of(side)]; first.empty()) first = offence;
}

void RestartJudge::watch(const GroundTruth& scene, double now) {
  const double rolled = distance(scene.ball, restart_.spot);
  double allowed = restart_.kind == Piece::PENALTY ? rules_.penalty_time : rules_.restart_time;
  if (restart_.kind == Piece::SHOOT_OUT) allowed = rules_.shoot_out_time;
  if (!kicked_ && rolled > (restart_.is_from_the_spot() ? rules_.penalty_ball_travel : rules_.least_kick)) {
    charge(restart_.side, "the ball was moved without a kick");
    restart_.over = true;
  }
  restart_.taken = kicked_ && rolled > rules_.least_kick;
  restart_.over = restart_.over || restart_.taken || now - started_ > allowed;
  if (!restart_.over) check_places(scene, false);
}

}  // namespace oranje::sim
