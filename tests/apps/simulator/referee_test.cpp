#include "simulator/referees/classic_referee.hpp"

#include <gmock/gmock.h>

namespace oranje::sim {
namespace {

using Command = msg::RefereeCommand;

class Refereed : public testing::Test {
 protected:
  Refereed() {
    run(2.5);
    heard_at_home.clear();
  }
  void run(double seconds) {
    for (const double end = now + seconds; now < end; now += 0.01) {
      referee.watch(now);
      physics.step({{}, {}, {}}, 0.01);
    }
  }
  void kick_from(std::size_t robot, const FieldPose& pose) {
    physics.place_robot(robot, pose);
    physics.place_ball(pose.from_robot({0.32, 0}));
    ASSERT_TRUE(physics.kick(robot, 1));
    referee.on_kick(robot, now);
  }

  std::array<sim::Config, 2> sides;
  Physics physics{sides[0], {{Side::home, 2}, {Side::home, 3}, {Side::away, 2}}, 1};
  std::vector<Command::Command> heard_at_home;
  ClassicReferee referee{sides, physics,
                         [this](std::size_t robot, const Command& command) {
                           if (robot == 0) heard_at_home.push_back(command.command());
                         },
                         1};
  double now = 0;
};

TEST_F(Refereed, GoalStopsPlayAndTheOtherSideKicksOff) {
  kick_from(0, {{3, 0}, 0});
  run(3);
  EXPECT_EQ(referee.tally(Side::home).goals, 1);
  EXPECT_EQ(referee.tally(Side::away).own_goals, 0);
  EXPECT_THAT(heard_at_home, testing::ElementsAre(Command::STOP, Command::THEIR_KICKOFF, Command::START));
  EXPECT_LT(physics.scene().ball.norm(), 0.01);
  EXPECT_LT(physics.scene().robots[0].pose.position.x, -1);
}

TEST_F(Refereed, BallBesideThePostIsNoGoal) {
  kick_from(0, {{3, 1.3}, 0});
  run(3);
  EXPECT_EQ(referee.tally(Side::home).goals, 0);
}

TEST_F(Refereed, OwnGoalCountsForTheOtherSide) {
  kick_from(0, {{-3, 0}, pi});
  run(1);
  EXPECT_EQ(referee.tally(Side::away).goals, 1);
  EXPECT_EQ(referee.tally(Side::home).own_goals, 1);
}

TEST_F(Refereed, ShotOffAWallThatGoesInOffADefenderIsNoOwnGoal) {
  kick_from(0, {{2, 1}, 1.05});
  run(0.8);
  physics.place_robot(2, {{4.1, 0}, 0});
  physics.place_ball({4.5, 0}, {-3, 0});
  run(1.2);
  EXPECT_EQ(referee.tally(Side::home).goals, 1);
  EXPECT_EQ(referee.tally(Side::away).own_goals, 0);
}

TEST_F(Refereed, StuckBallIsMovedAfterTenSeconds) {
  const FieldPoint corner{4.3, 2.3};
  physics.place_ball(corner);
  run(9.5);
  EXPECT_LT(distance(physics.scene().ball, corner), 0.01);
  run(1);
  EXPECT_GT(distance(physics.scene().ball, corner), 1);
}

TEST_F(Refereed, StayingInTheOwnGoalAreaIsAFoul) {
  physics.place_robot(0, {{-4, 0}, 0});
  run(4.5);
  EXPECT_EQ(referee.tally(Side::home).fouls, 0);
  run(1);
  EXPECT_EQ(referee.tally(Side::home).fouls, 1);
}

TEST_F(Refereed, PassIsCompletedOnlyIfATeamMateTouchesItNext) {
  physics.place_robot(1, {{0, 1.5}, 0});
  kick_from(0, {{0, -1.5}, pi / 2});
  run(1.5);
  physics.place_robot(2, {{0, 0.5}, 0});
  kick_from(0, {{0, -1.5}, pi / 2});
  run(1.5);
  EXPECT_EQ(referee.tally(Side::home).passes_attempted, 2);
  EXPECT_EQ(referee.tally(Side::home).passes_completed, 1);
}

}  // namespace
}  // namespace oranje::sim
