#pragma once

#include <set>

#include "simulator/physics.hpp"

namespace oranje::sim {

/// Today's rules for a ball in play: dribbling, the areas, and what makes a goal count.
class OpenPlay {
 public:
  struct Foul {
    Side side;
    const char* what;
    bool gives_penalty = false;
  };
  /// `scores_directly` is the side that takes a penalty.
  OpenPlay(const std::array<Config, 2>& sides, const Physics& physics, double now,
           std::optional<Side> scores_directly = {});

  std::optional<Foul> watch(double now);
  void on_kick(std::size_t robot) { note_play(robot); }
  void forget_players() { players_.clear(); }
  bool goal_counts(Side scorer) const;

 private:
  struct Conduct {
    std::optional<FieldPoint> caught_at;
    double backwards = 0;
    double held_for = 0;
    double in_area_for = 0;
  };
  void note_play(std::size_t robot);
  const char* check_dribble(std::size_t robot, double elapsed);
  std::optional<Foul> check_areas(double elapsed);

  const std::array<Config, 2>& sides_;
  const RuleSettings& rules_;
  const Physics& physics_;
  Field field_;
  double watched_at_;
  std::optional<Side> scores_directly_;
  std::vector<Conduct> conduct_;
  /// Who has held or kicked the ball since an opponent last did; a rebound is no play.
  std::set<std::size_t> players_;
  FieldPoint played_from_;
};

}  // namespace oranje::sim
