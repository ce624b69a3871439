#include "host/daemon.hpp"
#include "kicker/kicker.hpp"

int main(int argc, char** argv) {
  return oranje::run_daemon(argc, argv, oranje::module_id::kicker, [](const oranje::Wiring& wiring) {
    const oranje::KickerSettings& settings = wiring.settings.kicker;
    return std::make_shared<oranje::Kicker>(
        wiring.node, wiring.replaying ? nullptr : oranje::open_kicker(settings), settings);
  });
}
