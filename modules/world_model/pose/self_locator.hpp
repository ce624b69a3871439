#pragma once

#include <deque>
#include <memory>

#include "world_model/pose/camera_tilt.hpp"
#include "world_model/pose/footing.hpp"
#include "world_model/pose/localiser.hpp"
#include "world_model/pose/odometry_track.hpp"
#include "world_model/pose/team_filter.hpp"

namespace oranje::world {

/// A robot's own measurements, as it passes them to its team.
struct SharedEvidence {
  std::uint32_t lineage = 0;
  PoseEstimate solo;
  Mark mark;
  std::optional<Fix> fix;
  std::vector<Measurement> measurements;  ///< by serial
};

/// Where the robot is at one moment.
struct Standpoint {
  double time = 0;
  /// Odometry, less the slips that were noticed: a smooth frame in which to track what is around.
  OdometryPose local;
  Twist velocity;
  PoseEstimate field;
  bool localised = false;
  bool found = false;   ///< localised, or else only the half is in doubt
  OdometryPose wheels;  ///< unlike `local`, it owes nothing to a pose that may be wrong

  FieldPoint to_field(OdometryPoint point) const { return field.pose.from_robot(local.to_robot(point)); }
  OdometryPoint to_local(FieldPoint point) const { return local.from_robot(field.pose.to_robot(point)); }
  /// Turns a direction in the local frame into one on the field.
  double local_to_field() const { return field.pose.heading - local.heading; }
};

/// The robot's own pose: odometry, a localiser on its own sensors, and on top of that the team's filter.
/// Times are in seconds.
class SelfLocator {
 public:
  SelfLocator(unsigned robot, const Config& settings, std::uint64_t seed);

  const FieldMap& map() const { return map_; }

  /// `step` is the wheels' motion since the last call.
  void on_odometry(double time, const Step& step, Twist velocity);
  /// Brings the pose up to `now`. Call before anything else.
  void advance(double now);
  /// `teammates` are sightings that were given their names here rather than by the sensor.
  void on_frame(const Percepts& percepts, std::vector<Measurement> teammates, double captured);
  const CameraTilt& tilt_of(unsigned camera) { return tilts_[camera]; }
  void on_teammate(unsigned robot, const SharedEvidence& evidence, Twist velocity, double time);
  void set_surroundings(Surroundings around) { around_ = std::move(around); }
  void place(const PoseEstimate& estimate);
  void bump() { localiser_->bump(); }
  void lose();
  void mirror();
  /// On a symmetric field the robot is not localised without it.
  void set_half_proven(bool proven) { half_proven_ = proven; }
  bool is_half_proven() const { return half_proven_; }
  /// On a symmetric field, where some line is always in sight: the frames have shown none for a while.
  bool misses_lines() const { return lineless_for_ > settings_.world_model.lineless_time; }

  /// At `time`, by today's best knowledge.
  Standpoint standpoint(double time) const;
  const Belief& solo() const { return solo_; }
  /// Empty if the robot does not cooperate. A fix is handed out once.
  std::optional<SharedEvidence> share();

 private:
  Measurement calibrated(const Sighting& sighting, bool of_teammate) const;
  /// True if the team's filter had to start this robot afresh.
  bool follow_localiser();
  bool may_skip_lines(const Percepts& percepts, double captured) const;
  bool rejoins(unsigned robot, const SharedEvidence& evidence);

  unsigned robot_;
  const Config& settings_;
  FieldMap map_;
  std::unique_ptr<Localiser> localiser_;
  bool published_;
  bool cooperating_;
  TeamFilter team_;
  std::map<unsigned, CameraTilt> tilts_;
  OdometryTrack track_;
  OdometryPose wheels_;
  Surroundings around_;
  bool in_contact_ = false;
  Twist doubted_;  ///< the part of the wheels' speed that contact is thought to swallow
  double now_ = 0;
  bool is_up_to_date_ = false;  ///< no odometry has come since `now_`
  double next_fix_ = 0;
  Mark mark_;
  OdometryPose local_;  ///< at the mark
  Belief solo_;
  bool half_proven_ = !map_.is_symmetric();
  std::optional<double> lines_seen_at_;
  double lineless_for_ = 0;
  std::optional<Fix> unshared_fix_;
  std::deque<Measurement> recent_;
  std::uint32_t last_serial_ = 0;
  std::map<unsigned, std::uint32_t> heard_serials_;
};

}  // namespace oranje::world
