#pragma once

#include <memory>

#include "drivers/sound/speaker.hpp"
#include "oranje/base/settings/hardware.hpp"
#include "oranje/messages/devices.pb.h"
#include "oranje/messages/duties.hpp"

namespace oranje {

/// Null if none is fitted.
std::unique_ptr<drivers::Speaker> open_speaker(const SoundSettings& settings);

/// Plays cues on request (Spaan 2.2.1). An order is done once its cue is queued.
class Sound {
 public:
  Sound(msgbus::Node& node, std::unique_ptr<drivers::Speaker> speaker, SoundSettings settings);

 private:
  bool is_fitted() const { return settings_.driver != "none"; }
  msgbus::Verdict play(const msg::PlaySound& order);
  msg::SoundState state();

  msgbus::Node& node_;
  std::unique_ptr<drivers::Speaker> speaker_;
  SoundSettings settings_;
};

}  // namespace oranje
