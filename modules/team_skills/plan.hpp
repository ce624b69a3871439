#pragma once

#include <array>
#include <cstdint>
#include <map>

#include "oranje/base/geometry.hpp"

namespace oranje::team {

// Both are numbered as in the message.
enum class Role : std::uint8_t {
  none,
  keeper,
  striker,
  defender,
  supporter,
  passive_defend,
  active_defend,
  intercept_ball,
  attack_with_ball,
  attack_without_ball,
  self_localization
};
enum class Stance : std::uint8_t { intercept, attack, defend };

using Roles = std::map<unsigned, Role>;

/// What a robot tells its team. The fields are those of the message TeamPlan.
struct Plan {
  Role role = Role::none;
  Roles roles;
  std::map<unsigned, FieldPoint> positions;
  std::uint32_t version = 0;
  float merit = 0;
  float time_to_ball = 0;
  float goal_distance = 0;
  Stance stance = Stance::intercept;
  bool opens_round = false;
  std::array<float, 5> utilities{};
  unsigned setbacks = 0;
  unsigned pass_to = 0;

  Role role_of(unsigned robot) const { return roles.contains(robot) ? roles.at(robot) : Role::none; }

  /// Every robot orders any two assignments alike, so the team settles on one.
  bool outranks(const Plan& other) const {
    return std::tie(version, merit, roles) > std::tie(other.version, other.merit, other.roles);
  }
};

}  // namespace oranje::team
