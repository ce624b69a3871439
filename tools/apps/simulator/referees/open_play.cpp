#include "simulator/referees/open_play.hpp"

namespace oranje::sim {

OpenPlay::OpenPlay(const std::array<Config, 2>& sides, const Physics& physics, double now,
                   std::optional<Side> scores_directly)
    : sides_{sides},
      rules_{sides[0].rules},
      physics_{physics},
      field_{sides[0].field},
      watched_at_{now},
      scores_directly_{scores_directly},
      conduct_(physics.scene().robots.size()) {}

void OpenPlay::note_play(std::size_t robot) {
  const GroundTruth& scene = physics_.scene();
  const Side side = scene.robots[robot].side;
  std::erase_if(players_, [&](std::size_t other) { return scene.robots[other].side != side; });
  if (scores_directly_ != side) scores_directly_.reset();
  players_.insert(robot);
  played_from_ = scene.ball;
}

bool OpenPlay::goal_counts(Side scorer) const {
  if (players_.empty()) return false;
  if (scores_directly_ == scorer || physics_.scene().robots[*players_.begin()].side != scorer) return true;
  return (!rules_.pass_before_goal || players_.size() >= 2) &&
         (!rules_.shot_from_their_half || seen_from(scorer, played_from_).x > 0);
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
        sides_[0].body.radius + field_.size().ball_radius + visibly_free)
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

std::optional<OpenPlay::Foul> OpenPlay::check_areas(double elapsed) {
  const GroundTruth& scene = physics_.scene();
  std::set<std::pair<Side, End>> occupied;
  for (std::size_t i = 0; i < scene.robots.size(); ++i) {
    const TrueRobot& robot = scene.robots[i];
    const FieldPoint own = seen_from(robot.side, robot.pose.position);
    const End end = own.x < 0 ? End::own : End::their;
    const bool keeps = end == End::own && robot.number == sides_[index_of(robot.side)].team_skills.keeper;
    const bool inside = !keeps && field_.contains(own) && field_.in_penalty_area(end, own);
    double& stay = conduct_[i].in_area_for;
    stay = inside ? stay + elapsed : 0;
    if (!inside) continue;
    const bool defends = end == End::own && field_.in_penalty_area(end, seen_from(robot.side, scene.ball));
    if (field_.in_goal_area(end, own)) return Foul{robot.side, "in the goal area", defends};
    if (!occupied.emplace(robot.side, end).second)
      return Foul{robot.side, "two in the penalty area", defends};
    if (stay > rules_.penalty_area_time) return Foul{robot.side, "too long in the penalty area", defends};
  }
  return std::nullopt;
}

std::optional<OpenPlay::Foul> OpenPlay::watch(double now) {
  const double elapsed = now - std::exchange(watched_at_, now);
  for (std::size_t robot = 0; robot < conduct_.size(); ++robot) {
    if (const char* what = check_dribble(robot, elapsed))
      return Foul{physics_.scene().robots[robot].side, what};
  }
  return check_areas(elapsed);
}

}  // namespace oranje::sim
