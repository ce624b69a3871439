#pragma once

#include <memory>
#include <ostream>

#include "drivers/twins/board.hpp"
#include "oranje/base/settings/hardware.hpp"

namespace oranje::sim {

/// The board that these settings drive. Throws std::invalid_argument if there is none.
std::unique_ptr<drivers::Board> make_board(const MotionSettings& settings);

/// Until interrupted, puts that board on a pseudo-terminal to which `settings.port` links, in real time.
/// Prints where the wheels have taken the robot each time they come to rest.
void emulate(const MotionSettings& settings, std::ostream& poses, std::ostream& progress);

}  // namespace oranje::sim
