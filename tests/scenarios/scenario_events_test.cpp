#include <gtest/gtest.h>

#include "oranje/messages/convert.hpp"
#include "scenarios/staged.hpp"

namespace oranje::staged {
namespace {

using sim::Side;

class EitherLeague : public testing::TestWithParam<std::string> {
 protected:
  /// Robot 2 stands 2 m from the ball, which it goes for once it can.
  static std::string chase(const std::string& events) {
    return "league = '" + GetParam() +
           "'\nduration = 60\nhome_robots = [[-4, 0, 0], [-1, 1, 0]]\nball = {at = [1, 1]}\n" + events;
  }
  static std::string failure(const std::string& part, double at, double until) {
    return event(at, "fail = {robot = 2, part = '" + part + "'}\nuntil = " + std::to_string(until));
  }
  static double travel(Stage& stage, double from, double to) {
    const FieldPoint start = stage.position_at(from, 1);
    return distance(start, stage.position_at(to, 1));
  }
};
INSTANTIATE_TEST_SUITE_P(Scenario, EitherLeague, testing::Values("classic", "msl"),
                         [](const auto& league) { return league.param; });

TEST_P(EitherLeague, RobotsOfBothSidesStartKnowingTheirPoses) {
  Stage stage{chase("away_robots = [[3, -1, 1]]")};
  for (const auto& [robot, own_view] : {std::pair{1, FieldPoint{-1, 1}}, {2, {-3, 1}}}) {
    EXPECT_TRUE(stage.world_at(0, robot).localised());
    EXPECT_LT(distance(pose_in<FieldFrame>(stage.world_at(0, robot).pose()).position, own_view), 0.05);
  }
}

TEST_P(EitherLeague, PlayRunsOnlyFromAStartToAStop) {
  Stage stage{chase(call(4, "start") + call(5.5, "stop"))};
  EXPECT_LT(travel(stage, 0, 4), 0.01);
  EXPECT_GT(travel(stage, 4, 5.5), 0.3);
  EXPECT_LT(travel(stage, 7, 12), 0.01);
  EXPECT_FALSE(stage.at(12).playing());
}

TEST_P(EitherLeague, ASetPieceLeavesTheBallAndWaitsForTheStart) {
  Stage stage{chase(call(0, "kickoff theirs") + call(20, "start"))};
  EXPECT_FALSE(stage.at(19.9).playing());
  EXPECT_LT(distance(stage.at(19.9).scene().ball, {1, 1}), 0.01);
  EXPECT_GT(distance(stage.position_at(19.9, 1), {-1, 1}), 0.3);
  EXPECT_TRUE(stage.at(20.1).playing());
}

TEST_P(EitherLeague, ABallThatFliesOutIsBroughtBackByTheReferee) {
  Stage stage{"home = 'idle'\n" +
              chase(call(0, "start") + event(1, "ball = {at = [0, -1], velocity = [0, -9, 6]}"))};
  EXPECT_GT(stage.at(1.1).scene().ball_height, 0.5);
  EXPECT_NEAR(stage.at(1.1).scene().ball.y, -1.9, 0.05);
  EXPECT_LE(std::abs(stage.at(6).scene().ball.y), GetParam() == "msl" ? 7.01 : 2.5);
  EXPECT_TRUE(stage.at(6).playing());
}

TEST_P(EitherLeague, AFailedModuleIsGoneUntilItsTime) {
  for (const std::string part : {"motion", "player-skills", "team_skills", "world_model", "supervisor"}) {
    Stage stage{chase(failure(part, 0, 3) + call(0.5, "start"))};
    EXPECT_LT(travel(stage, 0, 3), 0.01) << part;
    EXPECT_GT(travel(stage, 3, 6), 0.3) << part;
  }
}

TEST_P(EitherLeague, WithoutCameraOrVisionARobotSeesNoBall) {
  for (const bool frames : {false, true}) {
    for (const std::string part : {"camera", "vision"}) {
      Stage stage{chase(failure(part, 0, 1) + failure("radio", 0, 60)), {.frames = frames}};
      EXPECT_FALSE(stage.world_at(1, 1).has_ball()) << part;
      EXPECT_TRUE(stage.world_at(2, 1).has_ball()) << part;
    }
  }
}

TEST_P(EitherLeague, WithoutItsRadioARobotNeitherHearsNorIsHeard) {
  Stage stage{chase(failure("radio", 1, 3) + failure("radio", 2, 6))};
  for (const auto& [time, mates] : {std::pair{1, 1}, {6, 0}, {7, 1}}) {
    for (const std::size_t robot : {0, 1})
      EXPECT_EQ(stage.world_at(time, robot).teammates_size(), mates) << time;
  }
}

TEST_P(EitherLeague, ARebootedRobotComesBackAndHearsThatPlayIsOn) {
  Stage stage{chase(call(0, "start") + event(0, "reboot = 2"))};
  EXPECT_LT(travel(stage, 0, 1), 0.01);
  EXPECT_EQ(stage.world_at(1, 1).time_ns(), 0);
  EXPECT_GT(travel(stage, 1, 8), 0.3);
}

TEST_P(EitherLeague, ARebootMendsNoFailedPart) {
  Stage stage{chase(failure("motion", 0, 60) + call(0, "start") + event(1, "reboot = 2"))};
  EXPECT_LT(travel(stage, 0, 8), 0.01);
}

TEST_P(EitherLeague, ShotsAndRoleChangesAreCountedForTheirSide) {
  Stage stage{chase("away_robots = [[0, -2, 0]]\n" + call(0, "start")),
              {.settings = {{}, {"rules.pass_before_goal=false"}}}};
  double time = 0;
  while (time < 20 && stage.at(time).tally(Side::home).goals == 0) time += 0.1;
  const sim::Match& match = stage.at(time);
  EXPECT_GE(match.tally(Side::home).shots, 1);
  EXPECT_EQ(match.tally(Side::away).shots, 0);
  EXPECT_GE(match.role_changes(Side::home), 1);
  EXPECT_LT(match.role_changes(Side::home), 10);
  EXPECT_EQ(match.role_changes(Side::away), 0);
}

const std::string lone_robot = "league = 'msl'\nduration = 60\nhome_robots = [[-3, -5, 0]]\n";

TEST(ScenarioCall, ParkDrivesToTheParkingPlace) {
  Stage stage{lone_robot + call(0, "park")};
  EXPECT_LT(distance(stage.position_at(8, 0), {-4.8, -7.45}), 0.3);
}

TEST(ScenarioCall, AliveMakesAStoppedRobotMove) {
  Stage stage{lone_robot + call(1, "alive")};
  double turned = 0;
  for (int tenth = 10; tenth < 35; ++tenth)
    turned = std::max(turned, std::abs(stage.at(tenth / 10.0).scene().robots[0].pose.heading));
  EXPECT_GT(turned, 0.2);
}

TEST(ScenarioCall, AShootOutIsOneKickWhoseGoalCounts) {
  Stage stage{
      "league = 'msl'\nduration = 60\nhome_robots = [[-10.5, 0, 0], [1, 0, 0]]\nball = {at = [7.4, 0]}\n" +
      call(0, "shoot-out ours") + call(4, "start")};
  EXPECT_EQ(stage.at(15).tally(Side::home).goals, 1);
}

TEST(ScenarioCall, ChangeOfEndsTurnsTheTruthAndTheBeliefRound) {
  Stage stage{lone_robot + call(1, "change-ends")};
  EXPECT_LT(distance(stage.position_at(2, 0), {3, 5}), 0.05);
  EXPECT_LT(distance(pose_in<FieldFrame>(stage.world_at(2, 0).pose()).position, {3, 5}), 0.3);
}

TEST(ScenarioCall, ASetPieceFollowsABallThatAnEventMoves) {
  Stage stage{lone_robot + call(0, "free-kick theirs") + event(1, "ball = {at = [4, 3], velocity = [1, 0]}")};
  EXPECT_LT(distance(stage.at(3).scene().ball, {4, 3}), 0.02);
}

TEST(MatchCounts, AGoalThatDoesNotCountIsDisallowed) {
  Stage stage{lone_robot + "ball = {at = [10, 0], velocity = [3, 0]}\n" + call(0, "start")};
  EXPECT_EQ(stage.at(1).tally(Side::home).goals, 0);
  EXPECT_EQ(stage.at(1).tally(Side::home).goals_disallowed, 1);
  EXPECT_EQ(stage.at(1).tally(Side::away).goals_disallowed, 0);
}

TEST(MatchCounts, AContactCountsOnceAndForTheRobotThatRanIntoTheOther) {
  sim::Physics physics{sim::Config{}, {{Side::home, 1, {{-2, 0}, 0}}, {Side::away, 1, {{-1, 0}, pi}}}, 1};
  const auto drive = [&](double home, double away, int steps) {
    for (; steps > 0; --steps) physics.step({{home, 0}, {away, 0}}, 0.01);
    return std::pair{physics.contacts_caused(Side::home), physics.contacts_caused(Side::away)};
  };
  EXPECT_EQ(drive(0.5, 0, 50), std::pair(0, 0));
  EXPECT_EQ(drive(0.5, 0, 250), std::pair(1, 0));
  EXPECT_EQ(drive(-0.5, 0, 100), std::pair(1, 0));
  EXPECT_EQ(drive(0.1, 0.5, 200), std::pair(1, 1));
}

}  // namespace
}  // namespace oranje::staged
