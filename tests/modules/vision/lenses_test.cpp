#include <gmock/gmock.h>
#include <rapidcheck.h>

#include "stage.hpp"
#include "support/refusal.hpp"

namespace oranje::vision {
namespace {

using testing::HasSubstr;

const Words bent_pinhole{"camera.intrinsics=[640,480,420,425,330,236]",
                         "camera.distortion=[-0.25,0.08,0.002,-0.001,0,0,0,0]", "camera.yaw_deg=20",
                         "camera.roll_deg=4", "camera.left=0.1"};
const Words backward_fisheye{
    "camera.lens=fisheye", "camera.field_of_view_deg=170", "camera.distortion=[-0.02,0.003,0,0,0,0,0,0]",
    "camera.yaw_deg=180",  "camera.pitch_deg=15",          "camera.forward=-0.1"};
const Words mirror{
    "camera.lens=mirror",      "camera.pitch_deg=90",
    "camera.height=0.75",      "camera.forward=0",
    "camera.ring=[0.05,0.37]", "camera.mirror=[[0.5,0.003],[88,0.5],[139,1],[181,2],[208,4],[221,8]]"};

// A floor with the line x = `line_x`, a ball and a round robot, drawn through any camera.
struct Sketch {
  RobotPoint ball;
  RobotPoint robot;
  double line_x;

  Yuv colour_along(const CameraModel& camera, Ray ray) const {
    if (ray.angle_to(camera.ray_to(ball, 0.11)) <
        std::asin(0.11 / std::hypot(distance(ball, camera.foot()), camera.viewpoint().height - 0.11)))
      return {130, -65, 70};
    const std::optional<RobotPoint> floor = camera.meet_level(ray);
    if (!floor) return {90, 0, 0};
    const Segment<RobotFrame> low_part{camera.meet_level(ray, 0.45).value(), *floor};
    if (distance(low_part.closest_to(robot), robot) < 0.205) return {25, 0, 0};
    if (floor->norm() > 6) return {90, 0, 0};
    return std::abs(floor->x - line_x) < 0.05 ? Yuv{220, 0, 0} : Yuv{95, -22, -39};
  }

  drivers::Picture through(const CameraSettings& settings) const {
    const CameraModel camera{settings, 640, 480};
    drivers::Picture picture;
    picture.resize(640, 480);
    for (int i = 0; i < 640 * 480; ++i) {
      const int row = i / 640;
      const ImagePoint pixel{i % 640 + 0.5, row + 0.5};
      const Yuv colour =
          camera.shows(pixel) ? colour_along(camera, camera.ray_through(pixel)) : Yuv{20, 0, 0};
      picture.bytes[2 * i] = static_cast<std::uint8_t>(colour.y);
      picture.bytes[2 * i + 1] = static_cast<std::uint8_t>(128 + (i % 2 == 0 ? colour.u : colour.v));
    }
    return picture;
  }

  void expect_seen_through(const Words& camera) const {
    const sim::Config settings = simulated_venue(camera);
    Detector detector{settings};
    const Percepts& seen = detector.detect(through(settings.camera).view({}));
    ASSERT_EQ(seen.balls.size(), 1U);
    EXPECT_LT(distance(seen.balls[0].position, ball), 0.04);
    ASSERT_EQ(seen.obstacles.size(), 1U);
    EXPECT_LT(distance(seen.obstacles[0].position, robot), 0.08);
    EXPECT_GE(seen.edges.size(), 10U);
    for (const EdgePoint& point : seen.edges) EXPECT_NEAR(point.position.x, line_x, 0.05);
  }
};

TEST(Lenses, ABentPinholeAskewPlacesWhatItSees) {
  Sketch{{1.2, 1.0}, {2.4, 0.3}, 1.6}.expect_seen_through(bent_pinhole);
}
TEST(Lenses, AFisheyeFacingBackPlacesWhatItSees) {
  Sketch{{-0.7, 1.0}, {-2, 0}, -1.2}.expect_seen_through(backward_fisheye);
}
TEST(Lenses, AMirrorPlacesWhatItSeesAllRound) {
  Sketch{{0.2, -1.3}, {-1.5, 0}, 1}.expect_seen_through(mirror);
  Sketch{{-1, 0}, {0.6, 1.2}, -0.5}.expect_seen_through(mirror);
}

TEST(Lenses, AMirrorsBoundaryClosesBehindARobotOnAnySide) {
  const sim::Config settings = simulated_venue(mirror);
  Detector detector{settings};
  for (const double bearing : {0.0, pi / 2, pi}) {
    const drivers::Picture picture =
        Sketch{{0.2, -1.3}, RobotPoint::polar(1, bearing), 2}.through(settings.camera);
    const drivers::Frame frame = picture.view({});
    const ScannedFrame scene = detector.survey(frame);
    EXPECT_TRUE(scene.is_on_field(scene.camera.ray_to(RobotPoint::polar(4, bearing)))) << bearing;
  }
}

TEST(Lenses, ProjectingUndoesLookingThroughAPixel) {
  for (const Words& words : {Words{}, bent_pinhole, backward_fisheye, mirror}) {
    const CameraModel camera{simulated_venue(words).camera, 640, 480};
    EXPECT_TRUE(rc::check([&] {
      const ImagePoint pixel{*rc::gen::resize(100, rc::gen::inRange(0, 6400)) / 10.0,
                             *rc::gen::resize(100, rc::gen::inRange(0, 4800)) / 10.0};
      RC_PRE(camera.shows(pixel));
      RC_ASSERT(distance(camera.project(camera.ray_through(pixel)).value(), pixel) < 1e-3);
    }));
  }
}

TEST(Lenses, MountingAnglesTurnAsTheSettingsSay) {
  const auto right_edge = [](const Words& words) {
    return CameraModel{simulated_venue(words).camera, 640, 480}.ray_through({420, 240});
  };
  EXPECT_LT(right_edge({}).y, 0);
  EXPECT_GT(right_edge({"camera.yaw_deg=90"}).y, 0.8);
  EXPECT_LT(right_edge({"camera.pitch_deg=0", "camera.roll_deg=10"}).z, -0.01);
  EXPECT_GT(right_edge(mirror).y, 0) << "a mirror swaps left and right";
}

TEST(Lenses, ACalibrationScalesToOtherSizesOfTheSameShape) {
  const CameraSettings settings = simulated_venue(bent_pinhole).camera;
  const Ray full = CameraModel{settings, 640, 480}.ray_through({100, 60});
  EXPECT_LT(full.angle_to(CameraModel{settings, 320, 240}.ray_through({50, 30})), 1e-6);
  EXPECT_THAT(support::refusal_of([&] { const CameraModel camera{settings, 640, 360}; }),
              HasSubstr("calibrated at 640 x 480"));
}

TEST(Lenses, TheMaskHidesTheRobotsOwnBody) {
  const auto obstacles = [](const Words& words) {
    Stage stage;
    drivers::Picture picture = stage.picture();
    for (int y = 180; y < 240; ++y) {
      for (int byte = 200; byte < 440; ++byte) picture.bytes[640 * y + byte] = byte % 2 == 0 ? 20 : 128;
    }
    return Detector{simulated_venue(words)}.detect(picture.view({})).obstacles.size();
  };
  EXPECT_EQ(obstacles({}), 1U);
  EXPECT_EQ(obstacles({"camera.mask=[[1,0.3,0.74],[1,0.7,0.74],[1,0.7,1],[1,0.3,1]]"}), 0U);
}

TEST(Lenses, ThatCannotBeAreRefusedBeforeTheFirstFrame) {
  const auto refusal = [](const Words& words) {
    return support::refusal_of([&] { const Detector detector{simulated_venue(words)}; });
  };
  EXPECT_THAT(refusal({"camera.field_of_view_deg=200"}), HasSubstr("at most 175"));
  EXPECT_THAT(refusal({"camera.lens=mirror"}), HasSubstr("two rows"));
  EXPECT_THAT(refusal({"camera.lens=mirror", "camera.pitch_deg=90", "camera.mirror=[[50,1],[40,2]]"}),
              HasSubstr("[40, 2]"));
  EXPECT_THAT(refusal({"camera.mask=[[1,0,0],[1,1,1]]"}), HasSubstr("three corners"));
  EXPECT_THAT(refusal({"camera.intrinsics=[640,480,0,0,320,240]"}), HasSubstr("focal"));
}

}  // namespace
}  // namespace oranje::vision
