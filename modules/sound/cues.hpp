#pragma once

#include "drivers/sound/speaker.hpp"
#include "oranje/messages/devices.pb.h"

namespace oranje {

/// A short tune that can be told from the others across a hall. `volume` is from 0 to 1.
drivers::Samples sound_of(msg::PlaySound::Cue cue, double volume);

}  // namespace oranje
