#include "host/daemon.hpp"
#include "world_model/world_model.hpp"

int main(int argc, char** argv) {
  return oranje::run_daemon(argc, argv, oranje::module_id::world_model, [](const oranje::Wiring& wiring) {
    return oranje::start_world_model(wiring.node, wiring.settings);
  });
}
