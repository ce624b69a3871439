#include "msgbus/log/shared_time.hpp"

#include <algorithm>
#include <optional>

namespace msgbus {
namespace {

enum class Evidence : std::uint8_t { none, one_way, both_ways, same_run };

/// How far one robot's clock is ahead of another's.
struct Lead {
  Evidence evidence = Evidence::none;
  Duration span{};
};

/// The least time that a broadcast took, as the two robots' own clocks have it.
std::optional<Duration> quickest_trip(const TimedLog& from, const TimedLog& to) {
  std::optional<Duration> least;
  const auto heard = to.broadcasts->heard.find(from.header->robot);
  if (heard == to.broadcasts->heard.end()) return least;
  for (const std::int64_t sent : from.broadcasts->sent) {
    if (const auto came = heard->second.find(sent); came != heard->second.end())
      least = std::min(least.value_or(Duration::max()), Duration{came->second - sent});
  }
  return least;
}

Lead lead_of(const TimedLog& to, const TimedLog& from) {
  const Duration by_wall_clocks = from.header->clock_offset - to.header->clock_offset;
  if (to.header->robot == from.header->robot)
    return {by_wall_clocks == Duration{} ? Evidence::same_run : Evidence::none};
  const std::optional<Duration> there = quickest_trip(from, to);
  const std::optional<Duration> back = quickest_trip(to, from);
  // The quickest trips each way are taken to be equal.
  if (there && back) return {Evidence::both_ways, (*there - *back) / 2};
  if (!there && !back) return {};
  // One way, the trip's time is unknown. The wall clocks are believed if they make it a likely one.
  constexpr std::chrono::milliseconds longest_likely_trip{20};
  const Duration if_instant = there ? *there : -*back;
  const Duration least = there ? if_instant - longest_likely_trip : if_instant;
  const bool is_likely = by_wall_clocks >= least && by_wall_clocks <= least + longest_likely_trip;
  return {Evidence::one_way, is_likely ? by_wall_clocks : if_instant};
}

// Logs may hold any times, and a chain of leads adds up.
Duration bounded_difference(Duration from, Duration less) {
  constexpr Duration limit{(std::int64_t{1} << 62) - 1};
  return std::clamp(from - std::clamp(less, -limit, limit), -limit, limit);
}

}  // namespace

void Broadcasts::add(const Event& event) {
  const Envelope& envelope = event.has_consumed() ? event.consumed() : event.produced();
  if (envelope.kind() != Envelope::BROADCAST || !is_plausible(envelope)) return;
  if (event.has_produced()) {
    sent.push_back(envelope.sent_ns());
  } else {
    heard[static_cast<int>(envelope.from_robot())].try_emplace(envelope.sent_ns(), event.time_ns());
  }
}

std::vector<Placement> place_on_one_timeline(const std::vector<TimedLog>& logs) {
  struct Waiting {
    std::size_t log;
    Evidence evidence;
  };
  std::vector<Placement> placements;
  std::vector<Waiting> waiting;
  for (const TimedLog& log : logs) {
    waiting.push_back({placements.size(), Evidence::none});
    placements.push_back({log.header->clock_offset, placements.empty()});
  }
  // The log with the best evidence is placed next, and may give the others better evidence.
  while (!waiting.empty()) {
    const auto best = std::ranges::max_element(waiting, {}, &Waiting::evidence);
    const std::size_t placed = best->log;
    waiting.erase(best);
    for (Waiting& other : waiting) {
      const Lead lead = lead_of(logs[other.log], logs[placed]);
      if (lead.evidence <= other.evidence) continue;
      other.evidence = lead.evidence;
      placements[other.log] = {bounded_difference(placements[placed].shift, lead.span),
                               placements[placed].is_tied};
    }
  }
  return placements;
}

}  // namespace msgbus
