#include "team_skills/playbook.hpp"

#include "oranje/base/registry.hpp"
#include "oranje/soccer/rolling.hpp"

namespace oranje::team {
namespace {

constexpr double never_there = 1000;

RoleKind kind_of(const Role& role) {
  if (role.name == "defender") return RoleKind::defender;
  return role.name == "striker" || (role.kicks && role.name != "supporter") ? RoleKind::striker
                                                                            : RoleKind::supporter;
}

double cost_of(const Role& role, const Player& player, double speed) {
  if (role.cost) return role.cost(player);
  if (!role.place) return player.time_to_ball;
  return player.position ? distance(*player.position, *role.place) / speed : never_there;
}

template <typename Call>
auto naming(const std::string& play, const Game& game, const Call& call) try {
  return call();
} catch (const std::exception& error) {
  throw std::runtime_error{"play '" + play + "' of robot " + std::to_string(game.me) + ": " + error.what()};
}

}  // namespace

Playbook::Playbook(const Settings& all)
    : values_{all.get<PlaybookSettings>()}, tactics_{all.get<TacticsSettings>()} {
  for (const std::string& name : values_.plays) entries_.push_back({name, registry().make<Play>(name, all)});
}

// By the offers as they were told, so that all robots pick the same.
const Playbook::Entry* Playbook::best_offer(const Game& game) const {
  const Entry* best = nullptr;
  double most = -HUGE_VAL;
  const auto weigh = [&](const Plan& plan) {
    const auto entry = std::ranges::find(entries_, plan.offer, &Entry::name);
    if (entry == entries_.end() || plan.worth < most || (plan.worth == most && &*entry < best)) return;
    std::tie(best, most) = std::pair{&*entry, plan.worth};
  };
  weigh(plan_);
  for (const auto& [robot, plan] : game.plans) weigh(plan);
  return best;
}

void Playbook::choose_play(const Game& game, bool in_open_play) {
  const Entry* called = nullptr;
  std::string offer;
  worth_ = -HUGE_VAL;
  for (const Entry& entry : entries_) {
    if (!can_run(*entry.play, game)) continue;
    const std::optional<double> worth = naming(entry.name, game, [&] { return entry.play->worth(game); });
    if (!worth || std::isnan(*worth)) continue;
    if (*worth == Play::called) {
      called = &entry;
    } else if (in_open_play) {
      game.reasons.note(entry.name, *worth);
      const double with_head_start = *worth + (entry.name == plan_.offer ? values_.switch_worth : 0);
      if (with_head_start >= worth_) std::tie(offer, worth_) = std::pair{entry.name, with_head_start};
    }
  }
  if (!game.health.drives) offer.clear();
  if (offer != plan_.offer) {
    plan_.offer = offer;
    plan_.worth = offer.empty() ? 0 : static_cast<float>(std::clamp(worth_, -1e9, 1e9));
    news_ = true;
  }
  is_called_ = called != nullptr;
  const Entry* chosen = is_called_ || !in_open_play ? called : best_offer(game);
  if ((chosen != nullptr ? chosen->play.get() : nullptr) != play_) switch_to(chosen, game);
}

// A robot that comes late to a play takes the assignment that the others have.
void Playbook::switch_to(const Entry* entry, const Game& game) {
  play_ = entry != nullptr ? entry->play.get() : nullptr;
  plan_.play = entry != nullptr ? entry->name : "";
  plan_.slots.clear();
  version_ = plan_.version = 0;
  changed_at_ = -HUGE_VAL;
  news_ = true;
  for (const auto& [robot, plan] : game.plans) hear(game, robot);
}

void Playbook::hear(const Game& game, unsigned robot) {
  if (play_ != nullptr && game.plans.at(robot).play == plan_.play) adopt(game, game.plans.at(robot));
}

std::map<unsigned, unsigned> Playbook::best_slots(const Game& game) const {
  std::map<unsigned, const Plan*> free;
  if (game.health.drives) free[game.me] = &plan_;
  for (const auto& [robot, plan] : game.plans) free[robot] = &plan;
  free.erase(game.keeper());
  const std::map<unsigned, FieldPoint> places = game.field_players();

  std::map<unsigned, unsigned> slots;
  for (unsigned place = 0; !free.empty(); ++place) {
    const auto slot = std::min(place, static_cast<unsigned>(roles_.size()) - 1);
    const Role& role = roles_[slot];
    const auto best = std::ranges::min_element(free, {}, [&](const auto& each) {
      const auto [robot, bid] = each;
      const Player player{robot, places.contains(robot) ? std::optional{places.at(robot)} : std::nullopt,
                          bid->time_to_ball, bid->goal_distance};
      // Whoever holds a role has a head start, or roles would flicker.
      const bool holds_it =
          plan_.slots.contains(robot) ? plan_.slots.at(robot) == slot : plan_.role_of(robot) == kind_of(role);
      return std::pair{
          role.kicks && !bid->can_kick,
          cost_of(role, player, game.settings.player_skills.speed) - (holds_it ? tactics_.switch_margin : 0)};
    });
    slots[best->first] = slot;
    free.erase(best);
  }
  return slots;
}

void Playbook::assign(const Game& game) {
  if (std::exchange(version_, plan_.version) != plan_.version) changed_at_ = game.now();
  plan_.stance = stance_for(game.situation.holder);
  if (std::exchange(plan_.can_kick, game.health.kicks) != game.health.kicks) news_ = true;
  roles_.clear();
  if (play_ != nullptr && can_run(*play_, game))
    roles_ = naming(plan_.play, game, [&] { return play_->roles(game); });
  if (roles_.empty()) return;

  const std::map<unsigned, unsigned> slots = best_slots(game);
  std::map<unsigned, RoleKind> kinds;
  for (const auto& [robot, slot] : slots) kinds[robot] = kind_of(roles_[slot]);
  const unsigned keeper = game.keeper();
  if (game.me == keeper ? game.health.drives : game.plans.contains(keeper)) kinds[keeper] = RoleKind::keeper;

  const bool drops =
      std::ranges::any_of(plan_.roles, [&](const auto& each) { return !kinds.contains(each.first); });
  // A robot that has missed a team-mate's packets must not drop it for the others, who still hear it.
  const bool is_first =
      game.plans.empty() || (game.health.drives && std::ranges::none_of(game.plans, [&](const auto& each) {
                               return each.first < game.me && each.second.play == plan_.play &&
                                      each.second.goal_distance < never_there;
                             }));
  const bool is_due =
      plan_.slots.empty() || (drops ? is_first : game.now() - changed_at_ >= values_.least_dwell);
  if (!is_due || (slots == plan_.slots && kinds == plan_.roles)) return;
  plan_.slots = slots;
  plan_.roles = kinds;
  version_ = ++plan_.version;
  changed_at_ = game.now();
  take_role(game);
  news_ = true;
}

Action Playbook::choose(const Game& game) {
  const Situation& situation = game.situation;
  if (play_ == nullptr || !can_run(*play_, game)) {
    if (game.is_keeper(game.me) || !situation.pose) return guard_goal(game);
    return {situation.ball ? skill::stand_by : skill::seek};
  }
  return naming(plan_.play, game, [&] {
    if (roles_.empty()) return play_->act(game, {});
    if (game.is_keeper(game.me)) return play_->keep_goal(game);
    // A robot that is left out, as one that has only just come back, takes the least needed role meanwhile.
    return play_->act(game, plan_.slots.contains(game.me) ? role_in(plan_.slots.at(game.me)) : roles_.back());
  });
}

double Playbook::time_to_ball(const Game& game) const {
  const Situation& situation = game.situation;
  const SoccerSettings& settings = game.settings;
  if (!situation.ball || !situation.ruling.may_touch) return never_there;
  const Meeting meeting = earliest_meeting(situation, settings);
  const double time =
      meeting.time + (situation.pose ? 0 : values_.lost_penalty) +
      (game.now() - game.progress.stuck_at < values_.stuck_memory ? tactics_.stuck_penalty : 0);
  // Driven handlers keep a ball that they have, so no head start may outweigh that.
  if (settings.body.active_handlers)
    return situation.holds_ball()
               ? 0
               : time + tactics_.switch_margin + (game.pass_to != 0 ? values_.passer_penalty : 0);
  const double round_the_ball =
      situation.their_goal
          ? std::abs(wrap_angle((*situation.their_goal - meeting.ball).angle() - meeting.ball.angle()))
          : pi / 2;
  return time + values_.detour * round_the_ball * settings.player_skills.approach_radius /
                    settings.player_skills.speed;
}

// The bids change only when they are sent, so that all robots decide by the same ones.
Plan Playbook::tell(const Game& game) {
  const std::optional<RobotPoint>& goal = game.situation.own_goal;
  plan_.time_to_ball = static_cast<float>(time_to_ball(game));
  plan_.goal_distance = static_cast<float>(game.situation.pose && goal ? goal->norm() : never_there);
  if (!plan_.offer.empty()) plan_.worth = static_cast<float>(std::clamp(worth_, -1e9, 1e9));
  plan_.role_name =
      plan_.slots.contains(game.me) && !roles_.empty() ? role_in(plan_.slots.at(game.me)).name : "";
  return plan_;
}

}  // namespace oranje::team
