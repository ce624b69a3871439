#pragma once

#include <string>

#include "tuning/knobs.hpp"

// What a search has found, and how it is told.
namespace oranje::tuning {

struct Generation {
  std::vector<Point> points;
  Numbers scores;
  std::size_t parents = 1;

  /// The mean of the best `parents`, the best counting most, as CMA-ES takes it.
  Point centre() const;
};

/// The results before and after tuning, on the same fresh seeds.
struct Comparison {
  Numbers before, after;

  double gain() const;
  /// Half the width of the gain's 95% interval, by Student's t on the pairs.
  double noise() const;
  /// Lines of text, the last of which says whether the gain can be believed.
  Words in_words(bool of_scenarios) const;
};

/// An SVG picture of the scores, and of each varied number, over the generations.
std::string plot(const std::vector<Generation>& generations, const std::vector<Axis>& axes);

}  // namespace oranje::tuning
