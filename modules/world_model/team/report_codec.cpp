#include "world_model/team/report_codec.hpp"

#include "oranje/messages/convert.hpp"

namespace oranje::world {
namespace {

using Wire = msg::TeamReport;
using oranje::fill;

constexpr double farthest_coordinate = 1e4;
constexpr double fastest_speed = 100;
constexpr double oldest_age = 100;

float single(double value) { return static_cast<float>(value); }
bool within(double value, double limit) { return std::abs(value) <= limit; }
bool is_age(double age) { return age >= 0 && age <= oldest_age; }
template <class Frame>
bool is_near(const Pose<Frame>& pose, double reach = farthest_coordinate) {
  return within(pose.position.norm(), reach) && within(pose.heading, farthest_coordinate);
}

Matrix3d matrix_in(const msg::PoseSpread& m) {
  Matrix3d matrix;
  matrix << m.xx(), m.xy(), m.x_heading(), m.xy(), m.yy(), m.y_heading(), m.x_heading(), m.y_heading(),
      m.heading_heading();
  return matrix;
}

/// Sylvester's criterion.
bool is_positive_definite(const Matrix3d& matrix) {
  return matrix.allFinite() && matrix.maxCoeff() < 1e9 && matrix(0, 0) > 0 &&
         matrix.topLeftCorner<2, 2>().determinant() > 0 && matrix.determinant() > 0;
}

void fill_placed(msg::Track* track, const Placed& object, double now) {
  fill(track->mutable_position(), object.motion.position);
  if (object.motion.velocity != FieldPoint{}) fill(track->mutable_velocity(), object.motion.velocity);
  fill(track->mutable_spread(), object.spread);
  track->set_age(single(std::max(now - object.seen, 0.0)));
}

std::optional<Placed> placed_in(const msg::Track& track, const FieldPose& observer, double made) {
  const FieldPoint position = point_in<FieldFrame>(track.position());
  const Placed object{{position, point_in<FieldFrame>(track.velocity())},
                      oranje::from_message(track.spread()),
                      made - track.age(),
                      made,
                      distance(position, observer.position)};
  const bool valid = track.has_position() && within(position.norm(), farthest_coordinate) &&
                     within(object.motion.velocity.norm(), fastest_speed) && object.spread.is_valid() &&
                     is_age(track.age());
  return valid ? std::optional{object} : std::nullopt;
}

void fill_evidence(Wire::Evidence* message, const SharedEvidence& evidence, double now) {
  message->set_lineage(evidence.lineage);
  fill(message->mutable_solo_pose(), evidence.solo.pose);
  world::fill(message->mutable_solo_spread(), evidence.solo.covariance);
  Wire::Mark* mark = message->mutable_mark();
  fill(mark->mutable_odometry(), evidence.mark.pose);
  mark->set_along_variance(evidence.mark.noise.x());
  mark->set_across_variance(evidence.mark.noise.y());
  mark->set_heading_variance(evidence.mark.noise.z());
  if (evidence.fix) {
    Wire::Fix* fix = message->mutable_fix();
    fill(fix->mutable_at(), evidence.fix->at);
    world::fill(fix->mutable_information(), evidence.fix->information);
    for (const double value : evidence.fix->gradient) fix->add_gradient(single(value));
  }
  for (const Measurement& seen : evidence.measurements) {
    Wire::Sighting* sighting = message->add_sightings();
    sighting->set_serial(seen.serial);
    sighting->set_of_teammate(seen.of_teammate);
    sighting->set_id(seen.id);
    sighting->set_range(single(seen.range));
    sighting->set_bearing(single(seen.bearing));
    sighting->set_range_sigma(single(seen.range_sigma));
    sighting->set_bearing_sigma(single(seen.bearing_sigma));
    sighting->set_age(single(std::max(now - seen.time, 0.0)));
    const Step from = evidence.mark.pose.step_to(seen.from);
    for (const double value : {from.position.x, from.position.y, from.heading})
      sighting->add_from(single(value));
  }
}

std::optional<Fix> fix_in(const Wire::Fix& message) {
  if (message.gradient_size() != 3) return std::nullopt;
  Fix fix{pose_in<FieldFrame>(message.at()),
          matrix_in(message.information()),
          {message.gradient(0), message.gradient(1), message.gradient(2)}};
  // Single precision can turn a direction without information into one with slightly less than none.
  fix.information.diagonal().array() += 1e-6 * fix.information.trace() + 1e-9;
  const bool valid =
      is_near(fix.at) && is_positive_definite(fix.information) && within(fix.gradient.norm(), 1e6);
  return valid ? std::optional{fix} : std::nullopt;
}

std::optional<SharedEvidence> evidence_in(const Wire::Evidence& message, double made) {
  const std::optional<PoseEstimate> solo = estimate_in(message.solo_pose(), message.solo_spread());
  const Mark mark{
      pose_in<OdometryFrame>(message.mark().odometry()),
      {message.mark().along_variance(), message.mark().across_variance(), message.mark().heading_variance()}};
  if (!solo || !is_near(mark.pose, 1e7) || !within(mark.noise.norm(), 1e9)) return std::nullopt;
  SharedEvidence evidence{message.lineage(), *solo, mark, fix_in(message.fix())};
  evidence.measurements.reserve(message.sightings_size());
  for (const Wire::Sighting& seen : message.sightings()) {
    if (seen.from_size() != 3) continue;
    const Step from{{seen.from(0), seen.from(1)}, seen.from(2)};
    const auto is_length = [](double value) { return value > 1e-6 && value < farthest_coordinate; };
    if (is_near(from) && is_length(seen.range()) && is_length(seen.range_sigma()) &&
        is_length(seen.bearing_sigma()) && within(seen.bearing(), 2 * pi) && is_age(seen.age())) {
      evidence.measurements.push_back({seen.of_teammate(), seen.id(), seen.range(), seen.bearing(),
                                       seen.range_sigma(), seen.bearing_sigma(), made - seen.age(),
                                       mark.pose.moved(from), seen.serial()});
    }
  }
  return evidence;
}

}  // namespace

void fill(msg::PoseSpread* message, const Matrix3d& matrix) {
  message->set_xx(single(matrix(0, 0)));
  message->set_xy(single(matrix(0, 1)));
  message->set_yy(single(matrix(1, 1)));
  message->set_x_heading(single(matrix(0, 2)));
  message->set_y_heading(single(matrix(1, 2)));
  message->set_heading_heading(single(matrix(2, 2)));
}

std::optional<PoseEstimate> estimate_in(const msg::Pose& pose, const msg::PoseSpread& spread) {
  const PoseEstimate estimate{pose_in<FieldFrame>(pose), matrix_in(spread)};
  return is_near(estimate.pose) && is_positive_definite(estimate.covariance) ? std::optional{estimate}
                                                                             : std::nullopt;
}

msg::TeamReport to_message(const Report& report) {
  Wire message;
  message.set_holds_ball(report.holds_ball);
  if (!report.pose) return message;
  fill(message.mutable_pose(), report.pose->pose);
  fill(message.mutable_pose_spread(), report.pose->covariance);
  fill(message.mutable_velocity(), report.velocity);
  message.set_half_held_for(single(report.half_held_for));
  if (report.ball) fill_placed(message.mutable_ball(), *report.ball, report.time);
  for (const Placed& obstacle : report.obstacles) fill_placed(message.add_obstacles(), obstacle, report.time);
  if (report.evidence) fill_evidence(message.mutable_evidence(), *report.evidence, report.time);
  return message;
}

Report from_message(const msg::TeamReport& message, double made) {
  Report report{.time = made, .holds_ball = message.holds_ball()};
  if (message.has_pose()) report.pose = estimate_in(message.pose(), message.pose_spread());
  if (!report.pose) return report;
  const Twist velocity = oranje::from_message(message.velocity());
  if (message.half_held_for() > 0) report.half_held_for = message.half_held_for();
  if (within(velocity.linear().norm(), fastest_speed) && within(velocity.turn, fastest_speed))
    report.velocity = velocity;
  report.ball = placed_in(message.ball(), report.pose->pose, made);
  report.obstacles.reserve(message.obstacles_size());
  for (const msg::Track& track : message.obstacles()) {
    if (const std::optional<Placed> obstacle = placed_in(track, report.pose->pose, made))
      report.obstacles.push_back(*obstacle);
  }
  report.evidence = evidence_in(message.evidence(), made);
  return report;
}

}  // namespace oranje::world
