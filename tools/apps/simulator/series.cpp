#include "simulator/series.hpp"

#include <fmt/format.h>

#include "oranje/base/geometry.hpp"

namespace oranje::sim {

void Series::add(int home_goals, int away_goals) {
  ++played_;
  won_ += home_goals > away_goals ? 1 : 0;
  lost_ += home_goals < away_goals ? 1 : 0;
  goals_for_ += home_goals;
  goals_against_ += away_goals;
}

Series::Interval Series::win_interval() const {
  constexpr double z = 1.96;
  if (played_ == 0) return {};
  const double total = played_ + square(z);
  const double centre = (won_ + square(z) / 2) / total;
  const double half =
      z * std::sqrt(static_cast<double>(won_) * (played_ - won_) / played_ + square(z) / 4) / total;
  return {std::max(centre - half, 0.0), std::min(centre + half, 1.0)};
}

std::string Series::summary(const std::string& home, const std::string& away) const {
  const auto [low, high] = win_interval();
  return fmt::format(
      "{} against {}: won {}, drew {}, lost {}; goals {} - {}; wins {:.0f}% (95% interval {:.0f}% to "
      "{:.0f}%)\n",
      home, away, won_, played_ - won_ - lost_, lost_, goals_for_, goals_against_,
      100.0 * won_ / std::max(played_, 1), 100 * low, 100 * high);
}

}  // namespace oranje::sim
