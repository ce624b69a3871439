#include "console/live/link_quality.hpp"

#include <algorithm>

namespace oranje::console {
namespace {

double reports_from(const msg::ReportCounts& counts, unsigned robot) {
  const auto found = std::ranges::find(counts.heard(), robot, &msg::ReportCounts::Heard::robot);
  return found == counts.heard().end() ? 0 : found->reports();
}

}  // namespace

void Pings::add(double sent, double round_trip, std::optional<double> reading) {
  constexpr std::size_t remembered = 40;
  constexpr double first_repeat = 0.25;
  pings_.push_back({round_trip});
  if (reading && round_trip < first_repeat) pings_.back().offset = *reading - sent - round_trip / 2;
  if (pings_.size() > remembered) pings_.pop_front();
}

std::optional<double> Pings::loss() const {
  if (pings_.empty()) return std::nullopt;
  return static_cast<double>(std::ranges::count_if(pings_, [](const Ping& ping) { return !ping.offset; })) /
         static_cast<double>(pings_.size());
}

std::optional<double> Pings::clock_offset() const {
  const auto best = std::ranges::min_element(
      pings_, {}, [](const Ping& ping) { return std::pair{!ping.offset, ping.round_trip}; });
  return best == pings_.end() ? std::nullopt : best->offset;
}

void ReportRates::add(double time, const msg::ReportCounts& counts) {
  constexpr double window = 10;
  const bool has_restarted = !counts_.empty() && counts.sent() < counts_.back().second.sent();
  while (!counts_.empty() && (has_restarted || time - counts_.front().first > window)) counts_.pop_front();
  counts_.emplace_back(time, counts);
}

std::optional<double> ReportRates::sent() const {
  if (counts_.size() < 2) return std::nullopt;
  return (counts_.back().second.sent() - counts_.front().second.sent()) /
         (counts_.back().first - counts_.front().first);
}

std::optional<double> ReportRates::heard_from(unsigned robot) const {
  if (counts_.size() < 2) return std::nullopt;
  return (reports_from(counts_.back().second, robot) - reports_from(counts_.front().second, robot)) /
         (counts_.back().first - counts_.front().first);
}

}  // namespace oranje::console
