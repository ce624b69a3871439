#include "world_model/world.hpp"

#include <utility>

#include "oranje/base/registry.hpp"
#include "oranje/soccer/ball_handling.hpp"

namespace oranje::world {
namespace {

constexpr std::size_t most_teammates = 15;
constexpr std::size_t most_shared_obstacles = 6;
constexpr double same_robot_gate = 9;  // sigmas squared
constexpr double goal_memory = 20;

}  // namespace

World::World(unsigned robot, const Config& settings, std::uint64_t seed)
    : robot_{robot}, settings_{settings}, self_{robot, settings, seed} {
  start_trackers();
}

void World::start_trackers() {
  ball_ = registry().make<BallTracker>(settings_.world_model.ball_tracker, field(), settings_);
  opponents_ = registry().make<OpponentTracker>(settings_.world_model.opponent_tracker, field(), settings_);
  unshared_obstacles_.clear();
}

void World::advance(double now) {
  now_ = now;
  self_.advance(now);
  if (std::exchange(lineage_, self_.solo().lineage) != lineage_) {
    ball_->relocate();
    opponents_->relocate();
  }
}

void World::place(const PoseEstimate& estimate) {
  self_.place(estimate);
  start_trackers();
  placed_at_ = now_;
  prove_half(now_);
}

std::optional<PoseEstimate> World::pose_of(const Peer& peer, double time) const {
  constexpr double longest_guess = 0.4;
  if (!peer.report.pose || now_ - peer.report.time > settings_.world_model.teammate_timeout)
    return std::nullopt;
  if (peer.asked && peer.asked->first == time) return peer.asked->second;
  const double span = time - peer.report.time;
  const double strayed = square(0.5 * settings_.motion.max_speed * span);
  PoseEstimate estimate = *peer.report.pose;
  estimate.move(peer.report.velocity.over(std::clamp(span, -longest_guess, longest_guess)),
                MotionNoise::Constant(strayed));
  return peer.asked.emplace(time, estimate).second;
}

std::optional<unsigned> World::teammate_at(FieldPoint position, const Spread& spread, double time) const {
  std::optional<unsigned> nearest;
  double least = same_robot_gate;
  for (const auto& [robot, peer] : peers_) {
    const std::optional<PoseEstimate> estimate = pose_of(peer, time);
    if (!estimate) continue;
    const Spread total = spread + estimate->spread_at({}) + Spread::round(settings_.body.radius / 3);
    const double sigmas_squared = total.mahalanobis_squared(position - estimate->pose.position);
    if (sigmas_squared < least) std::tie(nearest, least) = std::pair{robot, sigmas_squared};
  }
  return nearest;
}

std::optional<unsigned> World::identify(const SeenObject& object, const Standpoint& from) const {
  const Marker theirs = settings_.world_model.own_marker == "cyan" ? Marker::magenta : Marker::cyan;
  if (!from.localised || object.marker == theirs) return std::nullopt;
  const Placed placed = on_field({{object.position, {}}, object.spread}, from);
  return teammate_at(placed.motion.position, placed.spread, from.time);
}

// A robot in the team's colour where a team-mate says it is, is that team-mate.
std::vector<Measurement> World::name_teammates(const Percepts& percepts, const Standpoint& from) {
  // Successive frames err alike, so more of them would add confidence and no accuracy.
  constexpr double independent_after = 0.5;
  std::vector<Measurement> named;
  if (from.time - named_at_ < independent_after) return named;
  for (const SeenObject& object : percepts.obstacles) {
    const std::optional<unsigned> robot =
        object.marker == Marker::unknown ? std::nullopt : identify(object, from);
    const double range = object.position.norm();
    if (!robot || range < settings_.body.radius) continue;
    const Spread along_ray =
        (object.spread + Spread::round(settings_.body.radius / 3)).rotated(-object.position.angle());
    named.push_back({true, *robot, range, object.position.angle(), std::sqrt(along_ray.xx),
                     std::sqrt(along_ray.yy) / range});
    named_at_ = from.time;
  }
  return named;
}

bool World::is_near_field(RobotPoint point, const Standpoint& from) const {
  return !from.localised ||
         field().contains(from.field.pose.from_robot(point), settings_.world_model.off_field_margin);
}

void World::remember_goals(const Percepts& percepts, const Standpoint& from) {
  if (from.localised) {
    for (const End end : {End::own, End::their})
      goals_[end] = {from.to_local(field().goal_centre(end)), from.time};
    return;
  }
  if (!settings_.field.coloured_goals) return;
  for (const SeenGoal& goal : percepts.goals) {
    const double span = wrap_angle(goal.left_bearing - goal.right_bearing);
    const double range =
        std::min(settings_.field.goal_width / 2 / std::tan(std::max(span / 2, 0.01)), settings_.field.length);
    goals_[self_.map().end_of(goal.colour)] = {
        from.local.from_robot(RobotPoint::polar(range, goal.right_bearing + span / 2)), from.time};
  }
}

std::optional<RobotPoint> World::goal(End end, const Standpoint& here) const {
  if (here.localised) return here.field.pose.to_robot(field().goal_centre(end));
  if (!goals_.contains(end) || now_ - goals_.at(end).known_at >= goal_memory) return std::nullopt;
  return here.local.to_robot(goals_.at(end).centre);
}

void World::on_percepts(Percepts percepts, double captured) {
  constexpr double clock_slack = 0.1;
  const bool in_time =
      captured >= now_ - settings_.world_model.observation_lifetime && captured <= now_ + clock_slack;
  if (!in_time || percepts.camera > settings_.further_cameras.size()) return;
  double& previous = last_frame_of_camera_.try_emplace(percepts.camera, -1e9).first->second;
  if (captured <= previous) return;
  previous = captured;
  const CameraSettings& camera =
      percepts.camera == 0 ? settings_.camera : settings_.further_cameras.at(percepts.camera - 1).camera;
  if (!camera.only_balls) last_frame_ = std::max(captured, last_frame_.value_or(captured));
  if (captured < placed_at_ || (camera.only_balls && percepts.balls.empty())) return;
  self_.tilt_of(percepts.camera).straighten(percepts, camera, settings_.field.ball_radius);
  View view{self_.standpoint(captured), {}, {}, settings_, camera};
  if (camera.only_balls) return follow_ball(percepts, view);
  self_.on_frame(percepts, name_teammates(percepts, view.from), captured);
  if (self_.map().is_symmetric()) check_half(percepts, self_.standpoint(captured));
  const Standpoint& from = view.from = self_.standpoint(captured);
  remember_goals(percepts, from);
  view.blockers.reserve(percepts.obstacles.size());
  view.objects.reserve(percepts.obstacles.size() + percepts.balls.size());
  for (const SeenObject& obstacle : percepts.obstacles) view.blockers.push_back(obstacle.position);
  follow_ball(percepts, view);

  view.objects.clear();
  unshared_obstacles_.clear();
  for (const SeenObject& obstacle : percepts.obstacles) {
    if (!is_near_field(obstacle.position, from) || identify(obstacle, from)) continue;
    view.objects.push_back(obstacle);
    if (from.localised && unshared_obstacles_.size() < most_shared_obstacles) {
      unshared_obstacles_.push_back(on_field({{obstacle.position, {}}, obstacle.spread, captured}, from));
    }
  }
  opponents_->see(view);
  self_.set_surroundings(surroundings(std::move(view.blockers)));
}

void World::follow_ball(const Percepts& percepts, View& view) {
  constexpr double play_in_seat = 0.015;
  if (feels_ball()) {
    view.objects.push_back({{contact_distance(settings_), 0}, Spread::round(play_in_seat)});
  } else {
    std::ranges::copy_if(percepts.balls, std::back_inserter(view.objects),
                         [&](const SeenObject& ball) { return is_near_field(ball.position, view.from); });
  }
  ball_->see(view);
}

Surroundings World::surroundings(std::vector<RobotPoint> in_view) const {
  constexpr double recent = 0.6;
  if (settings_.camera.sweep_deg() >= 360) return {std::move(in_view), holds()};
  const Snapshot known = snapshot();
  Surroundings around{std::move(in_view), known.holder == Holder::me};
  const auto add_if_out_of_view = [&](const Tracked& robot) {
    const bool beside = std::abs(robot.motion.position.angle()) > radians(settings_.camera.sweep_deg()) / 2;
    if (beside && now_ - robot.seen < recent) around.robots.push_back(robot.motion.position);
  };
  std::ranges::for_each(known.obstacles, add_if_out_of_view);
  for (const Teammate& mate : known.teammates) {
    if (mate.track) add_if_out_of_view(*mate.track);
  }
  return around;
}

void World::on_sign_of_life(unsigned robot) {
  if (peers_.contains(robot)) peers_.at(robot).heard = now_;
}

void World::on_report(unsigned robot, Report news) {
  if (robot == robot_ || (peers_.size() >= most_teammates && !peers_.contains(robot))) return;
  Peer& peer = peers_[robot];
  peer = {now_, std::move(news)};
  const Report& report = peer.report;
  const auto is_usable = [&](const Placed& object) {
    return object.seen >= placed_at_ &&
           field().contains(object.motion.position, settings_.world_model.off_field_margin);
  };
  ball_->hear(robot, report.ball && is_usable(*report.ball) ? report.ball : std::nullopt);
  if (report.evidence) self_.on_teammate(robot, *report.evidence, report.velocity, report.time);

  const Standpoint here = self_.standpoint(now_);
  if (!here.localised) return;
  if (report.obstacles.empty()) return;
  std::vector<Placed> strangers;
  strangers.reserve(report.obstacles.size());
  const FieldPoint me = self_.standpoint(report.obstacles.front().seen).field.pose.position;
  for (const Placed& obstacle : report.obstacles) {
    if (is_usable(obstacle) && distance(obstacle.motion.position, me) > 1.5 * settings_.body.radius)
      strangers.push_back(obstacle);
  }
  opponents_->hear(robot, strangers, here);
}

void World::set_holding(bool holding) {
  constexpr double lease = 0.5;
  holding_until_ = holding ? now_ + lease : -1e9;
}

void World::set_arms(std::optional<bool> hold_ball) {
  constexpr double lease = 0.25;
  arms_until_ = hold_ball ? now_ + lease : -1e9;
  arms_hold_ball_ = hold_ball.value_or(false);
}

void World::on_kick() {
  arms_hold_ball_ = false;
  set_holding(false);
  ball_->kick(self_.standpoint(now_));
}

bool World::holds() const {
  constexpr double fresh = 0.3;
  if (now_ < arms_until_) return arms_hold_ball_;
  if (now_ < holding_until_) return true;
  const std::optional<Tracked> ball = ball_->own(self_.standpoint(now_));
  return ball && now_ - ball->seen < fresh && is_held(ball->motion.position, settings_);
}

void World::decide_possession(Snapshot& snapshot) const {
  const auto holder = std::ranges::find_if(snapshot.teammates, &Teammate::holds_ball);
  if (holds()) {
    std::tie(snapshot.holder, snapshot.holder_id) = std::pair{Holder::me, robot_};
  } else if (holder != snapshot.teammates.end()) {
    std::tie(snapshot.holder, snapshot.holder_id) = std::pair{Holder::teammate, holder->robot};
  } else if (snapshot.ball) {
    const Moving<RobotFrame>& ball = snapshot.ball->motion;
    for (const Tracked& opponent : snapshot.obstacles) {
      if (opponent.matched &&
          distance(opponent.motion.position, ball.position) < settings_.world_model.possession_distance &&
          distance(opponent.motion.velocity, ball.velocity) < settings_.world_model.possession_speed) {
        std::tie(snapshot.holder, snapshot.holder_id) = std::pair{Holder::opponent, opponent.id};
      }
    }
  }
}

Snapshot World::snapshot() const {
  const Standpoint here = self_.standpoint(now_);
  Snapshot snapshot{here, feels_ball() ? ball_->own(here) : ball_->best(here), opponents_->tracks(here)};
  snapshot.teammates.reserve(peers_.size());
  for (const auto& [robot, peer] : peers_) {
    if (now_ - peer.heard > settings_.world_model.teammate_timeout) continue;
    Teammate& mate = snapshot.teammates.emplace_back(Teammate{robot, peer.report.holds_ball});
    const std::optional<PoseEstimate> estimate = pose_of(peer, now_);
    if (estimate) mate.pose = estimate->pose;
    if (!estimate || !here.localised) continue;
    const FieldPoint velocity = estimate->pose.direction_from_robot(peer.report.velocity.linear());
    mate.track = relative_to({{estimate->pose.position, velocity}, estimate->spread_at({}), peer.report.time},
                             here, robot);
    mate.track->id = robot;
    // It may have been tracked as a stranger while one of the two was lost.
    std::erase_if(snapshot.obstacles, [&](const Tracked& other) {
      return distance(other.motion.position, mate.track->motion.position) < 1.5 * settings_.body.radius;
    });
  }
  decide_possession(snapshot);
  snapshot.their_goal = goal(End::their, here);
  snapshot.own_goal = goal(End::own, here);
  constexpr double never_seen = 3600;
  snapshot.blind_for = last_frame_ ? now_ - *last_frame_ : never_seen;
  return snapshot;
}

Report World::make_report() {
  const Standpoint here = self_.standpoint(now_);
  const std::optional<Tracked> ball = ball_->own(here);
  Report report{.time = now_, .holds_ball = holds()};
  if (!here.localised) return report;
  report.pose = here.field;
  report.velocity = here.velocity;
  if (self_.map().is_symmetric()) report.half_held_for = std::max(now_ - half_since_, 0.0);
  if (ball) report.ball = on_field(*ball, here);
  report.obstacles = std::exchange(unshared_obstacles_, {});
  report.evidence = self_.share();
  return report;
}

}  // namespace oranje::world
