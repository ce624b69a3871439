#include "oranje/soccer/area.hpp"

namespace oranje {

double Area::gap(FieldPoint point) const {
  const FieldPoint clear = clearances(point);
  return clear.x > 0 && clear.y > 0 ? clear.norm() : std::max(clear.x, clear.y);
}

FieldPoint Area::inwards(FieldPoint point) const {
  const FieldPoint clear = clearances(point);
  FieldPoint way = clear.x > clear.y ? FieldPoint{1, 0} : FieldPoint{0, 1};
  if (clear.x > 0 && clear.y > 0) way = clear.unit();
  return {sign_ * way.x, -std::copysign(way.y, point.y)};
}

FieldPoint Area::outside(FieldPoint point, double margin) const {
  return point - inwards(point) * std::max(margin - gap(point), 0.0);
}

FieldPoint Area::way_round(FieldPoint from, FieldPoint to, double margin) const {
  constexpr int samples = 24;
  bool crosses = false;
  for (int i = 1; i < samples; ++i)
    crosses = crosses || gap(from + (to - from) * (static_cast<double>(i) / samples)) < margin / 3;
  if (!crosses || gap(from) < 0) return to;
  const bool starts_beside = clearances(from).x < margin / 2;
  if (!starts_beside && clearances(to).x > 0) return to;
  return {sign_ * (front_ - margin), std::copysign(side_ + margin, starts_beside ? from.y : to.y)};
}

}  // namespace oranje
