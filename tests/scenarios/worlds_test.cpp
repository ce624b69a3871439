#include <gmock/gmock.h>

#include "oranje/messages/devices.pb.h"
#include "oranje/messages/percepts.pb.h"
#include "oranje/messages/table.hpp"
#include "scenarios/scenario.hpp"
#include "support/refusal.hpp"
#include "support/scratch.hpp"

namespace oranje::scenarios {
namespace {

using sim::MatchSetup;
using sim::Side;
using testing::HasSubstr;

Cast in_hall(std::uint64_t seed) {
  Cast cast = Cast::of_msl(seed);
  cast.world = "hall";
  return cast;
}

TEST(Worlds, HallIsTheDefaultOfTodaysLeagueAndSetChangesOneTruth) {
  EXPECT_EQ(MatchSetup::of({"msl"}).truth.world.tilt_deg, 1);
  EXPECT_EQ(MatchSetup::of({"msl-small"}).truth.world.tilt_deg, 1);
  EXPECT_EQ(MatchSetup::of({"classic"}).truth.world.tilt_deg, 0);
  const MatchSetup setup =
      MatchSetup::of({.league = "msl", .settings = {{}, {"world.tilt_deg=3"}}, .world = "harsh"});
  EXPECT_EQ(setup.truth.world.tilt_deg, 3);
  EXPECT_EQ(setup.truth.world.missed, 0.2);
}

TEST(Worlds, NoRobotIsToldAnyOfIt) {
  const support::Scratch scratch;
  const MatchSetup setup = MatchSetup::of(
      {.league = "msl", .settings = {{scratch.write("mine.toml", "world.blur = 7")}, {"world.tilt_deg=3"}}});
  ASSERT_EQ(setup.truth.world.blur, 7);
  for (const std::size_t side : {0, 1}) {
    EXPECT_EQ(settings_lines(setup.sides[side], "world."), settings_lines({}, "world."));
    EXPECT_EQ(settings_lines(load_settings(setup.sources[side]), "world."), settings_lines({}, "world."));
  }
}

TEST(Worlds, TeamsFileMayNotSetItAndWorldsFileNothingElse) {
  const support::Scratch scratch;
  const std::string truth = scratch.write("truth.toml", "[world]\ntilt_deg = 0");
  const std::string team = scratch.write("team.toml", "include = ['truth.toml']");
  EXPECT_THAT(support::refusal_of([&] { MatchSetup::of({.away = team}); }),
              HasSubstr("truth.toml:2: world.tilt_deg: a team's file may not"));
  EXPECT_THAT(support::refusal_of([&] { MatchSetup::of({.world = "teams/herd"}); }),
              HasSubstr("only the section [world]"));
  EXPECT_NO_THROW(MatchSetup::of({.world = truth}));
}

// The robots stand idle and the ball is sent off, so only a changed truth could change what happens.
TEST(Worlds, NumbersInATeamsFileChangeNoTruth) {
  const support::Scratch scratch;
  std::string file = "include = ['teams/idle']\n";
  for (const char* line :
       {"field.ball_deceleration = 3", "field.ball_restitution = 0.1", "field.length = 25",
        "field.ball_radius = 0.05", "body.radius = 0.1", "body.active_handlers = false",
        "camera.pixel_sigma = 0.05", "camera.frame_rate = 60", "kicker.lob_angle_deg = 10",
        "simulator.kick_speed = 15", "simulator.frame_delay = 0", "simulator.odometry_error = 0",
        "simulator.world = 'ideal'", "simulator.cameras = 1", "odrive.wheel_radius = 0.02",
        "rules.opponent_distance = 1"})
    file += std::string{line} + '\n';
  const auto outcome = [](const std::string& team) {
    MatchSetup setup = MatchSetup::of({"msl", team, team});
    setup.percepts = true;
    setup.refereed = false;
    sim::Match match{setup};
    match.physics().place_ball({0, 0}, {-5, -6}, 3);
    match.run_for(3);
    return std::tuple{to_toml(setup.truth), match.scene().ball.x, match.scene().ball.y,
                      match.scene().people.at(0).x};
  };
  EXPECT_EQ(outcome(scratch.write("cheat.toml", file)), outcome("idle"));
}

TEST(Worlds, BelievingInASharperCameraMakesItNoSharper) {
  const sim::Config truth = MatchSetup::of({.league = "msl", .world = "ideal"}).truth;
  sim::Config belief = truth;
  belief.camera.pixel_sigma = 0.05;
  sim::Detector honest{truth, truth, 1};
  sim::Detector hopeful{truth, belief, 1};
  const sim::GroundTruth scene{.robots = {{.pose = {{-3, 1}}}}};
  const Percepts seen = hopeful.detect(scene, 0);
  ASSERT_GT(seen.edges.size(), 20);
  EXPECT_EQ(seen.edges.back().position, honest.detect(scene, 0).edges.back().position);
  EXPECT_LT(seen.viewpoint.angle_sigma, 0.001);
}

TEST(Worlds, DetectionsInTheHallErrAsItsFileSays) {
  const sim::Config truth = MatchSetup::of({"msl"}).truth;
  sim::Detector detector{truth, truth, 1};
  const sim::GroundTruth scene{
      .ball = {2, 1}, .robots = {{}, {Side::away, 1, {{-1, 0.5}}}}, .false_balls = {{0, -4}}};
  constexpr double frames = 20000;
  double balls = 0;
  double runs = 0;
  double shirts = 0;
  double robots = 0;
  double unknown = 0;
  double phantoms = 0;
  for (int frame = 0, missed_for = 0; frame < frames; ++frame) {
    const Percepts seen = detector.detect(scene, 0);
    const auto ball =
        std::ranges::count_if(seen.balls, [](const SeenObject& each) { return each.position.y > 0; });
    balls += static_cast<double>(ball);
    shirts += static_cast<double>(std::ssize(seen.balls) - ball);
    missed_for = ball > 0 ? 0 : missed_for + 1;
    runs += missed_for == 10 ? 1 : 0;
    for (const SeenObject& robot : seen.obstacles) {
      const bool is_real = distance(robot.position, RobotPoint{-1, 0.5}) < 0.45;
      (is_real ? robots : phantoms) += 1;
      unknown += is_real && robot.marker == Marker::unknown ? 1 : 0;
    }
  }
  EXPECT_NEAR(balls / frames, 0.9 * 0.95, 0.025);
  EXPECT_GT(runs, 30);
  EXPECT_NEAR(shirts / frames, 0.9 * 0.95, 0.025);
  EXPECT_NEAR(robots / frames, 0.9 * 0.95, 0.025);
  EXPECT_NEAR(unknown / robots, 0.334, 0.02);
  EXPECT_NEAR(phantoms / frames, 0.22, 0.06);
}

TEST(Worlds, ForwardCameraSeesABallAboveTheMirror) {
  const sim::Config truth = MatchSetup::of({.league = "msl", .world = "ideal"}).truth;
  const sim::GroundTruth scene{.ball = {5, 0}, .robots = {{}}, .ball_height = 1.5};
  const auto balls_seen = [&](int camera) {
    return sim::Detector{truth.with_camera(camera), truth.with_camera(camera), 1}
        .detect(scene, 0)
        .balls.size();
  };
  EXPECT_EQ(balls_seen(0), 0);
  EXPECT_EQ(balls_seen(1), 1);
}

TEST(Worlds, RenderedForwardCameraFindsTheBallBeyondTheMirrorsReach) {
  Scenario scenario{
      Cast{.home = "idle", .home_robots = 1, .away_robots = 0, .percepts = false, .league = "msl"}};
  scenario.place(0, {{-4, 1}, 0});
  scenario.physics().place_ball({2.5, 1.5});
  bool is_seen = false;
  scenario.lockstep().observer(0).subscribe<msg::Percepts>([&](const msg::Percepts& frame, msgbus::Time) {
    is_seen = is_seen || (frame.camera() == 1 && frame.balls_size() == 1 &&
                          std::abs(frame.balls(0).position().x() - 6.5) < 1);
  });
  EXPECT_TRUE(scenario.await([&] { return is_seen; }, 1));
}

TEST(Worlds, TeamKeepsItsPosesAndThePlayersBallInTheHall) {
  Scenario match{in_hall(1)};
  match.run_for(60);
  for (const Side side : {Side::home, Side::away}) {
    EXPECT_GT(match.scorer(side).localised_fraction(), 0.98);
    EXPECT_LT(match.scorer(side).pose_error(), 0.08);
    EXPECT_LT(match.scorer(side).ball_error(), 0.5);
    EXPECT_GT(match.scorer(side).phantom_fraction(), 0);
  }
  EXPECT_GT(match.tally(Side::home).passes_completed + match.tally(Side::away).passes_completed, 1);
}

TEST(Worlds, CamerasTiltIsLearntFromTheLines) {
  const auto error_with = [](const std::string& learning) {
    Scenario scenario{Cast{.home = "idle",
                           .home_robots = 1,
                           .away_robots = 0,
                           .settings = {"world.tilt_deg=1.5", learning},
                           .league = "msl"}};
    scenario.place(0, {{-7, 1}, 0});
    double worst = 0;
    for (const FieldPoint ball : {FieldPoint{-7, 5}, {-10.5, 1}}) {
      scenario.physics().place_ball(ball);
      scenario.run_for(5);
      worst = std::max(worst, distance(point_in<FieldFrame>(scenario.world(0).ball().position()), ball));
    }
    return worst;
  };
  EXPECT_GT(error_with("world_model.tilt_frames=0"), 0.3);
  EXPECT_LT(error_with("world_model.tilt_frames=100"), 0.2);
}

class DrivenHandlers : public testing::Test {
 protected:
  static Cast alone(Words settings) {
    return {
        .home = "idle", .home_robots = 1, .away_robots = 0, .settings = std::move(settings), .league = "msl"};
  }
  /// Whether the ball follows a robot that backs away from it.
  static bool keeps_ball(Scenario& scenario, bool lets_go) {
    scenario.place(0, {{-3, 0}, 0});
    scenario.start_play();
    scenario.run_for(0.3);
    scenario.physics().place_ball({-2.63, 0});
    scenario.run_for(0.3);
    EXPECT_TRUE(scenario.world(0).holds_ball());
    msg::LetGo let_go;
    let_go.set_duration(5);
    if (lets_go) scenario.give(0, let_go);
    msg::Drive back;
    back.set_forward(-1);
    for (int i = 0; i < 12; ++i, scenario.run_for(0.1)) scenario.give(0, back);
    EXPECT_LT(scenario.pose(0).position.x, -3.5);
    EXPECT_EQ(scenario.world(0).holds_ball(), scenario.physics().has_ball_in_handlers(0));
    return scenario.physics().has_ball_in_handlers(0);
  }
};

TEST_F(DrivenHandlers, HoldTheBallOnlyWhileADriverAsks) {
  Scenario driven{alone({})};
  EXPECT_TRUE(keeps_ball(driven, false));
  EXPECT_TRUE(driven.ask<msg::BaseStatus>(0).handlers().ball());
  driven.lockstep().kill(0, module_id::motion);
  driven.run_for(0.3);
  EXPECT_FALSE(driven.physics().holds_ball(0));
  Scenario let_go{alone({})};
  EXPECT_FALSE(keeps_ball(let_go, true));
  Scenario without{alone({"handlers.driver=none"})};
  EXPECT_FALSE(keeps_ball(without, false));
}

TEST_F(DrivenHandlers, TellOfTheBallWithoutAnyCamera) {
  Scenario scenario{alone({})};
  scenario.lockstep().set_camera_working(0, false);
  scenario.run_for(0.3);
  scenario.physics().place_ball(scenario.pose(0).from_robot({0.37, 0}));
  EXPECT_TRUE(scenario.await([&] { return scenario.world(0).holds_ball(); }, 0.3));
  EXPECT_FALSE(scenario.ask<msg::BaseStatus>(0).handlers().driven()) << "play is stopped";
}

TEST(BeliefsTier, PlaysTheSameAgainAndBeatsRobotsThatStandStill) {
  const auto play = [] {
    MatchSetup setup = Cast::of_msl(1, "idle").setup();
    setup.beliefs = true;
    sim::Match match{setup};
    match.run_for(120);
    EXPECT_GT(match.tally(Side::home).goals, 1);
    EXPECT_THAT(match.scorer(Side::home).ball_error().value(),
                testing::AllOf(testing::Gt(0.01), testing::Lt(0.5)));
    return match.scene().ball;
  };
  EXPECT_EQ(play(), play());
}

TEST(BeliefsTier, PlaysEveryShippedTeamInEitherLeague) {
  for (const std::string league : {"classic", "msl"}) {
    for (const std::string team : {"basic", "formation", league == "msl" ? "herd" : "roles2001"}) {
      MatchSetup setup = MatchSetup::of({league, team, "idle"});
      setup.beliefs = true;
      sim::Match match{setup};
      match.run_for(90);
      EXPECT_GT(match.kicks(Side::home), 0) << team << " in " << league;
    }
  }
}

}  // namespace
}  // namespace oranje::scenarios
