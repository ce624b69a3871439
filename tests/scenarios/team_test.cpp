#include <gmock/gmock.h>

#include "oranje/messages/table.hpp"
#include "scenarios/scenario.hpp"

namespace oranje::scenarios {
namespace {

using Role = msg::TeamPlan;

const msg::TeamPlan& plan_of(const Scenario& match, std::size_t robot) {
  return match.rig(robot).plan.value();
}

msgbus::OrderReport change(Scenario& match, std::size_t robot, msgbus::ModuleId module,
                           const Words& assignments) {
  msg::ChangeSettings order;
  order.mutable_assignments()->Add(assignments.begin(), assignments.end());
  msgbus::OrderReport report;
  match.lockstep().observer(robot).order(
      order, [&](const msgbus::OrderReport& news, msgbus::Time) { report = news; },
      {.to = {.module = module}});
  match.step();
  return report;
}

class EveryTeam : public testing::TestWithParam<const char*> {};
INSTANTIATE_TEST_SUITE_P(Shipped, EveryTeam, testing::Values("default", "roles2001", "formation", "herd"));

TEST_P(EveryTeam, ScoresAgainstRobotsThatStandStill) {
  Scenario match{Cast{.home = GetParam(), .refereed = true}};
  EXPECT_TRUE(match.await([&] { return match.tally(sim::Side::home).goals >= 2; }, 240));
}

TEST_P(EveryTeam, ScoresWithoutAnyWordFromTeamMates) {
  sim::MatchSetup setup = Cast{.home = GetParam(), .refereed = true}.setup();
  setup.radio.loss = 1;
  Scenario match{setup};
  EXPECT_TRUE(match.await([&] { return match.tally(sim::Side::home).goals >= 1; }, 240));
}

TEST(DefaultTeam, AgreesOnRolesEvenWithPacketLoss) {
  for (const auto& [loss, agreement] : {std::pair{0.0, 0.97}, std::pair{0.3, 0.90}}) {
    sim::MatchSetup setup = Cast{.away = "herd", .refereed = true}.setup();
    setup.radio.loss = loss;
    Scenario match{setup};
    match.run_for(120);
    EXPECT_GE(match.scorer(sim::Side::home).role_agreement(), agreement);
  }
}

TEST(DefaultTeam, StrikerLeavesEitherGoalAreaInTimeThoughTheBallStaysThere) {
  for (const auto& [end, limit] : {std::pair{End::own, 5.0}, std::pair{End::their, 10.0}}) {
    Scenario match{Cast{.home_robots = 1, .away_robots = 0, .settings = {"team_skills.keeper=0"}}};
    const FieldPoint ball{sign_of(end) * 4.3, 1.3};
    match.place(0, {{sign_of(end) * 3.8, 0.5}, pi / 2});
    match.start_play();
    double outside_at = 0;
    double longest_stay = 0;
    while (match.time() < 20) {
      match.physics().place_ball(ball);
      match.step();
      if (!match.field.in_goal_area(end, match.pose(0).position)) outside_at = match.time();
      longest_stay = std::max(longest_stay, match.time() - outside_at);
    }
    EXPECT_GT(longest_stay, 1);
    EXPECT_LT(longest_stay, limit);
  }
}

TEST(DefaultTeam, StuckStrikerHandsTheBallToATeamMate) {
  Scenario match{Cast{.home_robots = 3, .away_robots = 0}};
  const FieldPose held{{-1, 0}, 0};
  match.place(1, held);
  match.place(2, {{-2, 1}, 0});
  match.start_play();
  ASSERT_TRUE(match.await([&] { return plan_of(match, 1).role() == Role::STRIKER; }, 1));
  EXPECT_TRUE(match.await(
      [&] {
        match.physics().place_robot(1, held);
        return plan_of(match, 2).role() == Role::STRIKER;
      },
      5));
}

TEST(DefaultTeam, DeadStrikersRolePassesOnWithinTwoSeconds) {
  Scenario match{Cast{.away_robots = 0}};
  for (int robot = 0; robot < 4; ++robot) match.place(robot, match.pose(robot));
  match.run_for(2);
  ASSERT_EQ(plan_of(match, 1).role(), Role::STRIKER);
  match.lockstep().kill(1, module_id::team_skills);
  EXPECT_TRUE(match.await(
      [&] { return plan_of(match, 2).role() == Role::STRIKER || plan_of(match, 3).role() == Role::STRIKER; },
      2));
}

TEST(Roles2001Team, StanceAndRolesFollowPossessionAndTheTable) {
  Scenario match{
      Cast{.home = "roles2001", .away_robots = 1, .settings = {"roles2001.defend=[\"passive_defend\"]"}}};
  for (int robot = 0; robot < 4; ++robot) match.place(robot, match.pose(robot));
  const auto roles_become = [&](const std::vector<Role::Role>& wanted) {
    return match
        .await(
            [&] {
              std::vector<Role::Role> roles(4);
              for (std::size_t robot = 0; robot < 4; ++robot) roles[robot] = plan_of(match, robot).role();
              return roles == wanted;
            },
            6)
        .has_value();
  };
  EXPECT_TRUE(roles_become({Role::KEEPER, Role::INTERCEPT_BALL, Role::INTERCEPT_BALL, Role::PASSIVE_DEFEND}));
  match.physics().place_ball(match.pose(1).from_robot({0.32, 0}));
  EXPECT_TRUE(
      roles_become({Role::KEEPER, Role::ATTACK_WITH_BALL, Role::ATTACK_WITHOUT_BALL, Role::PASSIVE_DEFEND}));
  match.place(4, {{0.33, 0}, pi});
  match.physics().place_ball({});
  EXPECT_TRUE(roles_become({Role::KEEPER, Role::PASSIVE_DEFEND, Role::PASSIVE_DEFEND, Role::PASSIVE_DEFEND}));
}

TEST(Switching, MethodsChangeOnRunningRobots) {
  Scenario match{Cast{.refereed = true}};
  match.run_for(3);
  for (std::size_t robot = 0; robot < 4; ++robot) {
    EXPECT_EQ(change(match, robot, module_id::team_skills,
                     {"team_skills.strategy=formation", "formation.search=swarm"})
                  .state,
              msgbus::OrderState::done);
    EXPECT_EQ(change(match, robot, module_id::player_skills, {"player_skills.paths=straight"}).state,
              msgbus::OrderState::done);
    EXPECT_EQ(change(match, robot, module_id::world_model, {"world_model.ball_tracker=least_squares"}).state,
              msgbus::OrderState::done);
  }
  match.run_for(1.5);
  EXPECT_EQ(plan_of(match, 2).strategy(), "formation");
  EXPECT_TRUE(plan_of(match, 2).assignments(2).has_position());
  EXPECT_TRUE(match.is_localised(2));
}

TEST(Switching, BadChangeIsRefusedWhole) {
  Scenario match{Cast{}};
  EXPECT_THAT(
      change(match, 1, module_id::team_skills, {"team_skills.strategy=herd", "tactics.leway=1"}).reason,
      testing::HasSubstr("tactics.leeway"));
  EXPECT_THAT(change(match, 1, module_id::team_skills, {"field.length=20"}).reason,
              testing::HasSubstr("only the sections"));
  match.run_for(0.5);
  EXPECT_EQ(plan_of(match, 1).strategy(), "tactics");
}

class Passes : public testing::TestWithParam<std::tuple<const char*, const char*>> {};
INSTANTIATE_TEST_SUITE_P(Joint, Passes,
                         testing::Combine(testing::Values("simple_pass", "integrated_pass"),
                                          testing::Values("published", "opponents")));

TEST_P(Passes, DefenderPassesToAnAttacker) {
  const auto [behaviour, heuristics] = GetParam();
  Scenario match{Cast{.home_robots = 3,
                      .away_robots = 1,
                      .settings = {std::string{"commitments.behaviours=[\""} + behaviour + "\"]",
                                   std::string{"commitments.pass_heuristics="} + heuristics}}};
  match.place(1, {{-2, -0.5}, 0.45});
  match.place(2, {{2, 1.5}, -2.5});
  match.place(3, {{-0.5, -0.4}, pi});
  match.physics().place_ball({1.2, 1});
  ASSERT_TRUE(match.await([&] { return match.time() > 2 && plan_of(match, 1).role() == Role::DEFENDER; }, 4));
  match.physics().place_ball(match.pose(1).from_robot({0.32, 0}));
  match.await([&] { return match.world(1).holds_ball(); }, 1);
  match.start_play();
  EXPECT_TRUE(match.await(
      [&] {
        return plan_of(match, 1).skill() == msg::Act::AIM_AND_PASS ||
               match.scene().ball_velocity.norm() > 1.5;
      },
      1.5));
  EXPECT_TRUE(match.await([&] { return match.world(2).holds_ball(); }, 10,
                          [&] { return match.pose(1).position.x < 0.5; }));
}

TEST(FirstHome, BothRobotsEndAtHome) {
  Scenario match{
      Cast{.home_robots = 2, .away_robots = 0, .settings = {"commitments.behaviours=[\"first_home\"]"}}};
  match.place(0, {{-3, 1}, pi});
  match.place(1, {{2, 1}, pi / 2});
  match.physics().place_ball(match.pose(1).from_robot({0.32, 0}));
  match.run_for(0.5);
  std::vector<unsigned> stages;
  match.lockstep().observer(1).subscribe<msg::Commitment>([&](const msg::Commitment& note, msgbus::Time) {
    if (stages.empty() || stages.back() != note.stage()) stages.push_back(note.stage());
  });
  match.start_play();
  ASSERT_TRUE(match.await([&] { return !stages.empty() && stages.back() >= 254; }, 15));
  EXPECT_THAT(stages, testing::ElementsAre(0, 2, 4, 255));
  for (int robot = 0; robot < 2; ++robot)
    EXPECT_LT(distance(match.pose(robot).position, match.field.kickoff_pose(robot + 1, false)->position),
              0.3);
}

}  // namespace
}  // namespace oranje::scenarios
