#include "player_skills/locomotion/omni.hpp"

#include <utility>

#include "oranje/soccer/ball_handling.hpp"
#include "oranje/soccer/rules.hpp"

namespace oranje::skills {

void OmniSettings::declare(Declarations& declared) {
  declared.number("gain", gain, 3, {0.1, 20}, "1/s", "Speed for each metre that is left to go");
  declared.number("braking_share", braking_share, 0.55, {0.05, 1}, "share",
                  "Of motion.acceleration, for braking; the rest is for turning and delays");
  declared.number("turning_share", turning_share, 0.7, {0.05, 1}, "share",
                  "Of it, for turning while driving");
  declared.number("turn_gain", turn_gain, 6, {0.1, 50}, "1/s", "Turn rate for each radian that is left");
  declared.number("turn_braking", turn_braking, 7, {0.1, 100}, "rad/s²", "How hard a turn is braked");
  declared.number("turn_with_ball", turn_with_ball, 3.5, {0.1, 20}, "rad/s", "Fastest turn with the ball");
  declared.number("foresight", foresight, 0.25, {0, 2}, "s",
                  "Other robots are avoided where they will be by then");
  declared.number("crossing_time", crossing_time, 0.5, {0, 2}, "s",
                  "A robot slows down for wherever another gets to in this time");
  declared.number("look_ahead", look_ahead, 2, {0.2, 20}, "m", "How far a direction must be free");
  declared.number("persistence", persistence, 0.9, {0, 5}, "rad",
                  "Detour that a robot accepts to keep its direction");
  declared.number("corner_margin", corner_margin, 0.45, {0, 3}, "m",
                  "Room round the corner of a closed area");
  declared.number("area_margin", area_margin, 0.2, {0, 2}, "m", "Room to a closed area");
  declared.number("ball_margin", ball_margin, 0.1, {0, 2}, "m", "Room to a ball that the robot is not after");
  declared.number("search_radius", search_radius, 0.55, {0, 1}, "share",
                  "Of the field, for the round on which a robot looks for the ball");
  declared.number("search_leg", search_leg, 4, {0.5, 60}, "s", "Time for each sixth of that round");
  declared.number("block_eagerness", block_eagerness, 1.5, {1, 5}, "factor",
                  "On the speed over the last metre to block a ball");
  declared.number("rolling_speed", rolling_speed, 0.8, {0, 10}, "m/s",
                  "A ball that arrives faster than this is met on its line");
  declared.number("line_reach", line_reach, 0.35, {0, 1}, "share",
                  "Of its speed that a robot counts on to get to that line");
  declared.number("line_eagerness", line_eagerness, 1.4, {1, 5}, "factor", "On the speed towards that line");
  declared.number("meeting_lead", meeting_lead, 0.3, {0, 2}, "s",
                  "From afar a robot aims this far ahead of the meeting");
  declared.number("capture_speed", capture_speed, 0.6, {0.05, 5}, "m/s", "At which it meets the ball");
  declared.number("capture_angle", capture_angle, 0.25, {0.01, 2}, "rad",
                  "The last stretch waits while the ball is this far to the side");
  declared.number("matched_speed", matched_speed, 0.9, {0, 1.5}, "share",
                  "Of the ball's velocity that it matches");
  declared.number("regain_time", regain_time, 0.6, {0, 5}, "s",
                  "A ball that slipped this recently is taken again");
  declared.number("seating_time", seating_time, 0.12, {0, 2}, "s", "Least time from catch to kick");
  declared.number("creep_speed", creep_speed, 0.3, {0, 2}, "m/s",
                  "Towards a ball that is just short of the handlers");
  declared.number("tap_speed", tap_speed, 1.3, {0.1, 10}, "m/s",
                  "With which the ball is rolled ahead at the end of a dribble");
  declared.number("tap_within", tap_within, 0.5, {0, 3}, "m", "Before that end");
  declared.number("kick_tolerance", kick_tolerance, 0.025, {0.001, 1}, "rad",
                  "Aim of a kick in a given direction");
  declared.number("shot_tolerance", shot_tolerance, 0.03, {0.001, 1}, "rad", "Aim of a shot");
  declared.number("pass_tolerance", pass_tolerance, 0.035, {0.001, 1}, "rad", "Aim of a pass");
  declared.number("shot_persistence", shot_persistence, 0.5, {0, 1}, "share",
                  "Of the least chance, down to which a robot goes on aiming");
  declared.number("lob_advantage", lob_advantage, 0.2, {0, 1}, "",
                  "A pass is lobbed if that is this much likelier to arrive");
}

void Omni::restart(double now) {
  Steering::restart(now);
  aiming_ = false;
}

// Only a ball that is plainly free ends a dribble, so the robot never counts from later than the referee.
void Omni::follow(const Situation& now, std::optional<double> elapsed) {
  constexpr double plainly_free = 0.2;
  Steering::follow(now, elapsed);
  if (!elapsed) caught_ = {};
  if (now.pose && std::exchange(called_at_, now.call.since) != now.call.since) {
    stays_off_ = now.call.parking != Parking::pose &&
                 now.pose->position.y * technical_corner(now.call, field_).y > field_.half_width();
  }
  if (now.holds_ball()) {
    if (!caught_.place && now.pose) caught_ = {now.pose->position, now.time};
    caught_.backwards += std::max(-now.velocity.forward, 0.0) * elapsed.value_or(0);
  } else if (!now.ball || now.ball->position.norm() > contact_distance(settings_) + plainly_free) {
    caught_ = {};
  }
}

double Omni::closing_speed(double gap) const {
  if (gap <= 0) return std::max(values_.gain * gap, -settings_.player_skills.speed / 2);
  return std::min(values_.gain * gap,
                  std::sqrt(2 * values_.braking_share * settings_.motion.acceleration * gap));
}

double Omni::dribble_left() const {
  if (!settings_.rules.limits_dribbling() || !caught_.place || !situation().pose) return HUGE_VAL;
  return settings_.rules.dribble_radius - settings_.passing.margin -
         distance(situation().pose->position, *caught_.place);
}

std::optional<Area> Omni::closed_area(const Berth& berth) const {
  const std::optional<FieldPose>& pose = situation().pose;
  if (!pose || !settings_.rules.closes_areas() || berth.areas == Berth::Areas::none) return std::nullopt;
  const End end = Area::end_near(pose->position);
  return berth.areas == Berth::Areas::goal ? Area::goal(field_, end) : Area::penalty(field_, end);
}

// The barrier is open to the technical area, for a robot that is sent there or has yet to come out.
std::vector<std::pair<FieldPoint, double>> Omni::borders_from(FieldPoint own) const {
  const FieldSettings& size = settings_.field;
  const double reach = settings_.body.radius + 0.05;
  const double border = size.walled ? 0 : size.border;
  const FieldPoint along{std::copysign(1.0, own.x), 0};
  const double to_end = field_.half_length() + border - std::abs(own.x);
  double to_side = field_.half_width() + border - std::abs(own.y);
  std::vector<std::pair<FieldPoint, double>> borders{{along, to_end - reach}};
  if (size.technical_area_length > 0) {
    const Call& call = situation().call;
    const double to_inner_end = size.technical_area_length - to_end;
    if (to_side < reach / 2) borders.emplace_back(-along, to_inner_end - reach);
    if (call.parking == Parking::technical_area && to_inner_end > reach &&
        along.x == technical_corner(call, field_).x)
      to_side += size.technical_area_width;
  }
  borders.emplace_back(FieldPoint{0, std::copysign(1.0, own.y)}, to_side - reach);
  if (stays_off_)
    borders.emplace_back(FieldPoint{0, -std::copysign(1.0, own.y)},
                         std::abs(own.y) - field_.half_width() - reach);
  if (size.walled || to_end > border + reach + 0.03) return borders;
  for (const FieldSegment& wall : field_.goal_walls(Area::end_near(own))) {
    const FieldPoint way = wall.closest_to(own) - own;
    borders.emplace_back(way.unit(), way.norm() - reach);
  }
  return borders;
}

// Later limits win, and the robot slides along what it may not enter.
RobotPoint Omni::within_limits(RobotPoint velocity, std::vector<Limit> limits, const Berth& berth) const {
  if (const std::optional<FieldPose>& pose = situation().pose) {
    const FieldPoint own = pose->position;
    const auto add = [&](FieldPoint towards, double gap) {
      limits.push_back({pose->direction_to_robot(towards), closing_speed(gap)});
    };
    for (const auto& [towards, gap] : borders_from(own)) add(towards, gap);
    if (caught_.place && settings_.rules.limits_dribbling()) {
      add((own - *caught_.place).unit(), std::max(dribble_left(), 0.0));
      if (caught_.backwards > settings_.rules.backward_dribble / 2) limits.push_back({{-1, 0}, 0});
    }
    if (const std::optional<Area> area = closed_area(berth))
      add(area->inwards(own), area->gap(own) - values_.area_margin);
  }
  for (int round = 0; round < 3; ++round) {
    for (const auto& [towards, most] : limits)
      velocity += towards * std::min(most - velocity.dot(towards), 0.0);
  }
  return velocity;
}

// The free direction nearest the target's, leaning to the present one so that the robot keeps to its side.
// At these speeds a planned path is out of date before it is driven.
RobotPoint Omni::way_to(RobotPoint target, const Berth& berth) {
  constexpr double step = 0.13;
  constexpr int steps = 17;
  const Situation& now = situation();
  const std::optional<Area> area = closed_area(berth);
  route_ = {target};
  if (area)
    target = now.pose->to_robot(
        area->way_round(now.pose->position, now.pose->from_robot(target), values_.corner_margin));
  if (distance(target, route_.back()) > step) route_.insert(route_.begin(), target);

  // A disc shrinks to leave out the start and the end, or no way could exist.
  std::vector<std::pair<RobotPoint, double>> discs;
  const auto avoid = [&](RobotPoint centre, double radius) {
    discs.emplace_back(centre, std::min({radius, centre.norm() - 0.01, distance(centre, target) - 0.01}));
  };
  for (const Situation::Robot& robot : now.robots)
    avoid(robot.position + robot.velocity * values_.foresight,
          2 * settings_.body.radius + settings_.player_skills.clearance);
  if (now.ball && berth.off_ball > 0) avoid(now.ball->position, berth.off_ball);
  const auto is_clear = [&](RobotPoint to) {
    return std::ranges::none_of(discs, [&](const auto& disc) {
      return distance(Segment<RobotFrame>{{}, to}.closest_to(disc.first), disc.first) < disc.second;
    });
  };
  const auto is_allowed = [&](RobotPoint point) {
    if (!now.pose) return true;
    const FieldPoint there = now.pose->from_robot(point);
    return field_.is_near(there, field_.size().walled ? 0 : field_.size().border) &&
           (!area || area->gap(there) >= std::min(area->gap(now.pose->position), 0.0));
  };

  const RobotPoint straight = target.unit() * std::min(target.norm(), values_.look_ahead);
  if (is_clear(straight)) return straight.unit();
  const RobotPoint moving = now.velocity.linear();
  RobotPoint best = straight.unit();
  double least_cost = HUGE_VAL;
  for (int i = -steps; i <= steps; ++i) {
    const RobotPoint ray = straight.rotated(i * step);
    const double cost =
        std::abs(i * step) - std::min(2 * moving.norm(), values_.persistence) * ray.unit().dot(moving.unit());
    if (cost < least_cost && is_clear(ray) && is_allowed(ray.unit() * std::min(ray.norm(), 0.7)))
      std::tie(best, least_cost) = std::pair{ray.unit(), cost};
  }
  route_.insert(route_.begin(), best * straight.norm());
  return best;
}

RobotPoint Omni::velocity_to(RobotPoint target, const Berth& berth) {
  return way_to(target, berth) * std::min(closing_speed(target.norm()), settings_.player_skills.speed);
}

Twist Omni::steer(RobotPoint velocity, double bearing, const Berth& berth) const {
  const Situation& now = situation();
  const PlayerSkillsSettings& skills = settings_.player_skills;
  std::vector<Limit> limits;
  for (const Situation::Robot& robot : now.robots) {
    const RobotPoint towards = robot.position.unit();
    const double gap = robot.position.norm() - 2 * settings_.body.radius - skills.clearance / 2;
    const double most = closing_speed(gap) + robot.velocity.dot(towards) / 2;
    limits.push_back({towards, std::max(most, berth.may_touch ? skills.contact_speed : 0)});
    // One that crosses in front may be met, but gently.
    for (const double share : {0.5, 1.0}) {
      const RobotPoint later = robot.position + robot.velocity * (share * values_.crossing_time);
      const double way = later.norm() - 2 * settings_.body.radius;
      limits.push_back({later.unit(), std::max(closing_speed(way), 0.0) + 2 * skills.contact_speed});
    }
  }
  if (now.ball && berth.off_ball > 0)
    limits.push_back({now.ball->position.unit(), closing_speed(now.ball->position.norm() - berth.off_ball)});
  velocity = within_limits(velocity, std::move(limits), berth);

  // Turning while driving takes acceleration of the wheels, which would be missing for the brakes.
  const double fastest =
      std::min(now.holds_ball() ? values_.turn_with_ball : settings_.motion.max_turn_rate,
               values_.turning_share * settings_.motion.acceleration / (now.velocity.linear().norm() + 0.1));
  const double error = std::abs(wrap_angle(bearing));
  const double turn =
      std::min({values_.turn_gain * error, std::sqrt(2 * values_.turn_braking * error), fastest});
  velocity = velocity.rotated(-now.velocity.turn * skills.command_period);
  return {velocity.x, std::copysign(turn, wrap_angle(bearing)), velocity.y};
}

// A skill may set the wheels itself.
void Omni::restrain(Move& move, bool is_keeper) const {
  const double lead = situation().velocity.turn * settings_.player_skills.command_period;
  Berth berth{is_keeper || keeps_goal_ ? Berth::Areas::none : Berth::Areas::goal};
  if (const Situation& now = situation(); now.pose && berth.areas == Berth::Areas::goal) {
    const Area area = Area::penalty_near(field_, now.pose->position);
    const auto is_inside = [&](const auto& mate) {
      const bool keeps = settings_.team_skills.is_keeper(mate.first) || mate.first == now.ruling.stand_in;
      return area.gap(mate.second.position) < std::min(area.gap(now.pose->position), 0.0) &&
             !(keeps && mate.second.position.x < 0);
    };
    if (std::ranges::any_of(now.teammates, is_inside)) berth.areas = Berth::Areas::penalty;
  }
  const RobotPoint velocity = within_limits(move.wheels.linear().rotated(lead), {}, berth).rotated(-lead);
  move.wheels = {velocity.x, move.wheels.turn, velocity.y};
}

// Slower and not aside, since that might be into a place that the rules forbid.
void Omni::react(Move& move, const Situation& now, const Percepts& frame, const Step& since) const {
  double share = 1;
  for (const SeenObject& obstacle : frame.obstacles) {
    const RobotPoint robot = since.to_robot(obstacle.position);
    double gap = robot.norm() - 2 * settings_.body.radius;
    if (now.ball) {
      const RobotPoint ball = now.ball->position;
      gap = std::min(gap, ball.norm() + distance(ball, robot) - 2 * contact_distance(settings_));
    }
    const double most = settings_.player_skills.contact_speed + std::max(closing_speed(gap), 0.0);
    share = std::min(share, most / std::max(move.wheels.linear().dot(robot.unit()), 1e-3));
  }
  move.wheels = {move.wheels.forward * share, move.wheels.turn, move.wheels.left * share};
}

// Not wrapped, since an order may ask for more than half a turn.
Move Omni::face(double bearing) {
  return faces(bearing) ? Move{.done = true} : Move{{0, steer({}, std::clamp(bearing, -3.0, 3.0), {}).turn}};
}

Move Omni::go_to(RobotPoint target, std::optional<double> bearing, double /*speed*/) {
  const Situation& now = situation();
  Berth berth{.off_ball = std::max(keep_off_,
                                   now.holds_ball() ? 0 : contact_distance(settings_) + values_.ball_margin)};
  if (now.pose) {
    const FieldPoint there = now.pose->from_robot(target);
    if (field_.in_penalty_area(Area::end_near(there), there, values_.area_margin))
      berth.areas = Berth::Areas::goal;
    if (field_.in_goal_area(Area::end_near(there), there, values_.area_margin))
      berth.areas = Berth::Areas::none;
  }
  const bool arrived = has_arrived(target);
  return {.wheels = steer(arrived ? RobotPoint{} : velocity_to(target, berth), bearing.value_or(0), berth),
          .done = arrived && std::abs(bearing.value_or(0)) < 0.05};
}

Move Omni::hold(RobotPoint post, std::optional<double> bearing) {
  return {go_to(post, bearing.value_or(situation().ball ? situation().ball->position.angle() : 0), 0).wheels};
}

// It faces up the field. An order to keep off the ball means that it is not in play.
Move Omni::block(RobotPoint point) {
  constexpr double there = 0.04;
  const bool is_near = point.norm() < 1;
  const Berth berth{keeps_goal_ ? Berth::Areas::none : Berth::Areas::penalty, is_near ? 0 : keep_off_, true};
  const double eagerness = is_near && keep_off_ == 0 ? values_.block_eagerness : 1;
  const RobotPoint velocity = point.norm() < there ? RobotPoint{} : velocity_to(point, berth) * eagerness;
  return {steer(velocity, situation().pose ? -situation().pose->heading : 0, berth)};
}

// The camera sees all round, so only another place shows more.
Move Omni::search(const FieldPose& pose) {
  const double elapsed = situation().time - started_;
  const FieldPoint round =
      FieldPoint::polar(values_.search_radius, std::floor(elapsed / values_.search_leg) * pi / 3);
  return hold(pose.to_robot({round.x * field_.half_length(), round.y * field_.half_width()}), 0);
}

}  // namespace oranje::skills
