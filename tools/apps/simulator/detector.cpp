#include "simulator/detector.hpp"

#include <span>

#include "simulator/true_camera.hpp"

namespace oranje::sim {
namespace {

constexpr double mark_spacing = 0.15;
constexpr double miss_chance = 0.05;
constexpr std::size_t most_edge_points = 40;

}  // namespace

Detector::Detector(const Config& truth, const Config& belief, std::uint64_t seed)
    : truth_{truth},
      field_{truth.field},
      random_{seed},
      true_view_{viewpoint_of(truth.camera, truth)},
      believed_view_{viewpoint_of(belief.camera, truth)},
      believed_mount_{mount_of(belief.camera)},
      tilt_{draw_tilt(truth, random_) +
            LensPoint{radians(belief.camera.pitch_deg - truth.camera.pitch_deg), 0}},
      period_{1 / truth.camera.frame_rate},
      reach_{reach_of(truth)},
      half_view_{half_view(truth)},
      line_range_{belief.vision.line_range},
      pitch_{LensPoint::polar(1, radians(truth.camera.pitch_deg))},
      all_round_{truth.camera.lens == "mirror"},
      only_balls_{belief.camera.only_balls} {
  const auto mark = [&](Edge edge, const std::vector<FieldSegment>& segments) {
    for (const auto& [from, to] : segments) {
      const int count = static_cast<int>(distance(from, to) / mark_spacing);
      for (int i = 0; i < count; ++i) marks_.emplace_back(edge, from + (to - from) * ((i + 0.5) / count));
    }
  };
  const bool yellow = truth.field.their_goal == "yellow";
  mark(Edge::line, field_.straight_lines());
  mark(Edge::line, field_.corner_arcs(6));
  if (truth.field.walled) mark(Edge::wall, field_.walls());
  if (truth.field.coloured_goals) {
    mark(yellow ? Edge::yellow_goal : Edge::blue_goal, {field_.goal_walls(End::their)[1]});
    mark(yellow ? Edge::blue_goal : Edge::yellow_goal, {field_.goal_walls(End::own)[1]});
  }
  const double radius = field_.circle_line();
  const int count = static_cast<int>(2 * pi * radius / mark_spacing);
  for (int i = 0; i < count; ++i)
    marks_.emplace_back(Edge::line, FieldPoint::polar(radius, 2 * pi * i / count));
}

Detector::LensPoint Detector::from_lens(FieldPoint point) const {
  return {ahead_.dot(point - lens_), ahead_.cross(point - lens_)};
}

void Detector::look_from(const GroundTruth& scene, std::size_t viewer) {
  const TrueRobot& self = scene.robots.at(viewer);
  const FieldPose lens = self.pose.moved(mount_of(truth_.camera));
  lens_ = lens.position;
  ahead_ = lens.direction_from_robot({1, 0});
  const double shake =
      radians(truth_.simulator.shake_deg) * agitation(self.velocity, truth_.motion.max_speed);
  shaken_tilt_ = tilt_ + LensPoint{shake * normal_from(random_.bits()), 0};
  blockers_.clear();
  const auto add = [&](FieldPoint centre, double radius) {
    if (!all_round_ || distance(centre, lens_) < reach_ + radius)
      blockers_.push_back({from_lens(centre), radius});
  };
  for (const TrueRobot& robot : scene.robots) {
    if (&robot != &self) add(robot.pose.position, truth_.body.radius);
  }
  for (const FieldPoint person : scene.people) add(person, person_radius);
}

// A ball or robot shows even when its middle is just outside the picture.
bool Detector::is_in_picture(LensPoint point, double above_floor, double size) const {
  const double drop = true_view_.height - above_floor;
  if (all_round_) return drop > 0 && point.dot(point) < square(reach_);
  const double sideways_reach = (point.x * pitch_.x + drop * pitch_.y) * half_view_;
  const double upright_reach = sideways_reach * truth_.simulator.image_height / truth_.simulator.image_width;
  return std::abs(point.y) <= sideways_reach + size &&
         std::abs(drop * pitch_.x - point.x * pitch_.y) <= upright_reach + size;
}

bool Detector::is_hidden(LensPoint point) const {
  const double length_squared = point.dot(point);
  for (const Body& body : blockers_) {
    if (square(point.cross(body.centre)) >= square(body.radius) * length_squared) continue;
    const double along = point.dot(body.centre);
    const LensPoint beyond = body.centre - point;
    if (along > 0 && body.centre != point &&
        (along < length_squared || beyond.dot(beyond) < square(body.radius)))
      return true;
  }
  return false;
}

bool Detector::is_missed(Errors& errors) {
  return errors.misses.next(random_, period_, truth_.world.missed, truth_.world.miss_time);
}

std::optional<RobotPoint> Detector::measure(LensPoint point, double above_floor) {
  constexpr double least_slope = 0.02;
  const std::uint64_t bits = random_.bits();
  const double range = point.norm();
  if (static_cast<double>(bits >> 40U) * 0x1p-24 < miss_chance || range == 0) return std::nullopt;
  const LensPoint ray = point * (1 / range);
  const double drop = true_view_.height - above_floor;
  // The tangent of a sum of angles, of which one is small.
  const double error = shaken_tilt_.dot(ray) + true_view_.angle_sigma * normal_from(bits);
  const double down = drop + range * error;
  const double out = range - drop * error;
  if (down < least_slope * out) return std::nullopt;
  const LensPoint direction = ray + ray.left() * (true_view_.angle_sigma * normal_from(bits >> 12U));
  const LensPoint seen = direction * ((believed_view_.height - above_floor) * out / down);
  return believed_mount_.heading == 0 ? believed_mount_.position + seen : believed_mount_.from_robot(seen);
}

void Detector::add_edges(Percepts& percepts) {
  constexpr double leeway = 0.5;
  if (!nearby_to_ || distance(*nearby_to_, lens_) > leeway) {
    nearby_to_ = lens_;
    marks_nearby_.clear();
    std::ranges::copy_if(marks_, std::back_inserter(marks_nearby_), [&](const auto& mark) {
      return mark.first != Edge::line || distance(mark.second, lens_) <= line_range_ + leeway;
    });
  }
  in_picture_.clear();
  for (const auto& [edge, mark] : marks_nearby_) {
    const LensPoint point = from_lens(mark);
    if ((edge != Edge::line || point.dot(point) <= square(line_range_)) && is_in_picture(point, 0, 0))
      in_picture_.emplace_back(edge, point);
  }
  const std::size_t kept = std::min(in_picture_.size(), most_edge_points);
  percepts.edges.reserve(kept);
  for (std::size_t i = 0; i < kept; ++i) {
    // The first of its stretch that nothing hides.
    const auto stretch = std::span{in_picture_}
                             .first((i + 1) * in_picture_.size() / kept)
                             .subspan(i * in_picture_.size() / kept);
    const auto shown =
        std::ranges::find_if(stretch, [&](const auto& each) { return !is_hidden(each.second); });
    if (shown == stretch.end()) continue;
    auto [edge, point] = *shown;
    if (edge == Edge::line && truth_.world.false_lines > 0 && random_.chance(truth_.world.false_lines)) {
      const double range = random_.uniform(0.5, std::max(std::min(line_range_, reach_), 0.5));
      point = LensPoint::polar(range, radians(truth_.camera.sweep_deg()) * random_.uniform(-0.5, 0.5));
    }
    if (const std::optional<RobotPoint> seen = measure(point, 0)) percepts.edges.push_back({edge, *seen});
  }
}

// A ball in the air is placed by its size, which is far less exact.
void Detector::add_ball(LensPoint ball, double height, Errors& errors, Percepts& percepts) {
  const double radius = truth_.field.ball_radius;
  const double centre = height < radius ? radius : height + radius;
  if (is_missed(errors) || ball.norm() > reach_ || !is_in_picture(ball, centre, radius / 2) ||
      (centre < truth_.body.height && is_hidden(ball)))
    return;
  if (height < radius) {
    if (const std::optional<RobotPoint> seen = measure(ball, radius))
      percepts.balls.push_back({*seen, believed_view_.spread_at(*seen, radius, 0.01)});
    return;
  }
  const auto error_by = [&](const Viewpoint& view) {
    return 0.02 + 0.6 * view.angle_sigma / radius * ball.dot(ball);
  };
  const RobotPoint seen =
      believed_mount_.from_robot(ball + ball.unit() * random_.normal(error_by(true_view_)));
  percepts.balls.push_back({seen, Spread::polar(error_by(believed_view_), 0.05, seen.angle())});
}

void Detector::add_robots(const GroundTruth& scene, std::size_t viewer, Percepts& percepts) {
  const WorldSettings& world = truth_.world;
  const auto report = [&](FieldPoint centre, Marker marker) {
    if (const std::optional<RobotPoint> seen = measure(from_lens(centre), 0))
      percepts.obstacles.push_back({*seen, believed_view_.spread_at(*seen, 0, 0.05), {}, marker});
  };
  const auto is_visible = [&](FieldPoint centre) {
    return is_in_picture(from_lens(centre), 0, truth_.body.radius) && !is_hidden(from_lens(centre));
  };
  const auto add = [&](FieldPoint centre, Marker marker, Errors& errors) {
    const FieldPoint off =
        world.robot_error > 0 ? errors.drift.next(random_, period_) * world.robot_error : FieldPoint{};
    if (is_missed(errors) || !is_visible(centre)) return;
    report(centre + off, random_.chance(world.unknown_markers) ? Marker::unknown : marker);
  };
  percepts.obstacles.reserve(blockers_.size());
  of_bodies_.resize(scene.robots.size() + scene.people.size());
  for (std::size_t i = 0; i < scene.robots.size(); ++i) {
    const TrueRobot& robot = scene.robots[i];
    if (i != viewer)
      add(robot.pose.position, robot.side == Side::home ? Marker::cyan : Marker::magenta, of_bodies_[i]);
  }
  for (std::size_t i = 0; i < scene.people.size(); ++i)
    add(scene.people[i], Marker::unknown, of_bodies_[scene.robots.size() + i]);
  for (const FieldPoint place : phantoms_.next(random_, period_, world.phantoms, world.phantom_time, lens_)) {
    if (is_visible(place)) report(place, Marker::unknown);
  }
}

void Detector::add_goals(const FieldPose& pose, Percepts& percepts) {
  const double widest = radians(truth_.camera.sweep_deg()) / 2;
  const FieldPose facing{pose.position, pose.heading + radians(truth_.camera.yaw_deg)};
  for (const End end : {End::own, End::their}) {
    const double left = facing.to_robot(field_.goal_post(end, sign_of(end))).angle();
    const double right = facing.to_robot(field_.goal_post(end, -sign_of(end))).angle();
    if (right > std::min(left, widest) || left < -widest) continue;
    const bool yellow = (end == End::their) == (truth_.field.their_goal == "yellow");
    const auto seen = [&](double bearing) {
      return believed_mount_.heading +
             std::clamp(bearing + random_.normal(true_view_.angle_sigma), -widest, widest);
    };
    percepts.goals.push_back({yellow ? GoalColour::yellow : GoalColour::blue, seen(left), seen(right)});
  }
}

Percepts Detector::detect(const GroundTruth& scene, std::size_t viewer) {
  look_from(scene, viewer);
  Percepts percepts{.viewpoint = believed_view_};
  of_balls_.resize(1 + scene.false_balls.size());
  add_ball(from_lens(scene.ball), scene.ball_height, of_balls_[0], percepts);
  for (std::size_t i = 0; i < scene.false_balls.size(); ++i)
    add_ball(from_lens(scene.false_balls[i]), 0, of_balls_[1 + i], percepts);
  std::ranges::sort(percepts.balls, {}, [](const SeenObject& ball) { return ball.position.norm(); });
  if (only_balls_) return percepts;
  const FieldPose& pose = scene.robots[viewer].pose;
  add_robots(scene, viewer, percepts);
  if (truth_.field.coloured_goals) add_goals(pose, percepts);
  add_edges(percepts);
  constexpr double wall_fills_view = 0.6;
  const FieldPoint ahead = pose.from_robot({wall_fills_view, 0});
  percepts.wall_ahead =
      truth_.field.walled && !field_.contains(ahead) && std::abs(ahead.y) > truth_.field.goal_width / 2;
  return percepts;
}

}  // namespace oranje::sim
