#pragma once

#include <cstdint>
#include <optional>
#include <vector>

#include "oranje/base/geometry.hpp"
#include "oranje/base/settings.hpp"

namespace oranje {

/// The section [field]. `oranje settings --help` explains each member.
struct FieldSettings {
  double length{}, width{}, line_width{}, circle_radius{}, wall_height{};
  double goal_width{}, goal_depth{}, goal_height{}, goal_area_width{}, goal_area_depth{}, penalty_distance{};
  double ball_radius{}, ball_deceleration{}, ball_restitution{};
  double penalty_area_width{}, penalty_area_depth{}, corner_radius{}, border{};
  bool walled{}, coloured_goals{};
  std::string their_goal;
  Table landmarks, own_kickoff_poses, their_kickoff_poses, parking_poses;
  std::string measured_to;
  double technical_area_length{}, technical_area_width{};
  void declare(Declarations& declared);
};

/// One of the field's two ends.
enum class End : std::uint8_t { own, their };
constexpr double sign_of(End end) { return end == End::their ? 1 : -1; }

using FieldSegment = Segment<FieldFrame>;

/// A team keeps its touch line, so after a change of ends it parks at these mirror images.
inline FieldPose on_other_touch_line(const FieldPose& pose) {
  return {{pose.position.x, -pose.position.y}, -pose.heading};
}

/// The field's markings, walls and goals, from its dimensions. Lines and arcs are given by their middles.
class Field {
 public:
  explicit Field(FieldSettings settings) : settings_{std::move(settings)} {}

  const FieldSettings& size() const { return settings_; }
  double half_length() const { return settings_.length / 2; }
  double half_width() const { return settings_.width / 2; }
  FieldPoint goal_centre(End end) const { return {sign_of(end) * half_length(), 0}; }
  /// `side` is 1 for the post at positive y and -1 for the other.
  FieldPoint goal_post(End end, double side) const {
    return {goal_centre(end).x, side * settings_.goal_width / 2};
  }

  /// How far inside the sizes the lines' middles lie.
  double line_inset() const { return settings_.measured_to == "outer_edges" ? settings_.line_width / 2 : 0; }
  double circle_line() const { return settings_.circle_radius - line_inset(); }
  /// All but the centre circle and the corner arcs.
  std::vector<FieldSegment> straight_lines() const;
  /// The corner arcs, each as `chords` straight pieces.
  std::vector<FieldSegment> corner_arcs(int chords) const;
  std::vector<FieldSegment> walls() const;
  /// The sides and back of a goal.
  std::vector<FieldSegment> goal_walls(End end) const;

  bool contains(FieldPoint point, double margin = 0) const;
  /// The same, or in the technical area at any corner.
  bool is_near(FieldPoint point, double margin) const;
  /// `corner` has the signs of the area's x and y. False if the field has none.
  bool in_technical_area(FieldPoint corner, FieldPoint point, double margin = 0) const;
  /// Where a robot waits in that area, facing the field.
  std::optional<FieldPose> technical_pose(int robot, FieldPoint corner) const;
  /// The nearest point at least `inset` inside the field.
  FieldPoint clamp(FieldPoint point, double inset) const;
  bool in_goal_area(End end, FieldPoint point, double margin = 0) const;
  bool in_penalty_area(End end, FieldPoint point, double margin = 0) const;
  FieldPoint penalty_spot(End end) const {
    return {sign_of(end) * (half_length() - settings_.penalty_distance), 0};
  }
  std::optional<FieldPoint> landmark(unsigned id) const;
  /// Where a robot is put for a kick-off, if the settings say.
  std::optional<FieldPose> kickoff_pose(int robot, bool own_kickoff) const;
  std::optional<FieldPose> parking_pose(int robot) const;

 private:
  FieldSettings settings_;
};

}  // namespace oranje
