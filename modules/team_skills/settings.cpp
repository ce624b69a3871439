#include "team_skills/settings.hpp"

namespace oranje {

void TeamSkillsSettings::declare(Declarations& declared) {
  declared.choice("strategy", strategy, {"tactics", "roles2001", "formation", "herd", "idle"},
                  "How the team plays; the first three have a section each");
  declared.whole("keeper", keeper, 1, {0, 99}, "", "Number of the robot that keeps goal; 0 for none");
  declared.number("rate", rate, 5, {1, 30}, "Hz", "How often a robot repeats its plan to its team");
  declared.number("plan_lifetime", plan_lifetime, 1.5, {0.2, 20}, "s", "How long a team-mate's plan counts");
  declared.number("order_lease", order_lease, 0.25, {0.1, 5}, "s",
                  "Player skills stop this long after team skills fall silent");
}

void TacticsSettings::declare(Declarations& declared) {
  declared.number("switch_margin", switch_margin, 0.6, {0, 20}, "s",
                  "How much sooner another robot must reach the ball to take over");
  declared.number("stuck_penalty", stuck_penalty, 3, {0, 60}, "s",
                  "Added to the time to the ball of a robot that has just been stuck");
  declared.number("defender_distance", defender_distance, 1.7, {0.5, 20}, "m",
                  "Least distance from the goal's centre to the defender");
  declared.number("supporter_behind", supporter_behind, 1.3, {-20, 20}, "m",
                  "How far the supporter stays behind the ball");
  declared.number("supporter_beside", supporter_beside, 0.8, {0, 20}, "m",
                  "How far it stays beside the ball, towards the middle");
  declared.number("shot_chance", shot_chance, 0.3, {0.01, 1}, "",
                  "Chance of scoring at which the striker shoots");
  declared.number("leeway", leeway, 0.2, {0.01, 3.2}, "rad",
                  "How far off its aim the striker may take a free ball");
  declared.number("contested_leeway", contested_leeway, 1, {0.01, 3.2}, "rad",
                  "The same with an opponent near the ball");
  declared.number("pressure_distance", pressure_distance, 1.2, {0, 20}, "m",
                  "An opponent this close to the ball is near");
  declared.number("own_area_time", own_area_time, 1.5, {0, 600}, "s",
                  "A field player leaves its own goal area after this long");
  declared.number("their_area_time", their_area_time, 6, {0, 600}, "s",
                  "It leaves the opponent's after this long");
}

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

void FormationSettings::declare(Declarations& declared) {
  declared.choice("search", search, {"exhaustive", "swarm"},
                  "How robots are mapped to positions; past 100000 mappings always by swarm");
  declared.whole("positions", positions, 4, {4, 40}, "",
                 "Positions in a formation, the keeper's included; at least one a robot");
  declared.whole("particles", particles, 10, {1, 200}, "", "Size of the swarm");
  declared.whole("iterations", iterations, 10, {0, 200}, "", "Steps of the swarm");
  declared.number("ball_shift", ball_shift, 0.7, {0.05, 50}, "m",
                  "The team coordinates again when the ball has moved this far");
  declared.number("period", period, 10, {0.1, 600}, "s", "Or after this long");
  declared.number("side_zone", side_zone, 0.5, {0, 1}, "share",
                  "Length of the side zones at each end, of half the field");
  declared.number("middle_zone", middle_zone, 0.268, {0, 1}, "share",
                  "Width of the middle strip, of the field");
  declared.number("ball_offset", ball_offset, -0.2, {-5, 5}, "m",
                  "From the ball to the position on the ball, along x");
  declared.number("goal_offset", goal_offset, 0.1, {0, 5}, "m", "From a post to the keeper");
  declared.number("offset", offset, 0.2, {0, 5}, "m", "Offset of keeper and defender");
  declared.numbers("support_factors", support_factors, {0.22, 0.33, 0.44}, {0, 1},
                   "behind, ahead, in defence", "Supporters' offsets along x, as shares of half the field");
  declared.numbers("defender_bounds", defender_bounds, {0.75, 0.5}, {0, 1}, "x, y",
                   "Defenders' places, as shares of half the field and half the goal area");
  declared.number("cloud_radius", cloud_radius, 0.4, {0, 5}, "m",
                  "Radius on which positions past the fifth lie round the others");
  declared.numbers("weights", weights, {1, 1, 1, 1, 1, 1}, {0, 100},
                   "field, distance, rotation, collision, sparseness, stability",
                   "Weights of the utility's features");
  declared.numbers("amplitudes", amplitudes, {6, 3, 2}, {0, 100}, "on the ball, defender, supporter",
                   "Value of each kind of position");
  declared.number("amplitude_sigma", amplitude_sigma, 0.4, {0.01, 10}, "m", "How far that value spreads");
}

void CommitmentSettings::declare(Declarations& declared) {
  declared.words("behaviours", behaviours, {}, {"simple_pass", "integrated_pass", "first_home"},
                 "The joint behaviours that a robot may take part in");
  declared.choice("pass_heuristics", pass_heuristics, {"opponents", "published"},
                  "Choose partner and places by the opponents too, or by the team alone");
  declared.number("pass_chance", pass_chance, 0.8, {0, 1}, "",
                  "With opponents: least chance that a pass gets through");
  declared.number("contact_repeat", contact_repeat, 0.4, {0.02, 10}, "s",
                  "How often partners repeat their state");
  declared.number("contact_timeout", contact_timeout, 1.5, {0.1, 60}, "s",
                  "A partner that is silent this long has left");
  declared.whole("most_repeats", most_repeats, 5, {0, 100}, "",
                 "Quick repeats of a new state that is not confirmed");
  declared.number("request_timeout", request_timeout, 1.2, {0.1, 60}, "s", "How long a request stands");
  declared.number("pause", pause, 0.4, {0, 60}, "s", "Least time from one commitment to the next request");
  declared.number("longest_state", longest_state, 15, {0.1, 600}, "s",
                  "A commitment that stays in one state this long has failed");
}

}  // namespace oranje
