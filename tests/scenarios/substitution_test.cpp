#include <gmock/gmock.h>

#include "oranje/messages/table.hpp"
#include "scenarios/msl_trials.hpp"

namespace oranje::scenarios {
namespace {

/// Three players and a spare, against one and a spare. Home's robots have the indices 0 to 3.
class WithASpare : public testing::Test {
 protected:
  static constexpr std::size_t spare = 3;

  void begin(const Words& settings, std::optional<double> half_time = {}) {
    Cast cast = Cast::of_msl(1);
    std::tie(cast.home_robots, cast.away_robots, cast.settings) = std::tuple{3, 1, settings};
    cast.settings.emplace_back("simulator.spares=1");
    sim::MatchSetup setup = cast.setup();
    setup.half_time = half_time;
    match.emplace(setup);
    ASSERT_TRUE(await([&] { return match->playing(); }, 20));
  }
  bool is_on_field(std::size_t robot) const { return match->field.contains(match->pose(robot).position); }
  /// Fails as soon as all four are on the field.
  bool await(const Scenario::Condition& eventually, double limit) {
    const auto has_room = [&] {
      return !(is_on_field(0) && is_on_field(1) && is_on_field(2) && is_on_field(3));
    };
    return match->await(eventually, limit, has_room).has_value();
  }
  void play_for(double seconds) {
    const double end = match->time() + seconds;
    ASSERT_TRUE(await([&] { return match->time() >= end; }, seconds + 1));
  }
  /// What the referee says until play goes on.
  Words stop_play(msg::SetPiece::Kind kind = msg::SetPiece::DROPPED_BALL, FieldPoint ball = {}) {
    referee_of(*match).call(kind, sim::Side::home, ball, match->time());
    match->referee().take_calls();
    EXPECT_TRUE(await([&] { return match->playing(); }, 45));
    return match->referee().take_calls();
  }
  /// The robots to which the keeper's plan gives a role in play.
  std::vector<unsigned> cast_by_keeper() {
    EXPECT_TRUE(await([&] { return match->playing(); }, 45));
    std::vector<unsigned> robots;
    for (const auto& each : match->rig(0).plan->assignments()) robots.push_back(each.robot());
    return robots;
  }

  std::optional<Scenario> match;
};

TEST_F(WithASpare, ItWaitsWithoutARoleUntilAShiftIsOverAndThenPlays) {
  begin({"simulator.shift_time=5", "rules.substitutions=1"});
  play_for(2);
  EXPECT_FALSE(is_on_field(spare));
  EXPECT_THAT(cast_by_keeper(), testing::ElementsAre(1, 2, 3));

  EXPECT_THAT(stop_play(), testing::ElementsAre("home 4 comes on for 2"));
  play_for(1);
  EXPECT_TRUE(is_on_field(spare));
  EXPECT_TRUE(match->is_localised(spare));
  EXPECT_TRUE(match->field.in_technical_area({-1, -1}, match->pose(1).position, -0.25));
  EXPECT_THAT(cast_by_keeper(), testing::ElementsAre(1, 3, 4));
  EXPECT_THAT(stop_play(), testing::IsEmpty()) << "the team has had its substitutions";
  EXPECT_GT(match->scorer(sim::Side::home).role_agreement(), 0.9);
}

TEST_F(WithASpare, ItKeepsItsTechnicalAreaAndItsHalfThroughAChangeOfEnds) {
  begin({"simulator.shift_time=30"}, 12);
  play_for(31 - match->time());
  // The scene turns with the team, so the same corner of the hall changes both signs in it.
  EXPECT_TRUE(match->field.in_technical_area({1, 1}, match->pose(spare).position, -0.25));
  EXPECT_THAT(stop_play(), testing::ElementsAre("home 4 comes on for 2"));
  EXPECT_TRUE(is_on_field(spare));
  EXPECT_TRUE(match->is_localised(spare));
  EXPECT_TRUE(match->field.in_technical_area({1, 1}, match->pose(1).position, -0.25));
  EXPECT_EQ(match->tally(sim::Side::home).fouls + match->tally(sim::Side::away).fouls, 0);
}

TEST_F(WithASpare, ItFindsItsHalfWhenSwitchedOnAfterAChangeOfEnds) {
  begin({"simulator.shift_time=32"}, 12);
  play_for(28 - match->time());
  for (const msgbus::ModuleId module : {module_id::motion, module_id::world_model})
    match->lockstep().kill(spare, module);
  play_for(1);
  for (const msgbus::ModuleId module : {module_id::motion, module_id::world_model})
    match->lockstep().start(spare, module);
  play_for(6);
  EXPECT_THAT(stop_play(), testing::ElementsAre("home 4 comes on for 2"));
  EXPECT_TRUE(match->is_localised(spare));
}

TEST_F(WithASpare, ItReplacesALifelessRobotAfterTheTimeForARepair) {
  begin({"simulator.lifeless_time=5", "rules.repair_time=2", "rules.substitutions=0"});
  match->lockstep().kill(2, module_id::player_skills);
  play_for(6);
  const Words calls = stop_play();
  EXPECT_THAT(calls, testing::Contains("home 3 is out for repair"));
  EXPECT_THAT(calls, testing::Not(testing::Contains("home 4 comes on for 3")));
  EXPECT_THAT(stop_play(), testing::Contains("home 4 comes on for 3"));
  match->lockstep().start(2, module_id::player_skills);
  play_for(1);
  EXPECT_THAT(stop_play(), testing::Contains("home 3 is back"));
  play_for(2);
  EXPECT_FALSE(is_on_field(2));
  EXPECT_THAT(cast_by_keeper(), testing::ElementsAre(1, 2, 4));
}

TEST_F(WithASpare, RobotThatDoesNotDriveOffInTimeIsOutForRepair) {
  begin({"simulator.shift_time=5", "rules.leaving_time=3"});
  match->lockstep().kill(1, module_id::player_skills);
  play_for(2);
  ASSERT_TRUE(is_on_field(1));
  EXPECT_THAT(stop_play(), testing::Contains("the substitution has failed; home 2 is out for repair"));
  EXPECT_FALSE(is_on_field(1));
  EXPECT_FALSE(is_on_field(spare));
}

TEST(Substitution, RobotLeavesFromAnywhereInTimeAndHitsNothing) {
  for (std::uint64_t seed = 1; seed <= 6; ++seed) {
    const SubstitutionRecord record = substitute_from_anywhere(Cast::of_msl(seed));
    EXPECT_LE(record.left_after.value_or(HUGE_VAL), 15) << "seed " << seed;
    EXPECT_LE(record.ready_after.value_or(HUGE_VAL), 20) << "seed " << seed;
    EXPECT_FALSE(record.collided) << "seed " << seed;
  }
}

}  // namespace
}  // namespace oranje::scenarios
