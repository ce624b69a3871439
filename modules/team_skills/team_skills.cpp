#include "team_skills/team_skills.hpp"

#include "oranje/messages/convert.hpp"
#include "oranje/messages/inspection.pb.h"
#include "oranje/messages/module.hpp"
#include "oranje/messages/play.hpp"
#include "oranje/messages/table.hpp"
#include "team_skills/rules/rule_keeper.hpp"
#include "team_skills/team_messages.hpp"

namespace oranje::team {
namespace {

constexpr std::chrono::milliseconds thinking_period{100};
/// Keeps robots that answer each other's plans from flooding the network.
constexpr std::chrono::milliseconds least_telling_gap{15};

class TeamSkills : public Module {
 public:
  explicit TeamSkills(ModuleContext& context)
      : node_{context.node()},
        settings_{context.settings()},
        started_{node_.now()},
        commitments_{joint::all_behaviours(), settings_, node_.seed()},
        rules_{settings_},
        referee_{context.game()} {
    context.on_game_state([this](Time now) { on_call(now); });
    game_.me = node_.address().robot;
    start_strategy();
    context.on_settings_change({}, [this](Time) { start_strategy(); });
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
    if (std::exchange(strategy_name_, settings_.team_skills.strategy) != settings_.team_skills.strategy) {
      strategy_ = make_strategy(settings_, node_.seed());
      game_.plans.clear();
    }
    node_.cancel_timer(telling_);
    telling_ = node_.every(msgbus::seconds(1 / settings_.team_skills.rate), [this](Time now) { tell(now); });
  }

  Game& game_at(Time now) {
    game_.situation.time = msgbus::to_seconds(now - started_);
    std::erase_if(game_.plans, [&](const auto& each) {
      return now - heard_.at(each.first) > msgbus::seconds(settings_.team_skills.plan_lifetime);
    });
    if (now - informed_ > msgbus::seconds(settings_.player_skills.blind_time)) game_.blind = true;
    return game_;
  }

  void on_call(Time now) {
    const msg::GameState& state = referee_;
    game_at(now).call = {
        static_cast<Phase>(state.phase()), static_cast<SetPiece>(state.set_piece().kind()),
        state.set_piece().ours(),
        msgbus::to_seconds(msgbus::time_from_ns(state.since_ns()) - started_) - state.late_by(),
        state.changes_of_ends()};
    rules_.on_call(game_);
    think(now);
  }

  void on_world(const msg::WorldState& world, Time now) {
    const auto essentials = [](const Situation& each) {
      return std::tuple{each.holder, each.ball.has_value(), each.pose.has_value()};
    };
    const auto before = essentials(game_.situation);
    game_.situation = situation_in(world, game_.now());
    game_.blind = world.blind_for() > settings_.player_skills.blind_time;
    informed_ = now;
    if (essentials(game_.situation) != before || std::exchange(action_ended_, false)) think(now);
  }

  void on_plan(const msg::TeamPlan& message, Time now) {
    const unsigned robot = node_.delivery().from.robot;
    const std::optional<Plan> plan = plan_in(message);
    if (!plan || message.strategy() != strategy_name_) return;
    if (message.sits_out()) {
      game_.plans.erase(robot);
      return;
    }
    heard_[robot] = now;
    game_at(now).plans[robot] = *plan;
    strategy_->hear(game_, robot);
    tell_news(now);
  }

  void think(Time now) {
    const Game& game = game_at(now);
    const bool by_todays_rules = settings_.rules.set_pieces;
    if (by_todays_rules) rules_.watch(game_);
    strategy_->assign(game);
    const Role role = strategy_->plan().role;
    if (!game.situation.holds_ball())
      defends_ = role == Role::keeper || role == Role::defender || role == Role::passive_defend ||
                 role == Role::active_defend;
    const std::optional<Action> called_for = by_todays_rules ? rules_.take_over(game) : std::nullopt;
    const bool may_act = referee_.phase() == msg::GameState::PLAYING && !game.blind && !called_for;
    const std::optional<Action> joint_action =
        commitments_.update(game, may_act && role != Role::none, defends_);
    Action action = joint_action ? *joint_action : may_act ? strategy_->choose(game) : Action{};
    if (by_todays_rules && strategy_name_ != "idle")
      action = called_for ? *called_for : rules_.amend(game, action);
    order(action);
    if (const std::optional<joint::Note> note = commitments_.take_note(game.now()))
      node_.publish(to_message(*note));
    tell_news(now);
  }

  void tell_news(Time now) {
    if (!strategy_->take_news() || news_timer_ != 0) return;
    if (now - told_ >= least_telling_gap) {
      tell(now);
    } else {
      news_timer_ = node_.after(told_ + least_telling_gap - now, [this](Time then) { tell(then); });
    }
  }

  void tell(Time now) {
    node_.cancel_timer(std::exchange(news_timer_, 0));
    told_ = now;
    msg::TeamPlan message = to_message(strategy_->tell(game_at(now)));
    message.set_strategy(strategy_name_);
    message.set_skill(released_skill(game_.progress.action.skill));
    if (settings_.rules.set_pieces) {
      if (message.pass_to() == 0) message.set_pass_to(rules_.receiver());
      message.set_sits_out(game_.call.phase == Phase::parking);
      if (game_.progress.action.position) fill(message.mutable_target(), *game_.progress.action.position);
    }
    node_.publish(message);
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
                           {.timeout = msgbus::seconds(settings_.team_skills.order_lease)});
    } else if (running) {
      node_.cancel_order(order_);
    }
  }

  // The next action is chosen on the next world state, so that one that ends at once cannot spin.
  void on_action_end(const msgbus::OrderReport& report, Time now) {
    Progress& progress = game_at(now).progress;
    progress.state =
        report.state == msgbus::OrderState::done ? Progress::State::done : Progress::State::aborted;
    if (report.reason == stuck_reason) {
      progress.stuck_at = game_.now();
      ++progress.times_stuck;
    }
    action_ended_ = true;
  }

  msgbus::Node& node_;
  Config settings_;
  Time started_;
  joint::Commitments commitments_;
  RuleKeeper rules_;
  const msg::GameState& referee_;
  std::string strategy_name_;
  std::unique_ptr<Strategy> strategy_;
  Game game_;
  std::map<unsigned, Time> heard_;
  Time informed_;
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
  registry.settings<TeamSkillsSettings>("team_skills");
  registry.settings<TacticsSettings>("tactics");
  registry.settings<Roles2001Settings>("roles2001");
  registry.settings<FormationSettings>("formation");
  registry.settings<CommitmentSettings>("commitments");
  registry.module<team::TeamSkills>("team_skills", Layer::strategy, module_id::team_skills);
}
