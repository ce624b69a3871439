#include "team_skills/rules/line_ups.hpp"

#include "oranje/soccer/area.hpp"
#include "oranje/soccer/ball_handling.hpp"

namespace oranje::team {
namespace {

/// Adds places that the rules allow, each as near as can be to the one wished for.
class Placer {
 public:
  Placer(const Call& call, FieldPoint ball, LineUp& line, const Config& settings)
      : own_half_{call.piece == SetPiece::kickoff},
        ball_{ball},
        line_{line},
        settings_{settings},
        field_{settings.field} {}

  void add(FieldPoint wished) {
    constexpr int rings = 60;
    constexpr int directions = 24;
    constexpr double ring_spacing = 0.2;
    for (int ring = 0; ring < rings; ++ring) {
      for (int direction = 0; direction < (ring == 0 ? 1 : directions); ++direction) {
        const FieldPoint place =
            wished + FieldPoint::polar(ring * ring_spacing, 2 * pi * direction / directions);
        if (allows(place)) return line_.places.push_back(place);
      }
    }
    line_.places.push_back(wished);
  }

 private:
  bool allows(FieldPoint place) const {
    const double margin = settings_.passing.margin;
    const auto crowds = [&](FieldPoint other) { return distance(other, place) < 6 * settings_.body.radius; };
    return field_.contains(place, -margin) && distance(place, ball_) >= line_.keep_off + 0.05 &&
           (!own_half_ || place.x < -settings_.body.radius - margin) &&
           Area::penalty_near(field_, place).gap(place) > margin &&
           std::ranges::none_of(line_.places, crowds);
  }

  bool own_half_;
  FieldPoint ball_;
  LineUp& line_;
  const Config& settings_;
  Field field_;
};

double lawful_distance(const Call& call, const RuleSettings& rules) {
  if (call.piece == SetPiece::dropped_ball) return rules.dropped_ball_distance;
  return call.ours && call.piece != SetPiece::penalty ? rules.teammate_distance : rules.opponent_distance;
}

}  // namespace

LineUp line_up(const Call& call, FieldPoint ball, FieldPoint aim, std::size_t players,
               const Config& settings) {
  const Field field{settings.field};
  LineUp line{.keep_off =
                  lawful_distance(call, settings.rules) + settings.body.radius + settings.passing.margin};
  Placer placer{call, ball, line, settings};
  const FieldPoint home = field.goal_centre(End::own);
  const FieldPoint back = (home - ball).unit();
  const double ring = line.keep_off + 0.15;
  // Off the axis, where the balls of kick-offs and penalties lie, so that all robots choose the same side.
  const double inner = ball.y > 0.6 ? -1 : 1;
  const bool takes = call.has_own_taker();
  if (takes && call.piece == SetPiece::shoot_out) {
    line.places.push_back({settings.field.circle_radius / 2, 0});
  } else if (takes && call.piece == SetPiece::penalty) {
    line.places.push_back(ball - (aim - ball).unit());
  } else if (takes) {
    constexpr double run_up = 0.25;
    const double forward = ball.x < field.half_length() / 2 && call.piece != SetPiece::kickoff ? 0.2 : -0.2;
    placer.add(ball + FieldPoint{forward, inner}.unit() * (ring + 0.5));
    FieldPoint taker = ball - (line.places.front() - ball).unit() * (contact_distance(settings) + run_up);
    if (call.piece == SetPiece::kickoff) taker.x = -settings.passing.margin / 2;
    line.places.insert(line.places.begin(), taker);
  } else {
    placer.add(ball + back * ring);
  }
  const FieldPoint guard =
      home - back * std::max(settings.tactics.defender_distance, 0.35 * distance(home, ball));
  if (line.places.size() < players) placer.add(guard);
  for (int extra = 0; line.places.size() < players; ++extra) {
    const double side = extra % 2 == 0 ? inner : -inner;
    placer.add(takes
                   ? FieldPoint{std::min(ball.x + 9, field.half_length() - 4), side * field.half_width() / 2}
                   : ball + back.rotated(-0.55 * side) * ring);
  }
  return line;
}

FieldPoint expected_spot(const Call& call, FieldPoint last, const Config& settings) {
  const Field field{settings.field};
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

std::optional<FieldPose> parking_place(const Game& game, const Field& field) {
  const std::optional<FieldPose> place = field.parking_pose(static_cast<int>(game.me));
  if (!place || game.call.changes_of_ends % 2 == 0) return place;
  return on_other_touch_line(*place);
}

std::map<unsigned, std::size_t> share_out(const std::vector<FieldPoint>& places,
                                          std::map<unsigned, FieldPoint> robots) {
  std::map<unsigned, std::size_t> shares;
  for (std::size_t place = 0; place < places.size() && !robots.empty(); ++place) {
    const auto nearest = std::ranges::min_element(
        robots, {}, [&](const auto& each) { return distance(each.second, places[place]); });
    shares[nearest->first] = place;
    robots.erase(nearest);
  }
  return shares;
}

}  // namespace oranje::team
