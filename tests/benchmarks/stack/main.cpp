// A robot's whole stack, in simulated matches of today's league.
#include "harness.hpp"
#include "stack/matches.hpp"

int main(int argc, char** argv) {
  using namespace benchmarks;
  return run_named(argc, argv, {{"latency", frame_to_motor}, {"cost", stack_cost}, {"teams", team_sizes}});
}
