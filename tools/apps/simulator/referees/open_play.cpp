#include "simulator/referees/open_play.hpp"

namespace oranje::sim {

OpenPlay::OpenPlay(const std::array<Config, 2>& sides, const Physics& physics, const Keepers& keepers,
                   double now, std::optional<Side> scores_directly)
    : settings_{sides[0]},
      rules_{sides[0].rules},
      physics_{physics},
      field_{physics.field()},
      keepers_{keepers},
      contacts_{sides[0], physics},
      watched_at_{now},
      scores_directly_{scores_directly},
      conduct_(physics.scene().robots.size()),
      idle_since_{now} {}

void OpenPlay::on_kick(std::size_t robot, bool takes_restart) {
  note_play(robot);
  if (takes_restart) taker_ = robot;
  const Side side = physics_.scene().robots[robot].side;
  if (seen_from(side, played_from_).x < 0) lob_.side = side;
}

void OpenPlay::forget_players() {
  players_.clear();
  taker_.reset();
  lob_ = {};
}

void OpenPlay::note_play(std::size_t robot) {
  const GroundTruth& scene = physics_.scene();
  const Side side = scene.robots[robot].side;
  std::erase_if(players_, [&](std::size_t other) { return scene.robots[other].side != side; });
  if (scores_directly_ != side) scores_directly_.reset();
  players_.insert(robot);
  played_from_ = scene.ball;
  lob_ = {};
}

bool OpenPlay::goal_counts(Side scorer) const {
  if (players_.empty()) return false;
  if (scores_directly_ == scorer || physics_.scene().robots[*players_.begin()].side != scorer) return true;
  return (!rules_.pass_before_goal || players_.size() >= 2) &&
         (!rules_.shot_from_their_half || seen_from(scorer, played_from_).x > 0);
}

void OpenPlay::follow_lob() {
  constexpr double receiver_reach = 2;
  constexpr int least_players = 3;
  constexpr double down = 0.05;
  const GroundTruth& scene = physics_.scene();
  if (!lob_.side || lob_.has_landed) return;
  lob_.is_long = lob_.is_long || scene.ball_height > rules_.lob_height;
  if (!lob_.is_long || scene.ball_height > down) return;
  lob_.has_landed = true;
  int players = 0;
  for (const TrueRobot& robot : scene.robots) {
    if (robot.side != lob_.side || robot.sits_out ||
        !field_.contains(robot.pose.position, field_.size().border))
      continue;
    ++players;
    if (distance(robot.pose.position, scene.ball) < receiver_reach) lob_.is_long = false;
  }
  if (players < least_players) lob_.is_long = false;
}

std::optional<Foul> OpenPlay::check_second_touch() {
  if (!taker_) return std::nullopt;
  for (std::size_t robot = 0; robot < conduct_.size(); ++robot) {
    if (robot == *taker_ || (physics_.toucher() != robot && !contacts_.touches_ball(robot))) continue;
    taker_.reset();
    return std::nullopt;
  }
  if (physics_.toucher() != taker_ ||
      distance(physics_.scene().ball, played_from_) < rules_.restart_ball_travel)
    return std::nullopt;
  return Foul{*taker_, "a second touch"};
}

std::optional<Foul> OpenPlay::check_delay(double now) {
  constexpr double least_progress = 0.4;
  constexpr double challenge = 1;
  const GroundTruth& scene = physics_.scene();
  const std::optional<std::size_t> holder = physics_.toucher();
  const auto challenges = [&](const TrueRobot& robot) {
    const TrueRobot& held_by = scene.robots[*holder];
    return robot.side != held_by.side &&
           distance(robot.pose.position, held_by.pose.position) < 2 * settings_.body.radius + challenge;
  };
  if (!holder || distance(scene.ball, idle_at_) > least_progress ||
      std::ranges::any_of(scene.robots, challenges))
    std::tie(idle_at_, idle_since_) = std::pair{scene.ball, now};
  if (!holder || now - idle_since_ < settings_.simulator.idle_time) return std::nullopt;
  return Foul{*holder, "stood with the ball", Foul::Kind::delay};
}

const char* OpenPlay::check_dribble(std::size_t robot, double elapsed) {
  constexpr double visibly_free = 0.15;
  constexpr double under_control = 0.15;  // s
  const GroundTruth& scene = physics_.scene();
  const TrueRobot& body = scene.robots[robot];
  Conduct& conduct = conduct_[robot];
  if (!physics_.holds_ball(robot)) {
    conduct.held_for = 0;
    if (distance(body.pose.position, scene.ball) >
        settings_.body.radius + field_.size().ball_radius + visibly_free)
      conduct = {.in_area_for = conduct.in_area_for};
    return nullptr;
  }
  conduct.held_for += elapsed;
  bool contested = false;
  for (std::size_t other = 0; other < conduct_.size(); ++other)
    contested = contested || (other != robot && physics_.holds_ball(other));
  if (conduct.held_for >= under_control && !contested) note_play(robot);
  conduct.caught_at = conduct.caught_at.value_or(body.pose.position);
  if (!contested) conduct.backwards += std::max(-body.velocity.forward, 0.0) * elapsed;
  if (distance(body.pose.position, *conduct.caught_at) > rules_.dribble_radius) return "dribbled too far";
  return conduct.backwards > rules_.backward_dribble ? "dribbled backwards" : nullptr;
}

std::optional<Foul> OpenPlay::check_areas(double elapsed) {
  const GroundTruth& scene = physics_.scene();
  std::set<std::pair<Side, End>> occupied;
  for (std::size_t i = 0; i < scene.robots.size(); ++i) {
    const TrueRobot& robot = scene.robots[i];
    const FieldPoint own = seen_from(robot.side, robot.pose.position);
    const End end = own.x < 0 ? End::own : End::their;
    const bool keeps = end == End::own && keepers_.at(index_of(robot.side)) == i;
    const bool inside = !keeps && field_.contains(own) && field_.in_penalty_area(end, own);
    double& stay = conduct_[i].in_area_for;
    stay = inside ? stay + elapsed : 0;
    if (!inside) continue;
    if (field_.in_goal_area(end, own)) return Foul{i, "in the goal area"};
    if (!occupied.emplace(robot.side, end).second) return Foul{i, "two in the penalty area"};
    if (stay > rules_.penalty_area_time) return Foul{i, "too long in the penalty area"};
  }
  return std::nullopt;
}

std::optional<Foul> OpenPlay::watch(double now) {
  const double elapsed = now - std::exchange(watched_at_, now);
  for (std::size_t robot = 0; robot < conduct_.size(); ++robot) {
    if (const char* what = check_dribble(robot, elapsed)) return Foul{robot, what};
  }
  follow_lob();
  std::optional<Foul> foul = contacts_.watch(elapsed);
  if (!foul) foul = check_second_touch();
  if (!foul) foul = check_delay(now);
  return foul ? foul : check_areas(elapsed);
}

}  // namespace oranje::sim
