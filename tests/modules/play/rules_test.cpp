#include <gtest/gtest.h>
#include <rapidcheck/gtest.h>

#include "oranje/soccer/area.hpp"
#include "oranje/soccer/detail/rule_watch.hpp"
#include "oranje/soccer/game.hpp"
#include "player_skills/contact_reflex.hpp"
#include "player_skills/rule_keeper.hpp"
#include "table.hpp"

namespace oranje::skills {
namespace {

/// Robot 2 of today's league, facing their goal.
struct Rules : testing::Test, GameTable {
  Rules() : GameTable{msl()} {}

  void stand(FieldPoint own, FieldPoint ball) {
    now.pose = FieldPose{own};
    now.ball = {now.pose->to_robot(ball)};
    now.ruling.spot = ball;
  }
  void hold_ball(FieldPoint own) {
    stand(own, own + FieldPoint{0.36, 0});
    now.holder = Holder::me;
    now.call.phase = Phase::playing;
    now.ruling.ball_in_play = true;
  }
  /// Lets the watch see the same situation for a while.
  void pass(double seconds) {
    for (const double end = now.time + seconds; now.time < end; now.time += 0.02) watch.follow(now);
  }

  Situation now;
  detail::RuleWatch watch{all, 2};
  RuleKeeper keeper{all, 2};
};

TEST(RuleWatch, TimeForTheirKickDoesNotDependOnTheRoomThatARobotLeaves) {
  for (const char* margin : {"passing.margin=0", "passing.margin=2"}) {
    const GameTable table{GameTable::msl({margin})};
    detail::RuleWatch watch{table.all, 2};
    watch.hear({Phase::playing, SetPiece::kickoff});
    Situation now{.time = table.soccer.rules.restart_time + 0.1, .pose = FieldPose{{-6, 0}}};
    watch.follow(now);
    EXPECT_FALSE(now.ruling.ball_in_play) << margin;
    now.time += 0.2;
    watch.follow(now);
    EXPECT_TRUE(now.ruling.ball_in_play) << margin;
  }
}

TEST_F(Rules, BallIsInPlayFromTheKickButNotWhileTheTakerMovesIt) {
  watch.hear({Phase::positioning, SetPiece::free_kick});
  stand({-4, 0}, {0, 0});
  pass(1.5);
  watch.hear({Phase::playing, SetPiece::free_kick, false, now.time});
  stand({-4, 0}, {0, 0.3});
  pass(0.2);
  EXPECT_FALSE(now.ruling.ball_in_play);
  now.ball->velocity = {0, 3};
  pass(0.12);
  EXPECT_TRUE(now.ruling.ball_in_play);
}

TEST_F(Rules, RobotThatStandsWithTheBallPassesIt) {
  hold_ball({4, 0});
  now.teammates[3] = {{4, 3}};
  EXPECT_EQ(keeper.amend({skill::stand_by}, BallUse::none, now).skill, skill::stand_by);
  now.time += 4.1;
  EXPECT_EQ(keeper.amend({skill::stand_by}, BallUse::none, now).skill, skill::aim_and_pass);
}

TEST_F(Rules, RobotThatDrivesAgainstAnotherBacksOffAlsoThroughTheBall) {
  for (const auto& [apart, ball, backs] :
       {std::tuple{0.52, 5.0, true}, {0.74, 0.37, true}, {0.74, 5.0, false}}) {
    ContactReflex reflex{all};
    stand({0, 0}, {ball, 0});
    now.robots = {{{apart, 0}}};
    double slowest = HUGE_VAL;
    for (now.time = 0; now.time < 0.6; now.time += 0.03)
      slowest = std::min(slowest, reflex.restrain({0.3, 0}, now).forward);
    EXPECT_EQ(slowest < 0, backs) << apart << ' ' << ball;
  }
}

TEST_F(Rules, RobotBrakesForOneThatWillCrossItsWayButNotForOneThatItPasses) {
  ContactReflex reflex{all};
  now.velocity = {2.5, 0};
  now.robots = {{{1.5, 1}}};
  EXPECT_EQ(reflex.restrain({2.5, 0}, now).forward, 2.5);
  now.robots[0].velocity = {0, -1.5};
  EXPECT_LT(reflex.restrain({2.5, 0}, now).forward, 0);
}

TEST_F(Rules, GoalCountsOnceAMateHasControlledTheBallAndUntilAnOpponentHas) {
  watch.hear({Phase::playing});
  stand({2, 0}, {5, 0});
  const auto held_by = [&](Holder holder, double seconds) {
    std::tie(now.holder, now.holder_id) = std::pair{holder, holder == Holder::me ? 2 : 3};
    pass(seconds);
    now.holder = Holder::nobody;
    pass(0.05);
    return now.ruling.may_score;
  };
  EXPECT_FALSE(held_by(Holder::me, 1));
  EXPECT_FALSE(held_by(Holder::teammate, 0.1)) << "a rebound";
  EXPECT_TRUE(held_by(Holder::teammate, 0.3));
  EXPECT_FALSE(held_by(Holder::opponent, 0.3));
}

RC_GTEST_FIXTURE_PROP(Rules, ARobotThatRunsAtTheirSetPieceIsSentToALawfulPlace, ()) {
  const auto anywhere = [] {
    return FieldPoint{*rc::gen::inRange(-110, 111) / 10.0, *rc::gen::inRange(-70, 71) / 10.0};
  };
  now.call = {*rc::gen::element(Phase::positioning, Phase::playing),
              static_cast<SetPiece>(*rc::gen::inRange(1, 9))};
  stand(anywhere(), expected_spot(now.call, anywhere(), field, soccer));
  const Action action = keeper.amend({skill::go_to_object}, BallUse::handles, now);
  RC_ASSERT(action.skill == skill::stand_by);
  const double least = now.call.piece == SetPiece::dropped_ball ? 1 : 3;
  RC_ASSERT(distance(*action.position, *now.ruling.spot) > least + soccer.body.radius);
  RC_ASSERT(!field.in_penalty_area(Area::end_near(*action.position), *action.position));
  RC_ASSERT(now.call.piece != SetPiece::kickoff || action.position->x < 0);
}

TEST_F(Rules, OnlyTheNearestRobotOrTheOneThatSaysSoTakesOurSetPiece) {
  now.call = {Phase::playing, SetPiece::free_kick, true};
  stand({0, 0}, {3, 0});
  now.teammates[3] = {{3, 4}};
  const Action taken = keeper.amend({skill::go_to_object}, BallUse::handles, now);
  EXPECT_EQ(taken,
            (Action{.skill = skill::take_restart, .position = FieldPoint{3, 4}, .keep_off = taken.keep_off}));
  now.teammates[4] = {{3, -2}};
  EXPECT_EQ(keeper.amend({skill::go_to_object}, BallUse::handles, now).skill, skill::stand_by);
  EXPECT_EQ(keeper.amend(taken, BallUse::kicks, now).skill, skill::take_restart);
  now.call.ours = false;
  EXPECT_EQ(keeper.amend(taken, BallUse::kicks, now).skill, skill::stand_by);
}

TEST_F(Rules, ShotThatCannotCountBecomesAPassToTheNearestMateOffTheGoalsLine) {
  hold_ball({4, 0});
  now.teammates = {{3, {{6, 0.2}}}, {4, {{4, 3}}}, {5, {{4, -5}}}};
  EXPECT_EQ(keeper.amend({skill::turn_shoot}, BallUse::kicks, now).skill, skill::turn_shoot);
  EXPECT_TRUE(keeper.allows({.kick = 1}, now));
  now.ruling.may_score = false;
  const Action pass{.skill = skill::aim_and_pass, .position = FieldPoint{4, 3}};
  EXPECT_EQ(keeper.amend({skill::turn_shoot}, BallUse::kicks, now), pass);
}

TEST_F(Rules, AnySkillsKickAtGoalFromTheOwnHalfIsStoppedButNotOneAside) {
  hold_ball({-2, 0});
  now.teammates[3] = {{-2, 4}};
  now.pose->heading = 1;
  EXPECT_TRUE(keeper.allows({.kick = 1}, now));
  now.pose->heading = 0;
  EXPECT_FALSE(keeper.allows({.kick = 1}, now));
  EXPECT_EQ(keeper.amend({"own_skill"}, BallUse::kicks, now).skill, skill::aim_and_pass);
}

TEST_F(Rules, SecondRobotWaitsOutsideThePenaltyAreaUnlessTheFirstNeverGoesIn) {
  hold_ball({6, 0});
  stand({6, 0}, {9.5, 0});
  now.holder = Holder::nobody;
  const auto goes_after = [&](double seconds) {
    now.time += seconds;
    return keeper.amend({skill::go_to_object}, BallUse::handles, now).skill == skill::go_to_object;
  };
  EXPECT_TRUE(goes_after(0));
  now.teammates[3] = {{9.2, 1}};
  EXPECT_FALSE(goes_after(5));
  now.teammates[3] = {{8, 0}};
  EXPECT_FALSE(goes_after(1));
  EXPECT_TRUE(goes_after(1));
}

}  // namespace
}  // namespace oranje::skills
