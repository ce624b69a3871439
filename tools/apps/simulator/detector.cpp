#include "simulator/detector.hpp"

#include "simulator/ray_caster.hpp"

namespace oranje::sim {
namespace {

constexpr double mark_spacing = 0.15;
constexpr double miss_chance = 0.05;
constexpr double mirror_reach = 0.015;  // metres for each pixel of the picture's width
constexpr std::size_t most_edge_points = 40;

double half_view(const Config& settings) { return std::tan(radians(settings.camera.field_of_view_deg) / 2); }

double radians_per_pixel(const Config& settings) {
  if (settings.camera.lens != "mirror") return half_view(settings) / (settings.simulator.image_width / 2.0);
  const Mirror mirror{settings};
  const double radius = settings.simulator.image_height / 8.0;  // where vision takes it
  return mirror.angle_at(radius + 1) - mirror.angle_at(radius);
}

}  // namespace

struct Detector::Look {
  const GroundTruth& scene;
  const TrueRobot& viewer;
  double tilt;
  FieldPoint ahead;
  double pitch_cos;
  double pitch_sin;
  double half_view;

  RobotPoint to_robot(FieldPoint point) const {
    const FieldPoint offset = point - viewer.pose.position;
    return {ahead.dot(offset), ahead.cross(offset)};
  }
};

Detector::Detector(const Config& settings, std::uint64_t seed)
    : settings_{settings},
      field_{settings.field},
      random_{seed},
      viewpoint_{settings.camera.forward, settings.camera.height,
                 settings.camera.pixel_sigma * radians_per_pixel(settings),
                 radians(settings.camera.tilt_sigma_deg)},
      all_round_{settings.camera.lens == "mirror"} {
  const auto mark = [&](Edge edge, const std::vector<FieldSegment>& segments) {
    for (const auto& [from, to] : segments) {
      const int count = static_cast<int>(distance(from, to) / mark_spacing);
      for (int i = 0; i < count; ++i) marks_.emplace_back(edge, from + (to - from) * ((i + 0.5) / count));
    }
  };
  const bool yellow = settings.field.their_goal == "yellow";
  mark(Edge::line, field_.straight_lines());
  mark(Edge::line, field_.corner_arcs(6));
  if (settings.field.walled) mark(Edge::wall, field_.walls());
  if (settings.field.coloured_goals) {
    mark(yellow ? Edge::yellow_goal : Edge::blue_goal, {field_.goal_walls(End::their)[1]});
    mark(yellow ? Edge::blue_goal : Edge::yellow_goal, {field_.goal_walls(End::own)[1]});
  }
  const double radius = field_.circle_line();
  const int count = static_cast<int>(2 * pi * radius / mark_spacing);
  for (int i = 0; i < count; ++i)
    marks_.emplace_back(Edge::line, FieldPoint::polar(radius, 2 * pi * i / count));
}

bool Detector::is_visible(const Look& look, FieldPoint point, double above_floor,
                          const TrueRobot* itself) const {
  const RobotPoint ray = viewpoint_.ray_to(look.to_robot(point));
  const double drop = viewpoint_.height - above_floor;
  const double depth = ray.x * look.pitch_cos + drop * look.pitch_sin;
  const double down = drop * look.pitch_cos - ray.x * look.pitch_sin;
  const double sideways_reach = depth * look.half_view;
  const double upright_reach =
      sideways_reach * settings_.simulator.image_height / settings_.simulator.image_width;
  // A ball or robot shows even when its middle is just outside the picture.
  const double size = itself != nullptr ? settings_.body.radius : above_floor / 2;
  const bool in_picture =
      all_round_ ? drop > 0 && ray.norm() < mirror_reach * settings_.simulator.image_width
                 : std::abs(ray.y) <= sideways_reach + size && std::abs(down) <= upright_reach + size;
  if (!in_picture) return false;

  const FieldSegment sight{look.viewer.pose.position + look.ahead * viewpoint_.forward, point};
  return std::ranges::none_of(look.scene.robots, [&](const TrueRobot& robot) {
    const bool is_near_the_ray = square((sight.to - sight.from).cross(robot.pose.position - sight.from)) <
                                 square(settings_.body.radius) * ray.dot(ray);
    return is_near_the_ray && &robot != &look.viewer && &robot != itself &&
           distance(sight.closest_to(robot.pose.position), robot.pose.position) < settings_.body.radius;
  });
}

std::optional<RobotPoint> Detector::measure(const Look& look, FieldPoint point, double above_floor) {
  if (random_.chance(miss_chance)) return std::nullopt;
  const RobotPoint ray = viewpoint_.ray_to(look.to_robot(point));
  const double drop = viewpoint_.height - above_floor;
  const double dip =
      std::atan2(drop, ray.norm()) + look.tilt * ray.unit().x + random_.normal(viewpoint_.angle_sigma);
  if (dip < 0.02) return std::nullopt;
  const RobotPoint direction = (ray + ray.left() * random_.normal(viewpoint_.angle_sigma)).unit();
  return RobotPoint{viewpoint_.forward, 0} + direction * (drop / std::tan(dip));
}

std::optional<RobotPoint> Detector::observe(const Look& look, FieldPoint point, double above_floor,
                                            const TrueRobot* itself) {
  return is_visible(look, point, above_floor, itself) ? measure(look, point, above_floor) : std::nullopt;
}

void Detector::add_edges(const Look& look, Percepts& percepts) {
  std::vector<std::pair<Edge, FieldPoint>> visible;
  for (const auto& [edge, mark] : marks_) {
    const FieldPoint offset = mark - look.viewer.pose.position;
    if ((edge != Edge::line || offset.dot(offset) <= square(settings_.vision.line_range)) &&
        is_visible(look, mark, 0, nullptr))
      visible.emplace_back(edge, mark);
  }
  const std::size_t kept = std::min(visible.size(), most_edge_points);
  for (std::size_t i = 0; i < kept; ++i) {
    const auto& [edge, mark] = visible[i * visible.size() / kept];
    if (const std::optional<RobotPoint> seen = measure(look, mark, 0))
      percepts.edges.push_back({edge, *seen});
  }
}

// A ball in the air is placed by its size, which is far less exact.
void Detector::add_ball(const Look& look, Percepts& percepts) {
  constexpr double error_by_size = 0.04;  // metres per square metre of range
  const double radius = settings_.field.ball_radius;
  if (look.scene.ball_height < radius) {
    const std::optional<RobotPoint> ball = observe(look, look.scene.ball, radius);
    if (ball) percepts.balls.push_back({*ball, viewpoint_.spread_at(*ball, radius, 0.01)});
  } else if (is_visible(look, look.scene.ball, look.scene.ball_height + radius, nullptr)) {
    const RobotPoint truth = look.to_robot(look.scene.ball);
    const double sigma = 0.02 + error_by_size * truth.dot(truth);
    percepts.balls.push_back(
        {truth + truth.unit() * random_.normal(sigma), Spread::polar(sigma, 0.05, truth.angle())});
  }
}

void Detector::add_goals(const Look& look, Percepts& percepts) {
  const TrueRobot& self = look.viewer;
  const double widest = radians(settings_.camera.sweep_deg()) / 2;
  for (const End end : {End::own, End::their}) {
    const double left = self.pose.to_robot(field_.goal_post(end, sign_of(end))).angle();
    const double right = self.pose.to_robot(field_.goal_post(end, -sign_of(end))).angle();
    if (right > std::min(left, widest) || left < -widest) continue;
    const bool yellow = (end == End::their) == (settings_.field.their_goal == "yellow");
    percepts.goals.push_back({yellow ? GoalColour::yellow : GoalColour::blue,
                              std::min(left + random_.normal(viewpoint_.angle_sigma), widest),
                              std::max(right + random_.normal(viewpoint_.angle_sigma), -widest)});
  }
}

Percepts Detector::detect(const GroundTruth& scene, std::size_t viewer) {
  const TrueRobot& self = scene.robots.at(viewer);
  const double pitch = radians(settings_.camera.pitch_deg);
  const Look look{scene,
                  self,
                  random_.normal(shake_of(self.velocity, settings_.motion.max_speed, settings_.simulator)),
                  FieldPoint::polar(1, self.pose.heading),
                  std::cos(pitch),
                  std::sin(pitch),
                  half_view(settings_)};
  Percepts percepts{.viewpoint = viewpoint_};
  add_ball(look, percepts);
  for (const TrueRobot& robot : scene.robots) {
    if (&robot == &self) continue;
    if (const std::optional<RobotPoint> seen = observe(look, robot.pose.position, 0, &robot)) {
      percepts.obstacles.push_back({*seen,
                                    viewpoint_.spread_at(*seen, 0, 0.05),
                                    {},
                                    robot.side == Side::home ? Marker::cyan : Marker::magenta});
    }
  }
  if (settings_.field.coloured_goals) add_goals(look, percepts);
  add_edges(look, percepts);
  constexpr double wall_fills_view = 0.6;
  const FieldPoint ahead = self.pose.from_robot({wall_fills_view, 0});
  percepts.wall_ahead =
      settings_.field.walled && !field_.contains(ahead) && std::abs(ahead.y) > settings_.field.goal_width / 2;
  return percepts;
}

}  // namespace oranje::sim
