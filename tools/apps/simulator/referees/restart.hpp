#pragma once

#include "oranje/messages/supervision.pb.h"
#include "simulator/referees/open_play.hpp"

namespace oranje::sim {

/// A set piece, and how it went.
struct Restart {
  msg::SetPiece::Kind kind = msg::SetPiece::NONE;
  Side side = Side::home;  ///< that takes it
  FieldPoint spot;

  std::array<std::string, 2> offences;  ///< each side's first; empty if it kept the rules
  std::array<std::size_t, 2> offenders{};
  bool taken = false;  ///< kicked in time
  bool over = false;
  unsigned turn = 0;  ///< in a shoot-out

  /// With the ball where the rules put it after it has come to `ball`.
  static Restart of(msg::SetPiece::Kind kind, Side side, FieldPoint ball, const Config& settings);
  /// Moves the spot along the touch line, away from parked robots that would be in the taker's way.
  void make_room(const GroundTruth& scene);
  void charge(const GroundTruth& scene, std::size_t robot, const char* offence);
  bool is_from_the_spot() const { return kind == msg::SetPiece::PENALTY || kind == msg::SetPiece::SHOOT_OUT; }
};

/// Follows a restart from the whistle until the ball is in play.
class RestartJudge {
 public:
  RestartJudge(Restart& restart, const Config& settings, const Physics& physics, const Keepers& keepers,
               double now);
  void watch(double now);
  /// True if it is the taker's kick.
  bool on_kick(std::size_t robot);

 private:
  const char* takers_offence() const;
  const char* offence_at_penalty(FieldPoint own, bool defends) const;
  const char* offence_of(std::size_t robot, bool at_whistle);
  void check_places(bool at_whistle);

  Restart& restart_;
  const RuleSettings& rules_;
  double radius_;
  const GroundTruth& scene_;
  const Field& field_;
  const Keepers& keepers_;
  double started_;
  std::optional<std::size_t> taker_;
  std::array<std::optional<std::size_t>, 2> area_guards_;
  bool kicked_ = false;
};

}  // namespace oranje::sim
