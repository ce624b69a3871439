#include "simulator/referees/msl_referee.hpp"

#include <gmock/gmock.h>

#include "host/settings_files.hpp"

namespace oranje::sim {
namespace {

using Piece = msg::SetPiece;

/// Home's 2 and 3 and away's 2, on strings, from a dropped ball.
class ByTodaysRules : public testing::Test {
 protected:
  ByTodaysRules() { restart(Piece::DROPPED_BALL); }
  void run(double seconds, Twist first = {}) {
    for (const double end = now + seconds; now < end; now += 0.01) {
      referee.watch(now);
      physics.step({referee.playing() ? first : Twist{}, {}, {}}, 0.01);
    }
  }
  void restart(Piece::Kind kind, FieldPoint ball = {}) {
    referee.call(kind, Side::home, ball, now);
    while (!referee.playing()) run(0.01);
    run(0.02);
    referee.take_calls();
  }
  void give_ball(std::size_t robot, const FieldPose& pose) {
    physics.place_robot(robot, pose);
    physics.place_ball(pose.from_robot({0.37, 0}));
    run(0.3);
  }
  void kick(std::size_t robot, double strength = 1, bool lob = false) {
    ASSERT_TRUE(physics.kick(robot, strength, lob));
    referee.on_kick(robot, now);
  }
  std::string calls_within(double seconds, Twist first = {}) {
    run(seconds, first);
    std::string all;
    for (const std::string& call : referee.take_calls()) all += call + '.';
    return all;
  }

  sim::Config settings = load_settings({{"leagues/msl", "robots/msl"}, {"simulator.lifeless_time=1000"}});
  std::array<sim::Config, 2> sides{settings, settings};
  Physics physics{
      settings, {{Side::home, 2, {{-4, 5}}}, {Side::home, 3, {{-4, -5}}}, {Side::away, 2, {{4, 5}}}}, 1};
  MslReferee referee{sides, physics, [](std::size_t, const msg::RefereeCommand&) {}, 1, {}};
  double now = 0;
};

TEST_F(ByTodaysRules, BallOverALineGoesToTheOtherSide) {
  const std::vector<std::tuple<FieldPose, std::string, FieldPoint>> cases{
      {{{2, 5}, pi / 2}, "throw in for away.", {2, 7}},
      {{{8, -5}, 0}, "goal kick for away.", {7.4, -3.5}},
      {{{-8, -5}, pi}, "corner for away.", {-11, -7}}};
  for (const auto& [from, call, spot] : cases) {
    give_ball(0, from);
    kick(0);
    EXPECT_EQ(calls_within(2), call);
    EXPECT_LT(distance(physics.scene().ball, spot), 0.2);
    restart(Piece::DROPPED_BALL);
  }
}

TEST_F(ByTodaysRules, GoalNeedsAPassAndAShotFromTheirHalf) {
  for (const auto& [passed, x, goals] : {std::tuple{false, 7.0, 0}, {true, -1.0, 0}, {true, 7.0, 1}}) {
    if (passed) give_ball(1, {{-4, -5}});
    give_ball(0, {{x, 0}});
    kick(0);
    EXPECT_EQ(calls_within(2),
              goals > 0 ? "kickoff for away." : "the goal does not count; goal kick for away.");
    EXPECT_EQ(referee.tally(Side::home).goals, goals);
    physics.place_robot(0, {{-4, 5}});
    restart(Piece::DROPPED_BALL);
  }
}

TEST_F(ByTodaysRules, OpponentsPossessionUndoesThePass) {
  give_ball(1, {{-4, -5}});
  give_ball(2, {{4, 5}});
  give_ball(0, {{7, 0}});
  kick(0);
  EXPECT_THAT(calls_within(2), testing::HasSubstr("does not count"));
}

TEST_F(ByTodaysRules, LobClearsARobotAndTheBar) {
  physics.place_robot(2, {{7.5, 0}});
  give_ball(1, {{-4, -5}});
  give_ball(0, {{5, 0}});
  kick(0, 1, true);
  EXPECT_EQ(calls_within(2), "goal kick for away.");
}

TEST_F(ByTodaysRules, DribbleEndsAtThreeMetresOrTwoBackwards) {
  give_ball(0, {{-2, 2}});
  EXPECT_EQ(calls_within(2.8, {1, 0}), "");
  EXPECT_TRUE(physics.holds_ball(0));
  EXPECT_EQ(calls_within(0.6, {1, 0}), "foul by home: dribbled too far; free kick for away.");
  restart(Piece::DROPPED_BALL, {-3, 0});
  give_ball(0, {{2, 2}});
  EXPECT_THAT(calls_within(2.5, {-1, 0}), testing::HasSubstr("dribbled backwards"));
  EXPECT_EQ(referee.tally(Side::home).fouls, 2);
}

TEST_F(ByTodaysRules, AreasAreWatched) {
  physics.place_robot(0, {{10.5, 1.5}});
  EXPECT_EQ(calls_within(0.1), "foul by home: in the goal area; free kick for away.");
  physics.place_robot(0, {{-9.5, 2.5}});
  restart(Piece::DROPPED_BALL);
  EXPECT_EQ(calls_within(5), "");
  physics.place_ball({1, 1});
  EXPECT_THAT(calls_within(5.2), testing::HasSubstr("too long in the penalty area"));
  restart(Piece::DROPPED_BALL);
  physics.place_ball({-9.5, 0});
  physics.place_robot(1, {{-9.5, -2.5}});
  EXPECT_EQ(calls_within(0.1), "foul by home: two in the penalty area; penalty for away.");
}

TEST_F(ByTodaysRules, RestartWantsItsDistancesAKickAndNoDelay) {
  const auto offences_with = [&](double mate, double opponent, bool kicks) {
    physics.place_robot(0, {{-0.37, 0}});
    physics.place_robot(1, {{0, mate}});
    physics.place_robot(2, {{0, -opponent}});
    restart(Piece::FREE_KICK);
    if (kicks) kick(0, 0.2);
    run(1, {kicks ? 0.0 : 1.0, 0});
    EXPECT_EQ(referee.restart().taken, kicks);
    return referee.restart().offences;
  };
  EXPECT_THAT(offences_with(2.3, 3.3, true), testing::ElementsAre("", ""));
  EXPECT_THAT(offences_with(2.2, 3.2, true), testing::ElementsAre("too near the ball", "too near the ball"));
  EXPECT_THAT(offences_with(2.3, 3.3, false), testing::ElementsAre("the ball was moved without a kick", ""));
  restart(Piece::FREE_KICK, {5, 0});
  run(6.8);
  EXPECT_FALSE(referee.restart().over);
  run(0.4);
  EXPECT_TRUE(referee.restart().over);
  EXPECT_FALSE(referee.restart().taken);
}

}  // namespace
}  // namespace oranje::sim
