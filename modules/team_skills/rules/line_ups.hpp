#pragma once

#include "team_skills/strategy.hpp"

// Where the field players stand for a set piece.
namespace oranje::team {

struct LineUp {
  std::vector<FieldPoint>
      places;           ///< the most needed first; for our own restart, the taker's and then the receiver's
  double keep_off = 0;  ///< from the ball to any robot but the taker
};

/// `aim` is where a penalty will be shot.
LineUp line_up(const Call& call, FieldPoint ball, FieldPoint aim, std::size_t players,
               const Config& settings);

/// Where the referee will have put a ball that was last known at `last`.
FieldPoint expected_spot(const Call& call, FieldPoint last, const Config& settings);

/// In the own half, and on the same touch line of the hall whichever way the team plays.
std::optional<FieldPose> parking_place(const Game& game, const Field& field);

/// Each place in turn goes to the nearest robot that is left. Returns each robot's index in `places`.
std::map<unsigned, std::size_t> share_out(const std::vector<FieldPoint>& places,
                                          std::map<unsigned, FieldPoint> robots);

}  // namespace oranje::team
