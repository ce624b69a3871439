#include "basestation/match_state.hpp"

#include <gmock/gmock.h>

#include "support/stand_in_box.hpp"

namespace oranje::station {
namespace {

using Command = msg::RefereeCommand;
using Piece = msg::SetPiece;

class HeardFromTheBox : public testing::Test {
 protected:
  static constexpr const char* us = support::StandInBox::them;  // the one that ends in :1
  static constexpr const char* them = support::StandInBox::us;

  HeardFromTheBox() { hear({{"WELCOME", us}}); }
  void hear(const std::vector<BoxCommand>& commands) {
    for (const BoxCommand& command : commands) match.hear(command, ++now);
  }
  std::string told(unsigned robot = 2) const {
    const Command command = match.command_for(robot, now);
    std::string words = Command::Command_Name(command.command());
    if (command.has_set_piece())
      words +=
          (command.set_piece().ours() ? " our " : " their ") + Piece::Kind_Name(command.set_piece().kind());
    return words;
  }

  Settings settings;
  MatchState match{settings};
  double now = 0;
};

TEST_F(HeardFromTheBox, NothingBetweenASetPieceAndStartClearsIt) {
  for (const char* between :
       {"FIRST_HALF", "SECOND_HALF_OVERTIME", "YELLOW_CARD", "DOUBLE_YELLOW", "RED_CARD", "REPAIR",
        "REPAIR_END", "SUBGOAL", "WELCOME", "", "TESTMODE_ON", "start"}) {
    hear({{"STOP"}, {"KICKOFF", us}, {between, them}});
    EXPECT_EQ(told(), "POSITION our KICKOFF") << between;
    hear({{"START"}});
    EXPECT_EQ(told(), "START our KICKOFF") << between;
  }
}

TEST_F(HeardFromTheBox, StopCancelsASetPieceAndStartNeedsNoHalf) {
  hear({{"CORNER", them}});
  EXPECT_EQ(told(), "POSITION their CORNER");
  hear({{"STOP"}, {"START"}});
  EXPECT_EQ(told(), "START");
}

TEST_F(HeardFromTheBox, RepeatsAreNoNewsAndARobotLearnsHowLongAgoPlayStarted) {
  hear({{"FREEKICK", us}, {"START"}});
  const Command first = match.command_for(2, now);
  hear({{"START"}, {"START"}});
  EXPECT_EQ(match.command_for(2, now).serial(), first.serial());
  EXPECT_EQ(match.command_for(2, now).age(), 2);
}

TEST_F(HeardFromTheBox, WithdrawnGoalIsTakenOff) {
  hear({{"GOAL", us}, {"GOAL", them}, {"GOAL", them}, {"SUBGOAL", them}, {"SUBGOAL", us}, {"SUBGOAL", us}});
  EXPECT_EQ(match.goals_for(), 0);
  EXPECT_EQ(match.goals_against(), 1);
}

TEST_F(HeardFromTheBox, ResetOnAnOpenSocketOnlyStops) {
  hear({{"GOAL", us}, {"START"}, {"RESET"}});
  EXPECT_EQ(told(), "STOP");
  hear({{"THROWIN", us}});
  match.on_hang_up();
  EXPECT_EQ(told(), "POSITION our THROW_IN");
  EXPECT_EQ(match.goals_for(), 1);
  hear({{"RESET"}});
  match.on_hang_up();
  EXPECT_EQ(match.goals_for(), 0);
}

TEST_F(HeardFromTheBox, SetPieceBeforeTheWelcomeIsTheirsUntilItComes) {
  match = MatchState{settings};
  hear({{"PENALTY", us}});
  EXPECT_EQ(told(), "POSITION their PENALTY");
  const auto serial = match.command_for(2, now).serial();
  hear({{"WELCOME", us}});
  EXPECT_EQ(told(), "POSITION our PENALTY");
  EXPECT_NE(match.command_for(2, now).serial(), serial);
}

TEST_F(HeardFromTheBox, PenaltyAfterFullTimeIsAShootOutUnlessOvertimeHasBegun) {
  hear({{"END_GAME"}, {"PENALTY", us}});
  EXPECT_EQ(told(), "POSITION our SHOOT_OUT");
  hear({{"FIRST_HALF_OVERTIME"}, {"PENALTY", us}});
  EXPECT_EQ(told(), "POSITION our PENALTY");
}

TEST_F(HeardFromTheBox, HalfTimeChangesEndsOnce) {
  EXPECT_FALSE(match.command_for(2, now).has_of_ends());
  hear({{"HALF_TIME"}, {"HALF_TIME"}, {"KICKOFF", us}, {"SECOND_HALF"}, {"START"}});
  EXPECT_EQ(match.command_for(2, now).of_ends().age(), 4);
  EXPECT_EQ(match.command_for(2, now).of_ends().number(), 1U);
}

TEST_F(HeardFromTheBox, NewMatchHasHadNoChangeOfEnds) {
  hear({{"HALF_TIME"}, {"RESET"}});
  match.on_hang_up();
  EXPECT_FALSE(match.command_for(2, now).has_of_ends());
}

TEST_F(HeardFromTheBox, OnlyTheRobotAskedShowsThatItIsAlive) {
  hear({{"IS_ALIVE", us, 2}, {"IS_ALIVE", them, 3}});
  EXPECT_EQ(told(2), "PROVE_ALIVE");
  EXPECT_EQ(told(3), "STOP");
  now += 10;
  EXPECT_EQ(told(2), "STOP");
}

TEST_F(HeardFromTheBox, SubstituteTakesThePlaceOfTheRobotThatLeaves) {
  settings.edit<StationSettings>().robots = 6;
  match = MatchState{settings};
  hear({{"WELCOME", us}, {"DROP_BALL"}, {"SUBSTITUTION", them, 2}});
  EXPECT_EQ(told(6), "PARK");
  hear({{"SUBSTITUTION", us, 3}, {"START"}});
  EXPECT_EQ(told(3), "PARK");
  EXPECT_EQ(told(2), "START their DROPPED_BALL");
  EXPECT_EQ(told(6), told(2));
}

TEST_F(HeardFromTheBox, WithoutASubstituteTheRobotReturnsAtALaterStoppageThoughNoMessageSaysSo) {
  hear({{"SUBSTITUTION", us, 2}, {"REPAIR", us}, {"GOALKICK", us}, {"START"}});
  now += 60;
  EXPECT_EQ(told(), "PARK");
  hear({{"STOP"}, {"GOALKICK", us}});
  EXPECT_EQ(told(), "POSITION our GOAL_KICK");
}

}  // namespace
}  // namespace oranje::station
