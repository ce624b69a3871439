#pragma once

#include <set>

#include "simulator/referees/contacts.hpp"

namespace oranje::sim {

/// Who keeps each side's goal; empty while the keeper is off and nobody has taken its place.
using Keepers = std::array<std::optional<std::size_t>, 2>;

/// Today's rules for a ball in play: dribbling, the areas, delay, and what makes a goal count.
class OpenPlay {
 public:
  /// `scores_directly` is the side that takes a penalty.
  OpenPlay(const std::array<Config, 2>& sides, const Physics& physics, const Keepers& keepers, double now,
           std::optional<Side> scores_directly = {});

  std::optional<Foul> watch(double now);
  /// After the kick that `takes_restart`, another robot must touch the ball first.
  void on_kick(std::size_t robot, bool takes_restart);
  void forget_players();
  bool goal_counts(Side scorer) const;
  /// The side whose long lob is still under way.
  std::optional<Side> long_lob() const { return lob_.is_long ? lob_.side : std::nullopt; }

 private:
  struct Conduct {
    std::optional<FieldPoint> caught_at;
    double backwards = 0;
    double held_for = 0;
    double in_area_for = 0;
  };
  struct Lob {
    std::optional<Side> side;  ///< that kicked from its own half
    bool is_long = false;
    bool has_landed = false;
  };
  void note_play(std::size_t robot);
  void follow_lob();
  std::optional<Foul> check_second_touch();
  std::optional<Foul> check_delay(double now);
  const char* check_dribble(std::size_t robot, double elapsed);
  std::optional<Foul> check_areas(double elapsed);

  const Config& settings_;
  const RuleSettings& rules_;
  const Physics& physics_;
  const Field& field_;
  const Keepers& keepers_;
  Contacts contacts_;
  double watched_at_;
  std::optional<Side> scores_directly_;
  std::vector<Conduct> conduct_;
  /// Who has held or kicked the ball since an opponent last did; a rebound is no play.
  std::set<std::size_t> players_;
  FieldPoint played_from_;
  std::optional<std::size_t> taker_;
  Lob lob_;
  FieldPoint idle_at_;
  double idle_since_;
};

}  // namespace oranje::sim
