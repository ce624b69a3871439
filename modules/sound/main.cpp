#include "host/daemon.hpp"
#include "sound/sound.hpp"

int main(int argc, char** argv) {
  return oranje::run_daemon(argc, argv, oranje::module_id::sound, [](const oranje::Wiring& wiring) {
    const oranje::SoundSettings& settings = wiring.settings.sound;
    return std::make_shared<oranje::Sound>(
        wiring.node, wiring.replaying ? nullptr : oranje::open_speaker(settings), settings);
  });
}
