#pragma once

#include <cstdint>
#include <vector>

#include "oranje/base/geometry.hpp"

namespace oranje {

/// Where something shows in a picture.
struct ImageBox {
  ImagePoint centre;
  double width = 0;
  double height = 0;
};

/// The colours that tell teams, and goals, apart.
enum class Marker : std::uint8_t { unknown, cyan, magenta };
enum class GoalColour : std::uint8_t { blue, yellow };

/// A ball or a robot.
struct SeenObject {
  RobotPoint position;
  Spread spread;
  ImageBox box;
  Marker marker = Marker::unknown;
};

/// A coloured goal, by the bearings of its posts.
struct SeenGoal {
  GoalColour colour = GoalColour::blue;
  double left_bearing = 0;
  double right_bearing = 0;
};

/// A landmark or team-mate that the sensor can name.
struct Sighting {
  unsigned id = 0;
  double range = 0;
  double bearing = 0;
};

/// What a point on the floor lies on: the middle of a line, or the foot of a wall or a goal.
enum class Edge : std::uint8_t { line, wall, blue_goal, yellow_goal };

struct EdgePoint {
  Edge edge = Edge::line;
  RobotPoint position;
};

/// Where the camera was, and how sure its angles are.
struct Viewpoint {
  double forward = 0;
  double height = 1;
  double angle_sigma = 0.01;  ///< of each point by itself
  double tilt_sigma = 0.01;   ///< common to the frame
  double left = 0;

  RobotPoint ray_to(RobotPoint point) const { return point - RobotPoint{forward, left}; }
  /// How far a point at `above_floor` moves outwards when its ray is raised by one radian.
  double range_per_radian(double range, double above_floor = 0) const {
    const double drop = height - above_floor;
    return (square(range) + square(drop)) / drop;
  }
  Spread spread_at(RobotPoint point, double above_floor, double least_sigma) const {
    const RobotPoint ray = ray_to(point);
    const double along = range_per_radian(ray.norm(), above_floor) * std::hypot(angle_sigma, tilt_sigma);
    return Spread::polar(along, 2 * ray.norm() * angle_sigma, ray.angle()) + Spread::round(least_sigma);
  }
};

/// What one frame shows, in the robot's frame at the time of capture.
struct Percepts {
  Viewpoint viewpoint;
  std::vector<SeenObject> balls;  ///< the likeliest first
  std::vector<SeenObject> obstacles;
  std::vector<SeenGoal> goals;
  std::vector<EdgePoint> edges;
  std::vector<Sighting> landmarks;
  std::vector<Sighting> teammates;
  unsigned camera = 0;      ///< counted from 0, on a robot with several
  bool wall_ahead = false;  ///< white fills the view ahead
  bool ball_held = false;   ///< a ball lies against the robot's front
};

}  // namespace oranje
