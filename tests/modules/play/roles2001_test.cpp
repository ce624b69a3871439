#include "team_skills/roles2001/roles2001.hpp"

#include <gtest/gtest.h>
#include <rapidcheck/gtest.h>

#include "oranje/base/random.hpp"
#include "table.hpp"
#include "team_skills/roles2001/planner.hpp"

namespace oranje::team::spaan {
namespace {

State at(const FieldPose& pose, RoleKind role, std::optional<FieldPoint> ball) {
  return {.role = role,
          .pose = pose,
          .ball = ball,
          .sees_ball = true,
          .their_goal = FieldPoint{4.5, 0},
          .own_goal = FieldPoint{-4.5, 0}};
}

RC_GTEST_PROP(Evaluation, StaysWithinItsRanges, (std::uint64_t seed)) {
  Random random{seed};
  const Settings all;
  const Config settings{all};
  const Evaluation evaluation{settings};
  const auto anywhere = [&] { return FieldPoint{random.uniform(-5, 5), random.uniform(-3, 3)}; };
  State state = at({anywhere(), 1}, *rc::gen::elementOf(field_roles), anywhere());
  state.opponents = {state.pose.position, anywhere()};
  const double utility = evaluation.utility(state.role, state);
  RC_ASSERT(utility >= 0 && utility <= 1);
  RC_ASSERT(std::abs(evaluation.reward(state)) <= 1);
}

TEST(Evaluation, TimeDividesByTheTopSpeedsAndRolesPreferTheirEnds) {
  const Settings all;
  const Config settings{all};
  const Evaluation evaluation{settings};
  EXPECT_NEAR(evaluation.time_to({}, {0, 2}, true), 2 + pi / 6, 1e-9);
  EXPECT_NEAR(evaluation.time_to({}, {0, 2}, false), 1.5 * (2 + pi / 6), 1e-9);
  EXPECT_GT(evaluation.of_position(RoleKind::passive_defend, {-3, 0}),
            evaluation.of_position(RoleKind::passive_defend, {-1, 0}));
  EXPECT_GT(evaluation.of_position(RoleKind::attack_without_ball, {3, 0}),
            evaluation.of_position(RoleKind::attack_without_ball, {3, 2}));
}

TEST(Outcomes, AMirrorSeesTheGoalBehindTheRobot) {
  Settings all;
  const Config settings{all};
  const State state = at({{}, 0.5}, RoleKind::intercept_ball, {});
  const Action go_back{skill::go_to_object, Object::own_goal};
  EXPECT_EQ(Outcomes{settings}.chance(state, go_back), settings.roles2001.chase_success[1]);
  all.edit<CameraSettings>().lens = "mirror";
  all.edit<CameraSettings>().pitch_deg = 90;
  EXPECT_EQ(Outcomes{settings}.chance(state, go_back), settings.roles2001.chase_success[0]);
}

TEST(Outcomes, ActionSetsHaveTheThesisSizes) {
  const Settings all;
  const Config settings{all};
  const Outcomes outcomes{settings};
  EXPECT_EQ(outcomes.actions(at({}, RoleKind::passive_defend, {})).size(), 9U + 16 + 16 + 9 + 2 + 16);
  State lost = at({}, RoleKind::intercept_ball, {});
  lost.absolute = false;
  EXPECT_EQ(outcomes.actions(lost).size(), 8U);
}

TEST(Planner, SeeksChasesAndShootsInTurn) {
  const Settings all;
  const Config settings{all};
  State state = at({{1.5, 0}, 0}, RoleKind::intercept_ball, {});
  EXPECT_EQ(search(state, settings).action.skill, skill::seek);
  state.ball = {2.5, 0};
  EXPECT_EQ(search(state, settings).action.skill, skill::go_to_object);
  state.closest = false;
  EXPECT_NE(search(state, settings).action.skill, skill::go_to_object);
  state = at({{2.2, 0}, 0}, RoleKind::attack_with_ball, FieldPoint{2.5, 0});
  state.holder = Holder::me;
  EXPECT_EQ(search(state, settings).action.skill, skill::shoot);
  state.absolute = false;
  EXPECT_EQ(search(state, settings).action.skill, skill::dribble_to_object);
}

TEST(Planner, DeeperSearchSeesTheShotAfterTheChaseAndKeepsToItsBudget) {
  Settings all;
  const Config settings{all};
  const State state = at({{1.5, 0}, 0}, RoleKind::intercept_ball, FieldPoint{2.5, 0});
  const Choice shallow = search(state, settings);
  all.edit<Roles2001Settings>().beam_width = 5;
  all.edit<Roles2001Settings>().depth = 3;
  const Choice deep = search(state, settings);
  EXPECT_EQ(deep.depth, 3);
  EXPECT_GT(deep.utility, shallow.utility);
  all.edit<Roles2001Settings>().budget = 60;
  const Choice cut_short = search(state, settings);
  EXPECT_EQ(cut_short.depth, 1);
  EXPECT_EQ(cut_short.action, shallow.action);
}

TEST(Assignment, IsLockedUntilTheTeamHasAnsweredOrTheTimeIsUp) {
  GameTable table;
  Roles2001 strategy{table.all, 1};
  Game game = table.game_of(2);
  game.situation.pose = FieldPose{};
  game.plans = {{3, {}}, {4, {}}};
  strategy.assign(game);
  EXPECT_TRUE(strategy.tell(game).opens_round);
  game.plans[3] = {.stance = Stance::defend, .opens_round = true};
  strategy.hear(game, 3);
  EXPECT_EQ(strategy.plan().stance, Stance::intercept);
  EXPECT_TRUE(strategy.plan().roles.empty());
  game.situation.time = table.all.get<Roles2001Settings>().timeout;
  strategy.assign(game);
  EXPECT_EQ(strategy.plan().role, RoleKind::intercept_ball);
  strategy.hear(game, 3);
  EXPECT_EQ(strategy.plan().stance, Stance::defend);
}

TEST(Assignment, LostRobotWithNothingUrgentLocalisesItself) {
  GameTable table;
  Roles2001 strategy{table.all, 1};
  const Game game = table.game_of(2);
  strategy.assign(game);
  EXPECT_EQ(strategy.plan().role, RoleKind::self_localization);
  EXPECT_EQ(strategy.choose(game), (Action{skill::seek, Object::own_pose}));
}

}  // namespace
}  // namespace oranje::team::spaan
