#include "world_model/pose/half_proof.hpp"

#include <utility>

#include "world_model/pose/search.hpp"

namespace oranje::world {

void HalfProof::change_ends() {
  for (Claim& claim : claims_) claim.pose = mirrored(claim.pose);
}

void HalfProof::hear_referee(bool playing, bool lining_up_for_kickoff) {
  has_played_ = has_played_ || playing;
  at_kickoff_ = lining_up_for_kickoff;
}

void HalfProof::reset(const OdometryPose& wheels) {
  claims_.clear();
  put_down_ = wheels;
  has_played_ = false;
}

Half HalfProof::judge(const Standpoint& here, const Belief& belief) {
  constexpr int frames_to_confirm = 6;
  constexpr double on_the_line = 0.2;
  constexpr double vague = 1.2;  // m
  if (std::exchange(lineage_, belief.lineage) != lineage_ || !here.found || !belief.fits) fitting_frames_ = 0;
  if (++fitting_frames_ <= frames_to_confirm) return Half::open;

  // People put a robot down in its own half: beside the touch line, or anywhere for a kick-off.
  const FieldPose& pose = here.field.pose;
  const FieldPoint entry = pose.moved(here.wheels.step_to(put_down_)).position;
  const auto is_beside = [&](FieldPoint place) {
    return std::abs(place.y) > field_.half_width() - on_the_line;
  };
  const bool was_put_down = is_beside(entry) || is_beside(pose.position) || (at_kickoff_ && !has_played_);
  const Half own = (is_beside(entry) ? entry : pose.position).x < 0 ? Half::right : Half::swapped;

  bool may_be_in_their_half = false;
  for (const Claim& claim : claims_) {
    const FieldPose claimed = claim.pose.moved(claim.wheels.step_to(here.wheels));
    const auto fits = [&](const FieldPose& candidate) {
      const Step miss = claimed.step_to(candidate);
      return miss.position.norm() < claim.reach && std::abs(miss.heading) < claim.turn;
    };
    const Half claimed_half = fits(pose) ? Half::right : Half::swapped;
    const bool is_contested = was_put_down && claimed_half != own && claim.reach > vague;
    if (fits(pose) != fits(mirrored(pose)) && !is_contested) return claimed_half;
    const FieldPoint theirs = own == Half::right ? -pose.position : pose.position;
    may_be_in_their_half =
        may_be_in_their_half || distance(claimed.position, theirs) < 2 * vague + claim.reach;
  }
  return was_put_down && !may_be_in_their_half ? own : Half::open;
}

}  // namespace oranje::world
