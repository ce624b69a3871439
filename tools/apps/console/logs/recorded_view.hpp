#pragma once

#include "console/logs/recording.hpp"
#include "console/source.hpp"

namespace oranje::console {

/// The robot at one moment, with the answers that it would have given to a live console.
RobotView view_at(const RecordedRobot& robot, double time, const std::vector<const msgbus::Topic*>& further);
/// From one team's side, if the logs hold any.
std::optional<msg::Simulation> truth_at(const Recording& recording, std::size_t team, double time);
/// From one team's side, where the other believed that its robots and the ball were.
std::optional<msg::Simulation> rivals_at(const Recording& recording, std::size_t team, double time);
/// The last seconds up to `time`, as [x, y, heading].
Json trail_json(const Trail& trail, double time);

}  // namespace oranje::console
