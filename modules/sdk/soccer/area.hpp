#pragma once

#include "oranje/base/field.hpp"

namespace oranje {

/// A goal or penalty area, with all that lies behind it.
class Area {
 public:
  static Area goal(const Field& field, End end) {
    return {field, end, field.size().goal_area_depth, field.size().goal_area_width};
  }
  static Area penalty(const Field& field, End end) {
    return {field, end, field.size().penalty_area_depth, field.size().penalty_area_width};
  }
  static Area penalty_near(const Field& field, FieldPoint point) { return penalty(field, end_near(point)); }
  static End end_near(FieldPoint point) { return point.x < 0 ? End::own : End::their; }

  /// To its edge; negative inside.
  double gap(FieldPoint point) const;
  /// The direction in which that gap shrinks.
  FieldPoint inwards(FieldPoint point) const;
  /// The nearest point with a gap of `margin` or more.
  FieldPoint outside(FieldPoint point, double margin) const;
  /// `to`, or a corner to go round first.
  FieldPoint way_round(FieldPoint from, FieldPoint to, double margin) const;

 private:
  Area(const Field& field, End end, double depth, double width)
      : sign_{sign_of(end)}, front_{field.half_length() - depth}, side_{width / 2} {}
  /// How far a point is before the front and beside the side.
  FieldPoint clearances(FieldPoint point) const {
    return {front_ - sign_ * point.x, std::abs(point.y) - side_};
  }

  double sign_;
  double front_;
  double side_;
};

}  // namespace oranje
