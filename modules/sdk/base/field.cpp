#include "oranje/base/field.hpp"

namespace oranje {
namespace {

constexpr double robot_spacing = 0.7;

std::optional<FieldPose> pose_in_row(const Table& rows, int robot) {
  if (robot < 1 || robot > std::ssize(rows)) return std::nullopt;
  const Numbers& row = rows[robot - 1];
  return FieldPose{{row[0], row[1]}, row[2]};
}

}  // namespace

void FieldSettings::declare(Declarations& declared) {
  declared.number("length", length, 9, {3, 40}, "m", "From goal line to goal line");
  declared.number("width", width, 5, {2, 30}, "m", "From wall to wall, or from touch line to touch line");
  declared.choice("measured_to", measured_to, {"middles", "outer_edges"},
                  "The part of a line to which the sizes of field, areas, circle and arcs run");
  declared.number("line_width", line_width, 0.1, {0.01, 0.3}, "m", "Width of the white lines");
  declared.number("circle_radius", circle_radius, 0.5, {0.1, 5}, "m", "Radius of the centre circle");
  declared.number("wall_height", wall_height, 0.5, {0.1, 2}, "m", "Height of the white walls");
  declared.number("goal_width", goal_width, 2, {0.5, 8}, "m", "From post to post");
  declared.number("goal_depth", goal_depth, 0.5, {0.3, 2}, "m", "From the goal line to the back of the goal");
  declared.number("goal_height", goal_height, 0.9, {0.2, 3}, "m", "Height of the goals");
  declared.number("goal_area_width", goal_area_width, 3, {0.5, 12}, "m",
                  "Size of a goal area along the goal line");
  declared.number("goal_area_depth", goal_area_depth, 1, {0.2, 5}, "m", "Size of a goal area into the field");
  declared.number("penalty_area_width", penalty_area_width, 0, {0, 20}, "m",
                  "Size of a penalty area along the goal line; 0 for none");
  declared.number("penalty_area_depth", penalty_area_depth, 0, {0, 8}, "m",
                  "Size of a penalty area into the field");
  declared.number("corner_radius", corner_radius, 0, {0, 2}, "m", "Radius of the corner arcs; 0 for none");
  declared.number("border", border, 1, {0.6, 5}, "m", "Carpet outside the lines of a field without walls");
  declared.number("technical_area_length", technical_area_length, 0, {0, 20}, "m",
                  "Of a team's strip beyond the border, from the barrier's corner; 0 for none");
  declared.number("technical_area_width", technical_area_width, 1, {0.6, 3}, "m", "Width of that strip");
  declared.number("penalty_distance", penalty_distance, 2, {0.2, 10}, "m",
                  "From the goal line to the penalty spot");
  declared.number("ball_radius", ball_radius, 0.11, {0.02, 0.2}, "m", "Radius of the ball");
  declared.number("ball_deceleration", ball_deceleration, 0.3, {0, 5}, "m/s²",
                  "How fast the carpet slows a rolling ball");
  declared.number("ball_restitution", ball_restitution, 0.6, {0, 1}, "",
                  "Share of its speed into a wall with which the ball comes back");
  declared.flag("walled", walled, true, "Walls keep the ball and the robots on the field");
  declared.flag("coloured_goals", coloured_goals, true,
                "The goals are yellow and blue; otherwise both halves look alike");
  declared.choice("their_goal", their_goal, {"yellow", "blue"}, "Colour of the goal to attack");
  declared.table("landmarks", landmarks, {}, 3, {-1000, 1000}, "id, x, y",
                 "Marks that a sensor can tell apart");
  declared.table("own_kickoff_poses", own_kickoff_poses,
                 {{-4.1, 0, 0}, {-0.6, 0, 0}, {-1.2, 1.4, 0}, {-2.5, -0.8, 0}}, 3, {-20, 20}, "x, y, heading",
                 "Where robots 1, 2, ... are put for the team's own kick-off");
  declared.table("their_kickoff_poses", their_kickoff_poses,
                 {{-4.1, 0, 0}, {-1.3, 0, 0}, {-1.8, 1.4, 0}, {-2.5, -0.8, 0}}, 3, {-20, 20}, "x, y, heading",
                 "Where they are put for the opponent's kick-off");
  declared.table(
      "parking_poses", parking_poses, {}, 3, {-25, 25}, "x, y, heading",
      "Where they park and enter, in their own half; with a technical area, none means a row by it");
}

std::vector<FieldSegment> Field::straight_lines() const {
  const double inset = line_inset();
  const FieldPoint corner{half_length() - inset, half_width() - inset};
  std::vector<FieldSegment> lines{{{0, -corner.y}, {0, corner.y}}};
  for (const End end : {End::own, End::their}) {
    const double back = sign_of(end) * corner.x;
    const auto add_area = [&](double depth, double width) {
      const double front = goal_centre(end).x - sign_of(end) * (depth - inset);
      const double side = width / 2 - inset;
      lines.push_back({{front, -side}, {front, side}});
      lines.push_back({{front, -side}, {back, -side}});
      lines.push_back({{front, side}, {back, side}});
    };
    const double reach = settings_.walled ? settings_.goal_width / 2 : corner.y;
    lines.push_back({{back, -reach}, {back, reach}});
    add_area(settings_.goal_area_depth, settings_.goal_area_width);
    if (settings_.penalty_area_width > 0)
      add_area(settings_.penalty_area_depth, settings_.penalty_area_width);
    const double touch_line = sign_of(end) * corner.y;
    if (!settings_.walled) lines.push_back({{-corner.x, touch_line}, {corner.x, touch_line}});
  }
  return lines;
}

std::vector<FieldSegment> Field::corner_arcs(int chords) const {
  std::vector<FieldSegment> arcs;
  if (settings_.corner_radius == 0) return arcs;
  for (const FieldPoint corner : {FieldPoint{1, 1}, {1, -1}, {-1, 1}, {-1, -1}}) {
    const auto point = [&](int index) {
      const FieldPoint inwards =
          FieldPoint::polar(settings_.corner_radius - line_inset(), pi / 2 * index / chords);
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

bool Field::is_near(FieldPoint point, double margin) const {
  return contains(point, margin) || in_technical_area(point, point);
}

bool Field::in_technical_area(FieldPoint corner, FieldPoint point, double margin) const {
  const double along = half_length() + settings_.border - std::copysign(1.0, corner.x) * point.x;
  const double beyond = std::copysign(1.0, corner.y) * point.y - half_width() - settings_.border;
  return settings_.technical_area_length > 0 && std::min(along, beyond) >= -margin &&
         along <= settings_.technical_area_length + margin &&
         beyond <= settings_.technical_area_width + margin;
}

// Six have a place each, from the end that is nearest to the middle of the field.
std::optional<FieldPose> Field::technical_pose(int robot, FieldPoint corner) const {
  if (settings_.technical_area_length == 0) return std::nullopt;
  const double spacing = std::max(settings_.technical_area_length / 7, robot_spacing);
  const int places = std::max(static_cast<int>(settings_.technical_area_length / spacing - 0.5), 1);
  const double along = settings_.technical_area_length - spacing * ((robot - 1) % places + 1);
  const double side = std::copysign(1.0, corner.y);
  return FieldPose{{std::copysign(1.0, corner.x) * (half_length() + settings_.border - along),
                    side * (half_width() + settings_.border + settings_.technical_area_width / 2)},
                   -side * pi / 2};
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
  if (!settings_.parking_poses.empty() || settings_.technical_area_length == 0)
    return pose_in_row(settings_.parking_poses, robot);
  const FieldPoint place{-half_length() / 6 - robot_spacing * (robot - 1),
                         -half_width() - 0.45 * settings_.border};
  if (robot < 1 || place.x < -half_length()) return std::nullopt;
  return FieldPose{place, pi / 2};
}

}  // namespace oranje
