#include "team_skills/formation/generator.hpp"

#include "oranje/base/field.hpp"

namespace oranje::team::formation {
namespace {

/// The thesis's equations are the same on both sides, so they are written for the ball's side, `side`.
struct Generator {
  FieldPoint ball;
  const Config& settings;
  const FormationSettings& values = settings.formation;
  double end_x = settings.field.length / 2;
  double edge_y = settings.field.width / 2;
  double area_y = settings.field.goal_area_width / 2;
  double side = ball.y > 0 ? 1 : -1;
  bool in_middle = std::abs(ball.y) <= values.middle_zone * edge_y;      ///< areas A and B
  bool in_end_zone = std::abs(ball.x) > (1 - values.side_zone) * end_x;  ///< areas C, G, F and J
  double behind = values.support_factors[0] * end_x;
  double ahead = values.support_factors[1] * end_x;

  FieldPoint lone_supporter() const {
    if (in_middle) return {ball.x, -side * area_y};
    return in_end_zone ? FieldPoint{ball.x - ahead, -side * area_y} : FieldPoint{ball.x + ahead, 0};
  }
  FieldPoint supporter(double own_side) const {
    if (in_middle) return {ball.x - behind, own_side / std::max(std::abs(ball.x - behind), 1 / edge_y)};
    if (own_side == side) return {in_end_zone ? ball.x : ball.x + ahead, 0};
    return in_end_zone ? FieldPoint{ball.x - behind, own_side * area_y} : FieldPoint{ball.x, 0};
  }
  std::vector<Position> offensive(int count) const {
    std::vector<Position> positions{
        {RoleKind::keeper, {-end_x, 0}},
        {RoleKind::striker, ball + FieldPoint{values.ball_offset, 0}},
        {RoleKind::defender,
         {-values.defender_bounds[0] * end_x, ball.y < 0 ? values.offset : -values.offset}}};
    if (count == 4) positions.push_back({RoleKind::supporter, lone_supporter()});
    if (count > 4)
      positions.insert(positions.end(),
                       {{RoleKind::supporter, supporter(1)}, {RoleKind::supporter, supporter(-1)}});
    return positions;
  }

  double past_area() const { return std::abs(ball.y) - area_y; }
  FieldPoint keeper() const {
    if (in_middle) return {-end_x, 0};
    if (in_end_zone)
      return {-end_x + values.offset, side * (settings.field.goal_width / 2 - values.goal_offset)};
    return {-end_x + past_area() / (2 * edge_y), side * past_area() / edge_y};
  }
  FieldPoint defender(double own_side) const {
    const double shift = !in_middle && own_side == side ? past_area() : 0;
    return {-values.defender_bounds[0] * end_x - shift / 25,
            own_side * (values.defender_bounds[1] * area_y - shift / (2 * edge_y - 1))};
  }
  std::vector<Position> defensive(int count) const {
    const double on_ball_x = std::max(ball.x + values.ball_offset,
                                      past_area() <= 0 ? settings.field.goal_area_depth - end_x : -end_x);
    std::vector<Position> positions{{RoleKind::keeper, keeper()},
                                    {RoleKind::striker, {on_ball_x, ball.y}},
                                    {RoleKind::defender, defender(1)},
                                    {RoleKind::defender, defender(-1)}};
    if (count > 4)
      positions.push_back(
          {RoleKind::supporter, {values.support_factors[2] * end_x, in_middle ? ball.y : side * area_y}});
    return positions;
  }
};

}  // namespace

std::vector<Position> generate(FieldPoint ball, int count, const Config& settings) {
  constexpr int nominal_field_players = 4;
  const Generator generator{ball, settings};
  std::vector<Position> positions = ball.x >= 0 ? generator.offensive(count) : generator.defensive(count);
  const int extra = count - 1 - nominal_field_players;
  const int per_cloud = (extra + nominal_field_players - 1) / nominal_field_players;
  for (int i = 0; i < extra; ++i) {
    const Position centre = positions[1 + i % nominal_field_players];
    const int place = i / nominal_field_players;
    positions.push_back(
        {centre.role,
         centre.point + FieldPoint::polar(settings.formation.cloud_radius, pi + 2 * pi * place / per_cloud),
         false});
  }
  const Field field{settings.field};
  for (Position& position : positions)
    position.point =
        field.clamp(position.point, position.role == RoleKind::keeper ? 0 : 1.5 * settings.body.radius);
  return positions;
}

}  // namespace oranje::team::formation
