#pragma once

#include <array>
#include <cstdint>
#include <map>
#include <string>

namespace oranje::chaos {

enum class Check : std::uint8_t { wheels, orders, leaks, memory, roles, logs, recovery, lost, half };
constexpr std::array check_names{"wheels", "orders",   "leaks", "memory", "roles",
                                 "logs",   "recovery", "lost",  "half"};

/// What a run has seen. It goes on after a violation.
class Verdict {
 public:
  /// Seconds into the run, less the time for which the run itself was held up.
  double now = 0;

  void tell(const std::string& news) const;
  /// The check has had something to judge.
  void exercise(Check check, std::uint64_t cases = 1) { tally(check).cases += cases; }
  /// The check has no meaning in this run.
  void leave_out(Check check) { tally(check).applies = false; }
  void violate(Check check, const std::string& how);
  void count(const std::string& figure, double amount = 1) { figures_[figure] += amount; }
  void keep_largest(const std::string& figure, double value);

  /// A check that never had a case has not passed.
  bool all_passed() const;
  bool all_failed() const;
  std::string json() const;

 private:
  struct Tally {
    std::uint64_t cases = 0;
    std::uint64_t violations = 0;
    std::string first;
    bool applies = true;
  };
  Tally& tally(Check check) { return tallies_.at(static_cast<std::size_t>(check)); }

  std::array<Tally, check_names.size()> tallies_;
  std::map<std::string, double> figures_;
};

}  // namespace oranje::chaos
