#pragma once

#include <array>
#include <map>
#include <vector>

#include "oranje/base/field.hpp"
#include "oranje/base/percepts.hpp"
#include "world_model/pose/estimate.hpp"
#include "world_model/settings.hpp"

namespace oranje::world {

/// The field as a localiser looks things up in it.
class FieldMap {
 public:
  explicit FieldMap(const FieldSettings& settings);

  /// A straight piece, as a start, a unit direction and a length.
  struct Piece {
    FieldPoint from;
    FieldPoint along;
    double length = 0;

    double squared_distance_to(FieldPoint point) const {
      const double ahead = (point - from).dot(along);
      return square((point - from).cross(along)) + square(ahead - std::clamp(ahead, 0.0, length));
    }
  };
  const Field& field() const { return field_; }
  const std::vector<Piece>& pieces(Edge edge) const { return pieces_[static_cast<std::size_t>(edge)]; }
  /// A bit for each piece of line that may be the nearest to anything within `near_reach` of the point, and
  /// `circle_bit` for the circle.
  std::uint32_t lines_near(FieldPoint point) const;
  static constexpr double near_reach = 0.3;
  static constexpr std::uint32_t circle_bit = std::uint32_t{1} << 31U;
  End end_of(GoalColour colour) const;
  /// Nothing that a robot can see tells a pose from its mirror image.
  bool is_symmetric() const { return !field_.size().coloured_goals && field_.size().landmarks.empty(); }
  /// To the nearest edge of that kind, the centre circle included.
  double distance_to(Edge edge, FieldPoint point) const;
  /// A robot's centre moved to the inside of the walls, if there are any.
  FieldPoint within_walls(FieldPoint centre, double robot_radius) const;

 private:
  void index_lines();

  Field field_;
  std::array<std::vector<Piece>, 4> pieces_;
  FieldPoint grid_corner_;
  std::size_t columns_ = 0;
  std::vector<std::uint32_t> lines_by_cell_;
};

/// What one frame says about the pose, in the frame of the robot as it stands now.
struct Evidence {
  struct Point {
    Edge edge;
    RobotPoint direction;  ///< from `eye`; a unit vector
    double range;
    double range_per_radian;
    double pitch_share;  ///< how much of a pitch or a roll of the camera tilts this ray
    double roll_share;
  };
  struct Landmark {
    Measurement seen;
    FieldPoint position;
  };

  double time = 0;
  Step then;  ///< the robot at capture
  RobotPoint eye;
  double angle_sigma = 0.01;
  double tilt_sigma = 0.01;
  std::vector<Point> points;
  std::vector<SeenGoal> goals;
  std::vector<Landmark> landmarks;

  Evidence(const Percepts& percepts, const std::vector<Measurement>& measured, const Field& field,
           double captured, const Step& at_capture);

  bool empty() const { return points.empty() && goals.empty() && landmarks.empty(); }
  RobotPoint position_of(const Point& point) const { return eye + point.direction * point.range; }
  /// Enough edge points to tell a wrong pose from noise.
  bool has_edges() const;
  /// The two different landmarks that lie furthest apart in bearing, if there are two.
  std::optional<std::pair<Landmark, Landmark>> landmark_pair() const;
  /// The pose from which that pair looks as it did.
  std::optional<FieldPose> triangulate() const;
};

/// By how many radians a seen goal lies outside the goal's mouth as it would look from `pose`; signed.
double goal_miss(const FieldMap& map, const FieldPose& pose, const SeenGoal& goal);

}  // namespace oranje::world
