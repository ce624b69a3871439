#include "host/program.hpp"
#include "kicker/kicker.hpp"
#include "motion/motion.hpp"

// Only what such a program runs itself. The other modules are addresses to it.
const oranje::Registry& oranje::registry() {
  static const Registry parts = [] {
    Registry registry;
    registry.is_partial = true;
    register_basics(registry);
    register_motion(registry);
    register_kicker(registry);
    registry.address("vision", Layer::device, module_id::vision);
    registry.address("sound", Layer::device, module_id::sound);
    registry.address("world_model", Layer::action, module_id::world_model);
    registry.address("player_skills", Layer::action, module_id::player_skills);
    registry.address("team_skills", Layer::strategy, module_id::team_skills);
    return registry;
  }();
  return parts;
}
