#pragma once

#include "console/json.hpp"
#include "console/logs/recording.hpp"

// What happened in a match, as far as a team's own logs tell.
namespace oranje::console {

/// Goals, set pieces, restarts of modules and lost poses, in order: {"time", "kind", "robot", "text"}.
Json marks_of(const RecordedTeam& team);
/// The times at which play began with a set piece.
std::vector<double> restarts_of_play(const RecordedTeam& team);
/// Those that a referee box logged, breaks too: {"name", "from", "to", "restarts", "goals_for",
/// "goals_against"}.
Json periods_of(const RecordedTeam& team);
/// {"time", "from", "to"}; "to" is null unless a team-mate held the ball within four seconds of play.
Json passes_of(const RecordedTeam& team);

}  // namespace oranje::console
