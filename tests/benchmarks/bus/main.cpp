// The bus beside its peers, with messages of 256 bytes between processes that block while they wait.
// The contenders take turns, so that a change in the machine's load falls on all of them.
#include <limits>
#include <map>

#include "bus/confinement.hpp"
#include "bus/trials.hpp"
#include "harness.hpp"

namespace benchmarks {
namespace {

using Figures = std::map<std::string, std::vector<double>>;

std::vector<Contender> contenders() {
  if (!confine()) {
    std::fputs("The peers are left out: this system does not let a user make a network namespace.\n", stderr);
    return {oranje_bus(), bare_queues()};
  }
  return {oranje_bus(), bare_queues(),
#ifdef WITH_PEERS
          lcm(),        zeromq(),      cyclone_dds(),
          iceoryx()
#endif
  };
}

void round_trips() {
  constexpr int rounds = 7;
  const std::vector<Contender> all = contenders();
  Figures times;
  for (int round = 0; round < rounds; ++round) {
    for (const Contender& contender : all)
      std::ranges::copy(time_round_trips(contender), std::back_inserter(times[contender.name]));
  }
  for (const auto& [name, microseconds] : times) {
    report(name + "_median_us", median(microseconds));
    report(name + "_p99_us", quantile(microseconds, 0.99));
    if (name == "bus") continue;
    report("bus_time_vs_" + name, median(times["bus"]) / median(microseconds));
    report("bus_p99_vs_" + name, quantile(times["bus"], 0.99) / quantile(microseconds, 0.99));
  }
  if (!times.contains("lcm")) return;
  const auto over_best_peer = [&](double share) {
    double best = std::numeric_limits<double>::infinity();
    for (const auto& [name, microseconds] : times) {
      // The bare queues are no bus, but what this one is made of.
      if (name != "bus" && name != "sysv") best = std::min(best, quantile(microseconds, share));
    }
    return quantile(times.at("bus"), share) / best;
  };
  report("bus_time_vs_best_peer", over_best_peer(0.5));
  report("bus_p99_vs_best_peer", over_best_peer(0.99));
}

void notifications() {
  constexpr int rounds = 5;
  const std::vector<Contender> all = contenders();
  for (const int subscribers : {1, most_subscribers}) {
    Figures rates;
    for (int round = 0; round < rounds; ++round) {
      for (const Contender& contender : all) {
        if (contender.publish != nullptr)
          rates[contender.name].push_back(count_notifications(contender, subscribers));
      }
    }
    for (const auto& [name, per_second] : rates)
      report(name + "_per_s_to_" + std::to_string(subscribers), median(per_second));
  }
}

}  // namespace
}  // namespace benchmarks

int main(int argc, char** argv) {
  using namespace benchmarks;
  return run_named(argc, argv, {{"round_trips", round_trips}, {"notifications", notifications}});
}
