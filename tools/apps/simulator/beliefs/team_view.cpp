#include "simulator/beliefs/team_view.hpp"

#include "oranje/soccer/ball_handling.hpp"
#include "simulator/true_camera.hpp"

namespace oranje::sim {
namespace {

// Chosen by hand. The pose errs about as the full stack's does, and the ball less, since nothing hides it.
constexpr double least_pose_error = 0.012;
constexpr double pose_error_per_tilt = 1.5;  // m/rad
constexpr double filtered_share = 0.35;
constexpr double ball_lag = 0.08;  // s, of the velocity
constexpr double robot_lag = 0.2;
constexpr double ball_memory = 2.5;
constexpr double robot_memory = 3;

}  // namespace

TeamView::TeamView(const Config& truth, const Config& belief, Side side, std::uint64_t seed)
    : truth_{truth}, belief_{belief}, side_{side}, random_{seed} {
  for (int number = 0; number < truth.simulator.cameras; ++number) {
    const Config seeing = truth.with_camera(number);
    const CameraSettings& camera = seeing.camera;
    sights_.push_back({radians(camera.yaw_deg), radians(camera.sweep_deg()) / 2, reach_of(seeing),
                       viewpoint_of(camera, seeing), camera.only_balls});
  }
}

void TeamView::follow(Belief& belief, FieldPoint position, FieldPoint velocity, double height, double elapsed,
                      const GroundTruth& scene) {
  const WorldSettings& world = truth_.world;
  const bool is_ball = &belief == &ball_;
  int watchers = 0;
  double least_error = HUGE_VAL;
  for (const std::size_t robot : own_) {
    const FieldPose& pose = scene.robots[robot].pose;
    const double range = distance(pose.position, position);
    for (const Sight& sight : sights_) {
      const bool all_round = sight.half_sweep >= pi;
      if (range > sight.reach || (sight.only_balls && !is_ball) ||
          (all_round && height > sight.viewpoint.height) ||
          (!all_round && std::abs(wrap_angle((position - pose.position).angle() - pose.heading - sight.yaw)) >
                             sight.half_sweep))
        continue;
      ++watchers;
      const double error = sight.viewpoint.range_per_radian(range) *
                           (sight.viewpoint.angle_sigma + radians(world.tilt_deg) / 2);
      if (error < least_error)
        std::tie(least_error, belief.seen_by) = std::pair{error, scene.robots[robot].number};
      break;
    }
  }
  const FieldPoint drift = belief.drift.next(random_, elapsed);
  const bool is_missed = belief.misses.next(random_, elapsed, world.missed, world.miss_time);
  if (watchers == 0 || (watchers == 1 && is_missed)) {
    belief.age += elapsed;
    belief.position += belief.velocity * elapsed;
    const double slowing = is_ball ? belief_.field.ball_deceleration : belief.velocity.norm();
    belief.velocity = belief.velocity.unit() * std::max(belief.velocity.norm() - slowing * elapsed, 0.0);
    return;
  }
  const double lag = is_ball ? ball_lag : robot_lag;
  const double delay = truth_.simulator.frame_delay + world.extra_delay;
  belief.velocity += (velocity - belief.velocity) * (elapsed / (elapsed + lag));
  belief.position = position - (velocity - belief.velocity) * delay +
                    drift * (filtered_share * least_error + (is_ball ? 0 : world.robot_error));
  belief.age = delay;
}

void TeamView::follow(const GroundTruth& scene, double elapsed, std::optional<std::size_t> holder) {
  const WorldSettings& world = truth_.world;
  bodies_.resize(scene.robots.size() + scene.people.size());
  own_.clear();
  for (std::size_t i = 0; i < scene.robots.size(); ++i) {
    if (scene.robots[i].side == side_) own_.push_back(i);
  }
  if (own_.empty()) return;
  for (std::size_t i = 0; i < scene.robots.size(); ++i) {
    const TrueRobot& robot = scene.robots[i];
    const FieldPoint velocity = robot.pose.direction_from_robot(robot.velocity.linear());
    Belief& body = bodies_[i];
    if (robot.side != side_) {
      follow(body, robot.pose.position, velocity, 0, elapsed, scene);
      continue;
    }
    const FieldPoint error = body.drift.next(random_, elapsed) *
                             (least_pose_error + pose_error_per_tilt * radians(world.tilt_deg));
    std::tie(body.position, body.velocity, body.age) = std::tuple{robot.pose.position + error, velocity, 0};
    body.heading = robot.pose.heading + error.x / 4;
  }
  for (std::size_t i = 0; i < scene.people.size(); ++i)
    follow(bodies_[scene.robots.size() + i], scene.people[i], {}, 0, elapsed, scene);
  follow(ball_, scene.ball, scene.ball_velocity, scene.ball_height, elapsed, scene);
  if (holder) std::tie(ball_.position, ball_.age) = std::pair{scene.ball, 0};
  const FieldPoint near = scene.robots[own_[random_.bits() % own_.size()]].pose.position;
  phantoms_ = phantom_source_.next(random_, elapsed, world.phantoms, world.phantom_time, near);
  note_holder(scene, holder);
}

void TeamView::note_holder(const GroundTruth& scene, std::optional<std::size_t> holder) {
  holder_ = Holder::nobody;
  for (std::size_t i = 0; i < scene.robots.size() && ball_.age < ball_memory; ++i) {
    const TrueRobot& robot = scene.robots[i];
    const bool is_near =
        distance(bodies_[i].position, ball_.position) < belief_.world_model.possession_distance;
    if (robot.side == side_) {
      const bool holds = truth_.body.active_handlers
                             ? holder == i
                             : is_near && is_held(robot.pose.to_robot(ball_.position), belief_);
      if (!holds) continue;
      std::tie(holder_, holder_id_) = std::pair{Holder::teammate, robot.number};
      return;
    }
    if (is_near && distance(bodies_[i].velocity, ball_.velocity) < belief_.world_model.possession_speed)
      std::tie(holder_, holder_id_) = std::pair{Holder::opponent, robot.number};
  }
}

// What a robot sees is right relative to itself, wherever it believes itself to be.
Situation TeamView::situation_of(std::size_t robot, const GroundTruth& scene, double time) const {
  const TrueRobot& self = scene.robots[robot];
  const FieldPoint ahead = self.pose.direction_from_robot({1, 0});
  const auto turned = [&](FieldPoint vector) { return RobotPoint{ahead.dot(vector), ahead.cross(vector)}; };
  const auto believed_pose = [&](std::size_t each) {
    return seen_from(side_, FieldPose{bodies_[each].position, wrap_angle(bodies_[each].heading)});
  };
  const FieldPose pose = believed_pose(robot);
  const bool is_mine = holder_ == Holder::teammate && holder_id_ == static_cast<unsigned>(self.number);
  Situation situation{.time = time,
                      .pose = pose,
                      .velocity = self.velocity,
                      .holder = is_mine ? Holder::me : holder_,
                      .holder_id = holder_ == Holder::nobody ? 0 : holder_id_,
                      .their_goal = pose.to_robot(field_.goal_centre(End::their)),
                      .own_goal = pose.to_robot(field_.goal_centre(End::own))};
  if (ball_.age < ball_memory)
    situation.ball = {turned(ball_.position - self.pose.position), turned(ball_.velocity), ball_.age,
                      ball_.seen_by};
  situation.robots.reserve(bodies_.size() + phantoms_.size());
  for (std::size_t i = 0; i < bodies_.size(); ++i) {
    if (i == robot || bodies_[i].age >= robot_memory) continue;
    const bool is_mate = i < scene.robots.size() && scene.robots[i].side == side_;
    situation.robots.push_back(
        {turned(bodies_[i].position - self.pose.position), turned(bodies_[i].velocity), is_mate});
    if (is_mate)
      situation.teammates.emplace_hint(situation.teammates.end(), scene.robots[i].number, believed_pose(i));
  }
  for (const FieldPoint phantom : phantoms_)
    situation.robots.push_back({turned(phantom - self.pose.position), {}});
  return situation;
}

}  // namespace oranje::sim
