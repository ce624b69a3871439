#include "world_model/pose/self_locator.hpp"
#include "oranje/base/registry.hpp"

#include <utility>

namespace oranje::world {
namespace {

/// More would not fit in a datagram beside the rest of a report.
constexpr std::size_t most_shared_measurements = 12;

}  // namespace

SelfLocator::SelfLocator(unsigned robot, const Config& settings, std::uint64_t seed)
    : robot_{robot},
      settings_{settings},
      map_{settings.field},
      localiser_{registry().make<Localiser>(settings.world_model.localiser, map_, settings, seed)},
      published_{settings.world_model.localiser == "lines"},
      cooperating_{settings.world_model.cooperate && !published_},
      team_{map_, settings} {}

void SelfLocator::on_odometry(double time, const Step& step, Twist velocity) {
  const OdometrySettings& odometry = settings_.odometry;
  const std::optional<FieldPose> pose = solo_.settled ? std::optional{solo_.estimate.pose} : std::nullopt;
  const Grip grip = published_ ? Grip{} : grip_of(velocity, around_, pose, map_.field(), settings_);
  in_contact_ = grip.in_contact;
  const double speed_scale = odometry.speed_scale * grip.forward;
  const double turn_scale = odometry.turn_scale * grip.turn;
  const double turn = step.heading * turn_scale + step.position.x * odometry.curvature;
  const Step made{step.position.rotated((turn - step.heading) / 2) * speed_scale, turn};
  for (RobotPoint& robot : around_.robots) robot = made.to_robot(robot);
  wheels_ = wheels_.moved(made);
  is_up_to_date_ = false;
  track_.add(time + odometry.delay, wheels_,
             {velocity.forward * speed_scale, velocity.turn * turn_scale, velocity.left * speed_scale});
  doubted_ = {velocity.linear().norm() * (1 - grip.forward), std::abs(velocity.turn) * (1 - grip.turn)};
}

void SelfLocator::advance(double now) {
  if (std::exchange(is_up_to_date_, true) && now == now_) return;
  const OdometrySettings& odometry = settings_.odometry;
  const OdometryPose pose = track_.at(now);
  const Step step = mark_.pose.step_to(pose);
  const double travelled = step.position.norm();
  MotionNoise noise =
      MotionNoise{
          square(odometry.travel_noise) * travelled, square(odometry.sideways_noise) * travelled,
          square(odometry.drift_noise) * travelled + square(odometry.turn_noise) * std::abs(step.heading)} +
      MotionNoise::Constant(square(odometry.idle_noise) * std::max(now - now_, 0.0));
  if (in_contact_) {
    const double pushed = square(odometry.contact_noise);
    noise +=
        MotionNoise{pushed + square(doubted_.forward / 3), pushed / 2, pushed + square(doubted_.turn / 3)} *
        std::max(now - now_, 0.0);
  }
  now_ = now;
  mark_ = {pose, mark_.noise + noise};
  local_ = local_.moved(step);
  if (unshared_fix_) unshared_fix_->move(step);
  localiser_->advance(now, step, noise);
  follow_localiser();
}

bool SelfLocator::follow_localiser() {
  solo_ = localiser_->belief();
  if (!cooperating_) return false;
  const bool joins = solo_.settled && !team_.follows(robot_, solo_.lineage);
  if (joins) {
    team_.join(robot_, solo_.lineage, solo_.estimate, mark_);
    unshared_fix_.reset();
    recent_.clear();
  }
  if (team_.follows(robot_, solo_.lineage)) team_.advance(robot_, now_, mark_, track_.velocity_at(now_));
  return joins;
}

Measurement SelfLocator::calibrated(const Sighting& sighting, bool of_teammate) const {
  const SightingSettings& sensor = settings_.sightings;
  const double slant = sensor.range_is_depth ? std::max(std::cos(sighting.bearing), 0.1) : 1;
  const double range = std::max((sighting.range - sensor.range_offset) / sensor.range_scale / slant, 0.05);
  const double factor = of_teammate ? sensor.teammate_factor : 1;
  return {of_teammate,
          sighting.id,
          range,
          sighting.bearing,
          factor * (sensor.range_sigma + sensor.range_sigma_per_metre * range),
          factor * sensor.bearing_sigma};
}

// Frames that follow each other closely err alike, so a robot that is sure of its pose gains little by each.
bool SelfLocator::may_skip_lines(const Percepts& percepts, double captured) const {
  return captured < next_fix_ && solo_.settled && solo_.fits && !in_contact_ && percepts.landmarks.empty() &&
         percepts.camera == 0 && settings_.world_model.fix_gap > 0;
}

void SelfLocator::on_frame(const Percepts& percepts, std::vector<Measurement> teammates, double captured) {
  std::vector<Measurement> measured = std::move(teammates);
  for (const Sighting& sighting : percepts.landmarks) measured.push_back(calibrated(sighting, false));
  for (const Sighting& sighting : percepts.teammates) measured.push_back(calibrated(sighting, true));
  const OdometryPose then = track_.at(captured);
  constexpr std::size_t least_line = 3;  // points
  if (!lines_seen_at_ || percepts.edges.size() >= least_line || !map_.is_symmetric())
    lines_seen_at_ = captured;
  lineless_for_ = captured - *lines_seen_at_;
  for (Measurement& each : measured) {
    each.time = captured;
    each.from = then;
    each.serial = ++last_serial_;
  }

  Correction correction;
  if (!may_skip_lines(percepts, captured)) {
    next_fix_ = captured + settings_.world_model.fix_gap;
    correction = localiser_->observe({percepts, measured, map_.field(), captured, mark_.pose.step_to(then)});
    if (correction.slip) next_fix_ = captured;
    if (const int frames = settings_.world_model.tilt_frames; frames > 0 && correction.fix && solo_.settled)
      tilts_[percepts.camera].learn(correction.tilt, frames);
  }
  mark_.noise += correction.slip_noise;
  if (correction.slip && solo_.settled) local_ = local_.moved(*correction.slip);
  // A fresh start already holds this frame.
  if (follow_localiser() || !team_.follows(robot_, solo_.lineage)) return;
  if (correction.fix) {
    team_.apply(robot_, *correction.fix);
    unshared_fix_ = correction.fix;
    if (rejoins(robot_, {solo_.lineage, solo_.estimate, mark_, correction.fix})) return;
  }
  if (!solo_.settled) return;
  for (const Measurement& each : measured) {
    team_.apply(robot_, each);
    recent_.push_back(each);
  }
  while (recent_.size() > most_shared_measurements) recent_.pop_front();
}

// A fix holds only near the pose at which it was made. If the filter is elsewhere, the robot's own eyes
// decide.
bool SelfLocator::rejoins(unsigned robot, const SharedEvidence& evidence) {
  constexpr double furthest_sigmas = 4;
  if (team_.follows(robot, evidence.lineage)) {
    if (!evidence.fix) return false;
    const Vector3d apart = difference(team_.estimate(robot).pose, evidence.solo.pose);
    const Matrix3d allowed = evidence.solo.covariance + PoseEstimate::around({}, 0.03, 0.02).covariance;
    if (apart.dot(allowed.inverse() * apart) < square(furthest_sigmas)) return false;
  }
  team_.join(robot, evidence.lineage, evidence.solo, evidence.mark);
  return true;
}

void SelfLocator::on_teammate(unsigned robot, const SharedEvidence& evidence, Twist velocity, double time) {
  if (!cooperating_) return;
  if (team_.follows(robot, evidence.lineage)) {
    team_.advance(robot, time, evidence.mark, velocity);
    if (evidence.fix) team_.apply(robot, *evidence.fix);
  }
  const bool afresh = rejoins(robot, evidence);
  std::uint32_t& heard = heard_serials_[robot];
  if (afresh) {
    team_.advance(robot, time, evidence.mark, velocity);
    heard = evidence.measurements.empty() ? 0 : evidence.measurements.back().serial;
  }
  for (const Measurement& each : evidence.measurements) {
    if (each.serial <= heard) continue;
    heard = each.serial;
    if (each.of_teammate && each.id == robot_ && !solo_.settled) continue;
    team_.apply(robot, each);
  }
}

void SelfLocator::place(const PoseEstimate& estimate) {
  localiser_->place(estimate);
  lines_seen_at_.reset();
  lineless_for_ = 0;
  follow_localiser();
}

void SelfLocator::lose() {
  localiser_->lose();
  follow_localiser();
}

void SelfLocator::mirror() {
  localiser_->mirror();
  follow_localiser();
}

Standpoint SelfLocator::standpoint(double time) const {
  const bool in_team = cooperating_ && solo_.settled && team_.follows(robot_, solo_.lineage);
  PoseEstimate field = in_team ? team_.estimate(robot_) : solo_.estimate;
  field.covariance +=
      PoseEstimate::around({}, settings_.world_model.least_sigma, settings_.world_model.least_sigma / 3)
          .covariance;
  const bool found = solo_.settled && field.sigma() <= settings_.world_model.lost_sigma && !misses_lines();
  if (time == now_ && is_up_to_date_)
    return {time, local_, track_.velocity_at(time), field, found && half_proven_, found, mark_.pose};
  const Step step = mark_.pose.step_to(track_.at(time));
  field.move(step, MotionNoise::Zero());
  return {time,  local_.moved(step),    track_.velocity_at(time), field, found && half_proven_,
          found, mark_.pose.moved(step)};
}

std::optional<SharedEvidence> SelfLocator::share() {
  if (!cooperating_) return std::nullopt;
  std::erase_if(recent_, [&](const Measurement& each) {
    return each.time < now_ - settings_.world_model.repeat_time - 1 / settings_.world_model.share_rate;
  });
  return SharedEvidence{solo_.lineage,
                        solo_.estimate,
                        mark_,
                        std::exchange(unshared_fix_, std::nullopt),
                        {recent_.begin(), recent_.end()}};
}

}  // namespace oranje::world
