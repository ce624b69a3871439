#include "world_model/objects/published_trackers.hpp"

#include <limits>

namespace oranje::world {
namespace {

std::vector<Boxed> boxed_objects(const View& view) {
  std::vector<Boxed> boxes;
  for (const SeenObject& object : view.objects) {
    // A lost robot's guess is no reference, so its own uncertainty would only blur what it sees.
    const Spread spread = view.from.localised
                              ? on_field({{object.position, {}}, object.spread}, view.from).spread
                              : object.spread.rotated(view.from.field.pose.heading);
    boxes.push_back(Boxed::of(view.from.field.pose.from_robot(object.position), spread, view.from.time, 0));
  }
  return boxes;
}

Tracked tracked_from(const Moving<FieldFrame>& motion, const Boxed& box, const Standpoint& here) {
  return relative_to({motion, box.spread(), box.time}, here, box.seen_by);
}

}  // namespace

LeastSquaresBall::LeastSquaresBall(const Field& field, const Config& settings)
    : field_{field}, settings_{settings}, own_{settings.world_model_2001.samples}, shared_{own_} {}

void LeastSquaresBall::offer(LineFit& fit, const std::vector<Boxed>& observations) const {
  if (observations.empty()) return;
  if (!fit.is_tracked(observations.front().time, settings_.world_model_2001.track_lifetime)) {
    fit.forget();
    fit.add(observations.front());
    return;
  }
  const auto quality = [&](const Boxed& each) { return fit.match(each, settings_.world_model.fastest_ball); };
  const Boxed best = std::ranges::max(observations, {}, quality);
  if (quality(best)) fit.add(best);
}

void LeastSquaresBall::see(const View& view) {
  const std::vector<Boxed> observations = boxed_objects(view);
  offer(own_, observations);
  if (view.from.localised) offer(shared_, observations);
}

void LeastSquaresBall::hear(unsigned robot, const std::optional<Placed>& ball) {
  constexpr double same_sighting = 0.02;
  if (!ball || (last_heard_.contains(robot) && ball->seen < last_heard_[robot] + same_sighting)) return;
  last_heard_[robot] = ball->seen;
  const FieldPoint when_seen = ball->motion.position - ball->motion.velocity * (ball->valid_at - ball->seen);
  offer(shared_, {Boxed::of(when_seen, ball->spread, ball->seen, robot)});
}

void LeastSquaresBall::relocate() {
  own_.forget();
  shared_.forget();
}

std::optional<Tracked> LeastSquaresBall::estimate(const LineFit& fit, const Standpoint& here) const {
  if (!fit.is_tracked(here.time, settings_.world_model_2001.track_lifetime)) return std::nullopt;
  const double span = std::max(here.time - fit.newest().time, 0.0);
  const BallModel model = BallModel::published();
  return tracked_from(
      here.localised ? model.roll(field_, fit.motion(), span) : model.roll(fit.motion(), span),
      fit.at(here.time), here);
}

GreedyTracker::GreedyTracker(const Field& field, const Config& settings)
    : field_{field},
      settings_{settings},
      opponents_(settings.world_model.opponents, LineFit{settings.world_model_2001.samples}) {}

void GreedyTracker::see(const View& view) {
  constexpr std::size_t most_unmatched = 12;
  const double now = view.from.time;
  const double lifetime = settings_.world_model_2001.track_lifetime;
  for (const Boxed& observation : boxed_objects(view)) {
    // A tracked opponent that fits comes first, then a dropped one that fits, then any free place.
    const auto rank = [&](const LineFit& opponent) {
      const bool tracked = opponent.is_tracked(now, lifetime);
      const bool known = opponent.is_tracked(now, std::numeric_limits<double>::infinity());
      const std::optional<double> quality = known && opponent.newest().time < now
                                                ? opponent.match(observation, settings_.motion.max_speed)
                                                : std::nullopt;
      if (tracked) return quality ? 2 + *quality : -1;
      return quality.value_or(0);
    };
    const auto best = std::ranges::max_element(opponents_, {}, rank);
    if (best != opponents_.end() && rank(*best) >= 0) {
      if (!best->is_tracked(now, lifetime)) best->forget();
      best->add(observation);
    } else {
      std::erase_if(unmatched_, [&](const Boxed& older) {
        return distance(older.position, observation.position) < 2 * settings_.body.radius;
      });
      if (unmatched_.size() == most_unmatched) unmatched_.erase(unmatched_.begin());
      unmatched_.push_back(observation);
    }
  }
}

void GreedyTracker::relocate() {
  for (LineFit& opponent : opponents_) opponent.forget();
  unmatched_.clear();
}

std::vector<Tracked> GreedyTracker::tracks(const Standpoint& here) const {
  std::vector<Tracked> result;
  for (std::size_t i = 0; i < opponents_.size(); ++i) {
    const LineFit& opponent = opponents_[i];
    if (!opponent.is_tracked(here.time, settings_.world_model_2001.track_lifetime)) continue;
    const double span = std::max(here.time - opponent.newest().time, 0.0);
    result.push_back(tracked_from(drive_on(field_, opponent.motion(), settings_.body.radius, span),
                                  opponent.at(here.time), here));
    result.back().id = static_cast<unsigned>(i) + 1;
  }
  for (const Boxed& observation : unmatched_) {
    if (here.time - observation.time > settings_.world_model.observation_lifetime) continue;
    result.push_back(tracked_from({observation.position, {}}, observation, here));
    result.back().matched = false;
  }
  return result;
}

}  // namespace oranje::world
