#include <gmock/gmock.h>

#include "oranje/messages/table.hpp"
#include "scenarios/world_trials.hpp"

namespace oranje::scenarios {
namespace {

using sim::Side;

/// Three home robots that stand still and face the ball, and one opponent.
struct Onlookers : Scenario {
  explicit Onlookers(const Words& changes = {})
      : Scenario{Cast{.home = "idle", .home_robots = 3, .away_robots = 1, .settings = changes}} {
    place(0, {{-3, 0}, 0});
    place(1, {{0, -2}, pi / 2});
    place(2, {{3, 2}, 0});
    place(3, {{0.2, 1}, 0});
    physics().place_ball({-1, 0});
    run_for(2);
  }
};

FieldPoint position_of(const msg::Track& track) { return point_in<FieldFrame>(track.position()); }

TEST(WorldInPlay, KnowsWhereRobotsAndBallAreFromRenderedFrames) {
  // One robot that is pushed into a corner and takes it for the opposite one decides a single match's mean.
  constexpr int matches = 5;
  double localised = 0;
  double pose_error = 0;
  double ball_error = 0;
  for (std::uint64_t seed = 1; seed <= matches; ++seed) {
    Cast cast{.away = "herd", .percepts = false, .refereed = true};
    cast.seed = seed;
    Scenario match{cast};
    match.run_for(60);
    const auto& scorer = match.scorer(Side::home);
    localised += scorer.localised_fraction().value();
    pose_error += scorer.pose_error().value();
    ball_error += scorer.ball_error().value();
  }
  EXPECT_GE(localised / matches, 0.97);
  EXPECT_LE(pose_error / matches, 0.10);
  EXPECT_LE(ball_error / matches, 0.25);
}

TEST(WorldInPlay, LateRepeatedAndLostMessagesAndClocksMinutesApartDoNoHarm) {
  sim::MatchSetup setup = Cast{.refereed = true}.setup();
  setup.radio = {.loss = 0.3, .duplication = 0.3, .jitter = std::chrono::milliseconds{300}};
  setup.clock_skew = std::chrono::seconds{140};
  Scenario match{setup};
  match.run_for(120);
  EXPECT_GE(match.scorer(Side::home).localised_fraction(), 0.95);
  EXPECT_LE(match.scorer(Side::home).pose_error(), 0.10);
  EXPECT_LE(match.scorer(Side::home).ball_error(), 0.25);
}

TEST(WorldInPlay, PublishedMethodsLocaliseAndTrackToo) {
  for (const std::string method : {"reset", "average", "threshold"}) {
    Scenario match{
        Cast{.home = "roles2001", .settings = {"world_model_2001.fix_method=" + method}, .refereed = true}};
    match.run_for(45);
    EXPECT_GE(match.scorer(Side::home).localised_fraction(), 0.49) << method;
    EXPECT_LE(match.scorer(Side::home).ball_error().value(), 1) << method;
  }
}

TEST(WorldInPlay, CarriedRobotIsFoundAgainWithinFiveSeconds) {
  const auto times = carry_robots({.home_robots = 3, .away_robots = 2, .percepts = false}, 20, 5);
  EXPECT_LE(std::ranges::count(times, std::optional<double>{}), 1);
}

TEST(WorldInPlay, OneLineDoesNotPassForAnother) {
  // The goal area's front lies ahead, just where the half-way line would.
  Scenario match{Cast{.home_robots = 1, .away_robots = 0, .percepts = false}};
  match.place(0, {{-1.84, -0.45}, -0.36});
  match.physics().place_robot(0, {{1.65, 0.15}, -0.36});
  match.run_for(0.5);
  EXPECT_TRUE(match.await([&] { return match.is_localised(0); }, 3));
}

TEST(WorldInPlay, RestartedWorldModelHasItsPoseBackWithinASecond) {
  Scenario match{Cast{.refereed = true}};
  for (std::size_t round = 0; round < 12; ++round) {
    const std::size_t robot = round % 4;
    match.run_for(3);
    ASSERT_TRUE(match.await([&] { return match.playing() && match.is_localised(robot); }, 10));
    match.lockstep().kill(robot, module_id::world_model);
    match.run_for(0.3);
    const std::int64_t last_word = match.world(robot).time_ns();
    match.lockstep().start(robot, module_id::world_model);
    EXPECT_TRUE(
        match.await([&] { return match.world(robot).time_ns() > last_word && match.is_localised(robot); }, 1))
        << "round " << round;
  }
}

TEST(WorldAtRest, StandingRobotFindsItselfWithoutBeingTold) {
  for (const FieldPose& pose : {FieldPose{{2, 0.8}, 0.1}, FieldPose{{-2.2, -1}, 2.9}}) {
    Scenario scene{Cast{.home = "idle", .home_robots = 1, .away_robots = 0, .percepts = false}};
    scene.physics().place_robot(0, pose);
    EXPECT_TRUE(scene.await([&] { return scene.world(0).localised(); }, 3));
    EXPECT_LT(scene.pose_error(0), 0.15);
  }
}

TEST(WorldAtRest, RollingBallsSpeedIsWithinFivePercent) {
  constexpr int rolls = 20;
  double miss = 0;
  for (std::uint64_t seed = 1; seed <= rolls; ++seed)
    miss += std::abs(roll_ball_past({.seed = seed, .percepts = false}, 2.3).value() - 1) / rolls;
  EXPECT_LT(miss, 0.05);
}

TEST(WorldAtRest, RobotThatLooksAwayKnowsBallAndOpponentFromItsTeam) {
  Onlookers scene;
  const msg::WorldState& world = scene.world(2);
  EXPECT_LT(distance(position_of(world.ball()), scene.scene().ball), 0.15);
  EXPECT_NE(world.ball().seen_by(), 3U);
  ASSERT_EQ(world.obstacles_size(), 3);
  const auto opponent = std::ranges::find(world.obstacles(), msg::Track::OPPONENT, &msg::Track::kind);
  ASSERT_NE(opponent, world.obstacles().end());
  EXPECT_LT(distance(position_of(*opponent), scene.pose(3).position), 0.25);
}

TEST(WorldAtRest, TeamMatesLeaveAndJoinWithoutAPhantomOnTheCentreSpot) {
  Onlookers scene;
  scene.lockstep().kill(2, module_id::world_model);
  scene.lockstep().kill(2, module_id::motion);
  EXPECT_TRUE(scene.await([&] { return scene.world(0).teammates_size() == 1; }, 2.5));

  scene.physics().place_robot(2, {{2, 2.2}, pi / 2});  // facing a bare wall, so it stays lost
  scene.lockstep().start(2, module_id::motion);
  scene.lockstep().start(2, module_id::world_model);
  scene.run_for(2);
  ASSERT_EQ(scene.world(0).teammates_size(), 2);
  EXPECT_FALSE(scene.world(0).teammates(1).has_pose());
  for (const msg::Track& obstacle : scene.world(0).obstacles()) EXPECT_GT(position_of(obstacle).norm(), 0.5);
}

TEST(WorldAtRest, AnswersTheFiveQuestions) {
  for (const Words& methods :
       {Words{}, Words{"world_model.ball_tracker=least_squares", "world_model.opponent_tracker=greedy"}}) {
    Onlookers scene{methods};
    EXPECT_TRUE(scene.ask<msg::WorldState>(0).localised());
    EXPECT_EQ(scene.ask<msg::Possession>(0).holder(), msg::Possession::NOBODY);

    msg::BlobQuery sector;
    sector.set_from_bearing(0.1F);
    sector.set_to_bearing(0.5F);
    sector.set_range(4);
    const auto blobs = scene.ask<msg::BlobsInRange>(0, sector);
    ASSERT_EQ(blobs.blobs_size(), 1);
    EXPECT_LT(distance(position_of(blobs.blobs(0)), scene.pose(3).position), 0.3);

    const auto fixed = scene.ask<msg::FixedObjects>(0);
    const auto goal = std::ranges::find(fixed.objects(), "their_goal", &msg::FixedObjects::Object::name);
    ASSERT_NE(goal, fixed.objects().end());
    EXPECT_NEAR(goal->relative().x(), 7.5, 0.2);

    msg::ObjectQuery mate;
    mate.set_kind(msg::Track::TEAMMATE);
    mate.set_id(2);
    EXPECT_LT(distance(position_of(scene.ask<msg::ObjectInfo>(0, mate).track()), {0, -2}), 0.2);
    mate.set_id(9);
    EXPECT_FALSE(scene.ask<msg::ObjectInfo>(0, mate).has_track());
  }
}

TEST(WorldAtRest, PredictsTheBallAfterABounce) {
  Onlookers scene;
  scene.physics().place_ball({-1, 0}, {0.1, 1.8});
  scene.run_for(0.7);
  msg::ObjectQuery later;
  later.set_ahead(2);
  const msg::Track predicted = scene.ask<msg::ObjectInfo>(0, later).track();
  scene.run_for(2);
  ASSERT_LT(scene.scene().ball_velocity.y, 0);
  EXPECT_LT(predicted.velocity().y(), 0);
  EXPECT_LT(distance(position_of(predicted), scene.scene().ball), 0.5);
}

TEST(WorldAtRest, PossessionGoesThroughItsFourStates) {
  Onlookers scene;
  const auto becomes = [&](std::size_t robot, msg::Possession::Holder holder) {
    return scene.await([&] { return scene.world(robot).possession().holder() == holder; }, 3).has_value();
  };
  scene.physics().place_ball(scene.pose(1).from_robot({0.32, 0}));
  EXPECT_TRUE(becomes(1, msg::Possession::ME));
  EXPECT_TRUE(becomes(0, msg::Possession::TEAMMATE));
  EXPECT_EQ(scene.world(0).possession().id(), 2U);
  scene.physics().place_ball(scene.pose(3).position + FieldPoint{0, -0.33});
  EXPECT_TRUE(becomes(1, msg::Possession::OPPONENT));
  scene.physics().place_ball({0, -1});
  EXPECT_TRUE(becomes(1, msg::Possession::NOBODY));
}

TEST(WorldAtRest, TriggersTellWhenTheRobotIsLostAndFound) {
  Onlookers scene;
  std::vector<bool> told;
  scene.lockstep().observer(0).subscribe<msg::Localisation>(
      [&](const msg::Localisation& change, msgbus::Time) { told.push_back(change.localised()); });
  scene.run_for(0.2);
  msg::Cue lost;
  lost.set_event(msg::Cue::LOST);
  scene.give(0, lost);
  scene.await([&] { return told.size() == 3; }, 5);
  EXPECT_THAT(told, testing::ElementsAre(true, false, true));
}

TEST(WorldAtRest, RefusesAPoseOffTheField) {
  Onlookers scene;
  for (const double x : {50.0, std::nan("")}) {
    msg::SetPose order;
    order.mutable_pose()->set_x(x);
    const auto report = scene.give(0, order);
    scene.run_for(0.1);
    EXPECT_EQ(report->state, msgbus::OrderState::refused);
    EXPECT_TRUE(scene.is_localised(0));
  }
}

}  // namespace
}  // namespace oranje::scenarios
