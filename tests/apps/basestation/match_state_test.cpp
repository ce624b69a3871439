#include "heard_from_the_box.hpp"

namespace oranje::station {
namespace {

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

TEST_F(HeardFromTheBox, ResetOnAnOpenSocketChangesNothing) {
  hear({{"GOAL", us}, {"CORNER", us}, {"RESET"}});
  EXPECT_EQ(told(), "POSITION our CORNER");
  hear({{"START"}});
  const Command before = match.command_for(2, now);
  hear({{"RESET"}});
  EXPECT_EQ(told(), "START our CORNER");
  EXPECT_EQ(match.command_for(2, now).serial(), before.serial());
  pass(60);
  match.on_hang_up();
  EXPECT_EQ(told(), "START our CORNER") << "that hang-up has another cause";
  EXPECT_EQ(match.goals_for(), 1);
}

TEST_F(HeardFromTheBox, ResetAndAHangUpBeginANewMatch) {
  hear({{"GOAL", us}, {"HALF_TIME"}, {"SUBSTITUTION", us, 2}, {"RED_CARD", us}, {"START"}, {"RESET"}});
  const std::uint64_t old = match.id();
  match.on_hang_up();
  EXPECT_EQ(told(), "STOP");
  EXPECT_NE(match.command_for(2, now).match(), old);
  EXPECT_FALSE(match.command_for(2, now).has_of_ends());
  EXPECT_EQ(match.goals_for(), 0);
  hear({{"DROP_BALL"}});
  EXPECT_THAT(players(), testing::ElementsAre(1, 2, 3, 4, 5));
}

TEST_F(HeardFromTheBox, NewMatchShowsAlsoIfTheResetWasMissed) {
  for (const auto& [last, away] : {std::pair{"GAMEOVER", 10}, {"END_GAME", 3600}, {"STOP", 10}}) {
    hear({{"HALF_TIME"}, {"SECOND_HALF"}, {last}});
    lose_box(away);
    hear({{"KICKOFF", us}});
    EXPECT_EQ(match.changes_of_ends() == 0, last != std::string{"STOP"}) << last;
    hear({{"FIRST_HALF"}, {"START"}});
    EXPECT_EQ(match.changes_of_ends(), 0U) << last;
    EXPECT_EQ(told(), "START our KICKOFF");
  }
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

TEST_F(HeardFromTheBox, ShootOutCountsEachTeamsKicksButNoneThatIsCalledOff) {
  const auto turn = [&] { return match.command_for(2, now).set_piece().turn(); };
  hear({{"END_GAME"}, {"PENALTY", us}, {"STOP"}, {"PENALTY", us}});
  EXPECT_EQ(turn(), 1U);
  hear({{"START"}, {"START"}});
  EXPECT_EQ(turn(), 1U);
  hear({{"STOP"}, {"PENALTY", them}});
  EXPECT_EQ(turn(), 1U);
  hear({{"START"}, {"STOP"}, {"PENALTY", us}});
  EXPECT_EQ(turn(), 2U);
}

TEST_F(HeardFromTheBox, OnlyTheRobotAskedShowsThatItIsAlive) {
  hear({{"IS_ALIVE", us, 2}, {"IS_ALIVE", them, 3}});
  EXPECT_EQ(told(2), "PROVE_ALIVE");
  EXPECT_EQ(told(3), "STOP");
  now += 10;
  EXPECT_EQ(told(2), "STOP");
}

}  // namespace
}  // namespace oranje::station
