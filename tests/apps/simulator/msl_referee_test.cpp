#include "simulator/referees/msl_referee.hpp"

#include <gmock/gmock.h>

#include "host/settings_files.hpp"

namespace oranje::sim {
namespace {

using Piece = msg::SetPiece;

/// Home's 2 and 3, away's 2 and home's 4, on strings, from a dropped ball.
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
    referee.take_calls();
    calls_at_start = calls_within(0.02);
  }
  void give_ball(std::size_t robot, const FieldPose& pose) {
    physics.place_robot(robot, pose);
    physics.place_ball(pose.from_robot({0.37, 0}));
    physics.drive_handlers(robot, BallHandlers{settings.handlers}.command({}));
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

  sim::Config settings =
      load_settings({{"leagues/msl", "robots/msl"},
                     {"simulator.lifeless_time=1000", "kicker.recharge_time=0.05", "handlers.follow=0"}});
  std::array<sim::Config, 2> sides{settings, settings};
  Physics physics{settings,
                  {{Side::home, 2, {{-4, 5}}},
                   {Side::home, 3, {{-4, -5}}},
                   {Side::away, 2, {{4, 5}}},
                   {Side::home, 4, {{-6, -6}}}},
                  1};
  MslReferee referee{sides, physics, [](std::size_t, const msg::RefereeCommand&) {}, 1, {}};
  double now = 0;
  std::string calls_at_start;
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
  EXPECT_EQ(calls_within(0.1), "foul by home: two in the penalty area; free kick for away.");
}

TEST_F(ByTodaysRules, RestartWantsItsDistancesAKickAndNoDelay) {
  const auto calls_with = [&](double mate, double opponent, bool kicks) {
    physics.place_robot(0, {{-0.37, 0}});
    physics.place_robot(1, {{0, mate}});
    physics.place_robot(2, {{0, -opponent}});
    restart(Piece::FREE_KICK);
    if (kicks && referee.playing()) kick(0, 0.2);
    return calls_at_start + calls_within(0.5, {kicks ? 0.0 : 1.0, 0});
  };
  EXPECT_EQ(calls_with(2.3, 3.3, true), "");
  EXPECT_TRUE(referee.judged().taken);
  EXPECT_EQ(calls_with(2.3, 3.2, true), "foul by away: too near the ball.");
  EXPECT_EQ(calls_with(2.3, 3.2, true), "foul by away: too near the ball; yellow card for away.");
  EXPECT_EQ(calls_with(2.2, 3.3, true), "foul by home: too near the ball.free kick for away.");
  EXPECT_EQ(calls_with(2.3, 3.3, false),
            "foul by home: the ball was moved without a kick.free kick for away.");
  restart(Piece::FREE_KICK, {5, 0});
  run(6.8);
  EXPECT_FALSE(referee.restart().over);
  run(0.4);
  EXPECT_TRUE(referee.restart().over);
  EXPECT_FALSE(referee.restart().taken);
}

TEST_F(ByTodaysRules, RobotTooNearADroppedBallGivesItAway) {
  physics.place_robot(2, {{1.2, 0}});
  restart(Piece::DROPPED_BALL);
  EXPECT_EQ(calls_at_start, "foul by away: too near the ball.free kick for home.");
}

TEST_F(ByTodaysRules, OneDefenderMayBeNearerInItsPenaltyAreaButNotAtAPenalty) {
  physics.place_robot(2, {{9, 3}});
  for (const auto& [kind, offence] :
       {std::pair{Piece::FREE_KICK, ""}, {Piece::PENALTY, "in the penalty area"}}) {
    restart(kind, {8, 3});
    EXPECT_EQ(referee.restart().offences[1], offence);
  }
}

TEST_F(ByTodaysRules, BallIsMovedOnlyForAFreeKickFromInsideAPenaltyArea) {
  const auto spot = [&](Piece::Kind kind, FieldPoint ball) {
    return Restart::of(kind, Side::home, ball, settings).spot;
  };
  EXPECT_LT(distance(spot(Piece::FREE_KICK, {8.7, 1}), {8.7, 1}), 1e-9);
  EXPECT_LT(distance(spot(Piece::FREE_KICK, {8.8, 1}), {7.4, 3.5}), 1e-9);
  EXPECT_LT(distance(spot(Piece::DROPPED_BALL, {9.5, 1}), {9.5, 1}), 1e-9);
}

TEST_F(ByTodaysRules, StartComesWithinSevenSecondsOfTheStop) {
  referee.call(Piece::DROPPED_BALL, Side::home, {}, now);
  const double stopped = now;
  for (; !referee.playing(); now += 0.01) {
    referee.watch(now);
    physics.step({{0, 3}}, 0.01);
  }
  EXPECT_NEAR(now - stopped, 7, 0.03);
}

TEST_F(ByTodaysRules, TakerMayTouchTheBallAgainOnlyAfterAnother) {
  for (const bool another_touches : {true, false}) {
    physics.place_robot(0, {{-0.37, 0}});
    restart(Piece::FREE_KICK);
    kick(0, 0.2);
    run(0.5);
    if (another_touches) give_ball(1, {{-4, -5}});
    give_ball(0, {{2, 2}});
    EXPECT_EQ(calls_within(0), another_touches ? "" : "foul by home: a second touch; free kick for away.");
  }
}

TEST_F(ByTodaysRules, PushingIsAFoulAlsoThroughTheBallAndAPenaltyInTheOwnArea) {
  const auto pushes = [&](FieldPoint from, double apart, double speed, double seconds) {
    physics.place_robot(0, {{-4, 5}});
    physics.place_robot(2, {{4, 5}});
    restart(Piece::DROPPED_BALL);
    physics.place_robot(0, {from, pi / 2});
    physics.place_robot(2, {from + FieldPoint{0, apart}});
    if (apart == 0.72) physics.place_ball(from + FieldPoint{0, 0.36});
    return calls_within(seconds, {speed, 0});
  };
  EXPECT_EQ(pushes({2, 2}, 0.5, 0.3, 0.8), "");
  EXPECT_EQ(pushes({2, 2}, 0.5, 0.3, 1.3), "foul by home: pushing; free kick for away.");
  EXPECT_EQ(pushes({2, 2}, 0.72, 0.3, 1.3), "foul by home: pushing; free kick for away.");
  EXPECT_EQ(pushes({-9.5, 0}, 0.5, 0.3, 1.3), "foul by home: pushing; penalty for away.");
  EXPECT_EQ(pushes({2, 2}, 1.2, 1.5, 0.8), "foul by home: ran into a robot; free kick for away.");
}

TEST_F(ByTodaysRules, SecondYellowCardCostsARobotForNinetySecondsOfPlay) {
  const auto crash = [&] {
    physics.place_robot(0, {{2, 2}});
    physics.place_robot(2, {{4, 2}});
    const std::string calls = calls_within(1, {2.5, 0});
    physics.place_robot(2, {{4, 5}});
    restart(Piece::DROPPED_BALL, {-2, 0});
    return calls;
  };
  EXPECT_EQ(crash(), "foul by home: a fast crash; yellow card for home; free kick for away.");
  EXPECT_FALSE(referee.repairs().is_out(0));
  EXPECT_EQ(crash(), "foul by home: a fast crash; second yellow card for home; free kick for away.");
  EXPECT_EQ(referee.tally(Side::home).cards, 2);
  ASSERT_TRUE(referee.repairs().is_out(0));
  double played = 0;
  while (!referee.repairs().has_served(0, now)) {
    run(0.01);
    played += referee.playing() ? 0.01 : 0;
  }
  EXPECT_NEAR(played, 90, 0.3);
}

TEST_F(ByTodaysRules, ThirdRobotMayNotTouchAContestedBall) {
  const auto hold_for = [&](double seconds, FieldPoint third) {
    for (const double end = now + seconds; now < end && referee.playing();) {
      physics.place_robot(0, {{-0.36, 0}});
      physics.place_robot(2, {{0.36, 0}, pi});
      physics.place_robot(1, {third, pi / 2});
      physics.place_ball({});
      run(0.01);
    }
    return calls_within(0);
  };
  EXPECT_EQ(hold_for(1, {0, -0.6}), "");
  EXPECT_EQ(hold_for(1, {0, -0.37}), "foul by home: a third robot in a duel; free kick for away.");
}

TEST_F(ByTodaysRules, HittingTheBarrierIsAFoulButTheTechnicalAreaIsOpen) {
  physics.place_robot(0, {{-8, -7.2}, -pi / 2});
  EXPECT_EQ(calls_within(1.2, {1, 0}), "");
  EXPECT_LT(physics.scene().robots[0].pose.position.y, -8.2);
  physics.place_robot(0, {{8, -7.2}, -pi / 2});
  EXPECT_EQ(calls_within(1.2, {1, 0}), "foul by home: hit the barrier or a goal; free kick for away.");
}

TEST_F(ByTodaysRules, StandingWithTheBallIsDelayUnlessAnOpponentIsNear) {
  give_ball(0, {{3, 4.5}});
  EXPECT_EQ(calls_within(7), "");
  give_ball(0, {{1, 4}});
  EXPECT_EQ(calls_within(6), "foul by home: stood with the ball; yellow card for home; free kick for away.");
}

TEST_F(ByTodaysRules, LongLobThatGoesOutIsTheOpponentsWhoeverTouchedItLast) {
  for (const auto& [lob, call] : {std::pair{false, "throw in for home."}, {true, "throw in for away."}}) {
    give_ball(0, {{-3, 0}});
    kick(0, 0.7, lob);
    run(1.1);
    // It glances off the opponent, and over the touch line.
    physics.place_robot(2, {{4, 4}});
    physics.place_ball({4, 4.37}, {0, -0.5});
    run(0.05);
    physics.place_ball({4, 6}, {0, 3});
    EXPECT_EQ(calls_within(0.6), call);
    restart(Piece::DROPPED_BALL);
  }
}

TEST_F(ByTodaysRules, FirstFieldPlayerIntoAnEmptyGoalIsItsKeeper) {
  physics.place_robot(0, {{-10.5, 0}});
  EXPECT_EQ(calls_within(0.5), "");
  physics.place_robot(1, {{-10.5, 1}});
  EXPECT_EQ(calls_within(0.1), "foul by home: in the goal area; free kick for away.");
}

TEST_F(ByTodaysRules, LevelShootOutIsRepeatedOnce) {
  sides[0].simulator.shoot_out = true;
  std::vector<unsigned> turns;
  while (referee.plays_on(now)) {
    if (referee.restart().side == Side::home && (turns.empty() || turns.back() != referee.restart().turn))
      turns.push_back(referee.restart().turn);
    run(0.5);
  }
  EXPECT_THAT(turns, testing::ElementsAre(1, 2, 3, 4, 5, 6, 7, 8, 9, 10));
}

}  // namespace
}  // namespace oranje::sim
