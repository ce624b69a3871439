#include <rapidcheck.h>

#include "heard_from_the_box.hpp"

namespace oranje::station {
namespace {

class EndsOfAMatch : public HeardFromTheBox {
 protected:
  using Signs = std::pair<int, int>;
  void kick_off(const char* team, const char* half) {
    hear({{"KICKOFF", team}, {half}, {"START"}, {"STOP"}});
  }
  void put_down(FieldPoint corner) {
    for (unsigned robot = 1; robot <= 5; ++robot) robots[robot].place = {corner.x * robot, corner.y * 7.4};
    pass(3);
  }
  Signs technical_area() const {
    const msg::Sideline sideline = match.command_for(2, now).sideline();
    return {sideline.end(), sideline.side()};
  }
};

TEST_F(EndsOfAMatch, ChangeOnceAtHalfTimeWhileTheTechnicalAreaStays) {
  kick_off(them, "FIRST_HALF");
  EXPECT_FALSE(match.command_for(2, now).has_of_ends());
  EXPECT_EQ(technical_area(), Signs(-1, -1));
  hear({{"HALF_TIME"}, {"HALF_TIME"}, {"KICKOFF", us}, {"SECOND_HALF"}, {"START"}});
  EXPECT_EQ(match.command_for(2, now).of_ends().age(), 4);
  EXPECT_EQ(match.command_for(2, now).of_ends().number(), 1U);
  EXPECT_EQ(technical_area(), Signs(1, 1));
}

TEST_F(EndsOfAMatch, AreRightAtEachHalfsStartWhateverElseWasMissed) {
  const std::vector<BoxCommand> calls{
      {"KICKOFF", us},          {"FIRST_HALF"}, {"START"}, {"STOP"},      {"GOAL", us},
      {"KICKOFF", them},        {"START"},      {"STOP"},  {"HALF_TIME"}, {"KICKOFF", them},
      {"SECOND_HALF"},          {"START"},      {"STOP"},  {"END_GAME"},  {"KICKOFF", them},
      {"FIRST_HALF_OVERTIME"},  {"START"},      {"STOP"},  {"HALF_TIME"}, {"KICKOFF", us},
      {"SECOND_HALF_OVERTIME"}, {"START"},      {"STOP"},  {"END_GAME"}};
  const std::map<std::string, unsigned> turned{
      {"SECOND_HALF", 1}, {"FIRST_HALF_OVERTIME", 1}, {"SECOND_HALF_OVERTIME", 0}};
  EXPECT_TRUE(rc::check([&] {
    begin({*rc::gen::element<std::string>("station.half=1", "station.half=900"), "station.extra_half=1"});
    for (const BoxCommand& call : calls) {
      const bool opens_half = call.name == "FIRST_HALF" || turned.contains(call.name);
      if (!opens_half && *rc::gen::arbitrary<bool>()) {
        lose_box(1);
        continue;
      }
      hear({call});
      if (turned.contains(call.name)) RC_ASSERT(match.changes_of_ends() % 2 == turned.at(call.name));
    }
  }));
}

TEST_F(EndsOfAMatch, KickOffAfterAMissedHalfTimeIsLinedUpInTheNewHalf) {
  kick_off(us, "FIRST_HALF");
  pass(890);
  lose_box(20);
  hear({{"KICKOFF", them}});
  EXPECT_EQ(match.changes_of_ends(), 1U);
  hear({{"SECOND_HALF"}, {"START"}});
  EXPECT_EQ(match.changes_of_ends(), 1U);
}

TEST_F(EndsOfAMatch, KickOffAfterAMissedGoalIsNotTakenForHalfTimeOrIsPutRight) {
  kick_off(us, "FIRST_HALF");
  lose_box(20);
  hear({{"KICKOFF", them}});
  EXPECT_EQ(match.changes_of_ends(), 0U) << "it is too early";
  hear({{"START"}, {"STOP"}});
  lose_box(900);
  hear({{"KICKOFF", us}});
  EXPECT_EQ(match.changes_of_ends(), 0U) << "the second half would be theirs";
  hear({{"STOP"}, {"KICKOFF", them}, {"START"}});
  EXPECT_EQ(match.changes_of_ends(), 2U) << "no half began, so the guess is taken back";
  hear({{"STOP"}, {"HALF_TIME"}});
  EXPECT_EQ(match.changes_of_ends(), 3U);
}

TEST_F(EndsOfAMatch, WholeBreakThatWasMissedShowsByTheClockOrAtTheEnd) {
  for (const int away : {400, 10}) {
    begin();
    kick_off(us, "FIRST_HALF");
    pass(700);
    lose_box(away);
    hear({{"THROWIN", us}});
    EXPECT_EQ(match.changes_of_ends(), away > 10 ? 1U : 0U);
    hear({{"START"}, {"END_GAME"}});
    EXPECT_EQ(match.changes_of_ends(), 1U);
  }
}

TEST_F(EndsOfAMatch, TossFollowsFromWhereTheRobotsArePutDown) {
  for (const FieldPoint corner : {FieldPoint{-1, -1}, {-1, 1}, {1, -1}, {1, 1}}) {
    begin();
    put_down(corner);
    hear({{"KICKOFF", us}});
    EXPECT_EQ(match.changes_of_ends(), corner.x > 0 ? 1U : 0U);
    EXPECT_EQ(technical_area(), Signs(-1, corner.x * corner.y < 0 ? 1 : -1));
  }
}

TEST_F(EndsOfAMatch, TossMayBeASetting) {
  EXPECT_EQ(technical_area(), Signs(0, 0));
  begin({"station.tables=left"});
  EXPECT_EQ(technical_area(), Signs(-1, 1));
  put_down({-1, -1});
  kick_off(us, "FIRST_HALF");
  EXPECT_EQ(technical_area(), Signs(-1, 1));
}

TEST_F(EndsOfAMatch, ExtraTimeHasItsOwnTossAndTheSameTechnicalArea) {
  // They stay; they are carried and know it; they are carried and take the half for their own.
  for (const FieldPoint corner : {FieldPoint{-1, 1}, {1, 1}, {-1, -1}}) {
    begin();
    kick_off(us, "FIRST_HALF");
    hear({{"HALF_TIME"}});
    kick_off(them, "SECOND_HALF");
    hear({{"END_GAME"}});
    put_down(corner);
    hear({{"KICKOFF", us}});
    const bool stays = corner.x < 0 && corner.y > 0;
    EXPECT_EQ(technical_area(), stays ? Signs(1, 1) : Signs(-1, -1));
    EXPECT_EQ(match.changes_of_ends(), stays ? 1U : 2U);
    EXPECT_EQ(match.command_for(2, now).of_ends().age() == 0, corner.x > 0) << "only those turn now";
  }
}

TEST_F(EndsOfAMatch, RobotsPutDownAnewInAMissedBreakAreNotTurnedAgain) {
  kick_off(us, "FIRST_HALF");
  lose_box(30);
  put_down({-1, 1});
  kick_off(them, "SECOND_HALF");
  EXPECT_EQ(match.changes_of_ends(), 1U);
  EXPECT_GT(match.command_for(2, now).of_ends().age(), 30);
}

}  // namespace
}  // namespace oranje::station
