#include "world_model/objects/hypothesis_tracker.hpp"

namespace oranje::world {
namespace {

constexpr std::uint8_t new_track = 255;
constexpr double opponent_gate = 14;  // sigmas squared
constexpr double unconfirmed_lifetime = 0.4;
constexpr double confirmed_support = 3;
constexpr double most_opponent_support = 6;
// Logarithms: of the density of new objects, of one more than the game has, of missing one in plain view.
constexpr double log_new_density = -5;
constexpr double log_surplus_density = -7;
constexpr double log_miss_chance = -1.5;
constexpr double log_least_ratio = -7;

/// Stable, the greatest first. The lists are short, and std::stable_sort would allocate.
template <class Item>
void sort_by(std::vector<Item>& items, double Item::* key) {
  for (auto next = items.begin(); next != items.end(); ++next)
    std::rotate(std::ranges::upper_bound(items.begin(), next, (*next).*key, std::greater{}, key), next,
                next + 1);
}

}  // namespace

void HypothesisTracker::predict(KalmanTrack& track, double time) const {
  // Robots seldom keep their course for long, so the velocity fades.
  constexpr double persistence = 1.5;
  if (time <= track.time()) return;
  const double kept = std::exp(-(time - track.time()) / persistence);
  const auto& [position, velocity] = track.motion();
  track.predict(time, {position + velocity * (persistence * (1 - kept)), velocity * kept},
                settings_.world_model.robot_acceleration);
}

void HypothesisTracker::see(const View& view) {
  sightings_.clear();
  for (const SeenObject& object : view.objects) sightings_.push_back(Observation::of(object, view.from));
  scan(view.from.time, 0, &view);
}

void HypothesisTracker::hear(unsigned robot, const std::vector<Placed>& objects, const Standpoint& here) {
  sightings_.clear();
  for (const Placed& object : objects) {
    const Spread spread =
        object.spread + here.field.spread_at(here.field.pose.to_robot(object.motion.position));
    sightings_.push_back(
        {here.to_local(object.motion.position), spread.rotated(-here.local_to_field()), object.seen});
  }
  if (!sightings_.empty()) scan(sightings_.front().time, robot, nullptr);
}

void HypothesisTracker::scan(double time, unsigned robot, const View* view) {
  if (sightings_.size() > most_sightings) sightings_.resize(most_sightings);
  branches_.clear();
  for (Hypothesis& hypothesis : hypotheses_) {
    std::erase_if(hypothesis.opponents, [&](const Opponent& each) {
      return time - each.seen >
             (is_proven(each) ? settings_.world_model.obstacle_memory : unconfirmed_lifetime);
    });
    for (Opponent& opponent : hypothesis.opponents) predict(opponent.track, time);
    branches_.push_back({branches_.size(), hypothesis.weight});
  }
  for (std::size_t i = 0; i < sightings_.size(); ++i) extend(i);
  grown_.resize(branches_.size());
  for (std::size_t i = 0; i < branches_.size(); ++i) grow(branches_[i], grown_[i], robot, view);
  next_id_ += static_cast<unsigned>(sightings_.size());
  hypotheses_.swap(grown_);
  prune();
}

void HypothesisTracker::extend(std::size_t sighting) {
  extended_.clear();
  for (const Branch& branch : branches_) {
    const auto add = [&](std::size_t match, double log_likelihood) {
      Branch& added = extended_.emplace_back(branch);
      added.weight += log_likelihood;
      added.matches[sighting] = static_cast<std::uint8_t>(match);
      if (match != new_track) added.matched[match] = true;
    };
    const std::vector<Opponent>& opponents = hypotheses_[branch.parent].opponents;
    for (std::size_t i = 0; i < opponents.size(); ++i) {
      if (branch.matched[i]) continue;
      const KalmanTrack::Surprise surprise = opponents[i].track.surprise(sightings_[sighting]);
      if (surprise.sigmas_squared < opponent_gate) add(i, surprise.log_density());
    }
    add(new_track,
        std::ssize(opponents) < settings_.world_model.opponents ? log_new_density : log_surplus_density);
  }
  const double least = std::ranges::max(extended_, {}, &Branch::weight).weight + log_least_ratio;
  std::erase_if(extended_, [&](const Branch& branch) { return branch.weight < least; });
  sort_by(extended_, &Branch::weight);
  extended_.resize(std::min<std::size_t>(extended_.size(), settings_.world_model.opponent_hypotheses));
  branches_.swap(extended_);
}

void HypothesisTracker::grow(const Branch& branch, Hypothesis& child, unsigned robot,
                             const View* view) const {
  const Hypothesis& parent = hypotheses_[branch.parent];
  std::vector<Opponent>& opponents = child.opponents;
  opponents = parent.opponents;
  child.weight = branch.weight;
  child.ancestors = {parent.ancestors[1], parent.ancestors[2], branch.parent};
  for (std::size_t i = 0; i < opponents.size() && view != nullptr; ++i) {
    if (branch.matched[i] || !view->shows(view->from.local.to_robot(opponents[i].track.motion().position)))
      continue;
    opponents[i].support -= 1;
    child.weight += log_miss_chance;
  }
  for (std::size_t i = 0; i < sightings_.size(); ++i) {
    const Observation& seen = sightings_[i];
    if (branch.matches[i] == new_track) {
      opponents.push_back({KalmanTrack{seen, settings_.motion.max_speed / 2},
                           next_id_ + static_cast<unsigned>(i), seen.time, robot, 1});
      continue;
    }
    Opponent& opponent = opponents[branch.matches[i]];
    opponent.track.update(seen);
    opponent.support = std::min(opponent.support + 1, most_opponent_support);
    if (seen.time >= opponent.seen) std::tie(opponent.seen, opponent.seen_by) = std::pair{seen.time, robot};
  }

  // Two robots cannot stand in one place; the better supported track stays.
  sort_by(opponents, &Opponent::support);
  for (auto next = opponents.begin(); next != opponents.end();) {
    const auto overlaps = [&](const Opponent& other) {
      const OdometryPoint apart = other.track.motion().position - next->track.motion().position;
      return apart.dot(apart) < square(settings_.body.radius);
    };
    const bool stays = next->support > 0 && next - opponents.begin() < std::ptrdiff_t{most_tracks} &&
                       std::none_of(opponents.begin(), next, overlaps);
    next = stays ? next + 1 : opponents.erase(next);
  }
}

void HypothesisTracker::prune() {
  sort_by(hypotheses_, &Hypothesis::weight);
  const double top = hypotheses_.front().weight;
  for (Hypothesis& hypothesis : hypotheses_) hypothesis.weight -= top;
  if (hypotheses_.size() == 1) return;
  std::map<std::size_t, double> by_ancestor;
  for (const Hypothesis& hypothesis : hypotheses_)
    by_ancestor[hypothesis.ancestors[0]] += std::exp(hypothesis.weight);
  const std::size_t decided =
      std::ranges::max_element(by_ancestor, {}, [](const auto& entry) { return entry.second; })->first;
  std::erase_if(hypotheses_,
                [&](const Hypothesis& hypothesis) { return hypothesis.ancestors[0] != decided; });
}

std::vector<Tracked> HypothesisTracker::tracks(const Standpoint& here) const {
  std::vector<Tracked> result;
  result.reserve(hypotheses_.front().opponents.size());
  int players = 0;
  for (Opponent opponent : hypotheses_.front().opponents) {
    const bool confirmed = opponent.support >= confirmed_support && is_proven(opponent);
    if (here.time - opponent.seen >
        (confirmed ? settings_.world_model.obstacle_memory : unconfirmed_lifetime))
      continue;
    predict(opponent.track, here.time);
    Tracked tracked = opponent.track.relative_to(here);
    tracked.seen = opponent.seen;
    tracked.seen_by = opponent.seen_by;
    tracked.id = opponent.id;
    tracked.matched = confirmed && ++players <= settings_.world_model.opponents;
    result.push_back(tracked);
  }
  return result;
}

}  // namespace oranje::world
