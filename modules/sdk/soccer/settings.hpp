#pragma once

#include "oranje/base/field.hpp"
#include "oranje/base/robot.hpp"

// The settings that several modules read. `oranje settings --help` explains each member.
namespace oranje {

/// The section [rules], and what follows from it.
struct RuleSettings {
  bool set_pieces{}, pass_before_goal{}, shot_from_their_half{};
  double opponent_distance{}, teammate_distance{}, dropped_ball_distance{}, restart_spot{};
  double restart_time{}, least_kick{}, penalty_time{}, penalty_ball_travel{}, shoot_out_time{};
  int players{}, shoot_out_kicks{}, substitutions{};
  double dribble_radius{}, backward_dribble{}, penalty_area_time{}, repair_time{}, substitution_time{};
  double leaving_time{}, suspension_time{}, start_time{}, restart_ball_travel{}, lob_height{};

  /// Robots drive onto the field and to their places, where in 2001 people carried them.
  bool robots_place_themselves() const { return set_pieces; }
  bool ball_may_fly() const { return set_pieces; }
  bool limits_dribbling() const { return set_pieces; }
  /// Goal areas are closed to field players, and a penalty area takes one of a team.
  bool closes_areas() const { return set_pieces; }
  bool forbids_pushing() const { return set_pieces; }
  bool goal_needs_pass() const { return set_pieces && pass_before_goal; }
  bool goal_needs_their_half() const { return set_pieces && shot_from_their_half; }
  void declare(Declarations& declared);
};

/// The section [passing].
struct PassingSettings {
  double shortest{}, longest{}, arrival_speed{}, least_chance{}, patience{}, margin{};
  void declare(Declarations& declared);
};

/// The part of [world_model] that others read.
struct PossessionSettings {
  double off_field_margin{}, hold_margin{}, possession_distance{}, possession_speed{};
};

/// The part of [player_skills] that others read.
struct SkillSettings {
  double speed{}, dribble_speed{}, arrival_distance{}, approach_radius{};
  double kick_speed{}, kick_scatter{}, shot_chance{}, keeper_distance{}, blind_time{};
};

/// The part of [team_skills] that others read.
struct TeamSettings {
  int keeper{};
  bool is_keeper(unsigned robot) const { return static_cast<int>(robot) == keeper; }
};

/// The sections that any skill or play may need, under their names in the files.
struct SoccerSettings {
  /// `all` must outlive it.
  explicit SoccerSettings(const Settings& all);

  const FieldSettings& field;
  const RuleSettings& rules;
  const BodySettings& body;
  const DriveSettings& motion;
  const KickSettings& kicker;
  const PossessionSettings& world_model;
  const SkillSettings& player_skills;
  const TeamSettings& team_skills;
  const PassingSettings& passing;
};

}  // namespace oranje
