#pragma once

#include <vector>

#include "oranje/soccer/strategy.hpp"
#include "team_skills/roles2001/settings.hpp"

namespace oranje::team::spaan {

/// One robot's state in the search (Spaan 5.3). In relative mode the robot starts at the frame's origin.
struct State {
  bool absolute = true;
  RoleKind role = RoleKind::none;
  FieldPose pose;
  std::optional<FieldPoint> ball;
  bool sees_ball = false;
  Holder holder = Holder::nobody;
  bool scored = false;
  std::optional<FieldPoint> their_goal;
  std::optional<FieldPoint> own_goal;
  std::vector<FieldPose> teammates;
  std::vector<FieldPoint> opponents;
  /// No team-mate in the field reaches the ball sooner.
  bool closest = true;
  Progress progress;
};

}  // namespace oranje::team::spaan
