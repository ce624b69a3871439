#include "team_skills/roles2001/roles2001.hpp"

#include "oranje/soccer/ball_handling.hpp"
#include "team_skills/roles2001/planner.hpp"

namespace oranje::team {
namespace {

std::size_t index_of(RoleKind role) {
  return std::ranges::find(spaan::field_roles, role) - spaan::field_roles.begin();
}

RoleKind role_named(const std::string& name) {
  constexpr std::array<std::string_view, 5> names{"passive_defend", "active_defend", "intercept_ball",
                                                  "attack_with_ball", "attack_without_ball"};
  return spaan::field_roles.at(std::ranges::find(names, name) - names.begin());
}

}  // namespace

spaan::State Roles2001::state_of(const Game& game, unsigned robot) const {
  const Situation& situation = game.situation;
  const FieldPose frame = situation.pose.value_or(FieldPose{});
  const bool is_me = robot == game.me;
  spaan::State state{.absolute = situation.pose.has_value(),
                     .role = plan_.role_of(robot),
                     .pose = is_me ? frame : situation.teammates.at(robot),
                     .holder = situation.holder};
  if (is_me) state.progress = game.progress;
  if (situation.holder == Holder::me || situation.holder == Holder::teammate)
    state.holder = situation.holder_id == robot ? Holder::me : Holder::teammate;
  if (situation.their_goal) state.their_goal = frame.from_robot(*situation.their_goal);
  if (situation.own_goal) state.own_goal = frame.from_robot(*situation.own_goal);
  for (const Situation::Robot& other : situation.robots) {
    if (!other.is_teammate) state.opponents.push_back(frame.from_robot(other.position));
  }
  const auto sees = [&](const FieldPose& pose) {
    return std::abs(pose.to_robot(*state.ball).angle()) < radians(settings_.camera.sweep_deg()) / 2;
  };
  if (situation.ball) {
    state.ball = frame.from_robot(situation.ball->position);
    state.sees_ball = sees(state.pose);
  }
  if (!state.absolute) return state;
  std::map<unsigned, FieldPose> others = situation.teammates;
  others[game.me] = frame;
  others.erase(robot);
  for (const auto& [number, pose] : others) {
    state.teammates.push_back(pose);
    if (!state.ball || game.is_keeper(number)) continue;
    state.closest = state.closest && evaluation_.time_to(state.pose, *state.ball, state.sees_ball) <=
                                         evaluation_.time_to(pose, *state.ball, sees(pose));
  }
  return state;
}

void Roles2001::open_round(const Game& game, Stance stance) {
  const spaan::State state = state_of(game, game.me);
  for (const RoleKind role : spaan::field_roles)
    plan_.utilities.at(index_of(role)) =
        !game.health.drives ? 0 : static_cast<float>(evaluation_.utility(role, state));
  plan_.stance = stance;
  opened_at_ = game.now();
  locked_ = true;
  answered_.clear();
  news_ = true;
}

// A team-mate's own word counts before this robot's estimate of it.
double Roles2001::utility_of(const Game& game, unsigned robot, RoleKind role) const {
  if (robot == game.me) return plan_.utilities.at(index_of(role));
  const bool can_estimate = game.situation.pose && game.situation.teammates.contains(robot);
  if (answered_.contains(robot) || !can_estimate) return game.plans.at(robot).utilities.at(index_of(role));
  return evaluation_.utility(role, state_of(game, robot));
}

void Roles2001::close_round_if_due(const Game& game) {
  const Roles2001Settings& values = settings_.roles2001;
  const bool all_answered = std::ranges::all_of(game.plans, [&](const auto& each) {
    return answered_.contains(each.first) || game.is_keeper(each.first);
  });
  if (!locked_ || (!all_answered && game.now() - opened_at_ < values.timeout)) return;
  locked_ = false;
  std::set<unsigned> free{game.me};
  for (const auto& [robot, plan] : game.plans) free.insert(robot);
  std::map<unsigned, RoleKind> roles;
  if (free.erase(game.keeper()) > 0) roles[game.keeper()] = RoleKind::keeper;
  const Words& table = plan_.stance == Stance::attack   ? values.attack
                       : plan_.stance == Stance::defend ? values.defend
                                                        : values.intercept;
  for (std::size_t place = 0; !free.empty() && !table.empty(); ++place) {
    const RoleKind role = role_named(table[std::min(place, table.size() - 1)]);
    const unsigned best =
        std::ranges::max(free, {}, [&](unsigned robot) { return utility_of(game, robot, role); });
    roles[best] = role;
    free.erase(best);
  }
  news_ = news_ || roles != plan_.roles;
  plan_.roles = roles;
  take_role(game);
  const bool has_no_urgent_task = plan_.role == RoleKind::passive_defend ||
                                  plan_.role == RoleKind::attack_without_ball || !game.situation.ball;
  if (!game.situation.pose && !game.situation.holds_ball() && has_no_urgent_task)
    plan_.role = RoleKind::self_localization;
}

void Roles2001::hear(const Game& game, unsigned robot) {
  const Plan& heard = game.plans.at(robot);
  if (heard.opens_round && !locked_) open_round(game, heard.stance);
  if (heard.stance == plan_.stance) answered_.insert(robot);
  close_round_if_due(game);
}

void Roles2001::assign(const Game& game) {
  const Stance stance = stance_for(game.situation.holder);
  const bool due = stance != noticed_ || game.now() - opened_at_ >= settings_.roles2001.repeat_time;
  // The keeper listens in, and never starts a round unless it is alone.
  if (due && !locked_ && (!game.is_keeper(game.me) || game.plans.empty())) {
    noticed_ = stance;
    open_round(game, stance);
    plan_.opens_round = true;
  }
  close_round_if_due(game);
}

Plan Roles2001::tell(const Game& /*game*/) {
  Plan told = plan_;
  plan_.opens_round = false;
  return told;
}

void Roles2001::foresee_teammates(const Game& game, spaan::State& state) const {
  std::size_t index = 0;
  for (const auto& [robot, pose] : game.situation.teammates) {
    FieldPose& foreseen = state.teammates.at(index++);
    if (game.is_keeper(robot) || !plan_.roles.contains(robot)) continue;
    spaan::State theirs = state_of(game, robot);
    const spaan::Choice choice = spaan::search(theirs, settings_);
    if (choice.action.skill.empty()) continue;
    spaan::Outcomes{settings_}.simulate(theirs, choice.action);
    foreseen = theirs.pose;
    if (theirs.holder == Holder::me && state.holder != Holder::me)
      std::tie(state.holder, state.ball) = std::pair{Holder::teammate, theirs.ball};
  }
}

Action Roles2001::choose(const Game& game) {
  if (game.is_keeper(game.me)) return guard_goal(game);
  if (plan_.role == RoleKind::self_localization && !game.situation.pose)
    return {skill::seek, Object::own_pose};
  if (plan_.role == RoleKind::none || !plan_.roles.contains(game.me)) return {};
  // A shot takes a curved run-up, which a new choice would break off.
  if (game.progress.is_running(skill::turn_shoot)) return game.progress.action;
  spaan::State state = state_of(game, game.me);
  if (state.absolute && settings_.roles2001.predict_teammates) foresee_teammates(game, state);
  return spaan::search(state, settings_).action;
}

}  // namespace oranje::team
