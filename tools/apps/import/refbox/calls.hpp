#pragma once

#include "import/refbox/basics.hpp"

namespace oranje::refbox {

/// In the order in which they come.
enum class Period : std::uint8_t {
  before,
  first_half,
  half_time,
  second_half,
  full_time,
  overtime_first_half,
  overtime_half_time,
  overtime_second_half,
  after_overtime,
  shoot_out,
  after
};

/// A line of the event log.
struct Call {
  Millis time = 0;
  std::string command;           ///< as RefBox 2 sends it, such as "THROWIN"
  std::optional<Period> period;  ///< that the box showed
  std::optional<Side> side;
  std::string team;  ///< version 2 names a team, and not its side
  unsigned robot = 0;
  std::size_t line = 0;
};

struct EventLog {
  std::vector<Call> calls;
  /// The team that each side last welcomed.
  std::array<std::string, 2> welcomed;
};

/// Reads the text of either version. Throws std::invalid_argument if it has too many calls.
EventLog read_event_log(std::string_view text, const std::string& file, Notes& notes);

}  // namespace oranje::refbox
