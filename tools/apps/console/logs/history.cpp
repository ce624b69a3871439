#include "console/logs/history.hpp"

#include <algorithm>
#include <utility>

namespace oranje::console {
namespace {

template <class Timed>
void append_shifted(std::vector<Timed>& all, const std::vector<Timed>& later, double shift) {
  for (const Timed& each : later) all.emplace_back(each).time += shift;
}

}  // namespace

void Track::note(double time, const std::string& value) {
  constexpr double longest_silence = 1;
  if (!spans_.empty()) {
    Span& latest = spans_.back();
    time = std::max(time, latest.to);
    if (time - latest.to <= longest_silence) {
      latest.to = time;
      if (latest.value == value) return;
    }
  }
  spans_.push_back({time, time, value});
}

const Track::Span* Track::at(double time) const {
  const auto after = std::ranges::upper_bound(spans_, time, {}, &Span::from);
  return after != spans_.begin() && time <= std::prev(after)->to ? &*std::prev(after) : nullptr;
}

std::map<std::string, double> Track::seconds_within(const Span& span) const {
  std::map<std::string, double> seconds;
  for (auto each = std::ranges::upper_bound(spans_, span.from, {}, &Span::to);
       each != spans_.end() && each->from < span.to; ++each)
    seconds[each->value] += std::min(each->to, span.to) - std::max(each->from, span.from);
  return seconds;
}

void Track::append(const Track& later, double shift) {
  for (const Span& span : later.spans_) {
    note(span.from + shift, span.value);
    spans_.back().to = std::max(spans_.back().to, span.to + shift);
  }
}

void extend(Trail& trail, const TrailPoint& point) {
  constexpr double least_gap = 0.095;
  if (trail.empty() || point.time - trail.back().time >= least_gap) trail.push_back(point);
}

void History::append(const History& later, double shift) {
  first = std::min(first, later.first + shift);
  last = std::max(last, later.last + shift);
  for (std::size_t aspect = 0; aspect < tracks.size(); ++aspect)
    tracks.at(aspect).append(later.tracks.at(aspect), shift);
  append_shifted(starts, later.starts, shift);
  append_shifted(kickoffs, later.kickoffs, shift);
  append_shifted(set_pieces, later.set_pieces, shift);
  append_shifted(passes, later.passes, shift);
  append_shifted(scores, later.scores, shift);
  append_shifted(trail, later.trail, shift);
  append_shifted(true_ball, later.true_ball, shift);
  append_shifted(arrivals, later.arrivals, shift);
  for (const auto& [cell, count] : later.fixes) fixes[cell] += count;
  for (const auto& [name, values] : later.latencies)
    std::ranges::copy(values, std::back_inserter(latencies[name]));
  lost_events += later.lost_events;
}

// A log that continues another repeats the starts.
std::vector<ModuleStart> History::restarts() const {
  std::map<std::string, std::uint64_t> running;
  std::vector<ModuleStart> found;
  for (const ModuleStart& start : starts) {
    const auto known = running.try_emplace(start.module, start.incarnation).first;
    if (std::exchange(known->second, start.incarnation) != start.incarnation) found.push_back(start);
  }
  return found;
}

}  // namespace oranje::console
