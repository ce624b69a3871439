#include "host/daemon.hpp"
#include "motion/motion.hpp"

int main(int argc, char** argv) {
  return oranje::run_daemon(argc, argv, oranje::module_id::motion, [](const oranje::Wiring& wiring) {
    const oranje::MotionSettings& settings = wiring.settings.motion;
    return std::make_shared<oranje::Motion>(
        wiring.node, wiring.replaying ? std::make_unique<drivers::NoBase>() : oranje::open_base(settings),
        settings);
  });
}
