#pragma once

#include "oranje/soccer/ball_handling.hpp"
#include "oranje/soccer/rules.hpp"
#include "oranje/soccer/skill.hpp"

namespace oranje::skills {

struct TakerSettings {
  double run_up{}, capture_speed{}, pass_alignment{}, shot_alignment{}, last_seconds{}, post_margin{};
  double retry_after{}, aim_freedom{};

  void declare(Declarations& declared) {
    declared.number("run_up", run_up, 0.25, {0.05, 2}, "m",
                    "From the ball to a robot that waits to take a set piece");
    declared.number("capture_speed", capture_speed, 0.3, {0.05, 2}, "m/s", "At which it meets the ball");
    declared.number("pass_alignment", pass_alignment, 0.96, {0, 1}, "cosine",
                    "How well it must be in line with a pass before it takes the ball");
    declared.number("shot_alignment", shot_alignment, 0.98, {0, 1}, "cosine", "The same for a penalty");
    declared.number("last_seconds", last_seconds, 2, {0, 60}, "s",
                    "With this much time left it takes the ball, in line or not");
    declared.number("post_margin", post_margin, 3.5, {0, 20}, "ball radii",
                    "How far inside the post a penalty is aimed");
    declared.number("aim_freedom", aim_freedom, 0.7, {0, 20}, "m",
                    "How far the aim may move once the robot is in line");
    declared.number("retry_after", retry_after, 0.5, {0.1, 5}, "s",
                    "A kick that has left the ball where it was by then is tried again");
  }
};

/// Waits behind the ball, and at the whistle passes to the action's position, or shoots a penalty.
class TakeRestart : public Skill {
 public:
  explicit TakeRestart(const Settings& all) : values_{all.get<TakerSettings>()} {}

  const char* objection() const override {
    return action().position ? nullptr : "this skill needs a position";
  }

  Move step(const Situation& situation, Locomotion& locomotion) override {
    const Call& call = situation.call;
    if (!situation.pose) return lost_robot;
    if (situation.ruling.ball_in_play || !call.has_own_taker())
      return {.failure = "there is no set piece to take"};
    if (!situation.ruling.spot) return unknown_ball;
    const FieldPoint spot = *situation.ruling.spot;
    const FieldPoint own = situation.pose->position;
    FieldPoint target = call.is_from_the_spot() ? penalty_aim(own, locomotion.field()) : *action().position;
    // Following a receiver that walks off would move the ball.
    if (in_line_ && distance(target, aim_) > values_.aim_freedom) target = aim_;
    if (!in_line_) aim_ = target;
    const FieldPoint way = (target - spot).unit();
    const FieldPoint behind = spot - way * (contact_distance(locomotion.settings()) + values_.run_up);
    reasons().draw("set piece", {spot, target});
    if (call.phase != Phase::playing)
      return locomotion.hold(situation.pose->to_robot(waiting_place(situation, behind, way, locomotion)));
    if (has_kicked(situation, locomotion.settings().rules)) return locomotion.hold({});

    Move move;
    if (situation.holds_ball()) {
      // Turning swings the ball round, and it may move only a little.
      caught_heading_ = caught_heading_.value_or(situation.pose->heading);
      const double most =
          locomotion.settings().rules.restart_ball_travel / 2 / contact_distance(locomotion.settings());
      const double turn = std::clamp(wrap_angle((target - own).angle() - *caught_heading_), -most, most);
      const RobotPoint aim =
          call.is_from_the_spot()
              ? situation.pose->to_robot(target)
              : RobotPoint::polar(distance(target, own), *caught_heading_ + turn - situation.pose->heading);
      move = call.is_from_the_spot() ? locomotion.kick(aim.angle()) : locomotion.pass(aim, action().speed);
    } else {
      // The robot first gets into line, or it would have to move the ball to aim.
      const double alignment = call.is_from_the_spot() ? values_.shot_alignment : values_.pass_alignment;
      const double time_left =
          time_to_take(call, locomotion.settings().rules) - (situation.time - call.since);
      in_line_ = in_line_ || time_left < values_.last_seconds ||
                 (distance(own, spot) < 1.15 && way.dot((spot - own).unit()) > alignment);
      move = in_line_ ? locomotion.take_ball({situation.pose->to_robot(target), 0.25, values_.capture_speed})
                      : locomotion.hold(situation.pose->to_robot(behind));
    }
    if (move.kick > 0) kicked_at_ = situation.time;
    move.done = false;
    return move;
  }

 private:
  FieldPoint penalty_aim(FieldPoint own, const Field& field) {
    side_ = side_.value_or(std::copysign(1.0, own.y));
    return field.goal_post(End::their, *side_) -
           FieldPoint{0, *side_ * values_.post_margin * field.size().ball_radius};
  }

  static FieldPoint waiting_place(const Situation& situation, FieldPoint behind, FieldPoint way,
                                  const Locomotion& locomotion) {
    if (situation.call.piece == SetPiece::shoot_out) return {locomotion.field().size().circle_radius / 2, 0};
    if (situation.call.piece == SetPiece::penalty) return *situation.ruling.spot - way;
    if (situation.call.piece == SetPiece::kickoff) behind.x = -locomotion.settings().passing.margin / 2;
    return behind;
  }

  bool has_kicked(const Situation& situation, const RuleSettings& rules) {
    const std::optional<FieldPoint> ball = situation.ball_on_field();
    has_left_ =
        has_left_ || (kicked_at_ && ball && distance(*ball, *situation.ruling.spot) > rules.least_kick);
    return has_left_ ||
           (kicked_at_ && !situation.holds_ball() && situation.time - *kicked_at_ < values_.retry_after);
  }

  const TakerSettings& values_;
  std::optional<double> side_;
  std::optional<double> kicked_at_;
  std::optional<double> caught_heading_;
  FieldPoint aim_;
  bool in_line_ = false;
  bool has_left_ = false;
};

}  // namespace oranje::skills
