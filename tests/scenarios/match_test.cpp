#include <gmock/gmock.h>

#include "scenarios/scenario.hpp"
#include "support/refusal.hpp"
#include "support/scratch.hpp"

namespace oranje::scenarios {
namespace {

TEST(Match, DefaultScoresThreeAgainstIdleInFiveMinutesFromRenderedFrames) {
  Scenario match{Cast{.percepts = false, .refereed = true}};
  EXPECT_TRUE(match.await([&] { return match.tally(sim::Side::home).goals >= 3; }, 300));
  EXPECT_EQ(match.tally(sim::Side::away).goals, 0);
}

TEST(Match, SameSeedGivesTheSameMatchAndAnotherSeedAnother) {
  const auto play = [](std::uint64_t seed) {
    Scenario match{Cast{.away = "herd", .seed = seed, .percepts = false, .refereed = true}};
    match.run_for(5);
    std::vector<FieldPoint> places{match.scene().ball};
    for (const sim::TrueRobot& robot : match.scene().robots) places.push_back(robot.pose.position);
    return places;
  };
  const std::vector<FieldPoint> first = play(7);
  EXPECT_EQ(play(7), first);
  EXPECT_NE(play(8), first);
}

TEST(Match, RobotMayBeNamedInASettingsFileAndSetOverrulesThat) {
  const support::Scratch scratch;
  const std::string file = scratch.write("mine.toml", "[simulator]\nrobot = 'robots/pioneer'\n");
  const auto driver_with = [](const SettingsSources& user) {
    return sim::MatchSetup::of({"classic", "default", "idle", user}).sides[1].motion.driver;
  };
  EXPECT_EQ(driver_with({}), "scout");
  EXPECT_EQ(driver_with({{file}}), "pioneer");
  EXPECT_EQ(driver_with({{file}, {"simulator.robot=robots/scout"}}), "scout");
}

TEST(Match, SparesNeedSetPiecesAndAPlaceToPark) {
  const auto refusal_in = [](const std::string& league) {
    return support::refusal_of(
        [&] { sim::MatchSetup::of({league, "default", "idle", {{}, {"simulator.spares=2"}}}); });
  };
  EXPECT_THAT(refusal_in("classic"), testing::HasSubstr("needs a league with set pieces"));
  EXPECT_THAT(refusal_in("msl"), testing::ContainsRegex("parking_poses has no row .* robot 7"));
}

}  // namespace
}  // namespace oranje::scenarios
