#include <gmock/gmock.h>

#include "oranje/messages/table.hpp"
#include "scenarios/msl_trials.hpp"

namespace oranje::scenarios {
namespace {

using Piece = msg::SetPiece;
using sim::Side;

Cast unrefereed(int robots, bool percepts = true) {
  Cast cast = Cast::of_msl(1);
  std::tie(cast.home_robots, cast.away_robots, cast.refereed, cast.percepts) =
      std::tuple{robots, 0, false, percepts};
  return cast;
}

void restart_module(Scenario& match, std::size_t robot, msgbus::ModuleId module) {
  match.lockstep().kill(robot, module);
  match.run_for(0.3);
  match.lockstep().start(robot, module);
}

class EverySetPiece : public testing::TestWithParam<int> {};
INSTANTIATE_TEST_SUITE_P(Msl, EverySetPiece, testing::Range<int>(Piece::KICKOFF, Piece::SHOOT_OUT + 1));

TEST_P(EverySetPiece, IsLegalForBothSidesAndTakenInTime) {
  for (std::uint64_t seed = 1; seed <= 4; ++seed) {
    const sim::Restart restart = play_set_piece(Cast::of_msl(seed, seed > 2 ? "herd" : "formation"),
                                                static_cast<Piece::Kind>(GetParam()));
    EXPECT_THAT(restart.offences, testing::ElementsAre("", "")) << "seed " << seed;
    EXPECT_TRUE(restart.over);
    EXPECT_EQ(restart.taken, GetParam() != Piece::DROPPED_BALL) << "seed " << seed;
  }
}

TEST(Msl, DefaultPassesAndScoresWithinItsBandwidth) {
  Scenario match{Cast::of_msl(1, "formation")};
  const sim::Tally& tally = match.tally(Side::home);
  EXPECT_TRUE(match.await([&] { return tally.goals >= 1 && tally.passes_completed >= 10; }, 400));
  EXPECT_LE(tally.fouls, 1);
  EXPECT_LE(match.radio_kbit_per_second(Side::home), 440);
}

TEST(Msl, RobotsKnowWhereTheyAreFromRenderedFramesThroughAChangeOfEnds) {
  Cast cast = Cast::of_msl(1);
  std::tie(cast.home_robots, cast.away_robots, cast.percepts) = std::tuple{3, 2, false};
  sim::MatchSetup setup = cast.setup();
  setup.half_time = 14;
  Scenario match{setup};
  match.run_for(24);
  for (const Side side : {Side::home, Side::away}) {
    EXPECT_GE(match.scorer(side).localised_fraction(), 0.98);
    EXPECT_LE(match.scorer(side).pose_error(), 0.1);
  }
  EXPECT_LT(match.pose(0).position.x, -8) << "the keeper has gone to its new goal";
}

TEST(Msl, RestartedWorldModelKeepsTheirHalfAndAChangeOfEndsThatItMissed) {
  Scenario match{unrefereed(1)};
  match.place(0, {{7, 3}, 1});
  match.run_for(2);
  restart_module(match, 0, module_id::world_model);
  match.run_for(1);
  EXPECT_TRUE(match.is_localised(0));

  match.lockstep().kill(0, module_id::world_model);
  match.physics().turn_round();
  msg::RefereeCommand half_time;
  half_time.mutable_of_ends();
  match.stage().command(0, half_time);
  match.run_for(1);
  match.lockstep().start(0, module_id::world_model);
  for (int restarts = 0; restarts < 2; ++restarts) {
    match.run_for(1);
    EXPECT_TRUE(match.is_localised(0));
    restart_module(match, 0, module_id::world_model);
  }
}

TEST(Msl, RepairedRobotEntersInItsOwnHalfFromEitherSide) {
  for (const double side : {-1.0, 1.0}) {
    Scenario match{unrefereed(2)};
    match.place(1, {{7, 3}, 1});
    match.run_for(2);
    for (const msgbus::ModuleId module : {module_id::motion, module_id::world_model})
      match.lockstep().kill(1, module);
    match.physics().place_robot(1, {{-3, side * 7.4}, -side * pi / 2});
    match.run_for(1);
    for (const msgbus::ModuleId module : {module_id::motion, module_id::world_model})
      match.lockstep().start(1, module);
    match.whistle(Side::home, msg::RefereeCommand::OWN_KICKOFF);
    match.run_for(10);
    EXPECT_TRUE(match.is_localised(1)) << side;
    EXPECT_LT(match.pose(1).position.norm(), 1) << "it takes the kick-off";
  }
}

TEST(Msl, TeamMatesTellARobotThatWasCarriedToTheirHalfWhereItIs) {
  for (const FieldPoint ball : {FieldPoint{7, 0}, {-9, 6}}) {
    Scenario match{unrefereed(2)};
    match.physics().place_ball(ball);
    match.place(0, {{9, -1}, 0});
    match.run_for(5);
    match.physics().place_robot(1, {{8, 2.5}, 1});
    EXPECT_TRUE(match.await([&] { return match.is_localised(1); }, 4, [&] { return match.is_localised(0); }));
    EXPECT_EQ(match.scorer(Side::home).wrong_half_seconds(), 0);
  }
}

TEST(Msl, TeamMatesCorrectARobotThatWasToldTheWrongHalf) {
  Scenario match{unrefereed(2)};
  match.place(0, {{9, -1}, 0});
  match.run_for(5);
  match.place(1, {{-8, -2.5}, 1 - pi});
  match.physics().place_robot(1, {{8, 2.5}, 1});
  ASSERT_TRUE(match.await([&] { return is_in_wrong_half(match, 1); }, 1));
  const std::optional<double> wrong_for = match.await([&] { return match.is_localised(1); }, 2);
  ASSERT_TRUE(wrong_for);
  EXPECT_GT(match.scorer(Side::home).wrong_half_seconds(), 0);
  EXPECT_NEAR(match.scorer(Side::home).wrong_half_seconds(), *wrong_for, 0.2);
}

TEST(Msl, LobbedBallIsTrackedThroughItsFlight) {
  Scenario match{unrefereed(2, false)};
  match.place(0, {{-3, 1}, 0});
  match.place(1, {{4, -1}, 2});
  match.physics().place_ball({-2.62, 1});
  match.run_for(1);
  ASSERT_TRUE(match.physics().kick(0, 0.7, true));
  double worst = 0;
  double highest = 0;
  for (match.run_for(0.3); match.scene().ball.x < 6; match.step()) {
    ASSERT_TRUE(match.world(1).has_ball());
    worst =
        std::max(worst, distance(point_in<FieldFrame>(match.world(1).ball().position()), match.scene().ball));
    highest = std::max(highest, match.scene().ball_height);
  }
  EXPECT_GT(highest, 0.7);
  EXPECT_LT(worst, 1.5);
  EXPECT_LT(distance(point_in<FieldFrame>(match.world(1).ball().position()), match.scene().ball), 0.4);
}

TEST(Msl, RobotDrivesSidewaysAtFullSpeedAndRoundThePenaltyArea) {
  Cast cast = unrefereed(1);
  cast.settings = {"team_skills.strategy=idle"};
  Scenario match{cast};
  match.place(0, {{9.5, -6}, 0});
  match.run_for(1);
  match.start_play();
  msg::Act act;
  act.set_skill(msg::Act::GO_TO);
  fill(act.mutable_position(), FieldPoint{9.5, 6});
  act.set_heading(0);
  const auto report = match.give(0, act);
  double fastest = 0;
  EXPECT_TRUE(match.await([&] { return report->state == msgbus::OrderState::done; }, 9,
                          [&] {
                            fastest = std::max(fastest, match.scene().robots[0].velocity.left);
                            return std::abs(match.pose(0).heading) < 0.2 &&
                                   !match.field.in_penalty_area(End::their, match.pose(0).position);
                          }));
  EXPECT_GT(fastest, 2.8);
  EXPECT_LT(distance(match.pose(0).position, {9.5, 6}), 0.2);
}

TEST(Msl, RobotShowsThatItIsAliveAndParks) {
  Scenario match{unrefereed(1)};
  match.place(0, {{3, 3}, 0});
  match.run_for(1);
  match.whistle(Side::home, msg::RefereeCommand::PROVE_ALIVE);
  for (const double heading : {radians(15), radians(-15), 0.0})
    EXPECT_TRUE(match.await([&] { return std::abs(match.pose(0).heading - heading) < 0.06; }, 1.5,
                            [&] { return std::abs(match.pose(0).heading) < radians(20); }))
        << heading;
  match.whistle(Side::home, msg::RefereeCommand::PARK);
  EXPECT_TRUE(match.await(
      [&] { return distance(match.pose(0).position, match.field.parking_pose(1)->position) < 0.2; }, 10));
}

TEST(Msl, LifelessRobotIsTakenOutAndReturnsOnceItWorks) {
  Cast cast = Cast::of_msl(1);
  std::tie(cast.home_robots, cast.away_robots) = std::pair{3, 1};
  cast.settings = {"simulator.lifeless_time=5"};
  Scenario match{cast};
  const auto is_out = [&] {
    return !match.field.contains(match.pose(2).position, match.settings.field.border);
  };
  const auto stop_play = [&] {
    referee_of(match).call(Piece::DROPPED_BALL, Side::home, {}, match.time());
    ASSERT_TRUE(match.await([&] { return match.playing(); }, 20));
  };
  match.lockstep().kill(2, module_id::player_skills);
  match.run_for(7);
  stop_play();
  ASSERT_TRUE(is_out());
  match.lockstep().start(2, module_id::player_skills);
  EXPECT_FALSE(match.await([&] { return !is_out(); }, 5));
  match.run_for(20);
  stop_play();
  EXPECT_TRUE(match.field.contains(match.pose(2).position));
  EXPECT_TRUE(match.is_localised(2));
}

TEST(Msl, RobotsParkInTheBreakAndPlayTheOtherWayAfterIt) {
  Cast cast = Cast::of_msl(1);
  std::tie(cast.home_robots, cast.away_robots) = std::pair{2, 1};
  cast.settings = {"simulator.break_time=10"};
  sim::MatchSetup setup = cast.setup();
  setup.half_time = 8;
  Scenario match{setup};
  match.run_for(18);
  EXPECT_LT(distance(match.pose(0).position, match.field.parking_pose(1)->position), 0.3);
  ASSERT_TRUE(match.await([&] { return match.playing(); }, 20));
  EXPECT_TRUE(match.field.in_goal_area(End::own, match.pose(0).position));
}

TEST(Msl, RobotParksOnTheSameTouchLineAfterEachChangeOfEnds) {
  Scenario match{unrefereed(1)};
  const FieldPoint first = match.pose(0).position;
  msg::RefereeCommand park;
  park.set_command(msg::RefereeCommand::PARK);
  park.mutable_of_ends();
  match.run_for(1);
  // The scene turns with the team, so the hall's touch line changes sign in it.
  for (const double side : {-1.0, 1.0}) {
    match.physics().turn_round();
    match.stage().command(0, park);
    match.run_for(10);
    EXPECT_LT(distance(match.pose(0).position, {first.x, side * first.y}), 0.2) << side;
    EXPECT_NEAR(match.pose(0).heading, side * pi / 2, 0.1) << "it faces the field";
  }
}

TEST(Msl, DrawEndsInAShootOutOfSoManyKicksEachByFieldPlayersInTurn) {
  Cast cast = Cast::of_msl(1, "idle");
  std::tie(cast.home_robots, cast.away_robots) = std::pair{4, 1};
  cast.settings = {"simulator.shoot_out=true", "rules.shoot_out_kicks=3", "rules.shoot_out_time=10"};
  Scenario match{cast};
  EXPECT_TRUE(match.await([&] { return !match.referee().plays_on(match.time()); }, 300));
  EXPECT_EQ(match.tally(Side::home).shoot_out_goals, 3);
  for (std::size_t robot = 1; robot < 4; ++robot) EXPECT_EQ(match.rig(robot).kicks, 1);
  EXPECT_EQ(match.tally(Side::home).goals, 0);
  EXPECT_EQ(match.tally(Side::home).fouls, 0) << match.tally(Side::home).offence;
}

TEST(Msl, SmallerFieldsArePlayedByTheSameRules) {
  const Words lab{"field.length=12",
                  "field.width=8",
                  "field.penalty_area_width=5",
                  "field.penalty_area_depth=1.5",
                  "field.penalty_distance=2",
                  "rules.restart_spot=2",
                  "rules.opponent_distance=2",
                  "rules.teammate_distance=1.5"};
  for (const Words& settings : {Words{}, lab}) {
    Cast cast = Cast::of_msl(1, "formation");
    std::tie(cast.league, cast.settings, cast.home_robots, cast.away_robots) =
        std::tuple{"msl-small", settings, 4, 2};
    Scenario match{cast};
    EXPECT_TRUE(match.await([&] { return match.tally(Side::home).goals > 0; }, 200))
        << match.field.size().length;
    EXPECT_GE(match.scorer(Side::home).localised_fraction(), 0.98);
    EXPECT_LE(match.tally(Side::home).fouls, 1);
  }
}

}  // namespace
}  // namespace oranje::scenarios
