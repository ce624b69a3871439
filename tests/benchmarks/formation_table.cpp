// Prints the time and utility of both formation searches, for five robots. Every row has the same situations.
#include <fmt/format.h>

#include <ctime>
#include <numeric>

#include "team_skills/formation/mapping.hpp"

namespace {

/// The mean, and the half width of its 95% interval.
std::string mean_of(const std::vector<double>& values) {
  const auto count = static_cast<double>(values.size());
  const double mean = std::accumulate(values.begin(), values.end(), 0.0) / count;
  double squares = 0;
  for (const double value : values) squares += oranje::square(value - mean);
  return fmt::format("{:.1f} ± {:.1f}", mean, 1.96 * std::sqrt(squares / (count - 1) / count));
}

}  // namespace

int main() {
  using namespace oranje;
  using namespace team::formation;
  constexpr int situations = 400;
  const Settings all;
  const Config settings{all};
  fmt::print(
      "| Positions | Mappings | Exhaustive time over the swarm's | Exhaustive utility | Swarm utility | "
      "Swarm less "
      "exhaustive |\n|---|---|---|---|---|---|\n");
  for (const int positions : {5, 6, 8, 10, 12, 15, 20}) {
    std::array<double, 2> ticks{};
    std::array<std::vector<double>, 2> utilities;
    std::vector<double> differences;
    double mappings = 0;
    Random seeds{1};
    for (int situation = 0; situation < situations; ++situation) {
      Random random{seeds.bits()};
      const auto anywhere = [&] { return FieldPoint{random.uniform(-4.3, 4.3), random.uniform(-2.3, 2.3)}; };
      std::vector<Player> players(4);
      for (Player& player : players) player.pose = {anywhere(), random.uniform(-pi, pi)};
      const Problem problem{players, generate(anywhere(), positions, settings), settings};
      mappings = problem.mappings();
      for (const std::size_t swarm : {0, 1}) {
        const std::clock_t start = std::clock();
        utilities.at(swarm).push_back(
            (swarm == 1 ? problem.search_by_swarm(random) : problem.search_exhaustively()).utility);
        ticks.at(swarm) += static_cast<double>(std::clock() - start);
      }
      differences.push_back(utilities[1].back() - utilities[0].back());
    }
    fmt::print("| {} | {} | {:.1f} | {} | {} | {} |\n", positions, mappings, ticks[0] / ticks[1],
               mean_of(utilities[0]), mean_of(utilities[1]), mean_of(differences));
  }
}
