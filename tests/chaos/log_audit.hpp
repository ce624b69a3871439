#pragma once

#include <filesystem>
#include <future>
#include <vector>

#include "chaos/verdict.hpp"

namespace oranje::chaos {

/// Reads logs to their end, on a thread of its own, and removes them. Those that fail are kept.
class LogAudit {
 public:
  LogAudit(std::filesystem::path keep_in, Verdict& verdict)
      : keep_in_{std::move(keep_in)}, verdict_{verdict} {}

  bool is_busy() const;
  /// Waits for the logs given earlier, and begins on these.
  void begin(std::vector<std::filesystem::path> logs);
  void finish();

 private:
  struct Reading {
    std::uint64_t events = 0;
    bool cut_off = false;
    std::string problem;
  };
  Reading read(const std::filesystem::path& log) const;

  std::filesystem::path keep_in_;
  Verdict& verdict_;
  std::future<std::vector<Reading>> readings_;
};

}  // namespace oranje::chaos
