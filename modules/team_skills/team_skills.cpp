#include "team_skills/team_skills.hpp"

#include "oranje/messages/convert.hpp"
#include "oranje/messages/inspection.pb.h"
#include "oranje/messages/module.hpp"
#include "oranje/messages/play.hpp"
#include "oranje/messages/table.hpp"
#include "oranje/soccer/detail/rule_watch.hpp"
#include "team_skills/health_monitor.hpp"
#include "team_skills/keeper_watch.hpp"
#include "team_skills/mailbox.hpp"
#include "team_skills/pass_watch.hpp"
#include "team_skills/playbook.hpp"
#include "team_skills/team_messages.hpp"

namespace oranje::team {
namespace {

constexpr std::chrono::milliseconds thinking_period{100};
/// Keeps robots that answer each other's plans from flooding the network.
constexpr std::chrono::milliseconds least_telling_gap{15};

std::vector<joint::Behaviour> registered_behaviours() {
  std::vector<joint::Behaviour> behaviours;
  for (const std::string& name : registry().names<joint::Behaviour>())
    behaviours.push_back(*registry().make<joint::Behaviour>(name));
  return behaviours;
}

class TeamSkills : public Module {
 public:
  explicit TeamSkills(ModuleContext& context)
      : node_{context.node()},
        all_{context.settings()},
        game_{soccer_, field_, context.reasons(), mailbox_, node_.address().robot} {
    start_strategy();
    context.on_settings_change({}, [this](Time) { start_strategy(); });
    context.on_game_state([this, &context](Time now) {
      rules_.hear(call_in(context.game(), started_));
      held_ = context.game().held();
      think(now);
    });
    node_.subscribe<msg::WorldState>(
        [this](const msg::WorldState& world, Time now) { on_world(world, now); });
    node_.on_broadcast<msg::TeamPlan>([this](const msg::TeamPlan& plan, Time now) { on_plan(plan, now); });
    node_.on_broadcast<msg::Commitment>([this](const msg::Commitment& note, Time now) {
      const joint::Stage before = commitments_.own().stage;
      commitments_.hear(game_at(now), node_.delivery().from.robot, note_in(note));
      if (commitments_.own().stage != before) think(now);
    });
    node_.every(thinking_period, [this](Time now) { think(now); });
  }

 private:
  void start_strategy() {
    if (std::exchange(strategy_name_, settings_.strategy) != settings_.strategy) {
      strategy_ = registry().make<Strategy>(strategy_name_, all_, node_.seed());
      game_.plans.clear();
    }
    const Words& plays = all_.get<PlaybookSettings>().plays;
    if (std::exchange(plays_, plays) != plays || !playbook_) playbook_.emplace(all_);
    node_.cancel_timer(telling_);
    telling_ = node_.every(msgbus::seconds(1 / settings_.rate), [this](Time now) { tell(now); });
  }

  Strategy& in_charge() {
    return strategy_ && !(playbook_->is_called() && strategy_->yields_to_calls()) ? *strategy_ : *playbook_;
  }

  Game& game_at(Time now) {
    game_.situation.time = msgbus::to_seconds(now - started_);
    std::erase_if(game_.plans, [&](const auto& each) {
      return now - heard_.at(each.first) > msgbus::seconds(settings_.plan_lifetime);
    });
    game_.blind = now - seen_ > msgbus::seconds(soccer_.player_skills.blind_time);
    return game_;
  }

  void on_world(const msg::WorldState& world, Time now) {
    const auto essentials = [](const Situation& each) {
      return std::tuple{each.holder, each.ball.has_value(), each.pose.has_value(), each.ruling.ball_in_play,
                        each.ruling.may_touch};
    };
    const auto before = essentials(game_.situation);
    game_.situation = situation_in(world, msgbus::to_seconds(now - started_));
    rules_.follow(game_.situation);
    game_.situation.ruling.stand_in = stand_in_;
    seen_ = now - msgbus::seconds(std::fmin(world.blind_for(), 1e6));
    if (essentials(game_.situation) != before || std::exchange(action_ended_, false)) think(now);
  }

  void on_plan(const msg::TeamPlan& message, Time now) {
    const unsigned robot = node_.delivery().from.robot;
    const std::optional<Plan> plan = plan_in(message);
    if (!plan || message.strategy() != strategy_name_) return;
    if (message.sits_out() || message.unfit()) {
      if (game_.plans.erase(robot) > 0) think(now);
      return;
    }
    heard_[robot] = now;
    game_at(now).plans[robot] = *plan;
    if (!strategy_ || !plan->play.empty()) {
      playbook_->hear(game_, robot);
    } else {
      strategy_->hear(game_, robot);
    }
    tell_news(now);
  }

  void think(Time now) {
    Game& game = game_at(now);
    rules_.stamp(game.situation);
    // The others take over a little before a blind robot stands still.
    Health health = health_.at(now);
    health.drives =
        health.drives && !held_ && now - seen_ < msgbus::seconds(0.75 * soccer_.player_skills.blind_time);
    has_news_ = has_news_ || health.drives != game.health.drives;
    game.health = health;
    game.situation.ruling.stand_in = stand_in_ = keepers_.stand_in(game);
    playbook_->choose_play(game, !strategy_);
    Strategy& strategy = in_charge();
    strategy.assign(game);
    const RoleKind role = strategy.plan().role;
    if (!game.situation.holds_ball())
      defends_ = role == RoleKind::keeper || role == RoleKind::defender || role == RoleKind::passive_defend ||
                 role == RoleKind::active_defend;

    const bool is_called = &strategy == &*playbook_ && playbook_->is_called();
    const bool in_open_play = game.situation.call.phase == Phase::playing && !game.blind && !is_called;
    std::optional<Action> action =
        commitments_.update(game, in_open_play && role != RoleKind::none, defends_);
    // Without a play for set pieces, the rule keeper makes the open play's action lawful.
    const bool acts =
        in_open_play || ((is_called || game.situation.call.phase == Phase::positioning) && !game.blind);
    if (!action) action = acts ? strategy.choose(game) : Action{};
    if (in_open_play) action = passes_.receive(game).value_or(*action);
    const unsigned receiver = passes_.receiver(game, *action);
    has_news_ = has_news_ || (receiver != 0 && receiver != game.pass_to);
    game.pass_to = receiver;
    order(*action);
    if (const std::optional<joint::Note> note = commitments_.take_note(game.now()))
      node_.publish(to_message(*note));
    tell_news(now);
  }

  void tell_news(Time now) {
    const bool has_news = in_charge().take_news();
    if (!(std::exchange(has_news_, false) || has_news) || news_timer_ != 0) return;
    if (now - told_ >= least_telling_gap) {
      tell(now);
    } else {
      news_timer_ = node_.after(told_ + least_telling_gap - now, [this](Time then) { tell(then); });
    }
  }

  void tell(Time now) {
    node_.cancel_timer(std::exchange(news_timer_, 0));
    told_ = now;
    const Game& game = game_at(now);
    Plan plan = in_charge().tell(game);
    if (stand_in_ == game.me) plan.role = RoleKind::keeper;
    plan.can_kick = game.health.kicks;
    plan.pass_to = game.pass_to;
    const Action& action = game.progress.action;
    msg::TeamPlan message = to_message(plan);
    message.set_strategy(strategy_name_);
    message.set_skill(released_skill(action.skill));
    if (message.skill() == msg::Act::NONE) message.set_skill_name(action.skill.substr(0, 32));
    message.set_unfit(!game.health.drives);
    if (soccer_.rules.robots_place_themselves()) {
      const Phase phase = game.situation.call.phase;
      const bool is_off =
          !game.situation.pose || !field_.contains(game.situation.pose->position, field_.size().border);
      message.set_sits_out(phase == Phase::parking || (phase == Phase::stopped && is_off));
      if (action.position) fill(message.mutable_target(), *action.position);
    }
    node_.publish(message);
    mailbox_.flush();
  }

  void order(const Action& action) {
    Progress& progress = game_.progress;
    const bool running = progress.state == Progress::State::running;
    if (running && action == progress.action) return;
    progress.action = action;
    progress.state = action.skill.empty() ? Progress::State::done : Progress::State::running;
    const auto on_report = [this, serial = ++orders_given_](const msgbus::OrderReport& report, Time now) {
      if (serial == orders_given_ && report.state != msgbus::OrderState::started) on_action_end(report, now);
    };
    if (!action.skill.empty()) {
      order_ = node_.order(oranje::to_message(action), on_report,
                           {.timeout = msgbus::seconds(settings_.order_lease)});
    } else if (running) {
      node_.cancel_order(order_);
    }
  }

  // The next action is chosen on the next world state, so that one that ends at once cannot spin.
  void on_action_end(const msgbus::OrderReport& report, Time now) {
    Progress& progress = game_at(now).progress;
    progress.state =
        report.state == msgbus::OrderState::done ? Progress::State::done : Progress::State::aborted;
    if (progress.state == Progress::State::aborted) game_.reasons.note(progress.action.skill, report.reason);
    if (report.reason == stuck_reason) {
      progress.stuck_at = game_.now();
      ++progress.times_stuck;
    }
    action_ended_ = true;
  }

  msgbus::Node& node_;
  const Settings& all_;
  const TeamSkillsSettings& settings_ = all_.get<TeamSkillsSettings>();
  const SoccerSettings soccer_{all_};
  const Field field_{soccer_.field};
  const joint::Config joint_settings_{all_};
  const Time started_ = node_.now();
  joint::Commitments commitments_{registered_behaviours(), joint_settings_, node_.seed()};
  detail::RuleWatch rules_{all_, node_.address().robot};
  HealthMonitor health_{node_, settings_.health_timeout};
  Mailbox mailbox_{node_, settings_.plan_lifetime};
  PassWatch passes_{all_};
  KeeperWatch keepers_{all_};
  unsigned stand_in_ = 0;
  std::string strategy_name_;
  std::unique_ptr<Strategy> strategy_;  ///< null if the playbook runs open play
  Words plays_;
  std::optional<Playbook> playbook_;
  Game game_;
  std::map<unsigned, Time> heard_;
  Time seen_ = started_ - std::chrono::hours{1};
  bool held_ = false;
  bool has_news_ = false;
  Time told_;
  msgbus::TimerId telling_ = 0;
  msgbus::TimerId news_timer_ = 0;
  bool defends_ = false;
  bool action_ended_ = false;
  msgbus::OrderId order_ = 0;
  unsigned orders_given_ = 0;
};

}  // namespace
}  // namespace oranje::team

void oranje::register_team_skills(Registry& registry) {
  team::register_team_play(registry);
  registry.module<team::TeamSkills>("team_skills", Layer::strategy, module_id::team_skills);
}
