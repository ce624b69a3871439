#include <gmock/gmock.h>

#include "calibration/venue.hpp"
#include "labelled_scenes.hpp"
#include "support/refusal.hpp"

namespace oranje::vision {
namespace {

using calibration::LabelledFrame;
using testing::HasSubstr;

// Turns the simulator's orange ball violet, which no slice takes for a ball.
LabelledFrame with_violet_ball(LabelledFrame frame) {
  std::vector<std::uint8_t>& bytes = frame.picture.bytes;
  for (std::size_t i = 0; i < bytes.size(); i += 4) {
    if (bytes[i + 3] > 140 && 128 - bytes[i + 1] < 2 * (bytes[i + 3] - 128) && bytes[i + 1] < 128) {
      bytes[i + 1] = static_cast<std::uint8_t>(256 - bytes[i + 1]);
      bytes[i + 3] = static_cast<std::uint8_t>(128 + (bytes[i + 3] - 128) / 4);
    }
  }
  return frame;
}

std::vector<LabelledFrame> lessons_from(Stage& stage, std::size_t count) {
  std::vector<LabelledFrame> frames(count);
  for (LabelledFrame& frame : frames) frame = with_violet_ball(labelled_scene(stage));
  return frames;
}

calibration::Venue fit(std::span<const LabelledFrame> frames, std::vector<std::string> assignments) {
  return calibration::fit_venue(frames, load_settings({{}, std::move(assignments)}), [](auto, double) {});
}

TEST(TaughtVenue, FindsAndPlacesABallOfAnotherColourAndRobots) {
  Stage stage;
  const calibration::Venue venue = fit(lessons_from(stage, 30), {"taught.lessons=200000"});
  EXPECT_FALSE(venue.has_own_camera);
  Detector taught{parse_settings(calibration::venue_file(venue), "venue")};
  Detector untaught{sim::Config{}};

  constexpr int frames = 200;
  int balls = 0;
  int balls_untaught = 0;
  int robots = 0;
  int robots_in_view = 0;
  for (int i = 0; i < frames; ++i) {
    const LabelledFrame frame = with_violet_ball(labelled_scene(stage));
    const auto count_at = [&](const std::vector<SeenObject>& seen, FieldPoint truth) {
      return std::ranges::any_of(seen, [&](const SeenObject& one) {
        return one.spread.mahalanobis_squared(one.position - stage.pose().to_robot(truth)) < 11.83;
      });
    };
    balls_untaught += count_at(untaught.detect(frame.picture.view({})).balls, stage.scene.ball);
    const Percepts& seen = taught.detect(frame.picture.view({}));
    balls += count_at(seen.balls, stage.scene.ball) && seen.balls.size() == 1;
    for (const sim::TrueRobot& robot : stage.scene.robots) {
      if (!stage.in_plain_view(robot.pose.position, 0.205)) continue;
      ++robots_in_view;
      robots += count_at(seen.obstacles, robot.pose.position);
    }
  }
  EXPECT_LT(balls_untaught, 0.05 * frames);
  EXPECT_GT(balls, 0.95 * frames);
  EXPECT_GT(robots, 0.9 * robots_in_view);
}

TEST(TaughtVenue, IsTheSameFromTheSameFrames) {
  Stage stage;
  const std::vector<LabelledFrame> frames = lessons_from(stage, 8);
  EXPECT_TRUE(calibration::venue_file(fit(frames, {"taught.lessons=3000"})) ==
              calibration::venue_file(fit(frames, {"taught.lessons=3000"})));
}

TEST(TaughtVenue, EstimatesAnUndescribedCameraButNeverReplacesADescribedOne) {
  Stage stage{simulated_venue({"camera.pitch_deg=12", "camera.height=0.8"})};
  const std::vector<LabelledFrame> frames = lessons_from(stage, 30);
  const calibration::Venue estimated = fit(frames, {"taught.lessons=1000"});
  ASSERT_TRUE(estimated.has_own_camera);
  const CameraModel camera{estimated.settings.camera, 320, 240};
  const CameraModel truth{stage.settings.camera, 320, 240};
  EXPECT_NEAR(camera.project({1, 0, 0})->y, truth.project({1, 0, 0})->y, 6) << "the horizon";
  EXPECT_NEAR(estimated.settings.camera.height, 0.8, 0.2);

  const calibration::Venue described = fit(frames, {"taught.lessons=1000", "camera.pitch_deg=40"});
  EXPECT_THAT(calibration::venue_file(described), testing::Not(HasSubstr("[camera]")));
  EXPECT_THAT(described.remarks, testing::Contains(HasSubstr("do not fit the camera settings")));
}

TEST(TaughtVenue, NeedsBallsButNotRobots) {
  Stage stage;
  EXPECT_THAT(support::refusal_of([&] { fit(lessons_from(stage, 4), {}); }), HasSubstr("4 labelled balls"));
  std::vector<LabelledFrame> frames = lessons_from(stage, 8);
  for (LabelledFrame& frame : frames) frame.labels.obstacles.clear();
  const calibration::Venue venue = fit(frames, {"taught.lessons=1000"});
  EXPECT_FALSE(venue.settings.taught.ball_network.empty());
  EXPECT_TRUE(venue.settings.taught.obstacle_network.empty());
}

TEST(TaughtVenue, OfAnotherVersionOrDamagedIsRefusedAtTheStart) {
  Stage stage;
  const Config good = fit(lessons_from(stage, 8), {"taught.lessons=1000"}).settings;
  const auto refusal = [&](auto damage) {
    Config settings = good;
    damage(settings.taught);
    return support::refusal_of([&] { const Detector detector{settings}; });
  };
  EXPECT_EQ(refusal([](TaughtSettings&) {}), support::accepted);
  EXPECT_THAT(refusal([](TaughtSettings& taught) { taught.ball_network[0][0] = 1; }),
              HasSubstr("taught.ball_network must be a network of version 2"));
  EXPECT_THAT(refusal([](TaughtSettings& taught) { taught.ball_network.pop_back(); }), HasSubstr("rows"));
  EXPECT_THAT(refusal([](TaughtSettings& taught) { taught.colours[0][5] = -1; }), HasSubstr("covariance"));
  EXPECT_THAT(refusal([](TaughtSettings& taught) { taught.colours.clear(); }), HasSubstr("taught.colours"));
}

}  // namespace
}  // namespace oranje::vision
