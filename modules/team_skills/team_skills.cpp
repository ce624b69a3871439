#include "team_skills/team_skills.hpp"

#include "oranje/messages/convert.hpp"
#include "oranje/messages/inspection.pb.h"
#include "oranje/messages/module.hpp"
#include "oranje/messages/play.hpp"
#include "oranje/messages/table.hpp"
#include "team_skills/health_monitor.hpp"
#include "team_skills/mailbox.hpp"
#include "team_skills/team_messages.hpp"
#include "team_skills/team_player.hpp"

namespace oranje::team {
namespace {

/// A TeamPlayer on the bus.
class TeamSkills : public Module {
 public:
  explicit TeamSkills(ModuleContext& context)
      : node_{context.node()},
        settings_{context.settings<TeamSkillsSettings>()},
        player_{context.settings(),
                node_.address().robot,
                node_.seed(),
                context.reasons(),
                mailbox_,
                {[this] { return health_.at(node_.now()); }, [this](const Action& action) { order(action); },
                 [this](const joint::Note& note) { node_.publish(to_message(note)); }}} {
    start_telling();
    context.on_settings_change({}, [this](Time) {
      player_.follow_settings();
      start_telling();
    });
    context.on_game_state([this, &context](Time) {
      player_.hear(call_in(context.game(), started_), context.game().held(), seconds());
      tell_news();
    });
    node_.subscribe<msg::WorldState>([this](const msg::WorldState& world, Time) {
      player_.see(situation_in(world, seconds()), world.blind_for());
      tell_news();
    });
    node_.on_broadcast<msg::TeamPlan>([this](const msg::TeamPlan& plan, Time) { on_plan(plan); });
    node_.on_broadcast<msg::Commitment>([this](const msg::Commitment& note, Time) {
      player_.hear(node_.delivery().from.robot, note_in(note), seconds());
      tell_news();
    });
    node_.every(msgbus::seconds(TeamPlayer::thinking_period), [this](Time) {
      player_.think(seconds());
      tell_news();
    });
  }

 private:
  double seconds() const { return msgbus::to_seconds(node_.now() - started_); }

  void start_telling() {
    node_.cancel_timer(telling_);
    telling_ = node_.every(msgbus::seconds(1 / settings_.rate), [this](Time) { tell(); });
  }

  void on_plan(const msg::TeamPlan& message) {
    const unsigned robot = node_.delivery().from.robot;
    std::optional<Plan> plan = plan_in(message);
    if (!plan || message.strategy() != settings_.strategy) return;
    if (message.sits_out() || message.unfit()) {
      player_.leave_out(robot, seconds());
    } else {
      player_.hear(robot, std::move(*plan), seconds());
    }
    tell_news();
  }

  void tell_news() {
    if (!player_.take_news() || news_timer_ != 0) return;
    const Duration wait = told_ + msgbus::seconds(TeamPlayer::least_telling_gap) - node_.now();
    if (wait <= Duration{}) return tell();
    news_timer_ = node_.after(wait, [this](Time) { tell(); });
  }

  void tell() {
    node_.cancel_timer(std::exchange(news_timer_, 0));
    told_ = node_.now();
    msg::TeamPlan message = to_message(player_.tell(seconds()));
    const Game& game = player_.game();
    const Action& action = game.progress.action;
    message.set_strategy(settings_.strategy);
    message.set_skill(released_skill(action.skill));
    if (message.skill() == msg::Act::NONE) message.set_skill_name(action.skill.substr(0, 32));
    message.set_unfit(!game.health.drives);
    message.set_sits_out(player_.sits_out());
    if (game.settings.rules.robots_place_themselves() && action.position)
      fill(message.mutable_target(), *action.position);
    node_.publish(message);
    mailbox_.flush();
  }

  void order(const Action& action) {
    const auto on_report = [this, serial = ++orders_given_](const msgbus::OrderReport& report, Time) {
      if (serial == orders_given_ && report.state != msgbus::OrderState::started)
        player_.end_action(report.state == msgbus::OrderState::done, report.reason, seconds());
    };
    if (action.skill.empty()) return node_.cancel_order(order_);
    order_ = node_.order(oranje::to_message(action), on_report,
                         {.timeout = msgbus::seconds(settings_.order_lease)});
  }

  msgbus::Node& node_;
  const TeamSkillsSettings& settings_;
  const Time started_ = node_.now();
  HealthMonitor health_{node_, settings_.health_timeout};
  Mailbox mailbox_{node_, settings_.plan_lifetime};
  TeamPlayer player_;
  Time told_;
  msgbus::TimerId telling_ = 0;
  msgbus::TimerId news_timer_ = 0;
  msgbus::OrderId order_ = 0;
  unsigned orders_given_ = 0;
};

}  // namespace
}  // namespace oranje::team

void oranje::register_team_skills(Registry& registry) {
  team::register_team_play(registry);
  registry.module<team::TeamSkills>("team_skills", Layer::strategy, module_id::team_skills);
}
