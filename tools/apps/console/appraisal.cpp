#include "console/appraisal.hpp"

#include "oranje/soccer/shots.hpp"
#include "team_skills/formation/mapping.hpp"
#include "team_skills/plays/passing.hpp"
#include "team_skills/roles2001/evaluation.hpp"

namespace oranje::team {
namespace {

Appraisal appraise_shots(const Situation& situation, const Settings& settings) {
  return {"Chance of scoring from there",
          [settings = SoccerSettings{settings}, moved = situation](FieldPoint place) mutable {
            moved.ball->position = moved.pose->to_robot(place);
            return Shots{moved, settings}.best((*moved.their_goal - moved.ball->position).unit()).chance;
          }};
}

Appraisal appraise_cover(RoleKind role, const Situation& situation, const Settings& settings) {
  std::vector<FieldPoint> others;
  const auto keeper = situation.teammates.find(settings.get<TeamSettings>().keeper);
  if (role != RoleKind::keeper && keeper != situation.teammates.end())
    others.push_back(keeper->second.position);
  return {
      "Open shots blocked from there",
      [soccer = SoccerSettings{settings}, &tactics = settings.get<TacticsSettings>(), others,
       field = Field{settings.get<FieldSettings>()}, ball = *situation.ball_on_field()](FieldPoint place) {
        return GoalCover{ball, others, field, soccer, tactics}.worth_of(place, place);
      }};
}

Appraisal appraise_support(const Situation& situation, const Settings& settings) {
  const SoccerSettings soccer{settings};
  if (soccer.rules.limits_dribbling()) {
    return {"Worth of waiting there for a pass",
            [tactics = Passing{settings}, opponents = situation.without_teammates()](FieldPoint place) {
              return tactics.worth_of_waiting(opponents, place);
            }};
  }
  const FieldPoint post = supporter_post(*situation.ball_on_field(), situation.pose->position,
                                         Field{soccer.field}, soccer, settings.get<TacticsSettings>());
  return {"Nearness to the supporter's post",
          [post](FieldPoint place) { return 1 / (1 + distance(place, post)); }};
}

Appraisal appraise_formation(const Situation& situation, const Settings& all) {
  const auto kept = std::make_shared<formation::Config>(all);
  const formation::Config& settings = *kept;
  const int count = std::max(settings.formation.positions, static_cast<int>(situation.teammates.size()) + 1);
  const formation::Problem problem{
      {{*situation.pose}}, formation::generate(*situation.ball_on_field(), count, settings), settings};
  return {"Utility of the formation's positions",
          [kept, problem](FieldPoint place) { return problem.utility({place}); }};
}

}  // namespace

Appraisal appraise_role(RoleKind role, const Situation& situation, const Settings& settings) {
  if (std::ranges::count(spaan::field_roles, role) > 0) {
    return {"Position's value for the role", [role, config = spaan::Config{settings}](FieldPoint place) {
              return spaan::Evaluation{config}.of_position(role, place);
            }};
  }
  if (role == RoleKind::none || role == RoleKind::self_localization) return {"This role values no place"};
  if (!situation.ball || !situation.their_goal) return {"The robot does not know where the ball is"};
  if (role != RoleKind::keeper && settings.get<TeamSkillsSettings>().strategy == "formation")
    return appraise_formation(situation, settings);
  if (role == RoleKind::striker) return appraise_shots(situation, settings);
  return role == RoleKind::supporter ? appraise_support(situation, settings)
                                     : appraise_cover(role, situation, settings);
}

Appraisal appraise_positioning(const Situation& situation, const Settings& settings) {
  spaan::State state{.pose = *situation.pose, .ball = situation.ball_on_field()};
  for (const auto& [robot, pose] : situation.teammates) state.teammates.push_back(pose);
  for (const Situation::Robot& robot : situation.robots) {
    if (!robot.is_teammate) state.opponents.push_back(situation.pose->from_robot(robot.position));
  }
  return {"Strategic positioning", [state, config = spaan::Config{settings}](FieldPoint place) mutable {
            state.pose.position = place;
            return spaan::Evaluation{config}.of_positioning(state);
          }};
}

}  // namespace oranje::team
