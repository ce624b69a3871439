#pragma once

#include <cstdint>
#include <optional>

#include "oranje/base/geometry.hpp"

namespace oranje {

// Both are numbered as in the message.
enum class Skill : std::uint8_t {
  none,
  turn,
  turn_to_object,
  shoot,
  turn_shoot,
  go_to,
  go_to_object,
  seek,
  dribble,
  dribble_to_object,
  aim_and_pass,
  intercept,
  stand_by,
  keep_goal
};
enum class Object : std::uint8_t { ball, their_goal, own_goal, own_pose };

/// What team skills ask of player skills. The fields are those of the message Act.
struct Action {
  Skill skill = Skill::none;
  Object object = Object::ball;
  std::optional<FieldPoint> position;
  std::optional<double> heading;
  std::optional<double> angle;
  double speed = 0;
  double leeway = 0;
  double least_chance = 0;
  bool off_walls = false;
  double keep_off = 0;

  bool operator==(const Action&) const = default;
};

/// The reason with which an action is aborted after the robot had to free itself.
constexpr const char* stuck_reason = "the robot was stuck";

}  // namespace oranje
