#pragma once

#include "scenarios/scenario.hpp"
#include "simulator/referees/msl_referee.hpp"

namespace oranje::scenarios {

sim::MslReferee& referee_of(Scenario& scenario);

/// Scatters the robots over the field, and tells them where they are.
void scatter(Scenario& scenario, Random& random);

/// From scattered robots and a ball that was anywhere, until the ball is in play. Each side takes every other
/// one.
sim::Restart play_set_piece(const Cast& cast, msg::SetPiece::Kind kind);

struct PoseRecord {
  double localised_fraction = 0;
  double pose_error = 0;
  double team_kbit_s = 0;
  double longest_in_wrong_half = 0;  ///< of any robot of either side
};
/// The home team's, in a match with a change of ends.
PoseRecord record_poses(const Cast& cast, double duration);

struct RebootRecord {
  bool was_in_wrong_half = false;
  bool kicked_at_own_goal = false;
  std::optional<double> found_after;
};
/// The last home robot is rebooted somewhere on the field, standing or in full play. With `carried` it is
/// put down at another place meanwhile, so that its stored pose is wrong.
RebootRecord reboot_anywhere(const Cast& cast, bool carried);

bool is_in_wrong_half(const Scenario& scenario, std::size_t robot);

}  // namespace oranje::scenarios
