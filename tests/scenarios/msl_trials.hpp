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

struct SubstitutionRecord {
  std::optional<double> left_after;
  std::optional<double> ready_after;  ///< the substitute stands by the touch line
  bool collided = false;
};
/// A home robot leaves from anywhere, between robots that stand anywhere; with an even seed, in the second
/// half.
SubstitutionRecord substitute_from_anywhere(Cast cast);

struct KeeperRecord {
  std::optional<double> manned_after;  ///< from the call
  int fouls = 0;                       ///< of the home team, until that set piece is over
};
/// Play is stopped at some moment, and the home keeper is carried off; with an even seed it broke down first.
KeeperRecord lose_keeper(const Cast& cast);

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
