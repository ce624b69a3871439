#include "host/daemon.hpp"
#include "team_skills/team_skills.hpp"

int main(int argc, char** argv) {
  return oranje::run_daemon(argc, argv, oranje::module_id::team_skills, [](const oranje::Wiring& wiring) {
    return oranje::start_team_skills(wiring.node, wiring.settings);
  });
}
