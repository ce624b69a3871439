// How a robot on a symmetric field comes by its half, and keeps it.
#include <utility>

#include "world_model/world.hpp"

namespace oranje::world {

void World::prove_half(double time) {
  self_.set_half_proven(true);
  half_since_ = time;
  entries_ = self_.solo().entries;
  half_proof_.reset(self_.standpoint(now_).wheels);
}

void World::doubt_half() {
  self_.lose();
  self_.set_half_proven(false);
  half_since_ = now_;
  half_proof_.reset(self_.standpoint(now_).wheels);
}

const char* World::doubt() const {
  if (self_.misses_lines()) return "its frames show no lines";
  return self_.standpoint(now_).found && !self_.is_half_proven() ? "it cannot tell the halves apart" : "";
}

Half World::vote_on_half(const Percepts& percepts, const Standpoint& from) {
  constexpr double just_seen = 0.3;
  if (!from.found) return Half::open;
  const auto if_fresh = [&](const std::optional<Placed>& ball) {
    return ball && now_ - ball->seen < just_seen ? std::optional{ball->motion.position} : std::nullopt;
  };
  std::map<unsigned, HalfVote::Sight> teammates;
  bool is_one_lost = false;
  for (const auto& [robot, peer] : peers_) {
    if (const std::optional<PoseEstimate> estimate = pose_of(peer, from.time))
      teammates[robot] = {estimate->pose.position, if_fresh(peer.report.ball), peer.report.half_held_for};
    is_one_lost =
        is_one_lost || (!peer.report.pose && now_ - peer.heard < settings_.world_model.teammate_timeout);
  }
  // A lost team-mate may stand at another's mirror image.
  const bool trusts_markers = self_.is_half_proven() || !is_one_lost;
  const Marker ours = settings_.world_model.own_marker == "cyan" ? Marker::cyan : Marker::magenta;
  std::vector<FieldPoint> marked;
  for (const SeenObject& robot : percepts.obstacles) {
    if (robot.marker == ours && trusts_markers) marked.push_back(from.field.pose.from_robot(robot.position));
  }
  const std::optional<Tracked> ball = ball_->own(from);
  const HalfVote::Sight own{from.field.pose.position, ball ? if_fresh(on_field(*ball, from)) : std::nullopt,
                            now_ - half_since_, self_.is_half_proven()};
  return half_vote_.count(own, marked, teammates);
}

void World::check_half(const Percepts& percepts, const Standpoint& from) {
  if (std::exchange(entries_, self_.solo().entries) != entries_) {
    self_.set_half_proven(false);
    half_since_ = now_;
    half_vote_.forget();
  }
  const bool was_proven = self_.is_half_proven();
  Half half = vote_on_half(percepts, from);
  if (!was_proven && half == Half::open) half = half_proof_.judge(from, self_.solo());
  if (half == Half::swapped) swap_halves(now_);
  if (!was_proven && half != Half::open) prove_half(now_);
  if (was_proven && from.found && self_.solo().fits) half_proof_.reset(from.wheels);
}

void World::swap_halves(double time) {
  self_.mirror();
  half_vote_.forget();
  half_since_ = time;
  unshared_obstacles_.clear();
}

void World::change_ends(double time) {
  constexpr double past_rounding = 0.01;
  if (!self_.map().is_symmetric() || half_since_ >= time) return;
  swap_halves(time + past_rounding);
  half_proof_.change_ends();
}

}  // namespace oranje::world
