#pragma once

#include <vector>

#include "chaos/arena.hpp"

namespace oranje::chaos {

/// What a fault works with. It plans its own end with `arena.after`.
struct Occasion {
  Arena& arena;
  Robot& robot;
  Random& random;
  Verdict& verdict;
};

struct Fault {
  const char* name;
  void (*begin)(const Occasion&);
  bool ends_processes = false;
  bool needs_msl = false;
};

const std::vector<Fault>& all_faults();

}  // namespace oranje::chaos
