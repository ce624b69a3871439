#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "replay/accuracy.hpp"

namespace oranje {

struct LogReport {
  std::string log;
  int robot = 0;
  double seconds = 0;
  std::uint64_t steps = 0;
  std::uint64_t outputs = 0;
  std::uint64_t lost_events = 0;
  bool cut_off = false;
  std::optional<std::string> check_failure;
  Accuracy accuracy;
};

struct ReplayReport {
  std::string module;
  bool checked = false;
  std::vector<LogReport> logs;

  bool passed() const;
  Accuracy overall() const;
};

std::string to_text(const ReplayReport& report);
std::string to_json(const ReplayReport& report);

}  // namespace oranje
