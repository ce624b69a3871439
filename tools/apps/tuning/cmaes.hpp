#pragma once

#include <cstddef>
#include <vector>

// pagmo's CMA-ES (Hansen and Ostermeier, 2001), in a plugin: the daemons must not load its libraries.
namespace oranje::tuning {

/// Each coordinate is from 0 to 1.
using Point = std::vector<double>;

struct SearchSoFar {
  Point start;
  std::size_t population = 0;
  unsigned seed = 0;
  std::vector<double> scores;  ///< of whole generations, in order; higher is better
};

/// The points of the next generation. The search is run again from its start, so it needs no state.
using NextGeneration = void (*)(const SearchSoFar& search, std::vector<Point>& points);

}  // namespace oranje::tuning
