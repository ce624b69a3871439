#pragma once

#include <cstdint>
#include <map>
#include <optional>
#include <string>
#include <string_view>

#include "oranje/base/geometry.hpp"

namespace oranje {

/// The shipped skills' names. docs/skills.md says what each reads and does.
namespace skill {
constexpr const char* turn = "turn";
constexpr const char* turn_to_object = "turn_to_object";
constexpr const char* shoot = "shoot";
constexpr const char* turn_shoot = "turn_shoot";
constexpr const char* go_to = "go_to";
constexpr const char* go_to_object = "go_to_object";
constexpr const char* seek = "seek";
constexpr const char* dribble = "dribble";
constexpr const char* dribble_to_object = "dribble_to_object";
constexpr const char* aim_and_pass = "aim_and_pass";
constexpr const char* intercept = "intercept";
constexpr const char* stand_by = "stand_by";
constexpr const char* keep_goal = "keep_goal";
constexpr const char* take_restart = "take_restart";
}  // namespace skill

/// What a skill may face, seek or drive to.
enum class Object : std::uint8_t { ball, their_goal, own_goal, own_pose };

/// What a play asks of a skill, as the message Act carries it.
struct Action {
  std::string skill;  ///< a registered name; empty to do nothing
  Object object = Object::ball;
  std::optional<FieldPoint> position;
  std::optional<double> heading;             ///< on the field
  std::optional<double> angle;               ///< from the robot's heading when the order comes
  double speed = 0;                          ///< of robot or ball on arrival
  double leeway = 0;                         ///< how far off its aim the ball may be taken; 0 for the usual
  double least_chance = 0;                   ///< of scoring, to shoot; 0 for the setting
  bool off_walls = false;                    ///< a shot may come off a side wall
  double keep_off = 0;                       ///< least distance from the robot's centre to the ball
  unsigned pass_to = 0;                      ///< the team-mate that is told to expect the ball
  std::map<std::string, double> parameters;  ///< for a team's own skill; at most 16

  bool operator==(const Action&) const = default;
};

/// The reason with which an action is aborted after the robot had to free itself.
constexpr const char* stuck_reason = "the robot was stuck";

}  // namespace oranje
