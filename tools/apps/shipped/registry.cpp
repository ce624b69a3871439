#include "basestation/settings.hpp"
#include "host/program.hpp"
#include "kicker/kicker.hpp"
#include "motion/motion.hpp"
#include "player_skills/player_skills.hpp"
#include "simulator/settings.hpp"
#include "sound/sound.hpp"
#include "team_skills/team_skills.hpp"
#include "vision/vision.hpp"
#include "world_model/world_model.hpp"

const oranje::Registry& oranje::registry() {
  static const Registry all = [] {
    Registry registry;
    // Modules start and stop in this order: the wheels first.
    for (const auto add :
         {register_basics, register_motion, register_kicker, register_vision, register_world_model,
          register_player_skills, register_team_skills, register_sound})
      add(registry);
    registry.settings<StationSettings>("station", Change::at_start);
    registry.settings<SimulatorSettings>("simulator", Change::at_start);
    registry.settings<WorldSettings>("world", Change::at_start);
    register_team(registry);
    return registry;
  }();
  return all;
}
