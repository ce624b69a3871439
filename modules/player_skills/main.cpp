#include "host/daemon.hpp"
#include "player_skills/player_skills.hpp"

int main(int argc, char** argv) {
  return oranje::run_daemon(argc, argv, oranje::module_id::player_skills, [](const oranje::Wiring& wiring) {
    return oranje::start_player_skills(wiring.node, wiring.settings);
  });
}
