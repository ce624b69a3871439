#pragma once

#include "console/json.hpp"
#include "console/logs/recording.hpp"

namespace oranje::console {

constexpr const char* report_format = "oranje-report";
constexpr int report_format_version = 1;

/// The figures of Spaan's chapter 6, and of passes, restarts, latencies and packet loss.
Json statistics_of(const Recording& recording);

}  // namespace oranje::console
