// A robot must not move, or kick, when it should not.
#include <gmock/gmock.h>

#include "oranje/messages/devices.pb.h"
#include "oranje/messages/table.hpp"
#include "scenarios/msl_trials.hpp"

namespace oranje::scenarios {
namespace {

using Command = msg::RefereeCommand;

Cast lone_player(Words settings = {}) {
  settings.emplace_back("team_skills.keeper=0");
  return {.home_robots = 1, .away_robots = 0, .settings = settings, .league = "msl"};
}

struct Travel {
  double distance = 0;
  double turned = 0;
  double fastest = 0;
};

Travel travel_within(Scenario& match, double seconds) {
  Travel travel;
  for (const double end = match.time() + seconds; match.time() < end;) {
    const FieldPose before = match.pose(0);
    match.step();
    travel.distance += distance(before.position, match.pose(0).position);
    travel.turned += std::abs(wrap_angle(match.pose(0).heading - before.heading));
    travel.fastest = std::max(travel.fastest, match.scene().robots[0].velocity.linear().norm());
  }
  return travel;
}

void call_their_throw_in(Scenario& match) {
  Command call;
  call.set_command(Command::POSITION);
  call.mutable_set_piece()->set_kind(msg::SetPiece::THROW_IN);
  match.stage().command(0, call);
}

TEST(LostRobot, ThatSeesNoFloorTurnsOnTheSpotAndThenStands) {
  Scenario match{lone_player({"vision.line_range=0.5"})};
  match.place(0, {{3, 3}, 0});
  match.run_for(1);
  EXPECT_FALSE(match.world(0).localised());
  call_their_throw_in(match);
  const Travel search = travel_within(match, 10);
  EXPECT_LT(search.distance, 0.1);
  EXPECT_GT(search.turned, 2 * pi);
  EXPECT_LT(travel_within(match, 10).turned, 0.01);

  msg::Act seek;
  seek.set_skill(msg::Act::SEEK);
  seek.set_object(msg::Act::OWN_POSE);
  match.lockstep().kill(0, module_id::team_skills);
  const auto report = match.give(0, seek);
  match.run_for(0.2);
  EXPECT_THAT(report->reason, testing::HasSubstr("lost and sees no free way"));
}

TEST(LostRobot, CreepsAtMostTwoMetresTouchesNothingAndDoesNotKick) {
  for (const char* team : {"default", "herd", "formation"}) {
    for (const FieldPose place : {FieldPose{{8, 4}, 1}, {{2, -5}, -2}}) {
      Cast cast = lone_player();
      std::tie(cast.home, cast.away_robots) = std::pair{team, 1};
      Scenario match{cast};
      match.place(1, {place.from_robot({1, 0}), 0});
      match.physics().place_ball(place.from_robot({0, 0.6}));
      match.physics().place_robot(0, place);
      match.run_for(2);
      Travel all;
      for (int starts = 0; starts < 2; ++starts) {
        match.start_play();
        const Travel travel = travel_within(match, 16);
        all = {all.distance + travel.distance, 0, std::max(all.fastest, travel.fastest)};
      }
      EXPECT_FALSE(match.world(0).localised()) << "nothing tells it the half";
      EXPECT_THAT(all.distance, testing::AllOf(testing::Gt(1), testing::Le(2))) << team;
      EXPECT_LT(all.fastest, 0.4);
      EXPECT_LT(travel_within(match, 3).turned, 0.5);
      EXPECT_EQ(match.physics().contacts_caused(sim::Side::home), 0);
      EXPECT_EQ(match.kicks(sim::Side::home), 0);
    }
  }
}

TEST(StopOrder, HoldsThroughCallsAndARestartOfMotionUntilPlayIsStarted) {
  for (const Cast& cast :
       {lone_player(), Cast{.home_robots = 1, .away_robots = 0, .settings = {"team_skills.keeper=0"}}}) {
    Scenario match{cast};
    match.place(0, {{-3, 1}, 0});
    match.run_for(1);
    match.start_play();
    ASSERT_GT(travel_within(match, 1.5).distance, 0.1);
    match.give(0, msg::Stop{});
    match.run_for(1);
    EXPECT_LT(travel_within(match, 3).distance, 0.01);
    match.lockstep().kill(0, module_id::motion);
    match.lockstep().start(0, module_id::motion);
    EXPECT_LT(travel_within(match, 3).distance, 0.01);
    match.whistle(sim::Side::home, Command::PARK);
    EXPECT_LT(travel_within(match, 2).distance, 0.01);
    match.start_play();
    EXPECT_GT(travel_within(match, 3).distance, 0.3);
  }
}

TEST(DeadTeamSkills, LeaveTheRobotStandingThoughTheirLastActionHadEnded) {
  Scenario match{lone_player()};
  match.place(0, {{5, 1}, 0});
  match.run_for(1);
  Command kickoff;
  kickoff.set_command(Command::THEIR_KICKOFF);
  match.stage().command(0, kickoff);
  ASSERT_GT(travel_within(match, 1).distance, 0.3);
  // Blindness ends the action, which leaves no lease to run out.
  match.lockstep().set_camera_working(0, false);
  match.run_for(2);
  match.lockstep().kill(0, module_id::team_skills);
  match.run_for(0.3);
  match.lockstep().set_camera_working(0, true);
  EXPECT_LT(travel_within(match, 2).distance, 0.01);
}

class Reboot : public testing::TestWithParam<int> {};
INSTANTIATE_TEST_SUITE_P(AloneAndInATeam, Reboot, testing::Values(1, 4));

TEST_P(Reboot, AnywhereNeverGivesTheWrongHalf) {
  for (std::uint64_t seed = 1; seed <= 12; ++seed) {
    Cast cast = lone_player();
    std::tie(cast.home_robots, cast.seed) = std::pair{GetParam(), seed};
    const bool carried = seed > 8;
    const RebootRecord record = reboot_anywhere(cast, carried);
    EXPECT_FALSE(record.was_in_wrong_half || record.kicked_at_own_goal) << "seed " << seed;
    EXPECT_TRUE(carried || record.found_after) << "seed " << seed;
  }
}

TEST(StoredPose, IsMirroredOnlyByAChangeOfEndsThatTheRobotMissed) {
  for (const bool missed : {false, true}) {
    Scenario match{lone_player()};
    Command half_time;
    half_time.mutable_of_ends()->set_number(1);
    const auto change_ends = [&] {
      match.physics().turn_round();
      match.stage().command(0, half_time);
      match.run_for(1);
    };
    match.place(0, {{7, 3}, 1});
    match.run_for(1);
    if (!missed) change_ends();
    match.reboot(0, [&] {
      if (missed) change_ends();
    });
    half_time.mutable_of_ends()->set_age(missed ? 1 : 2);
    match.stage().command(0, half_time);
    match.run_for(2);
    EXPECT_TRUE(match.is_localised(0)) << missed;
  }
}

Command stop_in_match(std::uint64_t match, unsigned changes_of_ends, float age = 0) {
  Command stop;
  stop.set_match(match << 8U);
  if (changes_of_ends == 0) return stop;
  stop.mutable_of_ends()->set_number(changes_of_ends);
  stop.mutable_of_ends()->set_age(age);
  return stop;
}

TEST(StoredPose, CountsAnewInTheNextMatch) {
  Scenario match{lone_player()};
  match.place(0, {{7, 3}, 1});
  match.run_for(1);
  match.physics().turn_round();
  for (const Command& call : {stop_in_match(1, 1), stop_in_match(2, 0)}) {
    match.stage().command(0, call);
    match.run_for(1);
    EXPECT_TRUE(match.is_localised(0));
  }
  match.reboot(0, [&] { match.physics().turn_round(); });
  match.stage().command(0, stop_in_match(2, 1, 0.5));
  match.run_for(2);
  EXPECT_TRUE(match.is_localised(0));
}

TEST(StoredPose, OfAnEarlierMatchDoesNotChooseTheHalf) {
  Scenario match{lone_player()};
  match.stage().command(0, stop_in_match(1, 1, 10));
  match.place(0, {{2, 7.4}, -pi / 2});
  match.run_for(1);
  match.reboot(0, [&] { match.physics().place_robot(0, {{-2, -7.4}, pi / 2}); });
  match.stage().command(0, stop_in_match(2, 1, 10));
  match.run_for(3);
  EXPECT_TRUE(match.is_localised(0));
}

TEST(StoredPose, GivesWayToTheParkingPlace) {
  for (const FieldPose last :
       {FieldPose{{3, 2}, 0}, {{4, 6}, -pi / 2}, {{-4.8, 7.45}, -pi / 2}, {{-10.5, 0}, 0}}) {
    Scenario match{lone_player()};
    match.place(0, last);
    match.run_for(1);
    match.reboot(0, [&] { match.physics().place_robot(0, match.field.parking_pose(1).value()); });
    EXPECT_TRUE(match.await([&] { return match.is_localised(0); }, 2)) << last.position.x;
    match.run_for(1);
    EXPECT_TRUE(match.is_localised(0));
    EXPECT_EQ(match.scorer(sim::Side::home).wrong_half_seconds(), 0);
  }
}

}  // namespace
}  // namespace oranje::scenarios
