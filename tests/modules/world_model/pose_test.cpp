#include <gtest/gtest.h>
#include <rapidcheck/gtest.h>

#include "world_model/pose/footing.hpp"
#include "world_model/pose/pose_history.hpp"
#include "world_model/world.hpp"

namespace oranje::world {
namespace {

FieldPose any_pose() {
  const auto any = [] { return *rc::gen::inRange(-5000, 5000) / 1000.0; };
  return {{any(), any()}, wrap_angle(any())};
}

RC_GTEST_PROP(Geometry, StepBetweenTwoPosesLeadsFromOneToTheOther, ()) {
  const FieldPose from = any_pose();
  const FieldPose to = any_pose();
  RC_ASSERT(difference(from.moved(from.step_to(to)), to).norm() < 1e-9);
  RC_ASSERT(distance(from.from_robot(from.to_robot(to.position)), to.position) < 1e-9);
}

RC_GTEST_PROP(Geometry, TurningAPointAndItsSpreadKeepsItsSigmas, ()) {
  const auto [point, angle] = any_pose();
  const Spread spread = Spread::polar(0.5, 0.1, any_pose().heading);
  RC_ASSERT(std::abs(spread.rotated(angle).mahalanobis_squared(point.rotated(angle)) -
                     spread.mahalanobis_squared(point)) < 1e-6);
}

/// Drives 2 m along x from an uncertainty of 0.25 m, then hears that it was at y = 1 half-way.
FieldPose after_late_fix(const std::string& method, double threshold) {
  PublishedWorldSettings settings = Settings{}.get<PublishedWorldSettings>();
  settings.fix_method = method;
  settings.fix_threshold = threshold;
  PoseHistory history{settings};
  history.reset({}, 0.25);
  for (int tenth = 1; tenth <= 20; ++tenth) history.advance(tenth / 10.0, {{0.1, 0}, 0});
  history.apply_fix(1, {{1, 1}, 0});
  return history.now().pose;
}

TEST(PoseHistory, CarriesALateFixToThePresentByEachMethod) {
  EXPECT_LT(distance(after_late_fix("reset", 0).position, {2, 1}), 1e-9);
  EXPECT_LT(distance(after_late_fix("average", 0).position, {2, 0.75}), 1e-9);
  EXPECT_LT(distance(after_late_fix("threshold", 0.32).position, {2, 0}), 1e-9);
  EXPECT_LT(distance(after_late_fix("threshold", 0.2).position, {2, 0.75}), 1e-9);
}

TEST(PoseHistory, AveragesHeadingsOnTheCircle) {
  const Settings all;
  const Config settings{all};
  PoseHistory history{settings.world_model_2001};
  history.reset({{}, 3}, settings.world_model_2001.fix_uncertainty);
  history.apply_fix(0, {{}, -3});
  EXPECT_NEAR(std::abs(history.now().pose.heading), pi, 1e-9);
}

TEST(Footing, WheelsCountForLittleOnlyWhileTheyDriveIntoAWall) {
  const Settings all;
  const Config settings{all};
  const Field field{settings.field};
  const FieldPose at_wall{{0, 2.23}, pi / 2};
  EXPECT_LT(grip_of({0.5, 0}, {}, at_wall, field, settings).forward, 0.2);
  EXPECT_EQ(grip_of({-0.5, 0}, {}, at_wall, field, settings).forward, 1);
  EXPECT_FALSE(grip_of({0.5, 0}, {}, FieldPose{}, field, settings).in_contact);
}

Percepts with_ball(RobotPoint ball) { return {.balls = {{ball, Spread::round(0.03)}}}; }

TEST(World, LostRobotTracksTheBallAsItTurnsAndTellsItsTeamNothingOfIt) {
  const Settings all;
  const Config settings{all};
  World world{1, settings, 1};
  for (int frame = 1; frame <= 20; ++frame) {
    const double now = frame / 10.0;
    const bool turning = frame > 10;
    world.self().on_odometry(now, {{}, turning ? pi / 20 : 0}, {});
    world.advance(now);
    world.on_percepts(turning && frame > 14
                          ? Percepts{}
                          : with_ball(RobotPoint::polar(2, turning ? -pi / 20 * (frame - 10) : 0)),
                      now);
  }
  const Snapshot known = world.snapshot();
  EXPECT_FALSE(known.here.localised);
  EXPECT_LT(distance(known.ball.value().motion.position, {0, -2}), 0.05);
  const Report report = world.make_report();
  EXPECT_FALSE(report.pose || report.ball || report.evidence);
}

TEST(World, EachOfTwoCamerasCountsAndMissesOnlyWhatItFaces) {
  Settings all;
  const Config settings{all};
  all.edit<FurtherCameras>()[0].camera.yaw_deg = 180;
  for (const unsigned seeing : {0U, 1U}) {
    World world{1, settings, 1};
    for (int frame = 1; frame <= 12; ++frame) {
      world.advance(frame / 10.0);
      for (const unsigned camera : {0U, 1U}) {
        Percepts percepts =
            camera == seeing && frame <= 6 ? with_ball({seeing == 0 ? 2.0 : -2.0, 0}) : Percepts{};
        percepts.camera = camera;
        if (frame <= 6 || camera != seeing) world.on_percepts(percepts, frame / 10.0);
      }
    }
    EXPECT_TRUE(world.snapshot().ball) << "camera " << seeing;
  }
}

TEST(World, IgnoresFramesOverTwoSecondsOldAndObjectsTwoMetresOffTheField) {
  Settings all;
  const Config settings{all};
  all.edit<FieldSettings>().walled = false;
  const auto tracks = [&](RobotPoint ball, double age) {
    World world{1, settings, 1};
    world.place(PoseEstimate::around({}, 0.05, 0.05));
    for (int frame = 0; frame < 4; ++frame) {
      world.advance(5 + frame / 10.0);
      world.on_percepts(with_ball(ball), 5 + frame / 10.0 - age);
    }
    return world.snapshot().ball.has_value();
  };
  EXPECT_TRUE(tracks({6.4, 0}, 0));
  EXPECT_FALSE(tracks({6.6, 0}, 0));
  EXPECT_FALSE(tracks({2, 0}, 2.1));
}

}  // namespace
}  // namespace oranje::world
