#include <pagmo/algorithms/cmaes.hpp>
#include <pagmo/population.hpp>
#include <pagmo/problem.hpp>

#include "tuning/cmaes.hpp"

namespace {

using oranje::tuning::Point;
using oranje::tuning::SearchSoFar;

/// Answers with the known scores, and then keeps the points that it is asked about.
struct Replay {
  const SearchSoFar* search = nullptr;
  std::vector<Point>* unscored = nullptr;
  std::size_t* asked = nullptr;

  Point fitness(const Point& point) const {
    if (*asked < search->scores.size()) return {-search->scores[(*asked)++]};
    unscored->push_back(point);
    return {0};
  }
  std::pair<Point, Point> get_bounds() const {
    return {Point(search->start.size(), 0), Point(search->start.size(), 1)};
  }
};

}  // namespace

extern "C" void oranje_next_generation(const SearchSoFar& search, std::vector<Point>& points) {
  constexpr double usual = -1;
  constexpr double first_spread = 0.2;
  constexpr double never_stop = 0;
  std::size_t asked = 0;
  pagmo::population population{pagmo::problem{Replay{&search, &points, &asked}}, 0, search.seed};
  for (std::size_t i = 0; i < search.population; ++i) population.push_back(search.start, {0});
  const auto generations = static_cast<unsigned>(search.scores.size() / search.population + 1);
  pagmo::cmaes{generations, usual,      usual, usual, usual,      first_spread,
               never_stop,  never_stop, false, true,  search.seed}
      .evolve(population);
}
