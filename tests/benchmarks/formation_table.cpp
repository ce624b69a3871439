// Prints the time and utility of both formation searches, for five robots.
#include <fmt/format.h>

#include <ctime>

#include "team_skills/formation/mapping.hpp"

int main() {
  using namespace oranje;
  using namespace team::formation;
  constexpr int situations = 50;
  const Settings all;
  const Config settings{all};
  Random random{1};
  const auto anywhere = [&] { return FieldPoint{random.uniform(-4.3, 4.3), random.uniform(-2.3, 2.3)}; };
  fmt::print(
      "| Positions | Mappings | Exhaustive time over the swarm's | Exhaustive utility | Swarm utility "
      "|\n|---|---|---|---|---|\n");
  for (const int positions : {5, 6, 8, 10, 12, 15, 20}) {
    std::array<double, 2> ticks{};
    std::array<double, 2> utility{};
    double mappings = 0;
    for (int situation = 0; situation < situations; ++situation) {
      std::vector<Player> players(4);
      for (Player& player : players) player.pose = {anywhere(), random.uniform(-pi, pi)};
      const Problem problem{players, generate(anywhere(), positions, settings), settings};
      mappings = problem.mappings();
      for (const std::size_t swarm : {0, 1}) {
        const std::clock_t start = std::clock();
        utility.at(swarm) +=
            (swarm == 1 ? problem.search_by_swarm(random) : problem.search_exhaustively()).utility /
            situations;
        ticks.at(swarm) += static_cast<double>(std::clock() - start);
      }
    }
    fmt::print("| {} | {} | {:.2f} | {:.2f} | {:.2f} |\n", positions, mappings, ticks[0] / ticks[1],
               utility[0], utility[1]);
  }
}
