#pragma once

#include <memory>

#include "drivers/sound/speaker.hpp"
#include "oranje/base/robot.hpp"
#include "oranje/messages/devices.pb.h"
#include "oranje/messages/module.hpp"

namespace oranje {

struct SoundSettings : SpeakerSettings {
  std::string device;
  double volume{};
  void declare(Declarations& declared);
};

/// Plays cues on request (Spaan 2.2.1). An order is done once its cue is queued.
class Sound : public Module {
 public:
  explicit Sound(ModuleContext& context);

 private:
  msgbus::Verdict play(const msg::PlaySound& order);
  msg::SoundState state();

  msgbus::Node& node_;
  const SoundSettings& settings_;
  std::unique_ptr<drivers::Speaker> speaker_;
};

void register_sound(Registry& registry);

}  // namespace oranje
