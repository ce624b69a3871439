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
  if (kind == Piece::FREE_KICK && field.in_penalty_area(nearer, spot)) spot = restart_spot(nearer);
  // No field player could reach it there.
  if (kind == Piece::DROPPED_BALL && field.in_goal_area(nearer, spot))
    spot.x = sign_of(nearer) * (field.half_length() - settings.field.goal_area_depth);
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

void Restart::charge(const GroundTruth& scene, std::size_t robot, const char* offence) {
  const std::size_t offending = index_of(scene.robots[robot].side);
  if (offences.at(offending).empty())
    std::tie(offences.at(offending), offenders.at(offending)) = std::pair{offence, robot};
}

RestartJudge::RestartJudge(Restart& restart, const Config& settings, const Physics& physics,
                           const Keepers& keepers, double now)
    : restart_{restart},
      rules_{settings.rules},
      radius_{settings.body.radius},
      scene_{physics.scene()},
      field_{physics.field()},
      keepers_{keepers},
      started_{now} {
  const auto to_ball = [&](std::size_t robot) {
    return distance(scene_.robots[robot].pose.position, restart.spot);
  };
  for (std::size_t i = 0; i < scene_.robots.size() && restart.kind != Piece::DROPPED_BALL; ++i) {
    if (scene_.robots[i].sits_out) continue;
    if (scene_.robots[i].side == restart.side && (!taker_ || to_ball(i) < to_ball(*taker_))) taker_ = i;
  }
  check_places(true);
  restart.over = restart.kind == Piece::DROPPED_BALL;
}

bool RestartJudge::on_kick(std::size_t robot) {
  kicked_ = kicked_ || robot == taker_;
  return robot == taker_;
}

const char* RestartJudge::takers_offence() const {
  const FieldPoint own = seen_from(restart_.side, scene_.robots[*taker_].pose.position);
  if (restart_.kind == Piece::KICKOFF && own.x > radius_) return "not in its own half";
  return restart_.kind == Piece::SHOOT_OUT && own.norm() > field_.size().circle_radius
             ? "not in the centre circle"
             : nullptr;
}

const char* RestartJudge::offence_at_penalty(FieldPoint own, bool defends) const {
  if (!field_.contains(own, radius_)) return "off the field";
  if (field_.in_penalty_area(defends ? End::own : End::their, own)) return "in the penalty area";
  const bool is_far = own.norm() > field_.size().circle_radius && (own.x < 0) != defends;
  return restart_.kind == Piece::SHOOT_OUT && !is_far ? "not in the far half" : nullptr;
}

const char* RestartJudge::offence_of(std::size_t robot, bool at_whistle) {
  const TrueRobot& body = scene_.robots[robot];
  const FieldPoint own = seen_from(body.side, body.pose.position);
  const Piece::Kind kind = restart_.kind;
  if (body.sits_out || !field_.contains(own, field_.size().border)) return nullptr;  // or out for repair
  if (robot == taker_) return at_whistle ? takers_offence() : nullptr;
  if (at_whistle && kind == Piece::KICKOFF && own.x > 0) return "not in its own half";
  const bool defends = body.side != restart_.side || kind == Piece::DROPPED_BALL;
  if (keepers_.at(index_of(body.side)) == robot) {
    if (defends && restart_.is_from_the_spot() && !field_.in_goal_area(End::own, own))
      return "the keeper is out of its goal area";
    if (field_.in_penalty_area(End::own, own)) return nullptr;
  }
  if (restart_.is_from_the_spot()) {
    if (const char* offence = offence_at_penalty(own, defends)) return offence;
  } else if (defends && kind != Piece::KICKOFF && kind != Piece::GOAL_KICK &&
             field_.in_penalty_area(End::own, own)) {
    std::optional<std::size_t>& guard = area_guards_.at(index_of(body.side));
    guard = guard.value_or(robot);
    if (guard == robot) return nullptr;
  }
  double least = defends || restart_.is_from_the_spot() ? rules_.opponent_distance : rules_.teammate_distance;
  if (kind == Piece::DROPPED_BALL) least = rules_.dropped_ball_distance;
  return distance(body.pose.position, restart_.spot) - radius_ < least ? "too near the ball" : nullptr;
}

void RestartJudge::check_places(bool at_whistle) {
  for (std::size_t robot = 0; robot < scene_.robots.size(); ++robot) {
    if (const char* offence = offence_of(robot, at_whistle)) restart_.charge(scene_, robot, offence);
  }
}

// The ball is in play from the kick, so nobody's place matters after it.
void RestartJudge::watch(double now) {
  const double rolled = distance(scene_.ball, restart_.spot);
  double allowed = restart_.kind == Piece::PENALTY ? rules_.penalty_time : rules_.restart_time;
  if (restart_.kind == Piece::SHOOT_OUT) allowed = rules_.shoot_out_time;
  if (!kicked_ &&
      rolled > (restart_.is_from_the_spot() ? rules_.penalty_ball_travel : rules_.restart_ball_travel)) {
    const auto mover = std::ranges::min_element(scene_.robots, {}, [&](const TrueRobot& robot) {
      return distance(robot.pose.position, scene_.ball);
    });
    restart_.charge(scene_, mover - scene_.robots.begin(), "the ball was moved without a kick");
    restart_.over = true;
  }
  restart_.taken = kicked_ && rolled > rules_.least_kick;
  restart_.over = restart_.over || restart_.taken || now - started_ > allowed;
  if (!restart_.over && !kicked_) check_places(false);
}

}  // namespace oranje::sim
