#include "oranje/soccer/rules.hpp"

#include "oranje/soccer/area.hpp"

namespace oranje {

double time_to_take(const Call& call, const RuleSettings& rules) {
  if (call.piece == SetPiece::shoot_out) return HUGE_VAL;  // play does not open after it
  if (call.piece == SetPiece::none || call.piece == SetPiece::dropped_ball) return -HUGE_VAL;
  return call.piece == SetPiece::penalty ? rules.penalty_time : rules.restart_time;
}

double restart_distance(const Call& call, const SoccerSettings& settings) {
  const RuleSettings& rules = settings.rules;
  if (call.piece == SetPiece::dropped_ball) return rules.dropped_ball_distance + settings.body.radius;
  return (call.ours && !call.is_from_the_spot() ? rules.teammate_distance : rules.opponent_distance) +
         settings.body.radius;
}

FieldPoint expected_spot(const Call& call, FieldPoint last, const Field& field,
                         const SoccerSettings& settings) {
  const End attacked = call.ours ? End::their : End::own;
  switch (call.piece) {
    case SetPiece::kickoff:
      return {};
    case SetPiece::penalty:
    case SetPiece::shoot_out:
      return field.penalty_spot(attacked);
    case SetPiece::corner:
      return {field.goal_centre(attacked).x, std::copysign(field.half_width(), last.y)};
    case SetPiece::goal_kick:
      return {-field.penalty_spot(attacked).x, std::copysign(settings.rules.restart_spot, last.y)};
    case SetPiece::throw_in:
      return {field.clamp(last, 0).x, std::copysign(field.half_width(), last.y)};
    default:
      return field.clamp(last, 0);
  }
}

bool is_lawful_place(FieldPoint place, const Call& call, FieldPoint spot, double margin, const Field& field,
                     const SoccerSettings& settings) {
  // In a shoot-out all but the taker wait in the far half, outside the circle.
  const bool is_shoot_out = call.piece == SetPiece::shoot_out;
  const double room = settings.body.radius + margin;
  const double half = call.piece == SetPiece::kickoff || (is_shoot_out && call.ours) ? -1
                      : is_shoot_out                                                 ? 1
                                                                                     : 0;
  return distance(place, spot) >= restart_distance(call, settings) + margin &&
         (half == 0 || half * place.x > room) &&
         (!is_shoot_out || place.norm() > field.size().circle_radius + room) &&
         (!call.is_from_the_spot() || field.contains(place)) &&
         Area::penalty_near(field, place).gap(place) > margin;
}

FieldPoint lawful_place(FieldPoint wished, const Call& call, FieldPoint spot,
                        const std::vector<FieldPoint>& taken, const Field& field,
                        const SoccerSettings& settings) {
  constexpr int rings = 120;
  constexpr double ring_spacing = 0.2;
  static const auto directions = [] {
    std::array<FieldPoint, 24> all;
    for (std::size_t i = 0; i < all.size(); ++i)
      all[i] = FieldPoint::polar(1, 2 * pi * static_cast<double>(i) / all.size());
    return all;
  }();
  const double margin = settings.passing.margin;
  const double too_near = square(restart_distance(call, settings) + margin);
  for (int ring = 0; ring < rings; ++ring) {
    for (std::size_t direction = 0; direction < (ring == 0 ? 1 : directions.size()); ++direction) {
      const FieldPoint place = wished + directions[direction] * (ring * ring_spacing);
      if ((place - spot).dot(place - spot) < too_near) continue;  // spares most places the other tests
      const auto crowds = [&](FieldPoint other) { return distance(other, place) < 6 * settings.body.radius; };
      if (std::ranges::none_of(taken, crowds) && field.contains(place, -margin) &&
          is_lawful_place(place, call, spot, margin + 0.05, field, settings))
        return place;
    }
  }
  return wished;
}

bool is_keeper_on(const Situation& situation, const Field& field, const SoccerSettings& settings) {
  const auto keeper = situation.teammates.find(settings.team_skills.keeper);
  return keeper != situation.teammates.end() && field.contains(keeper->second.position, settings.body.radius);
}

unsigned shoot_out_taker(const Situation& situation, unsigned me, const Field& field,
                         const SoccerSettings& settings) {
  const Call& call = situation.call;
  if (call.piece != SetPiece::shoot_out || !call.ours || call.turn == 0) return 0;
  std::map<unsigned, FieldPose> robots = situation.teammates;
  if (situation.pose) robots[me] = *situation.pose;
  std::erase_if(robots, [&](const auto& each) {
    return settings.team_skills.is_keeper(each.first) || each.first == situation.ruling.stand_in ||
           !field.contains(each.second.position, field.size().border);
  });
  return robots.empty() ? 0
                        : std::next(robots.begin(), static_cast<int>((call.turn - 1) % robots.size()))->first;
}

FieldPoint technical_corner(const Call& call, const Field& field) {
  const double turned = call.changes_of_ends % 2 == 0 ? 1 : -1;
  const double side = std::copysign(1.0, field.parking_pose(1).value_or(FieldPose{{0, -1}}).position.y);
  return {call.sideline.x != 0 ? call.sideline.x : -turned,
          call.sideline.y != 0 ? call.sideline.y : side * turned};
}

std::optional<FieldPose> parking_place(unsigned robot, const Call& call, const Field& field) {
  const FieldPoint corner = technical_corner(call, field);
  std::optional<FieldPose> waiting = field.technical_pose(static_cast<int>(robot), corner);
  if (waiting && call.parking == Parking::touch_line)
    waiting->position.y = std::copysign(field.half_width() + field.size().border / 2, corner.y);
  if (waiting && call.parking != Parking::pose) return waiting;
  const std::optional<FieldPose> place = field.parking_pose(static_cast<int>(robot));
  const bool has_turned = place && field.parking_pose(1)->position.y * corner.y < 0;
  return has_turned ? on_other_touch_line(*place) : place;
}

FieldPoint outside_goal_areas(FieldPoint point, const Field& field, const SoccerSettings& settings) {
  const double margin = 1.5 * settings.body.radius;
  point = field.clamp(point, 2 * settings.body.radius);
  const double front = field.half_length() - field.size().goal_area_depth - margin;
  const double side = field.size().goal_area_width / 2 + margin;
  if (std::abs(point.x) <= front || std::abs(point.y) >= side) return point;
  const bool side_is_nearer =
      side - std::abs(point.y) < std::abs(point.x) - front && side < field.half_width() - margin;
  return side_is_nearer ? FieldPoint{point.x, std::copysign(side, point.y)}
                        : FieldPoint{std::copysign(front, point.x), point.y};
}

bool heads_for_goal(FieldPoint from, FieldPoint to, End end, double margin, const Field& field) {
  const FieldPoint way = to - from;
  return way.x * sign_of(end) > 0 && std::abs(from.y + way.y * (field.goal_centre(end).x - from.x) / way.x) <
                                         field.size().goal_width / 2 + margin;
}

}  // namespace oranje
