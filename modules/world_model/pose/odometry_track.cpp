#include "world_model/pose/odometry_track.hpp"

namespace oranje::world {
namespace {

constexpr double history_span = 6;
constexpr std::size_t most_odometry_samples = 1000;
constexpr double longest_extrapolation = 0.4;

}  // namespace

void OdometryTrack::add(double time, const OdometryPose& pose, Twist velocity) {
  if (!samples_.empty() && time <= samples_.back().time) return;
  samples_.push_back({time, pose, velocity});
  while (samples_.size() > most_odometry_samples ||
         (samples_.size() > 2 && samples_[1].time < time - history_span))
    samples_.pop_front();
}

// From the end, near which nearly all times lie.
std::deque<OdometryTrack::Sample>::const_iterator OdometryTrack::first_after(double time) const {
  return std::find_if(samples_.rbegin(), samples_.rend(),
                      [&](const Sample& each) { return each.time <= time; })
      .base();
}

OdometryPose OdometryTrack::at(double time) const {
  if (samples_.empty()) return {};
  const auto later = first_after(time);
  if (later == samples_.begin()) return later->pose;
  const Sample& earlier = *std::prev(later);
  if (later == samples_.end())
    return earlier.pose.moved(earlier.velocity.over(std::min(time - earlier.time, longest_extrapolation)));
  return earlier.pose.towards(later->pose, (time - earlier.time) / (later->time - earlier.time));
}

Twist OdometryTrack::velocity_at(double time) const {
  if (samples_.empty() || time > samples_.back().time + longest_extrapolation) return {};
  const auto later = first_after(time);
  return later == samples_.begin() ? later->velocity : std::prev(later)->velocity;
}

}  // namespace oranje::world
