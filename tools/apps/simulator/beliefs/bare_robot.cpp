#include "simulator/beliefs/bare_robot.hpp"

#include "team_skills/team_messages.hpp"

namespace oranje::sim {

/// Motion and the motor board in one.
class BareRobot::Wheels : public drivers::Board {
 public:
  Wheels(const Config& belief, const Config& truth)
      : limits_{belief.motion},
        lifetime_{belief.motion.command_lifetime},
        command_period_{truth.motion.driver == "scout" ? 1 / truth.simulator.motor_command_rate : 0} {}

  void drive(Twist wanted, double now) {
    const drivers::Velocity velocity{wanted.forward, wanted.turn, wanted.left};
    if (limits_.absurdity_of(velocity) == nullptr)
      std::tie(ordered_, ordered_at_) = std::pair{limits_.within_speed(velocity), now};
  }
  void stop() { ordered_ = taken_ = present_ = {}; }
  drivers::Velocity present() const { return present_; }

  std::string receive(std::string_view /*bytes*/, double /*now*/) override { return {}; }
  drivers::Velocity take_motion(double now) override {
    if (now - ordered_at_ > lifetime_) stop();
    if (now - taken_at_ >= command_period_) std::tie(taken_, taken_at_) = std::pair{ordered_, now};
    return present_ = limits_.ramped(present_, taken_, now - std::exchange(moved_at_, now));
  }

 private:
  MotionLimits limits_;
  double lifetime_, command_period_;
  drivers::Velocity ordered_, taken_, present_;
  double ordered_at_{}, taken_at_{}, moved_at_{};
};

BareRobot::BareRobot(Rig& rig, const Config& belief, const Config& truth, std::uint64_t seed,
                     std::vector<Word>& said)
    : rig_{rig},
      belief_{belief},
      team_{belief.get<TeamSkillsSettings>()},
      said_{said},
      player_{belief,
              static_cast<unsigned>(rig.number),
              seed,
              reasons_,
              *this,
              {[] { return Health{}; }, [this](const Action& action) { order(action); },
               [this](const team::joint::Note& note) {
                 said_.push_back({.from = player_.game().me, .note = note});
               }}},
      rules_{belief, player_.game().me},
      runner_{belief, player_.game().me, ~seed, reasons_},
      wheels_{new Wheels{belief, truth}},
      next_thought_{Random{seed}.uniform(0, team::TeamPlayer::thinking_period)},
      next_repeat_{next_thought_} {
  rig.board.reset(wheels_);
}

void BareRobot::hear(const Call& call, double now) {
  now_ = now;
  phase_ = call.phase;
  wheels_->stop();
  rules_.hear(call);
  player_.hear(call, false, now);
}

void BareRobot::hear(const Word& word, double now) {
  now_ = now;
  if (word.note) player_.hear(word.from, *word.note, now);
  if (word.is_left_out) player_.leave_out(word.from, now);
  if (word.plan && !word.is_left_out) player_.hear(word.from, *word.plan, now);
  for (const auto& [type, bytes] : word.mail) incoming_[type][word.from] = {now, bytes};
}

std::vector<std::pair<unsigned, std::string>> BareRobot::latest_bytes(const std::string& type) {
  std::vector<std::pair<unsigned, std::string>> latest;
  for (const auto& [robot, letter] : incoming_[type]) {
    if (now_ - letter.first < team_.plan_lifetime) latest.emplace_back(robot, letter.second);
  }
  return latest;
}

bool BareRobot::feel(double now) {
  if (!belief_.handlers.is_fitted()) return false;
  handlers_.read(rig_.handlers.arms, drivers::Time{} + msgbus::seconds(now));
  return handlers_.has_ball();
}

void BareRobot::order(const Action& action) {
  under_orders_ = !action.skill.empty();
  acts_ = false;
  if (!under_orders_) return wheels_->drive({}, now_);
  const std::optional<std::string> objection = runner_.begin(action);
  acts_ = !objection;
  if (objection) player_.end_action(false, *objection, now_);
}

void BareRobot::end_action(const Move& move) {
  if (!acts_ || (!move.done && move.failure.empty())) return;
  acts_ = false;
  player_.end_action(move.failure.empty(), move.failure, now_);
}

void BareRobot::act(Situation situation) {
  constexpr double reflex_reach = 2.5;
  rules_.follow(situation);
  const bool lines_up = !acts_ && under_orders_ && (phase_ == Phase::positioning || phase_ == Phase::parking);
  if (lines_up) runner_.begin({skill::go_to_object});
  Move move;
  if (acts_ || lines_up) {
    Percepts frame;
    for (const Situation::Robot& robot : situation.robots) {
      if (robot.position.norm() < reflex_reach) frame.obstacles.push_back({robot.position});
    }
    runner_.see(std::move(frame), now_);
    move = runner_.perform(situation);
    if (phase_ != Phase::stopped && phase_ != Phase::kickoff) wheels_->drive(move.wheels, now_);
    end_action(move);
  }
  const bool plays = phase_ == Phase::playing;
  const bool grips = plays && !move.let_go && belief_.handlers.is_fitted();
  rig_.handlers.take(grips ? handlers_.command(wheels_->present()) : drivers::Handlers::Command{}, now_);
  if (!plays || move.kick <= 0 || now_ < charged_at_) return;
  std::tie(rig_.kick, rig_.lob) = std::pair{std::min(move.kick, 1.0), move.lob};
  charged_at_ = now_ + belief_.kicker.recharge_time;
  end_action(runner_.after_kick());
}

void BareRobot::see(Situation situation) {
  now_ = situation.time;
  act(situation);
  player_.see(std::move(situation), 0);
  if (now_ >= next_thought_) {
    next_thought_ += team::TeamPlayer::thinking_period;
    player_.think(now_);
  }
  tell_if_due(now_);
}

void BareRobot::tell_if_due(double now) {
  const bool is_due = now >= next_repeat_;
  if (is_due) next_repeat_ += 1 / team_.rate;
  if (!player_.take_news() && !is_due) return;
  const Word& word = said_.emplace_back(player_.game().me, player_.tell(now),
                                        player_.sits_out() || !player_.game().health.drives, std::nullopt,
                                        std::exchange(outgoing_, {}));
  const Plan& plan = *word.plan;
  if (!rig_.plan ||
      std::tie(plan.role, plan.role_name, plan.roles) != std::tie(told_.role, told_.role_name, told_.roles)) {
    told_ = plan;
    rig_.hear(team::to_message(plan));
  }
}

}  // namespace oranje::sim
