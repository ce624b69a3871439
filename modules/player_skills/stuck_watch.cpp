#include "player_skills/stuck_watch.hpp"

#include "oranje/soccer/ball_handling.hpp"

namespace oranje::skills {

bool StuckWatch::makes_progress(const Situation& situation) const {
  constexpr double progress = 0.15;
  constexpr double turning_progress = 0.5;
  if (situation.pose) {
    const Step moved = last_progress_.step_to(*situation.pose);
    return moved.position.norm() > progress || std::abs(moved.heading) > turning_progress;
  }
  return std::ranges::none_of(situation.robots, [&](const Situation::Robot& robot) {
    return robot.position.x > 0 && robot.position.norm() < 2.4 * settings_.body.radius;
  });
}

// A spin flicks a jammed ball out sideways. If that was just tried, or there is no ball, the robot backs off.
Twist StuckWatch::way_out(Twist wanted, const Situation& situation) const {
  const bool at_ball = situation.ball &&
                       situation.ball->position.norm() < contact_distance(settings_) + 0.1 &&
                       std::abs(situation.ball->position.angle()) < 0.6;
  const bool just_spun =
      freeing_.forward == 0 && situation.time - freeing_until_ < 2 * settings_.player_skills.stuck_time;
  if (at_ball && !just_spun && situation.their_goal) {
    const RobotPoint onwards = situation.their_goal->unit() - situation.own_goal.value_or(RobotPoint{}) * 0.5;
    return {0, std::copysign(settings_.motion.max_turn_rate, onwards.y)};
  }
  if (wanted.left != 0) {
    const RobotPoint back = wanted.linear().unit().rotated(0.75 * pi) * settings_.player_skills.contact_speed;
    return {back.x, 0, back.y};
  }
  return {std::copysign(settings_.player_skills.speed / 2, wanted.forward < -0.05 ? 1 : -1), wanted.turn / 3};
}

std::optional<Twist> StuckWatch::overrule(Twist wanted, const Situation& situation) {
  constexpr double freeing_time = 0.55;
  constexpr double pause = 0.5;
  const double now = situation.time;
  // A base that moves sideways also makes small corrections that get it nowhere.
  const double least_speed = settings_.motion.omni_wheels.empty() ? 0.05 : 0.3;
  const bool trying = wanted.linear().norm() > least_speed || std::abs(wanted.turn) > 0.7;
  if (!trying || now < freeing_until_ || now - last_step_ > pause || makes_progress(situation)) {
    progressed_at_ = now;
    last_progress_ = situation.pose.value_or(last_progress_);
  }
  last_step_ = now;
  if (now - progressed_at_ > settings_.player_skills.stuck_time) {
    freeing_ = way_out(wanted, situation);
    freeing_until_ = now + freeing_time;
    progressed_at_ = freeing_until_;
  }
  return now < freeing_until_ ? std::optional{freeing_} : std::nullopt;
}

}  // namespace oranje::skills
