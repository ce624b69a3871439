#include "team_skills/roles2001/settings.hpp"

namespace oranje {

void Roles2001Settings::declare(Declarations& declared) {
  const Words roles{"passive_defend", "active_defend", "intercept_ball", "attack_with_ball",
                    "attack_without_ball"};
  declared.words(
      "attack", attack, {"attack_with_ball", "passive_defend", "attack_without_ball"}, roles,
      "The field players' roles while the team has the ball, the most important first; the last repeats");
  declared.words("defend", defend, {"active_defend", "passive_defend", "active_defend"}, roles,
                 "While an opponent has it");
  declared.words("intercept", intercept, {"intercept_ball", "passive_defend", "intercept_ball"}, roles,
                 "While nobody has it");
  declared.number("repeat_time", repeat_time, 0.5, {0.05, 60}, "s", "How often roles are shared out anew");
  declared.number("timeout", timeout, 0.15, {0.01, 5}, "s", "Longest wait for the team-mates' utilities");
  declared.number("unseen_ball_factor", unseen_ball_factor, 1.5, {1, 10}, "factor",
                  "On the time to a ball that only a team-mate sees");
  declared.number("slope", slope, 1.5, {0, 100}, "",
                  "Fall of a role's evaluation from goal to goal, at single steepness");
  declared.numbers("role_strengths", role_strengths, {3, -3}, {-100, 100}, "their goal, forbidden part",
                   "Attractor and repeller in a role's evaluation");
  declared.numbers("role_significances", role_significances, {1, 0.5}, {0.001, 100}, "m",
                   "How far out each keeps its full strength");
  declared.numbers("strengths", strengths, {12, -6, -3, -3, -10, -6}, {-100, 100},
                   "ball, corner, wall, goal area, team-mate, opponent",
                   "Attractor and repellers in strategic positioning");
  declared.numbers("significances", significances, {0.4, 0.2, 0.2, 0.1, 0.3, 0.15}, {0.001, 100}, "m",
                   "How far out each keeps its full strength");
  declared.numbers("heading_values", heading_values, {2, 0.5}, {0, 100}, "ball, their goal",
                   "What facing each adds to strategic positioning");
  declared.number("positioning_normaliser", positioning_normaliser, 20, {0.1, 1000}, "",
                  "Brings strategic positioning within -1 to 1");
  declared.numbers("weights", weights, {4, 1, 1, 1}, {0.001, 100}, "goal, possession, role, positioning",
                   "Weights of the reward's parts");
  declared.number("turn_success", turn_success, 0.75, {0, 1}, "", "Chance that a turn succeeds");
  declared.number("move_success", move_success, 0.75, {0, 1}, "", "Chance that a move succeeds");
  declared.number("seek_success", seek_success, 1, {0, 1}, "", "Chance that seeking succeeds");
  declared.numbers("dribble_success", dribble_success, {0.75, 0.25}, {0, 1}, "goal in sight, not",
                   "Chance that a dribble to a goal succeeds");
  declared.numbers("shoot_success", shoot_success, {0.1, 0.4}, {0, 1}, "half-way line, own goal line",
                   "Chance that a kick up the field succeeds");
  declared.numbers("chase_success", chase_success, {0.75, 0.25, 0.75, 0.25}, {0, 1},
                   "goal in sight, not, ball, ball after an abort", "Chance that a chase succeeds");
  declared.number("move_radius", move_radius, 0.6, {0.1, 10}, "m",
                  "Distance of the moves and dribbles that are considered");
  declared.number("chase_reach", chase_reach, 2.5, {0.1, 50}, "m", "How far a chase is taken to get");
  declared.number("longest_chase", longest_chase, 12, {0.1, 600}, "s",
                  "A ball further away than this is not chased");
  declared.whole("beam_width", beam_width, 1, {1, 1000}, "", "Action sequences kept at each depth");
  declared.whole("depth", depth, 1, {1, 100}, "", "Actions in a sequence");
  declared.whole("budget", budget, 2000, {1, 50000}, "actions",
                 "The search goes no deeper once it has simulated this many");
  declared.flag("predict_teammates", predict_teammates, true,
                "Plan on the world as the team-mates' next actions will leave it");
}

}  // namespace oranje
