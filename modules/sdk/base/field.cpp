#include "oranje/base/field.hpp"

namespace oranje {
namespace {

std::optional<FieldPose> pose_in_row(const Table& rows, int robot) {
  if (robot < 1 || robot > std::ssize(rows)) return std::nullopt;
  const Numbers& row = rows[robot - 1];
  return FieldPose{{row[0], row[1]}, row[2]};
}

}  // namespace

std::vector<FieldSegment> Field::straight_lines() const {
  std::vector<FieldSegment> lines{{{0, -half_width()}, {0, half_width()}}};
  for (const End end : {End::own, End::their}) {
    const double back = goal_centre(end).x;
    const auto add_area = [&](double depth, double side) {
      const double front = back - sign_of(end) * depth;
      lines.push_back({{front, -side}, {front, side}});
      lines.push_back({{front, -side}, {back, -side}});
      lines.push_back({{front, side}, {back, side}});
    };
    const double reach = settings_.walled ? settings_.goal_width / 2 : half_width();
    lines.push_back({{back, -reach}, {back, reach}});
    add_area(settings_.goal_area_depth, settings_.goal_area_width / 2);
    if (settings_.penalty_area_width > 0)
      add_area(settings_.penalty_area_depth, settings_.penalty_area_width / 2);
    const double touch_line = sign_of(end) * half_width();
    if (!settings_.walled) lines.push_back({{-half_length(), touch_line}, {half_length(), touch_line}});
  }
  return lines;
}

std::vector<FieldSegment> Field::corner_arcs(int chords) const {
  std::vector<FieldSegment> arcs;
  if (settings_.corner_radius == 0) return arcs;
  for (const FieldPoint corner : {FieldPoint{1, 1}, {1, -1}, {-1, 1}, {-1, -1}}) {
    const auto point = [&](int index) {
      const FieldPoint inwards = FieldPoint::polar(settings_.corner_radius, pi / 2 * index / chords);
      return FieldPoint{corner.x * (half_length() - inwards.x), corner.y * (half_width() - inwards.y)};
    };
    for (int i = 0; i < chords; ++i) arcs.push_back({point(i), point(i + 1)});
  }
  return arcs;
}

std::vector<FieldSegment> Field::walls() const {
  std::vector<FieldSegment> walls;
  for (const double side : {-1.0, 1.0}) {
    const double y = side * half_width();
    walls.push_back({{-half_length(), y}, {half_length(), y}});
    for (const End end : {End::own, End::their})
      walls.push_back({{goal_centre(end).x, y}, goal_post(end, side)});
  }
  return walls;
}

std::vector<FieldSegment> Field::goal_walls(End end) const {
  const FieldPoint depth{sign_of(end) * settings_.goal_depth, 0};
  const FieldPoint left = goal_post(end, 1);
  const FieldPoint right = goal_post(end, -1);
  return {{left, left + depth}, {left + depth, right + depth}, {right + depth, right}};
}

bool Field::contains(FieldPoint point, double margin) const {
  return std::abs(point.x) <= half_length() + margin && std::abs(point.y) <= half_width() + margin;
}

FieldPoint Field::clamp(FieldPoint point, double inset) const {
  const double x = std::max(half_length() - inset, 0.0);
  const double y = std::max(half_width() - inset, 0.0);
  return {std::clamp(point.x, -x, x), std::clamp(point.y, -y, y)};
}

bool Field::in_goal_area(End end, FieldPoint point, double margin) const {
  return sign_of(end) * point.x >= half_length() - settings_.goal_area_depth - margin &&
         std::abs(point.y) <= settings_.goal_area_width / 2 + margin;
}

bool Field::in_penalty_area(End end, FieldPoint point, double margin) const {
  return settings_.penalty_area_width > 0 &&
         sign_of(end) * point.x >= half_length() - settings_.penalty_area_depth - margin &&
         std::abs(point.y) <= settings_.penalty_area_width / 2 + margin;
}

std::optional<FieldPoint> Field::landmark(unsigned id) const {
  for (const std::vector<double>& row : settings_.landmarks) {
    if (row[0] == id) return FieldPoint{row[1], row[2]};
  }
  return std::nullopt;
}

std::optional<FieldPose> Field::kickoff_pose(int robot, bool own_kickoff) const {
  return pose_in_row(own_kickoff ? settings_.own_kickoff_poses : settings_.their_kickoff_poses, robot);
}

std::optional<FieldPose> Field::parking_pose(int robot) const {
  return pose_in_row(settings_.parking_poses, robot);
}

}  // namespace oranje
