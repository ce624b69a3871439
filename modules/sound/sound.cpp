#include "sound/sound.hpp"

#include "drivers/sound/alsa_speaker.hpp"
#include "oranje/messages/table.hpp"
#include "sound/cues.hpp"

namespace oranje {

using msgbus::Verdict;

void SoundSettings::declare(Declarations& declared) {
  declared.choice("driver", driver, registry().names<drivers::Speaker>(), "The loudspeaker");
  declared.text("device", device, "default", "Its ALSA name, as aplay -L lists them");
  declared.number("volume", volume, 0.5, {0, 1}, "share", "Loudness of the cues");
}

Sound::Sound(ModuleContext& context)
    : node_{context.node()},
      settings_{context.settings<SoundSettings>()},
      speaker_{context.open<drivers::Speaker>(settings_.driver, settings_.device)} {
  node_.on_order<msg::PlaySound>([this](const msg::PlaySound& order, Time) { return play(order); });
  node_.on_question<msg::SoundState>([this](Time) { return state(); });
}

Verdict Sound::play(const msg::PlaySound& order) {
  if (!settings_.is_fitted()) return Verdict::refuse("no loudspeaker is fitted");
  if (!msg::PlaySound::Cue_IsValid(order.cue())) return Verdict::refuse("unknown cue");
  const auto reading = node_.sample<msg::SoundReading>([&] {
    msg::SoundReading result;
    result.set_queued(speaker_->play(sound_of(order.cue(), settings_.volume)));
    return result;
  });
  return reading.queued() ? Verdict::accept() : Verdict::refuse("too many cues are waiting");
}

msg::SoundState Sound::state() {
  msg::SoundState state;
  if (!settings_.is_fitted()) return state;
  const auto reading = node_.sample<msg::SoundReading>([&] {
    msg::SoundReading result;
    result.set_fault(speaker_->fault());
    return result;
  });
  state.set_fitted(true);
  state.set_fault(reading.fault());
  return state;
}

void register_sound(Registry& registry) {
  registry.settings<SoundSettings>("sound", Change::at_start);
  registry.module<Sound>("sound", Layer::device, module_id::sound);
  registry.driver<drivers::Speaker>("none", [](const Device&) { return nullptr; });
  registry.driver<drivers::Speaker>(
      "alsa", [](const Device& device) { return std::make_unique<drivers::AlsaSpeaker>(device.port); });
}

}  // namespace oranje
