#include "team_skills/team_player.hpp"

#include "oranje/base/registry.hpp"

namespace oranje::team {
namespace {

std::vector<joint::Behaviour> registered_behaviours() {
  std::vector<joint::Behaviour> behaviours;
  for (const std::string& name : registry().names<joint::Behaviour>())
    behaviours.push_back(*registry().make<joint::Behaviour>(name));
  return behaviours;
}

}  // namespace

TeamPlayer::TeamPlayer(const Settings& all, unsigned me, std::uint64_t seed, Reasons& reasons, Mail& mail,
                       Outlets outlets)
    : all_{all},
      seed_{seed},
      outlets_{std::move(outlets)},
      commitments_{registered_behaviours(), joint_settings_, seed},
      rules_{all, me},
      game_{soccer_, field_, reasons, mail, me} {
  follow_settings();
}

void TeamPlayer::follow_settings() {
  if (std::exchange(strategy_name_, settings_.strategy) != settings_.strategy) {
    strategy_ = registry().make<Strategy>(strategy_name_, all_, seed_);
    game_.plans.clear();
  }
  const Words& plays = all_.get<PlaybookSettings>().plays;
  if (std::exchange(plays_, plays) != plays || !playbook_) playbook_.emplace(all_);
}

Strategy& TeamPlayer::in_charge() {
  return strategy_ && !(playbook_->is_called() && strategy_->yields_to_calls()) ? *strategy_ : *playbook_;
}

Game& TeamPlayer::game_at(double now) {
  game_.situation.time = now;
  std::erase_if(game_.plans,
                [&](const auto& each) { return now - heard_.at(each.first) > settings_.plan_lifetime; });
  game_.blind = now - seen_ > soccer_.player_skills.blind_time;
  return game_;
}

void TeamPlayer::hear(const Call& call, bool held, double now) {
  rules_.hear(call);
  held_ = held;
  think(now);
}

void TeamPlayer::see(Situation situation, double blind_for) {
  const auto essentials = [](const Situation& each) {
    return std::tuple{each.holder, each.ball.has_value(), each.pose.has_value(), each.ruling.ball_in_play,
                      each.ruling.may_touch};
  };
  const auto before = essentials(game_.situation);
  game_.situation = std::move(situation);
  rules_.follow(game_.situation);
  game_.situation.ruling.stand_in = keepers_.chosen();
  seen_ = game_.now() - std::fmin(blind_for, 1e6);
  if (essentials(game_.situation) != before || std::exchange(action_ended_, false)) think(game_.now());
}

void TeamPlayer::hear(unsigned robot, Plan plan, double now) {
  const bool is_of_a_play = !strategy_ || !plan.play.empty();
  heard_[robot] = now;
  game_at(now).plans[robot] = std::move(plan);
  if (is_of_a_play) {
    playbook_->hear(game_, robot);
  } else {
    strategy_->hear(game_, robot);
  }
}

void TeamPlayer::hear(unsigned robot, const joint::Note& note, double now) {
  const joint::Stage before = commitments_.own().stage;
  commitments_.hear(game_at(now), robot, note);
  if (commitments_.own().stage != before) think(now);
}

void TeamPlayer::leave_out(unsigned robot, double now) {
  if (game_.plans.erase(robot) > 0) think(now);
}

void TeamPlayer::think(double now) {
  Game& game = game_at(now);
  rules_.stamp(game.situation);
  // The others take over a little before a blind robot stands still.
  Health health = outlets_.health();
  health.drives = health.drives && !held_ && now - seen_ < 0.75 * soccer_.player_skills.blind_time;
  has_news_ = has_news_ || health.drives != game.health.drives;
  game.health = health;
  game.situation.ruling.stand_in = keepers_.stand_in(game);
  playbook_->choose_play(game, !strategy_);
  Strategy& strategy = in_charge();
  strategy.assign(game);
  const RoleKind role = strategy.plan().role;
  if (!game.situation.holds_ball())
    defends_ = role == RoleKind::keeper || role == RoleKind::defender || role == RoleKind::passive_defend ||
               role == RoleKind::active_defend;

  const bool is_called = &strategy == &*playbook_ && playbook_->is_called();
  const bool in_open_play = game.situation.call.phase == Phase::playing && !game.blind && !is_called;
  std::optional<Action> action = commitments_.update(game, in_open_play && role != RoleKind::none, defends_);
  // Without a play for set pieces, the rule keeper makes the open play's action lawful.
  const bool acts =
      in_open_play || ((is_called || game.situation.call.phase == Phase::positioning) && !game.blind);
  if (!action) action = acts ? strategy.choose(game) : Action{};
  if (in_open_play) action = passes_.receive(game).value_or(*action);
  const unsigned receiver = passes_.receiver(game, *action);
  has_news_ = has_news_ || (receiver != 0 && receiver != game.pass_to);
  game.pass_to = receiver;
  order(*action);
  if (const std::optional<joint::Note> note = commitments_.take_note(game.now())) outlets_.send(*note);
}

void TeamPlayer::order(const Action& action) {
  Progress& progress = game_.progress;
  const bool running = progress.state == Progress::State::running;
  if (running && action == progress.action) return;
  progress.action = action;
  progress.state = action.skill.empty() ? Progress::State::done : Progress::State::running;
  if (running || !action.skill.empty()) outlets_.order(action);
}

// The next action is chosen on the next world state, so that one that ends at once cannot spin.
void TeamPlayer::end_action(bool done, const std::string& reason, double now) {
  Progress& progress = game_at(now).progress;
  progress.state = done ? Progress::State::done : Progress::State::aborted;
  if (!done) game_.reasons.note(progress.action.skill, reason);
  if (reason == stuck_reason) {
    progress.stuck_at = now;
    ++progress.times_stuck;
  }
  action_ended_ = true;
}

bool TeamPlayer::take_news() {
  const bool of_the_strategy = in_charge().take_news();
  return std::exchange(has_news_, false) || of_the_strategy;
}

Plan TeamPlayer::tell(double now) {
  const Game& game = game_at(now);
  Plan plan = in_charge().tell(game);
  if (keepers_.chosen() == game.me) plan.role = RoleKind::keeper;
  plan.can_kick = game.health.kicks;
  plan.pass_to = game.pass_to;
  return plan;
}

bool TeamPlayer::sits_out() const {
  const Situation& situation = game_.situation;
  const bool is_off = !situation.pose || !field_.contains(situation.pose->position, field_.size().border);
  return soccer_.rules.robots_place_themselves() &&
         (situation.call.phase == Phase::parking || (situation.call.phase == Phase::stopped && is_off));
}

}  // namespace oranje::team
