#pragma once

#include <deque>

#include "basestation/box_link.hpp"
#include "basestation/match_state.hpp"
#include "simulator/referees/referee.hpp"
#include "simulator/stage.hpp"

namespace oranje::sim {

/// Leaves the calls to a referee box, to which it is the home team's base station. It only puts the ball
/// down.
class BoxReferee : public Referee {
 public:
  BoxReferee(const std::array<Config, 2>& sides, Physics& physics, Whistle whistle,
             const std::string& address, const std::deque<Rig>& rigs);

  void watch(double now) override;
  bool playing() const override { return match_.is_playing(); }
  std::vector<std::string> take_calls() override { return link_.take_news(); }

 private:
  station::Presences presences() const;
  void relay(double now);
  void report();

  const std::deque<Rig>& rigs_;
  station::BoxLink link_;
  station::MatchState match_;
  std::vector<std::string> told_;  ///< the gist of each robot's last command
  unsigned changes_of_ends_ = 0;
  std::optional<std::pair<std::uint32_t, FieldPoint>> placed_;
  double next_report_ = 0;
};

}  // namespace oranje::sim
