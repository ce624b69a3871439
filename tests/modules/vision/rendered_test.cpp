#include <gtest/gtest.h>

#include <iostream>
#include <map>

#include "stage.hpp"

namespace oranje::vision {
namespace {

constexpr int scenes = 600;
constexpr double three_sigma = 11.83;  // the chi-square of two dimensions that 99.73% stay under

struct Tally {
  int yes = 0;
  int all = 0;

  void add(bool holds) {
    yes += holds ? 1 : 0;
    ++all;
  }
  double share(const char* of) const {
    std::cout << of << ": " << yes << " of " << all << '\n';
    return static_cast<double>(yes) / all;
  }
};

bool explains(const SeenObject& seen, RobotPoint truth) {
  return seen.spread.mahalanobis_squared(seen.position - truth) < three_sigma;
}

FieldPoint nearest_on(Edge edge, const Field& field, FieldPoint point) {
  const End end = edge == Edge::yellow_goal ? End::their : End::own;
  const std::vector<FieldSegment> segments =
      edge == Edge::line ? field.straight_lines()
                         : (edge == Edge::wall ? field.walls() : field.goal_walls(end));
  FieldPoint nearest = edge == Edge::line ? point.unit() * field.size().circle_radius : FieldPoint{99, 99};
  for (const FieldSegment& segment : segments) {
    if (distance(segment.closest_to(point), point) < distance(nearest, point))
      nearest = segment.closest_to(point);
  }
  return nearest;
}

// The experiment of Donkervoort (2002), section 5.3.1, at full speed and so with the most shake.
TEST(RenderedBall, AtTwelvePlacesErrsWithinItsStatedUncertainty) {
  Stage stage;
  stage.scene.robots[0] = {.pose = {{-2.5, 0}, 0}, .velocity = {1, 0}};
  Tally within;
  for (const double range : {1.0, 2.0, 3.0, 4.0}) {
    for (const double bearing : {-0.5, 0.0, 0.5}) {
      const RobotPoint truth = RobotPoint::polar(range, bearing);
      stage.scene.ball = stage.pose().from_robot(truth);
      constexpr int frames = 50;
      double squared_error = 0;
      double stated = 0;
      for (int frame = 0; frame < frames; ++frame) {
        const Percepts& seen = stage.look();
        ASSERT_EQ(seen.balls.size(), 1U) << range << " m at " << bearing;
        within.add(explains(seen.balls[0], truth));
        squared_error += square(distance(seen.balls[0].position, truth)) / frames;
        stated += seen.balls[0].spread.sigma() / frames;
      }
      std::cout << range << " m at " << bearing << " rad: error " << std::sqrt(squared_error) << " m, stated "
                << stated << " m\n";
      EXPECT_LT(std::sqrt(squared_error), stated);
      EXPECT_LT(stated, 0.08 * range);
    }
  }
  EXPECT_GT(within.share("within three sigma"), 0.99);
}

TEST(RenderedBall, AgainstTheRobotIsPlacedWellAndHeld) {
  Stage stage;
  for (const double bearing : {-0.3, 0.0, 0.3}) {
    const RobotPoint truth = RobotPoint::polar(0.315, bearing);
    stage.scene.ball = stage.pose().from_robot(truth);
    const Percepts& seen = stage.look();
    ASSERT_EQ(seen.balls.size(), 1U);
    EXPECT_LT(distance(seen.balls[0].position, truth), 0.01);
    EXPECT_TRUE(seen.ball_held);
  }
  stage.scene.ball = {0.5, 0};
  EXPECT_FALSE(stage.look().ball_held);
}

TEST(RenderedScenes, ShowTheBallAndNothingElseAsOne) {
  Stage stage;
  Tally found;
  Tally right;
  for (int i = 0; i < 3 * scenes; ++i) {
    stage.scatter();
    const Percepts& seen = stage.look();
    if (stage.in_plain_view(stage.scene.ball, 0.11)) found.add(!seen.balls.empty());
    for (const SeenObject& ball : seen.balls)
      right.add(explains(ball, stage.pose().to_robot(stage.scene.ball)));
  }
  EXPECT_GT(found.share("balls found"), 0.96);
  EXPECT_GT(right.share("balls right"), 0.98);
}

TEST(RenderedScenes, ShowRobotsWithTheirMarkers) {
  Stage stage;
  Tally found;
  Tally marked;
  Tally right;
  for (int i = 0; i < scenes; ++i) {
    stage.scatter();
    const Percepts& seen = stage.look();
    const auto is_robot = [&](const SeenObject& obstacle, const sim::TrueRobot& robot) {
      return explains(obstacle, stage.pose().to_robot(robot.pose.position));
    };
    for (const SeenObject& obstacle : seen.obstacles)
      right.add(std::ranges::any_of(stage.scene.robots,
                                    [&](const auto& robot) { return is_robot(obstacle, robot); }));
    for (const sim::TrueRobot& robot : stage.scene.robots) {
      if (!stage.in_plain_view(robot.pose.position, 0.205)) continue;
      const auto match =
          std::ranges::find_if(seen.obstacles, [&](const auto& one) { return is_robot(one, robot); });
      found.add(match != seen.obstacles.end());
      if (match != seen.obstacles.end())
        marked.add(match->marker == (robot.side == sim::Side::home ? Marker::cyan : Marker::magenta));
    }
  }
  EXPECT_GT(found.share("robots found"), 0.93);
  EXPECT_GT(marked.share("markers right"), 0.9);
  EXPECT_GT(right.share("robots right"), 0.93);
}

TEST(RenderedScenes, GiveEdgePointsWithinAPixelOfTheirEdges) {
  Stage stage{simulated_venue({"simulator.shake_deg=0"})};
  const Field field{stage.settings.field};
  const CameraModel camera{stage.settings.camera, 320, 240};
  std::map<Edge, Tally> close;
  for (int i = 0; i < scenes; ++i) {
    stage.scatter();
    const Percepts& seen = stage.look();
    EXPECT_LE(seen.edges.size(), 48U);
    for (const auto [edge, position] : seen.edges) {
      const RobotPoint truth =
          stage.pose().to_robot(nearest_on(edge, field, stage.pose().from_robot(position)));
      const RobotPoint along = (position - truth).unit().left();
      const Ray across = camera.ray_to(truth).cross(camera.ray_to(truth + along)).unit();
      const double error = std::abs(across.dot(camera.ray_to(position)));
      close[edge].add(error < camera.radians_per_pixel({160, 120}) || distance(truth, position) < 0.02);
    }
  }
  EXPECT_GT(close[Edge::line].share("line points"), 0.98);
  EXPECT_GT(close[Edge::wall].share("wall points"), 0.99);
  EXPECT_GT(close[Edge::blue_goal].share("blue goal points"), 0.97);
  EXPECT_GT(close[Edge::yellow_goal].share("yellow goal points"), 0.97);
  EXPECT_GT(close[Edge::line].all, 8 * scenes);
  EXPECT_GT(close[Edge::wall].all, 12 * scenes);
}

TEST(RenderedGoal, HasItsColourAndTheBearingsOfItsPosts) {
  Stage stage;
  for (const auto& [heading, colour] : {std::pair{0.0, GoalColour::yellow}, {pi, GoalColour::blue}}) {
    stage.pose() = {FieldPoint::polar(1.5, heading), heading};
    const Percepts& seen = stage.look();
    ASSERT_EQ(seen.goals.size(), 1U);
    EXPECT_EQ(seen.goals[0].colour, colour);
    EXPECT_NEAR(seen.goals[0].left_bearing, std::atan2(1, 3), 0.02);
    EXPECT_NEAR(seen.goals[0].right_bearing, -std::atan2(1, 3), 0.02);
  }
}

TEST(RenderedWall, IsAheadOnlyFromCloseBy) {
  Stage stage;
  stage.pose() = {{2, 2}, pi / 2};
  EXPECT_TRUE(stage.look().wall_ahead);
  stage.pose() = {{2, 1}, pi / 2};
  EXPECT_FALSE(stage.look().wall_ahead);
}

}  // namespace
}  // namespace oranje::vision
