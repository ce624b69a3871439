#include "simulator/referees/contacts.hpp"

namespace oranje::sim {
namespace {

constexpr double hair = 0.02;

}  // namespace

bool Contacts::touches_ball(std::size_t robot) const {
  const GroundTruth& scene = physics_.scene();
  return physics_.holds_ball(robot) || (scene.ball_height < settings_.body.height &&
                                        distance(scene.robots[robot].pose.position, scene.ball) <
                                            settings_.body.radius + settings_.field.ball_radius + hair);
}

bool Contacts::touch(std::size_t a, std::size_t b) const {
  return distance(physics_.scene().robots[a].pose.position, physics_.scene().robots[b].pose.position) <
         2 * settings_.body.radius + hair;
}

double Contacts::speed_towards(std::size_t robot, FieldPoint point) const {
  const TrueRobot& body = before_[robot];
  return body.velocity.linear().dot(body.pose.to_robot(point).unit());
}

std::optional<Foul> Contacts::check_pushing(std::size_t robot, std::size_t opponent, double elapsed) {
  constexpr double driving = 0.1;
  const FieldPoint own = physics_.scene().robots[robot].pose.position;
  const FieldPoint theirs = physics_.scene().robots[opponent].pose.position;
  const bool meet = touch(robot, opponent) || (touches_ball(robot) && touches_ball(opponent));
  if (!meet && !pushed_for_.contains({robot, opponent})) return std::nullopt;
  double& pushed_for = pushed_for_[{robot, opponent}];
  const bool drives_on = meet && physics_.drive_of(robot).dot((theirs - own).unit()) > driving;
  pushed_for = std::max(pushed_for + (drives_on ? elapsed : -elapsed), 0.0);
  if (pushed_for > settings_.simulator.pushing_time) return Foul{robot, "pushing", Foul::Kind::pushing};

  // The faster robot is to blame, and only for as much as it closes in.
  const double speed = speed_towards(robot, theirs);
  const double other_speed = speed_towards(opponent, own);
  const double impact = meet && speed >= other_speed ? speed + std::min(other_speed, 0.0) : 0;
  if (impact > 2 * settings_.simulator.crash_speed) return Foul{robot, "a fast crash", Foul::Kind::crash};
  if (impact > settings_.simulator.crash_speed) return Foul{robot, "ran into a robot", Foul::Kind::pushing};
  return std::nullopt;
}

// Of each side, the robot that has been at the ball longest contests it.
std::optional<Foul> Contacts::check_duel(double elapsed) {
  constexpr double plain_to_see = 0.3;  // s
  const std::vector<TrueRobot>& robots = physics_.scene().robots;
  std::array<std::optional<std::size_t>, 2> duel;
  for (std::size_t robot = 0; robot < robots.size(); ++robot) {
    double& stay = records_[robot].at_ball_for;
    stay = touches_ball(robot) ? stay + elapsed : 0;
    std::optional<std::size_t>& first = duel.at(index_of(robots[robot].side));
    if (stay > (first ? records_[*first].at_ball_for : 0)) first = robot;
  }
  for (std::size_t robot = 0; robot < robots.size(); ++robot) {
    const std::optional<std::size_t> mate = duel.at(index_of(robots[robot].side));
    const std::optional<std::size_t> opponent = duel.at(index_of(other(robots[robot].side)));
    const bool meddles =
        mate && opponent && robot != *mate && (touches_ball(robot) || touch(robot, *opponent));
    double& meddled_for = records_[robot].meddled_for;
    meddled_for = std::max(meddled_for + (meddles ? elapsed : -elapsed), 0.0);
    if (meddled_for > plain_to_see) return Foul{robot, "a third robot in a duel"};
  }
  return std::nullopt;
}

bool Contacts::hits_barrier(std::size_t robot) const {
  constexpr double bump = 0.3;
  const FieldPoint own = physics_.scene().robots[robot].pose.position;
  return std::ranges::any_of(physics_.barrier(), [&](const FieldSegment& wall) {
    const FieldPoint nearest = wall.closest_to(own);
    return square(nearest.x - own.x) + square(nearest.y - own.y) < square(settings_.body.radius + hair) &&
           speed_towards(robot, nearest) > bump;
  });
}

std::optional<Foul> Contacts::watch(double elapsed) {
  const std::vector<TrueRobot>& robots = physics_.scene().robots;
  const Field& field = physics_.field();
  std::optional<Foul> foul = check_duel(elapsed);
  for (std::size_t robot = 0; robot < robots.size() && !foul; ++robot) {
    if (!field.contains(robots[robot].pose.position, -2 * settings_.body.radius) && hits_barrier(robot))
      foul = {robot, "hit the barrier or a goal"};
    for (std::size_t opponent = 0; opponent < robots.size() && !foul; ++opponent) {
      if (robots[opponent].side != robots[robot].side) foul = check_pushing(robot, opponent, elapsed);
    }
  }
  before_ = robots;
  return foul;
}

}  // namespace oranje::sim
