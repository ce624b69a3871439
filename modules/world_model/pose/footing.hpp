#pragma once

#include <optional>
#include <vector>

#include "oranje/base/field.hpp"
#include "world_model/settings.hpp"

namespace oranje::world {

/// What the robot may be leaning on.
struct Surroundings {
  std::vector<RobotPoint> robots;
  bool holds_ball = false;
};

/// The share of the wheels' motion that the robot really makes.
struct Grip {
  double forward = 1;
  double turn = 1;
  bool in_contact = false;
};

/// Wheels report motion while a wall or a robot holds them back, and just then the camera sees least.
/// So contact is predicted from where things are, instead of waiting for the lines to show it.
Grip grip_of(Twist wheels, const Surroundings& around, const std::optional<FieldPose>& pose,
             const Field& field, const Config& settings);

}  // namespace oranje::world
