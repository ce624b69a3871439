#pragma once

#include <vector>

#include "bus/contender.hpp"

// One short round each, in fresh processes. They throw if a contender stalls or loses a message.
namespace benchmarks {

constexpr int most_subscribers = 4;

/// The microseconds from each question to its answer.
std::vector<double> time_round_trips(const Contender& contender);

/// Notifications a second that reach every subscriber, in order.
double count_notifications(const Contender& contender, int subscribers);

}  // namespace benchmarks
