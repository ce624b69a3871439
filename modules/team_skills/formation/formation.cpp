#include "team_skills/formation/formation.hpp"

#include "team_skills/formation/mapping.hpp"

namespace oranje::team {

std::optional<Plan> Formation::coordinate(const Game& game, std::uint32_t round) {
  constexpr double most_mappings = 100'000;
  coordinated_at_ = game.now();
  const std::optional<FieldPoint> ball = game.situation.ball_on_field();
  if (!ball || !game.health.drives) return std::nullopt;
  coordinated_for_ = *ball;
  Plan plan{.version = round};
  std::map<unsigned, formation::Player> team{{game.me, {*game.situation.pose, plan_.setbacks}}};
  for (const auto& [robot, heard] : game.plans) {
    plan.roles[robot] = RoleKind::none;
    if (game.situation.teammates.contains(robot))
      team[robot] = {game.situation.teammates.at(robot), heard.setbacks};
  }
  std::vector<unsigned> numbers;
  std::vector<formation::Player> players;
  for (const auto& [robot, player] : team) {
    plan.roles[robot] = RoleKind::keeper;
    if (game.is_keeper(robot)) continue;
    numbers.push_back(robot);
    players.push_back(player);
  }
  const int count = std::max(settings_.formation.positions, static_cast<int>(players.size()) + 1);
  const formation::Problem problem{players, formation::generate(*ball, count, settings_), settings_};
  const bool exhaustive = settings_.formation.search == "exhaustive" && problem.mappings() <= most_mappings;
  const formation::Mapping best =
      exhaustive ? problem.search_exhaustively() : problem.search_by_swarm(random_);
  plan.merit = static_cast<float>(best.utility);
  for (std::size_t i = 0; i < numbers.size(); ++i) {
    plan.roles[numbers[i]] = problem.role_at(best.targets[i]);
    plan.positions[numbers[i]] = best.targets[i];
  }
  return plan;
}

void Formation::hear(const Game& game, unsigned robot) {
  const Plan& heard = game.plans.at(robot);
  const std::optional<Plan> own =
      heard.version > plan_.version ? coordinate(game, heard.version) : std::nullopt;
  adopt(game, own && own->outranks(heard) ? *own : heard);
}

void Formation::assign(const Game& game) {
  constexpr double shortest_round = 0.2;
  plan_.setbacks = game.progress.times_stuck;
  const std::optional<FieldPoint> ball = game.situation.ball_on_field();
  const double age = game.now() - coordinated_at_;
  const bool has_no_place = plan_.role == RoleKind::none && age > 1;
  if (!ball || age < shortest_round) return;
  if (distance(*ball, coordinated_for_) <= settings_.formation.ball_shift &&
      age < settings_.formation.period && !has_no_place)
    return;
  if (const std::optional<Plan> own = coordinate(game, plan_.version + 1)) adopt(game, *own);
}

Action Formation::choose(const Game& game) {
  const Situation& situation = game.situation;
  if (game.is_keeper(game.me)) return guard_goal(game);
  if (plan_.role == RoleKind::striker || situation.holds_ball() ||
      game.progress.is_running(skill::turn_shoot))
    return go_for_goal(game);
  if (!situation.pose) return {skill::seek, Object::own_pose};
  if (!situation.ball || !plan_.positions.contains(game.me))
    return {situation.ball ? skill::stand_by : skill::seek};
  return {.skill = skill::stand_by, .position = plan_.positions.at(game.me)};
}

}  // namespace oranje::team
