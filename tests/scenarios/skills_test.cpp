#include <gmock/gmock.h>

#include <numeric>

#include "scenarios/skill_trials.hpp"

namespace oranje::scenarios {
namespace {

using msgbus::OrderState;

const FieldPoint out_of_the_way{-4.3, 2.3};

/// Each test runs from this many starts.
class Skills : public testing::TestWithParam<int> {
 protected:
  FieldPose any_pose(double reach_x = 3, double reach_y = 1.5) {
    return {{random.uniform(-reach_x, reach_x), random.uniform(-reach_y, reach_y)}, random.uniform(-pi, pi)};
  }
  static FieldPoint at_front(const FieldPose& pose) { return pose.from_robot({0.32, 0}); }
  static double miss(double heading, double wanted) { return std::abs(wrap_angle(heading - wanted)); }
  static bool ends_in_their_goal(Drill& drill) {
    return drill.await([&] { return drill.scene().ball.x > drill.field.half_length(); }, 5).has_value();
  }

  Cast cast{.seed = static_cast<std::uint64_t>(GetParam())};
  Cast without_reflex{.settings = {"player_skills.open_goal_angle=7"}, .seed = cast.seed};
  Random random{cast.seed};
};
INSTANTIATE_TEST_SUITE_P(Start, Skills, testing::Range(1, 7));

TEST_P(Skills, TurnReachesAHeadingOrAnAngleOnTheSpot) {
  const FieldPose start = any_pose();
  Drill drill{cast, start, out_of_the_way};
  const auto stays = [&] { return distance(drill.pose(0).position, start.position) < 0.05; };
  const double heading = random.uniform(-pi, pi);
  ASSERT_EQ(drill.perform({.skill = skill::turn, .heading = heading}, 3, stays).state, OrderState::done);
  EXPECT_LT(miss(drill.pose(0).heading, heading), 0.1);
  ASSERT_EQ(drill.perform({.skill = skill::turn, .angle = -4}, 4, stays).state, OrderState::done);
  EXPECT_LT(miss(drill.pose(0).heading, heading - 4), 0.2);
}

TEST_P(Skills, SeekFindsTheBallAndTurnToObjectFacesIt) {
  const FieldPose start = any_pose(2, 0.8);
  Drill drill{cast, start, start.from_robot(RobotPoint::polar(1.2, random.uniform(1.5, 4.5)))};
  EXPECT_EQ(drill.perform({skill::turn_to_object}, 1).reason, "the object is not known");
  ASSERT_EQ(drill.perform({skill::seek}, 4).state, OrderState::done);
  ASSERT_EQ(drill.perform({skill::turn_to_object}, 3).state, OrderState::done);
  EXPECT_LT(miss(drill.pose(0).to_robot(drill.scene().ball).angle(), 0), 0.1);
}

TEST_P(Skills, SeekOfSomethingElseTurnsOnPastTheBall) {
  cast.settings = {"world_model.lost_sigma=0.01"};  // it is never that sure
  const FieldPose start = any_pose(2, 0.8);
  Drill drill{cast, start, start.from_robot({1, 0.1})};
  double widest = 0;
  drill.perform({skill::seek, Object::own_pose}, 2.5, [&] {
    widest = std::max(widest, miss(drill.pose(0).heading, start.heading));
    return true;
  });
  EXPECT_GT(widest, 3);
}

TEST_P(Skills, GoToGetsRoundAWallOfRobotsWithoutATouch) {
  const double y = random.uniform(-0.5, 0.5);
  Drill drill{
      cast, {{-2.5, random.uniform(-0.5, 0.5)}, 0}, out_of_the_way, {{0, y - 0.7}, {0.1, y}, {0, y + 0.7}}};
  const FieldPoint target{2, random.uniform(-0.5, 0.5)};
  ASSERT_EQ(drill
                .perform({.skill = skill::go_to, .position = target, .heading = 2}, 14,
                         [&] { return drill.touches_no_robot(); })
                .state,
            OrderState::done);
  EXPECT_LT(distance(drill.pose(0).position, target), 0.25);
  EXPECT_LT(miss(drill.pose(0).heading, 2), 0.1);
}

TEST_P(Skills, GoToObjectTakesTheBallFacingTheirGoalOrStopsAMetreFromAGoal) {
  const FieldPose start = any_pose(2, 0.5);
  Drill drill{without_reflex, start, start.from_robot({1.2, 0.2})};
  ASSERT_EQ(drill.perform({skill::go_to_object}, 10).state, OrderState::done);
  EXPECT_TRUE(drill.holds_ball());
  EXPECT_LT(miss(drill.pose(0).to_robot(drill.field.goal_centre(End::their)).angle(), 0), 1.1);
  ASSERT_EQ(drill.perform({skill::go_to_object, Object::own_goal}, 15).state, OrderState::done);
  EXPECT_NEAR(distance(drill.pose(0).position, drill.field.goal_centre(End::own)), 1, 0.25);
}

TEST_P(Skills, DribbleBringsTheBallRoundABend) {
  const FieldPose start{{-2.5, random.uniform(-0.3, 0.3)}, random.uniform(-1.2, 1.2)};
  Drill drill{without_reflex, start, at_front(start)};
  const auto keeps_it = [&] { return distance(drill.pose(0).position, drill.scene().ball) < 0.6; };
  ASSERT_EQ(drill.perform({.skill = skill::dribble, .position = FieldPoint{1, 0}}, 12, keeps_it).state,
            OrderState::done);
  EXPECT_LT(distance(drill.scene().ball, {1, 0}), 0.3);
  ASSERT_EQ(drill.perform({skill::dribble_to_object, Object::their_goal}, 8, keeps_it).state,
            OrderState::done);
  EXPECT_GT(drill.scene().ball.x, 3.5);
}

TEST_P(Skills, DribbleSaysWhenTheBallIsGone) {
  const FieldPose start = any_pose(1, 0.5);
  Drill drill{without_reflex, start, at_front(start)};
  const auto report = drill.give(0, to_message(Action{skill::dribble_to_object, Object::own_goal}));
  drill.run_for(0.5);
  drill.physics().place_ball(drill.pose(0).from_robot({1.5, 0.5}));
  drill.run_for(1.5);
  EXPECT_EQ(report->state, OrderState::aborted);
  EXPECT_THAT(report->reason, testing::HasSubstr("the ball"));
}

TEST_P(Skills, ShootKicksAheadAndTurnShootAtAHeading) {
  const FieldPose start = any_pose(1, 0.5);
  Drill straight{without_reflex, start, at_front(start)};
  ASSERT_EQ(straight.perform({skill::shoot}, 1).state, OrderState::done);
  straight.run_for(0.05);
  EXPECT_LT(miss(straight.scene().ball_velocity.angle(), start.heading), 0.15);

  Drill curved{without_reflex, start, at_front(start)};
  const double heading = start.heading + random.uniform(-1, 1);
  ASSERT_EQ(curved.perform({.skill = skill::turn_shoot, .heading = heading}, 4).state, OrderState::done);
  curved.run_for(0.05);
  EXPECT_GT(curved.scene().ball_velocity.norm(), 2.5);
  EXPECT_LT(miss(curved.scene().ball_velocity.angle(), heading), 0.2);
}

TEST_P(Skills, TurnShootScoresPastAStandingKeeper) {
  const FieldPose start{{1, random.uniform(-1, 1)}, random.uniform(-0.5, 0.5)};
  Drill drill{cast, start, at_front(start), {{4.1, random.uniform(-0.4, 0.4)}}};
  ASSERT_EQ(drill.perform({.skill = skill::turn_shoot, .least_chance = 0.9}, 6).state, OrderState::done);
  EXPECT_TRUE(ends_in_their_goal(drill));
}

TEST_P(Skills, ReflexShootsAtAnOpenGoalWhateverTheAction) {
  const FieldPose start{{random.uniform(1, 2.5), random.uniform(-0.4, 0.4)}, 0};
  Drill drill{cast, start, at_front(start)};
  EXPECT_EQ(drill.perform({skill::stand_by}, 1).reason, "the robot shot at the open goal");
  EXPECT_TRUE(ends_in_their_goal(drill));
}

TEST_P(Skills, ReflexBrakesForAWallThatTheTargetLiesBehind) {
  Drill drill{cast, {{random.uniform(-2, 2), 0}, pi / 2}, out_of_the_way};
  const auto is_gentle = [&] {
    return drill.pose(0).position.y < 2.18 || drill.scene().robots[0].velocity.forward < 0.3;
  };
  EXPECT_EQ(drill
                .perform({.skill = skill::go_to, .position = FieldPoint{drill.pose(0).position.x, 4}}, 10,
                         is_gentle)
                .reason,
            stuck_reason);
}

TEST_P(Skills, LostRobotRemembersWhereTheGoalWas) {
  Drill drill{{.settings = {"world_model.lost_sigma=0.01"}, .seed = cast.seed},
              {any_pose(2, 1).position, 0},
              out_of_the_way};
  ASSERT_FALSE(drill.world(0).localised());
  EXPECT_EQ(drill.perform({.skill = skill::go_to, .position = FieldPoint{}}, 1).reason, "the robot is lost");
  ASSERT_EQ(drill.perform({.skill = skill::turn, .angle = 2.5}, 4).state, OrderState::done);
  ASSERT_EQ(drill.perform({skill::turn_to_object, Object::their_goal}, 4).state, OrderState::done);
  EXPECT_LT(miss(drill.pose(0).to_robot(drill.field.goal_centre(End::their)).angle(), 0), 0.2);
}

TEST_P(Skills, StandByHoldsAPostAndWatchesTheBall) {
  const FieldPoint post{-2, random.uniform(-1, 1)};
  Drill drill{cast, {{-1.2, 0}, 0}, {1.5, random.uniform(-1, 1)}};
  EXPECT_EQ(drill.perform({.skill = skill::stand_by, .position = post}, 6).state, OrderState::started);
  EXPECT_LT(distance(drill.pose(0).position, post), 0.25);
  EXPECT_LT(miss(drill.pose(0).to_robot(drill.scene().ball).angle(), 0), 0.1);
}

TEST_P(Skills, KeeperCoversTheAngleAndBlocks) {
  const FieldPoint from{-1, random.uniform(-1.5, 1.5)};
  Drill drill{cast, {{-4.1, 0}, 0}, from};
  const auto concedes_nothing = [&] { return drill.scene().ball.x > -drill.field.half_length(); };
  drill.perform({skill::keep_goal}, 4);
  const FieldPoint goal = drill.field.goal_centre(End::own);
  EXPECT_LT(distance(FieldSegment{from, goal}.closest_to(drill.pose(0).position), drill.pose(0).position),
            0.2);

  drill.physics().place_ball(from, (goal + FieldPoint{0, random.chance(0.5) ? 0.6 : -0.6} - from).unit() * 2);
  EXPECT_FALSE(drill.await([&] { return !concedes_nothing(); }, 4));
}

TEST_P(Skills, KeeperClearsABallFromItsArea) {
  Drill drill{cast, {{-4.2, 0}, 0}, {-3.55, random.uniform(-0.35, 0.35)}};
  drill.give(0, to_message(Action{skill::keep_goal}));
  EXPECT_TRUE(
      drill.await([&] { return drill.scene().ball.x > -2; }, 6, [&] { return drill.scene().ball.x > -4; }));
}

TEST(SkillTrials, PassAfterATurnOf134DegreesIsAccurate) {
  constexpr int passes = 40;
  std::vector<double> misses;
  for (std::uint64_t seed = 1; seed <= passes; ++seed) {
    if (const auto miss = turn_and_pass({.seed = seed, .percepts = false})) misses.push_back(*miss);
  }
  EXPECT_GE(misses.size(), 0.95 * passes);
  EXPECT_LE(std::accumulate(misses.begin(), misses.end(), 0.0) / misses.size(), 0.10);
}

TEST(SkillTrials, CrossingBallIsIntercepted) {
  constexpr int balls = 40;
  int caught = 0;
  for (std::uint64_t seed = 1; seed <= balls; ++seed)
    caught += intercept_crossing_ball({.seed = seed, .percepts = false}) ? 1 : 0;
  EXPECT_GE(caught, 0.85 * balls);
}

TEST(SkillOrders, ImpossibleOnesAreRefusedWithTheReason) {
  Drill drill{{}, {}, out_of_the_way};
  msg::Act unknown;
  unknown.set_skill(static_cast<msg::Act::Skill>(99));
  const auto refusal = drill.give(0, unknown);
  drill.step();
  EXPECT_EQ(refusal->state, OrderState::refused);
  EXPECT_THAT(refusal->reason, testing::HasSubstr("unknown skill"));
  for (const auto& [action, reason] : std::vector<std::pair<Action, std::string>>{
           {{}, "no skill"},
           {{"juggle"}, "no skill 'juggle'"},
           {{skill::go_to}, "needs a position"},
           {{skill::turn}, "needs a heading"},
           {{.skill = skill::turn, .angle = std::nan("")}, "not finite"},
           {{.skill = skill::go_to, .position = FieldPoint{std::nan(""), 0}}, "on the field"},
           {{skill::go_to_object, Object::own_pose}, "only be sought"},
           {{skill::dribble_to_object}, "needs a goal"}}) {
    const msgbus::OrderReport report = drill.perform(action, 0.1);
    EXPECT_EQ(report.state, OrderState::refused);
    EXPECT_THAT(report.reason, testing::HasSubstr(reason));
  }
}

}  // namespace
}  // namespace oranje::scenarios
