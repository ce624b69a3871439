#pragma once

#include "oranje/soccer/settings.hpp"
#include "oranje/soccer/situation.hpp"

// What the league's rules mean for a robot, for plays and for the rule keeper alike.
namespace oranje {

/// Seconds from the whistle in which the set piece must be taken.
double time_to_take(const Call& call, const RuleSettings& rules);
/// From the ball of a set piece to the centre of any robot but its taker.
double restart_distance(const Call& call, const SoccerSettings& settings);
/// Where the referee will have put a ball that was last known at `last`.
FieldPoint expected_spot(const Call& call, FieldPoint last, const Field& field,
                         const SoccerSettings& settings);
/// True if a field player that does not take the set piece may stand there, with `margin` to spare.
bool is_lawful_place(FieldPoint place, const Call& call, FieldPoint spot, double margin, const Field& field,
                     const SoccerSettings& settings);
/// The nearest such place on the field that is clear of those that are `taken`.
FieldPoint lawful_place(FieldPoint wished, const Call& call, FieldPoint spot,
                        const std::vector<FieldPoint>& taken, const Field& field,
                        const SoccerSettings& settings);
/// False once the robot with the keeper's number has left the field, or is not heard.
bool is_keeper_on(const Situation& situation, const Field& field, const SoccerSettings& settings);
/// The field player whose turn it is in the team's shoot-out; 0 if it is anybody's.
unsigned shoot_out_taker(const Situation& situation, unsigned me, const Field& field,
                         const SoccerSettings& settings);
/// The signs of x and y of the team's technical area, which stays where it is in the hall all match.
FieldPoint technical_corner(const Call& call, const Field& field);
/// Where the call sends a robot that parks. A parking pose is in the own half, by the teams' tables.
std::optional<FieldPose> parking_place(unsigned robot, const Call& call, const Field& field);
/// The nearest point that is well outside both goal areas and off the walls.
FieldPoint outside_goal_areas(FieldPoint point, const Field& field, const SoccerSettings& settings);
/// True if a ball that rolls on from `from` through `to` enters that goal, or passes within `margin` of a
/// post.
bool heads_for_goal(FieldPoint from, FieldPoint to, End end, double margin, const Field& field);

}  // namespace oranje
