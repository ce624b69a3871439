#pragma once

#include <memory>

#include "console/logs/recording.hpp"
#include "console/source.hpp"

namespace oranje::console {

/// `settings` are laid over the recorded ones when the world model is run again.
std::unique_ptr<Source> watch_recording(Recording recording, const SettingsSources& settings);

}  // namespace oranje::console
