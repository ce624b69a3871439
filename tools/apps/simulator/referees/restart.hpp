#pragma once

#include "oranje/messages/supervision.pb.h"
#include "simulator/physics.hpp"

namespace oranje::sim {

/// A set piece, and how it went.
struct Restart {
  msg::SetPiece::Kind kind = msg::SetPiece::NONE;
  Side side = Side::home;  ///< that takes it
  FieldPoint spot;

  std::array<std::string, 2> offences;  ///< each side's first; empty if it kept the rules
  bool taken = false;                   ///< kicked in time
  bool over = false;

  /// With the ball where the rules put it after it has come to `ball`.
  static Restart of(msg::SetPiece::Kind kind, Side side, FieldPoint ball, const Config& settings);
  /// Moves the spot along the touch line, away from parked robots that would be in the taker's way.
  void make_room(const GroundTruth& scene);
  bool is_from_the_spot() const { return kind == msg::SetPiece::PENALTY || kind == msg::SetPiece::SHOOT_OUT; }
};

/// Follows a restart from the whistle until the ball is in play.
class RestartJudge {
 public:
  RestartJudge(Restart& restart, const std::array<Config, 2>& sides, const GroundTruth& scene, double now);
  void watch(const GroundTruth& scene, double now);
  void on_kick(std::size_t robot) { kicked_ = kicked_ || robot == taker_; }

 private:
  const char* offence_of(const TrueRobot& robot, bool takes, bool at_whistle) const;
  void check_places(const GroundTruth& scene, bool at_whistle);
  void charge(Side side, const char* offence);

  Restart& restart_;
  const std::array<Config, 2>& sides_;
  const RuleSettings& rules_;
  Field field_;
  double started_;
  std::optional<std::size_t> taker_;
  bool kicked_ = false;
};

}  // namespace oranje::sim
