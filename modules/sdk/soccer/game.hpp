#pragma once

#include <array>
#include <tuple>

#include "oranje/base/reasons.hpp"
#include "oranje/soccer/action.hpp"
#include "oranje/soccer/mail.hpp"
#include "oranje/soccer/settings.hpp"
#include "oranje/soccer/situation.hpp"

namespace oranje {

/// The roles that the message TeamPlan has numbers for. A play's own roles go as the nearest of these.
enum class RoleKind : std::uint8_t {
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
/// Whether nobody has the ball, the team, or the opponents.
enum class Stance : std::uint8_t { intercept, attack, defend };

/// The stance that goes with who has the ball.
constexpr Stance stance_for(Holder holder) {
  if (holder == Holder::nobody) return Stance::intercept;
  return holder == Holder::opponent ? Stance::defend : Stance::attack;
}

/// What a robot tells its team. The message TeamPlan explains the fields.
struct Plan {
  RoleKind role = RoleKind::none;
  std::map<unsigned, RoleKind> roles;
  std::map<unsigned, FieldPoint> positions;
  std::map<unsigned, unsigned> slots;
  std::uint32_t version = 0;
  float merit = 0;
  std::string play, offer, role_name;
  float worth = 0;
  float time_to_ball = 0;
  float goal_distance = 0;
  bool can_kick = true;
  Stance stance = Stance::intercept;
  bool opens_round = false;
  std::array<float, 5> utilities{};
  unsigned setbacks = 0;
  unsigned pass_to = 0;

  RoleKind role_of(unsigned robot) const { return roles.contains(robot) ? roles.at(robot) : RoleKind::none; }
  /// Every robot orders any two assignments alike, so the team settles on one.
  bool outranks(const Plan& other) const {
    return std::tie(version, merit, roles, slots) >
           std::tie(other.version, other.merit, other.roles, other.slots);
  }
};

/// The action that was last ordered, and what has become of it.
struct Progress {
  enum class State : std::uint8_t { running, done, aborted };
  Action action;
  State state = State::done;
  double stuck_at = -1e9;  ///< when the robot last had to free itself
  unsigned times_stuck = 0;

  bool is_running(std::string_view name) const { return has_ended(name, State::running); }
  bool has_ended(std::string_view name, State how) const { return state == how && action.skill == name; }
};

/// What this robot can do just now.
struct Health {
  bool drives = true;  ///< it sees, and its skills and wheels work
  bool kicks = true;
};

/// All that a robot's plays decide by.
struct Game {
  const SoccerSettings& settings;
  const Field& field;
  Reasons& reasons;
  Mail& mail;
  unsigned me = 0;
  Situation situation;
  bool blind = true;  ///< the camera gives no frames, and the robot stands still
  Health health;
  Progress progress;
  unsigned pass_to = 0;            ///< for whom this robot's pass is meant, until it has arrived or failed
  std::map<unsigned, Plan> plans;  ///< of the fit team-mates with the same strategy that were heard lately

  double now() const { return situation.time; }
  /// The team's keeper, or the field player that stands in for it.
  unsigned keeper() const {
    return situation.ruling.stand_in != 0 ? situation.ruling.stand_in
                                          : static_cast<unsigned>(settings.team_skills.keeper);
  }
  bool is_keeper(unsigned robot) const { return robot == keeper(); }
  /// Where those of them are, and this robot, that know it; without the keeper.
  std::map<unsigned, FieldPoint> field_players() const;
};

/// Finds the ball, takes it and shoots.
Action go_for_goal(const Game& game);
/// Keeps goal, or finds its pose first.
Action guard_goal(const Game& game);
/// Goes there and watches the ball.
inline Action stand_at(FieldPoint place) { return {.skill = skill::stand_by, .position = place}; }

}  // namespace oranje
