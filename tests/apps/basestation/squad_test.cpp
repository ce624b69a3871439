#include <rapidcheck.h>

#include "heard_from_the_box.hpp"

namespace oranje::station {
namespace {

using testing::ElementsAre;

class WhoPlays : public HeardFromTheBox {
 protected:
  WhoPlays() { play(); }
  void play(const Words& changes = {}) {
    begin(changes);
    hear({{"KICKOFF", us}, {"FIRST_HALF"}, {"START"}, {"STOP"}});
  }
  void play_without_spare() {
    play({"station.robots=5"});
    robots.erase(6);
  }
};

TEST_F(WhoPlays, LeaverGoesDuringTheStopAndOnlyThenItsSubstituteComes) {
  hear({{"SUBSTITUTION", them, 2}, {"SUBSTITUTION", us, 1}});
  EXPECT_EQ(told(1), "PARK TECHNICAL_AREA");
  EXPECT_EQ(told(2), "STOP");
  for (const FieldPoint on_the_way : {by_the_line, {-7, -8.1}, {7, -8.5}}) {
    move(1, on_the_way);
    EXPECT_EQ(told(6), "STOP");
  }
  move(1, in_area);
  EXPECT_EQ(told(6), "PARK TOUCH_LINE");
  hear({{"THROWIN", us}});
  EXPECT_THAT(players(), ElementsAre(2, 3, 4, 5, 6));
  EXPECT_EQ(told(1), "PARK TECHNICAL_AREA");
  hear({{"START"}, {"STOP"}, {"SUBSTITUTION", us, 2}});
  move(2, in_area);
  EXPECT_EQ(told(1), "PARK TOUCH_LINE") << "who went off may return";
}

TEST_F(WhoPlays, SubstitutionThatFailsIsARepairAndPutsNoSixthOnTheField) {
  hear({{"SUBSTITUTION", us, 3}});
  pass(20);
  EXPECT_EQ(told(3), "STOP") << "people come for it";
  hear({{"CORNER", us}, {"REPAIR", us}, {"START"}});
  EXPECT_THAT(players(), ElementsAre(1, 2, 4, 5));
  hear({{"STOP"}, {"CORNER", us}, {"START"}, {"REPAIR_END", us}});
  EXPECT_THAT(players(), ElementsAre(1, 2, 4, 5));
  switch_off(3);
  hear({{"STOP"}, {"CORNER", us}});
  EXPECT_THAT(players(), ElementsAre(1, 2, 4, 5, 6));
}

TEST_F(WhoPlays, WithoutASubstituteTheLeaverReturnsAfterTheTimeOfARepair) {
  play_without_spare();
  hear({{"SUBSTITUTION", us, 2}});
  move(2, in_area);
  hear({{"GOALKICK", us}, {"START"}});
  pass(60);
  EXPECT_EQ(told(), "PARK TECHNICAL_AREA");
  hear({{"STOP"}, {"GOALKICK", us}});
  EXPECT_EQ(told(), "POSITION our GOAL_KICK");
}

TEST_F(WhoPlays, RepairedRobotReturnsAtAStoppageAfterTheSignalOrItsTime) {
  for (const bool is_signalled : {true, false}) {
    play();
    switch_off(3);
    hear({{"FREEKICK", us}, {"REPAIR", us}, {"START"}});
    switch_on(3, by_the_line);
    hear({{"STOP"}, {"FREEKICK", us}, {"START"}});
    EXPECT_EQ(told(3), "STOP");
    is_signalled ? hear({{"REPAIR_END", us}}) : pass(20);
    EXPECT_THAT(players(), ElementsAre(1, 2, 4, 5));
    hear({{"STOP"}, {"FREEKICK", us}});
    EXPECT_THAT(players(), ElementsAre(1, 2, 3, 4, 5));
  }
}

TEST_F(WhoPlays, RobotThatCrashesOnTheFieldPlaysOnAlsoDuringAnothersRepair) {
  hear({{"START"}});
  switch_off(2);
  switch_on(2, std::nullopt);
  EXPECT_EQ(told(), "START");
  hear({{"STOP"}});
  switch_off(3);
  hear({{"REPAIR", us}, {"START"}});
  pass(2);
  switch_off(2);
  switch_on(2, std::nullopt);
  EXPECT_EQ(told(), "STOP");
  move(2, FieldPoint{1, 1});
  EXPECT_THAT(players(), ElementsAre(1, 2, 4, 5));
}

TEST_F(WhoPlays, RobotThatCrashesAsAnotherIsTakenOffIsNotTakenForIt) {
  switch_off(2);
  switch_off(3);
  hear({{"REPAIR", us}, {"START"}});
  pass(5);
  switch_on(3, by_the_line);
  switch_on(2, FieldPoint{1, 1});
  pass(1);
  EXPECT_THAT(players(), ElementsAre(1, 2, 4, 5));
  EXPECT_EQ(match.duty_of(3), Squad::Duty::is_out);
}

TEST_F(WhoPlays, RobotSwitchedOnBesideTheFieldAfterALongTimeWaitsForAStoppage) {
  switch_off(2);
  hear({{"START"}});
  pass(30);
  switch_on(2, by_the_line);
  EXPECT_EQ(told(), "STOP");
  hear({{"STOP"}, {"CORNER", us}});
  EXPECT_EQ(told(), "POSITION our CORNER");
}

TEST_F(WhoPlays, SuspensionLastsNinetySecondsOfPlay) {
  switch_off(4);
  hear({{"DOUBLE_YELLOW", us}, {"DOUBLE_YELLOW", them}, {"YELLOW_CARD", us}, {"START"}});
  switch_on(4, by_the_line);
  pass(80);
  hear({{"STOP"}, {"REPAIR_END", us}});
  pass(100);
  hear({{"CORNER", us}, {"START"}});
  pass(10);
  EXPECT_THAT(players(), ElementsAre(1, 2, 3, 5));
  hear({{"STOP"}, {"CORNER", us}});
  EXPECT_THAT(players(), ElementsAre(1, 2, 3, 4, 5));
}

TEST_F(WhoPlays, RobotThatWasSentOffNeverReturnsNorDoesItsPlace) {
  move(2, std::nullopt);
  hear({{"RED_CARD", us}, {"START"}});
  pass(200);
  move(2, by_the_line);
  hear({{"STOP"}, {"SUBSTITUTION", us, 5}});
  move(5, in_area);
  hear({{"CORNER", us}});
  EXPECT_THAT(players(), ElementsAre(1, 3, 4, 6));
}

TEST_F(WhoPlays, FieldPlayerDrivesOffIfNobodyIsTakenOff) {
  hear({{"CORNER", us}, {"RED_CARD", us}, {"START"}});
  pass(3);
  EXPECT_THAT(players(), ElementsAre(1, 2, 3, 4));
  EXPECT_EQ(told(5), "PARK TECHNICAL_AREA");
}

TEST_F(WhoPlays, StationThatKnowsNothingLeavesTheRobotsWhereTheyAre) {
  begin();
  std::swap(robots[3].place, robots[6].place);
  hear({{"CORNER", us}});
  EXPECT_THAT(players(), ElementsAre(1, 2, 4, 5, 6));
}

TEST_F(WhoPlays, IsNeverOneTooManyOncePlayHasRunAMoment) {
  EXPECT_TRUE(rc::check([&] {
    play({"rules.repair_time=500", "rules.suspension_time=3600"});
    int places = 5;
    for (int step = 0; step < 40; ++step) {
      const auto robot = *rc::gen::inRange(1U, 7U);
      const auto word = *rc::gen::element<std::string>("STOP", "CORNER", "START", "SUBSTITUTION", "off", "on",
                                                       "in", "REPAIR", "DOUBLE_YELLOW", "RED_CARD");
      if (word == "off") switch_off(robot);
      if (word == "on" || word == "in") switch_on(robot, word == "in" ? in_area : FieldPoint{});
      if (word == "REPAIR" || word == "DOUBLE_YELLOW" || word == "RED_CARD") places = std::max(places - 1, 0);
      hear({{word, us, robot}});
      pass(3);
      if (match.is_playing()) RC_ASSERT(std::ssize(players()) <= places);
    }
  }));
}

}  // namespace
}  // namespace oranje::station
