#include "world_model/objects/ball_filter.hpp"

namespace oranje::world {
namespace {

constexpr std::size_t most_ball_candidates = 6;
constexpr double ball_gate = 14;  // sigmas squared
constexpr double most_ball_support = 5;
constexpr double believed_support = 2;
constexpr double log_kick_chance = -3;
constexpr double nimble_agility = 10;
constexpr double decisive_lead = 2;
constexpr double slowest_lob = 3;

struct Witness {
  unsigned robot;
  Placed ball;
  double vote;
};

bool agree(const Placed& a, const Placed& b) {
  constexpr double slack = 0.2;
  return (a.spread + b.spread + Spread::round(slack))
             .mahalanobis_squared(a.motion.position - b.motion.position) < ball_gate;
}

/// A fresh sighting outweighs a stale one, and a near one a far one; but any two fresh ones outweigh one.
double vote_of(const Placed& ball, double now) {
  return std::exp(-(now - ball.seen) / 0.7) * (1 + 0.9 / (1 + ball.range));
}

/// The estimates rest on different robots' frames, so their information adds up.
Placed fuse(const Placed& a, const Placed& b) {
  const auto inverse = [](const Spread& s) {
    return Spread{s.yy / s.determinant(), -s.xy / s.determinant(), s.xx / s.determinant()};
  };
  const auto times = [](const Spread& s, FieldPoint v) {
    return FieldPoint{s.xx * v.x + s.xy * v.y, s.xy * v.x + s.yy * v.y};
  };
  const Spread spread = inverse(inverse(a.spread) + inverse(b.spread));
  const auto blend = [&](FieldPoint from_a, FieldPoint from_b) {
    return from_a + times(spread, times(inverse(b.spread), from_b - from_a));
  };
  return {{blend(a.motion.position, b.motion.position), blend(a.motion.velocity, b.motion.velocity)},
          spread,
          std::max(a.seen, b.seen)};
}

}  // namespace

void BallFilter::predict(KalmanTrack& track, const Standpoint& here, double agility) const {
  const double span = here.time - track.time();
  if (span <= 0) return;
  Moving<OdometryFrame> motion = model_.roll(track.motion(), span);
  const OdometryPoint free_velocity = motion.velocity;
  if (here.localised) {
    const double turn = here.local_to_field();
    const Moving<FieldFrame> rolled = model_.roll(
        field_, {here.to_field(track.motion().position), track.motion().velocity.rotated<FieldFrame>(turn)},
        span);
    motion = {here.to_local(rolled.position), rolled.velocity.rotated<OdometryFrame>(-turn)};
  }
  // The robot's own body pushes the ball or sends it back.
  const OdometryPoint offset = motion.position - here.local.position;
  const double contact = settings_.body.radius + settings_.field.ball_radius;
  if (offset.norm() < contact) {
    const OdometryPoint out = offset.unit();
    const double closing =
        (here.local.direction_from_robot(here.velocity.linear()) - motion.velocity).dot(out);
    motion = {here.local.position + out * contact, motion.velocity + out * std::max(closing, 0.0)};
  }
  const bool within_reach = offset.norm() < contact + settings_.world_model.hold_margin;
  track.predict(here.time, motion,
                settings_.world_model.ball_acceleration * std::max(within_reach ? 4.0 : 1.0, agility));
  track.jolt(distance(motion.velocity, free_velocity) / 3, span);
}

bool BallFilter::is_plausible(const SeenObject& ball, const Standpoint& from) const {
  if (!from.localised || !settings_.field.walled) return true;
  const Placed placed = on_field({{ball.position, {}}, ball.spread}, from);
  const FieldPoint position = placed.motion.position;
  const double room = std::abs(position.y) < settings_.field.goal_width / 2 ? settings_.field.goal_depth : 0;
  return (placed.spread + Spread::round(0.05)).mahalanobis_squared(position - field_.clamp(position, -room)) <
         ball_gate;
}

bool BallFilter::absorb(const Observation& seen) {
  Candidate* best = nullptr;
  std::optional<KalmanTrack> best_track;
  double best_score = 0;
  for (Candidate& candidate : candidates_) {
    if (candidate.frame == frames_) continue;
    KalmanTrack kicked = candidate.track;
    kicked.jolt(settings_.world_model.fastest_ball / 2, std::clamp(seen.time - candidate.seen, 0.0, 0.25));
    for (const auto& [track, prior] :
         {std::pair{&candidate.track, 0.0}, std::pair{&kicked, log_kick_chance}}) {
      const KalmanTrack::Surprise surprise = track->surprise(seen);
      if (surprise.sigmas_squared > ball_gate) continue;
      const double score = surprise.log_density() + prior + std::log(candidate.support);
      if (best != nullptr && score <= best_score) continue;
      best = &candidate;
      best_track = *track;
      best_score = score;
    }
  }
  if (best == nullptr) return false;
  // A kick far away moves the ball by less than a frame's error, so it shows only over several frames.
  KalmanTrack nimble = best->nimble;
  double lead = std::max(
      best->nimble_lead + nimble.surprise(seen).log_density() - best_track->surprise(seen).log_density(),
      0.0);
  nimble.update(seen);
  best_track->update(seen);
  if (lead > decisive_lead) std::tie(best_track, lead) = std::pair{nimble, 0.0};
  *best = {*best_track, std::max(seen.time, best->seen),
           frames_,     std::min(best->support + 1, most_ball_support),
           nimble,      lead,
           best->credit};
  return true;
}

void BallFilter::see(const View& view) {
  const double now = view.from.time;
  ++frames_;
  for (Candidate& candidate : candidates_) {
    predict(candidate.track, view.from);
    predict(candidate.nimble, view.from, nimble_agility);
  }
  double first_support = 1;
  for (const SeenObject& ball : view.objects) {
    if (!is_plausible(ball, view.from)) continue;
    const Observation seen = Observation::of(ball, view.from);
    if (!absorb(seen)) {
      candidates_.push_back(
          {KalmanTrack{seen, settings_.world_model.fastest_ball / 2}, now, frames_, first_support});
      weigh(candidates_.back(), view.from, 1);
    }
    first_support *= 0.9;  // vision lists the likeliest first
  }
  for (Candidate& candidate : candidates_) {
    constexpr double rethinking = 0.04;
    if (candidate.frame == frames_) weigh(candidate, view.from, rethinking);
    if (candidate.frame == frames_ || view.camera.only_balls) continue;
    const Moving<OdometryFrame>& motion = candidate.track.motion();
    // A fast ball that is missing may be flying above the camera, and keeps its course.
    const bool may_fly = settings_.rules.ball_may_fly() && motion.velocity.norm() > slowest_lob;
    if (candidate.support < believed_support ||
        (!may_fly && view.shows(view.from.local.to_robot(motion.position))))
      candidate.support -= 0.7;
  }
  std::erase_if(candidates_,
                [&](const Candidate& each) { return each.support <= 0 || is_forgotten(each, view.from); });
  // Stable, so that of two equally steady balls the one that was there first stays the ball.
  std::ranges::stable_sort(candidates_, std::greater{},
                           [&](const Candidate& each) { return standing(each, now); });
  if (candidates_.size() > most_ball_candidates)
    candidates_.erase(candidates_.begin() + most_ball_candidates, candidates_.end());
}

// From 1 down to nearly 0. What lies beside the field is a shirt or a spare ball, and a rough sighting may
// be.
double BallFilter::credit_of(const Placed& ball) const {
  constexpr double on_the_line = 0.15;
  constexpr double plainly_out = 0.45;
  constexpr double rough = 0.5;
  if (!doubts_balls()) return 1;
  const FieldPoint place = ball.motion.position;
  const double beyond =
      std::max(std::abs(place.x) - field_.half_length(), std::abs(place.y) - field_.half_width());
  return std::clamp((plainly_out - beyond) / (plainly_out - on_the_line), 0.05, 1.0) /
         std::max(ball.spread.sigma() / rough, 1.0);
}

void BallFilter::weigh(Candidate& candidate, const Standpoint& from, double share) const {
  if (from.localised && doubts_balls())
    candidate.credit +=
        share * (credit_of(on_field(candidate.track.relative_to(from), from)) - candidate.credit);
}

bool BallFilter::is_forgotten(const Candidate& candidate, const Standpoint& here) const {
  // A robot that drives round the ball has it out of view for seconds.
  constexpr double beside = 0.8;
  const bool is_beside = distance(candidate.track.motion().position, here.local.position) < beside;
  return here.time - candidate.seen > settings_.world_model.ball_memory * (is_beside ? 2 : 1);
}

double BallFilter::standing(const Candidate& candidate, double now) const {
  constexpr double grace = 0.2;
  if (candidate.support < believed_support - 0.2) return candidate.support - most_ball_support;
  constexpr double least_credit = 0.2;
  if (candidate.credit < least_credit) return -1;
  return candidate.support * candidate.credit *
         std::exp(-std::max(now - candidate.seen - grace, 0.0) / (settings_.world_model.ball_memory / 5));
}

void BallFilter::hear(unsigned robot, const std::optional<Placed>& ball) {
  if (ball) {
    heard_[robot] = *ball;
  } else {
    heard_.erase(robot);
  }
}

void BallFilter::kick(const Standpoint& here) {
  if (candidates_.empty()) return;
  KalmanTrack& track = candidates_.front().track;
  predict(track, here);
  track.jolt(settings_.world_model.fastest_ball / 2, 0);
}

std::optional<Tracked> BallFilter::own(const Standpoint& here) const {
  if (candidates_.empty()) return std::nullopt;
  const Candidate& best = candidates_.front();
  if (standing(best, here.time) < 0 || is_forgotten(best, here)) return std::nullopt;
  KalmanTrack track = best.track;
  predict(track, here);
  Tracked ball = track.relative_to(here);
  ball.seen = best.seen;
  return ball;
}

std::optional<Tracked> BallFilter::best(const Standpoint& here) const {
  const std::optional<Tracked> mine = own(here);
  if (!here.localised) return mine;
  std::vector<Witness> witnesses;
  if (mine) witnesses.push_back({0, on_field(*mine, here)});
  for (auto [robot, ball] : heard_) {
    if (here.time - ball.seen > settings_.world_model.ball_memory) continue;
    const double span = std::max(here.time - ball.valid_at, 0.0);
    ball.motion = model_.roll(field_, ball.motion, span);
    ball.spread = ball.spread + Spread::round(span * settings_.world_model.ball_acceleration);
    witnesses.push_back({robot, ball});
  }
  for (Witness& witness : witnesses)
    witness.vote = vote_of(witness.ball, here.time) * credit_of(witness.ball);

  const Witness* leader = nullptr;
  double most_votes = 0;
  for (const Witness& witness : witnesses) {
    double votes = witness.vote / 2;  // among those who agree, the freshest leads
    for (const Witness& other : witnesses) votes += agree(witness.ball, other.ball) ? other.vote : 0;
    if (votes > most_votes) std::tie(leader, most_votes) = std::pair{&witness, votes};
  }
  if (leader == nullptr) return std::nullopt;

  // For handling the ball the robot's own eyes are best, since they carry no error of any pose.
  constexpr double fresh = 0.3;
  constexpr double near = 1.5;
  if (mine && here.time - mine->seen < fresh && witnesses[0].ball.range < near &&
      agree(witnesses[0].ball, leader->ball))
    return mine;
  Placed fused = leader->ball;
  for (const Witness& witness : witnesses) {
    if (&witness != leader && witness.ball.seen > leader->ball.seen - fresh &&
        agree(witness.ball, leader->ball))
      fused = fuse(fused, witness.ball);
  }
  return relative_to(fused, here, leader->robot);
}

}  // namespace oranje::world
