#include "oranje/soccer/settings.hpp"

namespace oranje {

void RuleSettings::declare(Declarations& declared) {
  declared.flag("set_pieces", set_pieces, false,
                "Robots take up their own places for restarts, and this section applies; otherwise the rules "
                "of 2001 do");
  declared.whole("players", players, 5, {1, 11}, "robots", "Most robots of a team on the field");
  declared.number("opponent_distance", opponent_distance, 3, {0.5, 6}, "m",
                  "How far opponents stay from the ball at a restart");
  declared.number("teammate_distance", teammate_distance, 2, {0.5, 6}, "m",
                  "How far the taker's team-mates do");
  declared.number("dropped_ball_distance", dropped_ball_distance, 1, {0.3, 6}, "m",
                  "How far all robots stay from a dropped ball");
  declared.number("restart_spot", restart_spot, 3.5, {0, 15}, "m",
                  "From the long axis to the spots for goal kicks");
  declared.number("restart_time", restart_time, 7, {1, 60}, "s",
                  "After this long a restart that has not been taken is anyone's ball");
  declared.number("least_kick", least_kick, 0.5, {0.1, 3}, "m",
                  "How far the ball of a restart must roll freely");
  declared.number("penalty_time", penalty_time, 10, {1, 60}, "s", "Time to take a penalty");
  declared.number("penalty_ball_travel", penalty_ball_travel, 0.2, {0.05, 10}, "m",
                  "How far the ball may move before the shot at a penalty");
  declared.number("shoot_out_time", shoot_out_time, 30, {1, 120}, "s", "Time for a kick of a shoot-out");
  declared.whole("shoot_out_kicks", shoot_out_kicks, 5, {1, 50}, "", "Kicks a side in a shoot-out");
  declared.number("dribble_radius", dribble_radius, 3, {1, 50}, "m",
                  "How far a robot may take the ball from where it caught it");
  declared.number("backward_dribble", backward_dribble, 2, {0, 50}, "m",
                  "How far it may pull the ball backwards");
  declared.flag("pass_before_goal", pass_before_goal, true,
                "A goal counts only if two of the team have had the ball since a restart or an opponent");
  declared.flag("shot_from_their_half", shot_from_their_half, true,
                "A goal counts only if it was shot from the opponent's half");
  declared.number("penalty_area_time", penalty_area_time, 10, {3, 600}, "s",
                  "Longest stay of a team's one field player in a penalty area");
  declared.number("repair_time", repair_time, 20, {0, 600}, "s",
                  "Least time that a robot stays out for repair");
  declared.whole("substitutions", substitutions, 3, {0, 100}, "", "Most substitutions of a team in a match");
  declared.number("substitution_time", substitution_time, 20, {1, 600}, "s",
                  "Time for a whole substitution; one that takes longer counts as a repair");
  declared.number("leaving_time", leaving_time, 15, {1, 600}, "s",
                  "Time for the robot that goes off to reach the technical area");
  declared.number("suspension_time", suspension_time, 90, {0, 3600}, "s",
                  "Time of play for which a team's second yellow card costs it a robot");
  declared.number("start_time", start_time, 7, {2, 120}, "s", "From a stop to the start that follows it");
  declared.number("restart_ball_travel", restart_ball_travel, 0.2, {0.05, 10}, "m",
                  "How far the ball may move before the kick at any other restart");
  declared.number("lob_height", lob_height, 0.6, {0, 10}, "m",
                  "A kick from the own half that goes higher than this is a long lob");
}

void PassingSettings::declare(Declarations& declared) {
  declared.number("shortest", shortest, 2, {0.5, 20}, "m", "Shortest pass under today's rules");
  declared.number("longest", longest, 11, {1, 40}, "m", "Longest pass");
  declared.number("arrival_speed", arrival_speed, 4.5, {0.3, 10}, "m/s", "Speed with which a pass arrives");
  declared.number("least_chance", least_chance, 0.8, {0, 1}, "", "Least chance that a pass gets through");
  declared.number("patience", patience, 3, {0.5, 30}, "s",
                  "A pass that has not been played after this long is given up");
  declared.number("margin", margin, 0.4, {0, 2}, "m", "Room that a robot leaves beyond what the rules ask");
}

SoccerSettings::SoccerSettings(const Settings& all)
    : field{all.get<FieldSettings>()},
      rules{all.get<RuleSettings>()},
      body{all.get<BodySettings>()},
      motion{all.get<DriveSettings>()},
      kicker{all.get<KickSettings>()},
      world_model{all.get<PossessionSettings>()},
      player_skills{all.get<SkillSettings>()},
      team_skills{all.get<TeamSettings>()},
      passing{all.get<PassingSettings>()} {}

}  // namespace oranje
