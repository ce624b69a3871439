#pragma once

#include "scenarios/scenario.hpp"

namespace oranje::scenarios {

/// Measures matches of five minutes as the logs of a real one were: only in play, and without the truth
/// where they had none.
void print_realism(Cast cast, int matches);

}  // namespace oranje::scenarios
