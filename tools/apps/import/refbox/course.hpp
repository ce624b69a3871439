#pragma once

#include "import/refbox/match.hpp"
#include "oranje/messages/supervision.pb.h"

namespace oranje::refbox {

/// How the match stands from one call to the next.
struct Standing {
  Call call;
  Period period = Period::before;
  msg::GameState::Phase phase = msg::GameState::STOPPED;
  Millis phase_since = 0;
  msg::SetPiece::Kind piece = msg::SetPiece::NONE;
  std::optional<Side> taker;
  unsigned changes_of_ends = 0;
  Millis ends_changed = 0;
  std::array<int, 2> goals{};
  std::array<int, 2> shoot_out_goals{};
};

/// One for the beginning of the logs, and one for each call.
std::vector<Standing> course_of(const Match& match);

const char* name_of(Period period);

}  // namespace oranje::refbox
