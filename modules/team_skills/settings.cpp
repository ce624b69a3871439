#include "team_skills/settings.hpp"

#include "oranje/base/registry.hpp"

namespace oranje {

void TeamSkillsSettings::declare(Declarations& declared) {
  declared.choice("strategy", strategy, registry().names<Strategy>(),
                  "How the team plays in open play; tactics is the playbook");
  declared.whole("keeper", keeper, 1, {0, 99}, "", "Number of the robot that keeps goal; 0 for none");
  declared.number("rate", rate, 5, {1, 30}, "Hz", "How often a robot repeats its plan to its team");
  declared.number("plan_lifetime", plan_lifetime, 1.5, {0.2, 20}, "s", "How long a team-mate's plan counts");
  declared.number("order_lease", order_lease, 0.25, {0.1, 5}, "s",
                  "Player skills stop this long after team skills fall silent");
  declared.number("health_timeout", health_timeout, 0.55, {0.3, 600}, "s",
                  "A robot whose skills, wheels or kicker have not worked for this long gives up their jobs");
}

void PlaybookSettings::declare(Declarations& declared) {
  declared.words("plays", plays, registry().names<Play>(), registry().names<Play>(),
                 "The plays that the team uses; by default all that are registered");
  declared.number("switch_worth", switch_worth, 0.05, {0, 100}, "",
                  "How much more another play must be worth to take over");
  declared.number("least_dwell", least_dwell, 0.3, {0, 60}, "s",
                  "An assignment stands this long, unless a robot drops out");
  declared.number("stuck_memory", stuck_memory, 2, {0, 60}, "s", "How long tactics.stuck_penalty holds");
  declared.number("detour", detour, 1.3, {0, 10}, "factor",
                  "On the way round the ball, in the time to it of a robot on two wheels");
  declared.number("lost_penalty", lost_penalty, 1, {0, 60}, "s",
                  "Added to the time to the ball of a robot that is lost");
  declared.number("passer_penalty", passer_penalty, 3, {0, 60}, "s",
                  "Added to that of a robot whose pass is on its way");
  declared.number("slip_time", slip_time, 0.3, {0, 5}, "s",
                  "A pass whose ball lies still this long after the kick has failed");
  declared.number("longest_flight", longest_flight, 2, {0, 20}, "s", "So has one that rolls this long");
  declared.number("stand_in_lead", stand_in_lead, 1.5, {0, 40}, "m",
                  "Head start of the field player that keeps goal while the keeper is off");
  declared.number("just_played", just_played, 0.8, {0, 5}, "s",
                  "A robot that had the ball this recently awaits no pass");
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
  declared.number("ball_foresight", ball_foresight, 0.4, {0, 5}, "s",
                  "Posts are chosen for where the ball will be by then");
  declared.number("cover_cost", cover_cost, 0.12, {0, 10}, "1/m",
                  "What the way to a post takes off the shots that it blocks");
  declared.number("cover_middle", cover_middle, 0.3, {0, 1}, "share",
                  "How much less a gap at a post counts than one in the middle");
  declared.number("cover_double", cover_double, 0.05, {0, 1}, "share",
                  "Worth of blocking a shot that another robot blocks too");
}

}  // namespace oranje
