#pragma once

#include <string>

namespace oranje::sim {

/// The results of several matches, from the home team's side.
class Series {
 public:
  struct Interval {
    double low = 0;
    double high = 1;
  };

  void add(int home_goals, int away_goals);
  int played() const { return played_; }
  /// Wilson's 95% interval for the share of matches won.
  Interval win_interval() const;
  std::string summary(const std::string& home, const std::string& away) const;

 private:
  int played_ = 0;
  int won_ = 0;
  int lost_ = 0;
  int goals_for_ = 0;
  int goals_against_ = 0;
};

}  // namespace oranje::sim
