#include <gmock/gmock.h>
#include <rapidcheck/gtest.h>

#include "basestation/box_link.hpp"
#include "basestation/settings.hpp"
#include "basestation/world_report.hpp"
#include "motion/settings.hpp"
#include "oranje/messages/convert.hpp"
#include "support/refusal.hpp"
#include "support/stand_in_box.hpp"

namespace oranje::station {
namespace {

using Json = nlohmann::json;
using support::StandInBox;
using testing::ElementsAre;

RC_GTEST_PROP(CommandReader, GivesTheSameHoweverTheBytesAreSplit, (const std::vector<std::uint8_t>& cuts)) {
  const std::vector<BoxCommand> sent{
      {"WELCOME", StandInBox::them}, {"STOP"}, {"CORNER", StandInBox::us}, {"START"}};
  std::string bytes;
  for (const BoxCommand& command : sent) bytes += StandInBox::encode(command.name, command.target);
  CommandReader reader;
  std::vector<BoxCommand> read;
  for (const std::size_t cut : cuts) {
    std::ranges::copy(reader.take(bytes.substr(0, cut % 60)), std::back_inserter(read));
    bytes.erase(0, cut % 60);
  }
  std::ranges::copy(reader.take(bytes), std::back_inserter(read));
  RC_ASSERT(read == sent);
}

RC_GTEST_PROP(CommandReader, FindsTheCommandAfterAnyJunk, (const std::string& junk)) {
  const std::string likely =
      *rc::gen::container<std::string>(rc::gen::elementOf(std::string{"{}[]\":,\\ a"}));
  for (const std::string& before : {junk, likely}) {
    const std::vector<BoxCommand> read = CommandReader{}.take(before + StandInBox::encode("PARK"));
    RC_ASSERT(read == std::vector<BoxCommand>{{"PARK"}});
  }
}

TEST(CommandReader, LosesNoCommandToWhatSurroundsIt) {
  const std::string park = R"({"command": "PARK", "targetTeam": null, "note": {"command": "START \"}"}})";
  const std::string start = R"({"command":"START"})";
  const std::map<std::string, std::vector<BoxCommand>> cases{{park + "\x02k}", {{"PARK"}}},
                                                             {std::string(20'000, '{') + park, {{"PARK"}}},
                                                             {R"({"command":"STA)" + park, {{"PARK"}}},
                                                             {start + "?" + park, {{"START"}, {"PARK"}}},
                                                             {R"({"command":"START")"
                                                              "\xff}",
                                                              {}},
                                                             {start + R"({"command":"STOP")"
                                                                      "\xff}",
                                                              {{"START"}, {"STOP"}}}};
  for (const auto& [bytes, commands] : cases) {
    CommandReader reader;
    EXPECT_EQ(reader.take(bytes + '\0'), commands) << bytes.substr(0, 80);
    EXPECT_EQ(reader.junk(), 1U);
  }
}

TEST(CommandReader, TakesAnyLayoutAndLeavesOutWhatIsNoCommand) {
  CommandReader reader;
  for (const std::string& junk :
       Words{"", "S", "[]", R"({"command": 5})", R"({"command": "START", "targetTeam": 1})",
             std::string(1'000'000, '['), R"({"command": "START")" + std::string(5000, ' ') + "}"})
    EXPECT_THAT(reader.take(junk + '\0'), testing::IsEmpty());
  EXPECT_EQ(reader.junk(), 7U);
  EXPECT_THAT(
      reader.take(std::string{"{\r\n \"robotID\" : 3,\n\t\"targetTeam\":\"x\", \"command\":\"IS_ALIVE\"}\n"} +
                  '\0'),
      ElementsAre(BoxCommand{"IS_ALIVE", "x", 3}));
}

TEST(BoxLink, RefusesWhatIsNoAddress) {
  for (const char* address : {"", ":28097", "box:", "box:0", "box:70000", "box:1x"})
    EXPECT_THAT(support::refusal_of([&] { const BoxLink link{address}; }), testing::HasSubstr("HOST:PORT"))
        << address;
}

TEST(WorldReport, IsInTheLeaguesAxes) {
  Settings settings;
  settings.edit<StationSettings>().team_name = "\"Oranje\"\xff";
  settings.edit<MotionSettings>().low_battery = 21.2;
  std::vector<RobotView> robots{
      {.robot = 1, .age = 0.02, .battery_volts = 24.2}, {.robot = 2, .age = 0.06}, {.robot = 3, .age = 0.04}};
  // Near the own goal and on the left, it faces right and drives ahead.
  fill(robots[0].report.mutable_pose(), FieldPose{{-10, 2}, -pi / 2});
  robots[0].report.mutable_velocity()->set_forward(1.5);
  robots[0].report.set_holds_ball(true);
  fill(robots[1].report.mutable_pose(), FieldPose{{1, 0}, 0});
  for (const std::size_t seer : {0, 1}) {
    fill(robots[seer].report.mutable_ball()->mutable_position(), FieldPoint{3, -1.0 - 0.1 * seer});
    fill(robots[seer].report.mutable_ball()->mutable_spread(), Spread::round(seer == 0 ? 0.5 : 0.1));
    fill(robots[seer].report.add_obstacles()->mutable_position(), FieldPoint{5, 4});
  }
  fill(robots[0].report.add_obstacles()->mutable_position(), FieldPoint{1.1, 0});

  const Json state = Json::parse(world_report(robots, settings));
  EXPECT_EQ(state.size(), 7U);
  EXPECT_EQ(state.at("type"), "worldstate");
  EXPECT_THAT(state.at("teamName").get<std::string>(), testing::StartsWith("\"Oranje\""));
  EXPECT_EQ(state.at("ageMs"), 40);
  const Json& first = state.at("robots").at(0);
  EXPECT_EQ(first.at("pose"), Json({-2, -10, 4.712}));
  EXPECT_EQ(first.at("velocity"), Json({1.5, 0, 0}));
  EXPECT_EQ(first.at("ballEngaged").dump(), "1");
  EXPECT_EQ(first.at("batteryLevel"), 75);
  EXPECT_FALSE(state.at("robots").at(1).contains("batteryLevel"));
  EXPECT_EQ(state.at("robots").at(1).at("pose"), Json({0, 1, 0}));
  EXPECT_EQ(state.at("robots").at(2).at("pose"), Json({nullptr, nullptr, nullptr}));
  ASSERT_EQ(state.at("balls").size(), 1U);
  EXPECT_EQ(state.at("balls").at(0).at("position"), Json({1.1, 3, nullptr}));
  ASSERT_EQ(state.at("obstacles").size(), 1U);
  EXPECT_EQ(state.at("obstacles").at(0).at("position"), Json({-4, 5}));
}

}  // namespace
}  // namespace oranje::station
