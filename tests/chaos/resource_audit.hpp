#pragma once

#include <sys/types.h>

#include <map>
#include <set>
#include <string>

#include "chaos/verdict.hpp"

namespace oranje::chaos {

/// What exists in the sandbox, this process aside.
struct Census {
  std::size_t processes = 0;
  std::size_t queues = 0;
  std::size_t files = 0;  ///< run-time files

  static Census take();
  std::string describe() const;
  bool operator==(const Census&) const = default;
};

/// Collects the dead that were left to this process, as init would. `own` are waited for elsewhere.
void reap_orphans(const std::set<pid_t>& own);

/// Compares the memory and descriptors of each process with the most that it had while it settled.
class MemoryAudit {
 public:
  /// A process that has had this long may hardly grow at all.
  static constexpr double full_settling_time = 600;

  MemoryAudit(double settling_time, Verdict& verdict) : settling_time_{settling_time}, verdict_{verdict} {}
  void sample();

 private:
  struct Settled {
    double first_seen = 0;
    double megabytes = 0;
    std::ptrdiff_t descriptors = 0;
    bool has_violated = false;
  };

  double settling_time_;
  Verdict& verdict_;
  std::map<pid_t, Settled> processes_;
};

}  // namespace oranje::chaos
