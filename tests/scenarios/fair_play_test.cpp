// What the rule keeper and the reflexes do for any team under today's rules.
#include <gmock/gmock.h>

#include "oranje/messages/table.hpp"
#include "scenarios/msl_trials.hpp"

namespace oranje::scenarios {
namespace {

using Piece = msg::SetPiece;
using sim::Side;

/// Robots that all run at the ball, in open play against robots that stand.
class Herd : public Scenario {
 public:
  Herd(const std::vector<FieldPose>& home, const std::vector<FieldPose>& away, FieldPoint ball,
       const Words& changes = {})
      : Scenario{Cast{"herd", "idle", static_cast<int>(home.size()), static_cast<int>(away.size()), changes,
                      1, true, false, "msl"}} {
    std::size_t robot = 0;
    for (const auto* side : {&home, &away}) {
      for (const FieldPose& pose : *side) place(robot++, pose);
    }
    physics().place_ball(ball);
    run_for(1);
    start_play();
  }
};

TEST(FairPlay, KeeperDoesNotKeepPushingAnOpponentThatStandsOnItsPost) {
  const FieldPose post{{-10.6, 0}};
  for (const auto& [patience, foul] :
       {std::pair{"contact.patience=0.4", ""}, {"contact.patience=600", "pushing"}}) {
    Herd match{
        {{{-10.6, 0.9}}},
        {post},
        {-7, 0},
        {patience, "team_skills.keeper=1", "team_skills.strategy=tactics", "player_skills.stuck_time=60"}};
    match.lockstep().kill(1, module_id::team_skills);
    sim::Contacts contacts{match.settings, match.physics()};
    std::optional<sim::Foul> seen;
    match.await(
        [&] {
          match.physics().place_robot(1, post);
          seen = contacts.watch(Scenario::step_seconds);
          return seen.has_value();
        },
        8);
    EXPECT_EQ(seen.value_or(sim::Foul{}).what, foul);
  }
}

TEST(FairPlay, NoThirdRobotJoinsADuel) {
  for (const bool minds : {true, false}) {
    Herd match{{{{-0.37, 0}}, {{0, -3}, pi / 2}},
               {{{0.37, 0}, pi}},
               {},
               {minds ? "rule_keeper.duel_distance=1.1" : "rule_keeper.duel_distance=0.3"}};
    double nearest = HUGE_VAL;
    match.await(
        [&] {
          match.physics().place_robot(0, {{-0.37, 0}});
          match.physics().place_robot(2, {{0.37, 0}, pi});
          match.physics().place_ball({});
          nearest = std::min(nearest, match.pose(1).position.norm());
          return false;
        },
        4);
    EXPECT_EQ(nearest > 0.85, minds) << nearest;
    EXPECT_LT(nearest, 1.5) << "it waits near by";
  }
}

TEST(FairPlay, NobodyChasesABallThatIsOut) {
  for (const auto& [y, is_fetched] : {std::pair{6.9, true}, {7.5, false}}) {
    Herd match{{{{0, 4}, pi / 2}}, {}, {0, y}};
    EXPECT_EQ(match.await([&] { return match.physics().holds_ball(0); }, 4).has_value(), is_fetched) << y;
  }
}

TEST(FairPlay, TakerLeavesTheBallUntilAnotherRobotHasTouchedIt) {
  Cast cast = Cast::of_msl(1, "idle");
  std::tie(cast.home, cast.home_robots, cast.away_robots) = std::tuple{"herd", 1, 0};
  Scenario match{cast};
  match.place(0, {{-1, 0}});
  referee_of(match).call(Piece::FREE_KICK, Side::home, {}, match.time());
  ASSERT_TRUE(match.await([&] { return referee_of(match).judged().taken; }, 15));
  match.physics().place_ball({2, 1});
  EXPECT_FALSE(match.await([&] { return match.physics().toucher().has_value(); }, 6));
  EXPECT_TRUE(match.playing());
}

TEST(FairPlay, DefendersStandOnNoLineFromTheBallToAnOpponent) {
  Cast cast = Cast::of_msl(1, "idle");
  std::tie(cast.away_robots, cast.refereed) = std::pair{2, false};
  Scenario match{cast};
  const FieldPoint ball{2, 0};
  for (std::size_t robot = 0; robot < 5; ++robot)
    match.place(robot, {{robot == 0 ? -10.5 : -1.5, robot * 1.5 - 3}});
  match.place(5, {{-4, 0}});
  match.place(6, {{-3, 3}});
  match.physics().place_ball(ball);
  msg::RefereeCommand call;
  call.set_command(msg::RefereeCommand::POSITION);
  call.mutable_set_piece()->set_kind(Piece::FREE_KICK);
  for (std::size_t robot = 0; robot < 5; ++robot) match.stage().command(robot, call);
  match.run_for(7);
  for (std::size_t robot = 1; robot < 5; ++robot) {
    const FieldPoint own = match.pose(robot).position;
    for (const std::size_t opponent : {5, 6})
      EXPECT_GT(distance(FieldSegment{ball, match.pose(opponent).position}.closest_to(own), own), 0.36)
          << robot << ' ' << opponent << ' ' << own.x << ' ' << own.y;
  }
}

TEST(FairPlay, OneDefenderStaysInItsAreaAtAFreeKickCloseToIt) {
  Scenario match{Cast::of_msl(1)};
  Random random{1};
  scatter(match, random);
  match.place(1, {{-7, 2}});
  match.physics().place_ball({-8, 0.5});
  match.run_for(0.5);
  referee_of(match).call(Piece::FREE_KICK, Side::away, {-8, 0.5}, match.time());
  ASSERT_TRUE(match.await([&] { return match.playing(); }, 8));
  const auto guards = [&](const sim::TrueRobot& robot) {
    return robot.side == Side::home && robot.number != 1 &&
           match.field.in_penalty_area(End::own, robot.pose.position) &&
           distance(robot.pose.position, match.scene().ball) < 3;
  };
  EXPECT_EQ(std::ranges::count_if(match.scene().robots, guards), 1);
  ASSERT_TRUE(match.await([&] { return referee_of(match).judged().over; }, 8));
  EXPECT_THAT(referee_of(match).judged().offences, testing::ElementsAre("", ""));
}

TEST(StandIn, TakesTheGoalOfAKeeperThatIsOff) {
  for (std::uint64_t seed = 1; seed <= 4; ++seed) {
    const KeeperRecord record = lose_keeper(Cast::of_msl(seed));
    EXPECT_LE(record.manned_after.value_or(HUGE_VAL), 5) << "seed " << seed;
    EXPECT_EQ(record.fouls, 0) << "seed " << seed;
  }
}

TEST(StandIn, CoversABrokenKeeperFromOutsideAndGivesTheGoalBack) {
  Cast cast = Cast::of_msl(1, "idle");
  std::tie(cast.home_robots, cast.away_robots, cast.settings) =
      std::tuple{4, 0, Words{"rules.repair_time=1"}};
  Scenario match{cast};
  sim::MslReferee& referee = referee_of(match);
  const auto restart = [&] {
    referee.call(Piece::DROPPED_BALL, Side::home, {}, match.time());
    ASSERT_TRUE(match.await([&] { return match.playing(); }, 30));
  };
  const auto field_players_within = [&](double reach) {
    return std::ranges::count_if(match.scene().robots, [&](const sim::TrueRobot& robot) {
      return robot.number != 1 && distance(robot.pose.position, match.field.goal_centre(End::own)) < reach;
    });
  };
  ASSERT_TRUE(match.await([&] { return match.playing(); }, 30));
  match.lockstep().kill(0, module_id::player_skills);
  restart();
  EXPECT_EQ(field_players_within(3.2), 1);
  EXPECT_EQ(field_players_within(2.25), 0);

  referee.repairs().carry_off(0, match.time());
  restart();
  EXPECT_EQ(field_players_within(0.75), 1);

  match.lockstep().start(0, module_id::player_skills);
  match.run_for(2);
  restart();
  EXPECT_TRUE(match.field.in_goal_area(End::own, match.pose(0).position));
  EXPECT_EQ(field_players_within(2.25), 0);
  match.run_for(1);
  EXPECT_EQ(match.tally(Side::home).fouls, 0) << match.tally(Side::home).offence;
}

}  // namespace
}  // namespace oranje::scenarios
