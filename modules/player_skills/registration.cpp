#include "oranje/base/registry.hpp"
#include "oranje/soccer/detail/rule_watch.hpp"
#include "player_skills/contact_reflex.hpp"
#include "player_skills/locomotion/omni.hpp"
#include "player_skills/lost_search.hpp"
#include "player_skills/rule_keeper.hpp"
#include "player_skills/skills/aim_and_pass.hpp"
#include "player_skills/skills/dribble.hpp"
#include "player_skills/skills/dribble_to_object.hpp"
#include "player_skills/skills/go_to.hpp"
#include "player_skills/skills/go_to_object.hpp"
#include "player_skills/skills/intercept.hpp"
#include "player_skills/skills/keep_goal.hpp"
#include "player_skills/skills/seek.hpp"
#include "player_skills/skills/shoot.hpp"
#include "player_skills/skills/stand_by.hpp"
#include "player_skills/skills/take_restart.hpp"
#include "player_skills/skills/turn.hpp"
#include "player_skills/skills/turn_shoot.hpp"
#include "player_skills/skills/turn_to_object.hpp"

namespace oranje::skills {

void register_skills(Registry& registry) {
  registry.settings<PlayerSkillsSettings>("player_skills");
  registry.settings<OmniSettings>("omni");
  registry.settings<ContactSettings>("contact");
  registry.settings<LostSettings>("lost");
  registry.settings<KeeperSettings>("keeper");
  registry.settings<TakerSettings>("taker");
  registry.settings<RuleKeeperSettings>("rule_keeper");
  registry.settings<detail::RuleWatchSettings>("rule_keeper");
  registry.skill<Turn>(skill::turn);
  registry.skill<TurnToObject>(skill::turn_to_object);
  registry.skill<Shoot>(skill::shoot);
  registry.skill<TurnShoot>(skill::turn_shoot);
  registry.skill<GoTo>(skill::go_to);
  registry.skill<GoToObject>(skill::go_to_object);
  registry.skill<Seek>(skill::seek);
  registry.skill<Dribble>(skill::dribble);
  registry.skill<DribbleToObject>(skill::dribble_to_object);
  registry.skill<AimAndPass>(skill::aim_and_pass);
  registry.skill<Intercept>(skill::intercept);
  registry.skill<StandBy>(skill::stand_by);
  registry.skill<KeepGoal>(skill::keep_goal);
  registry.skill<TakeRestart>(skill::take_restart);
}

}  // namespace oranje::skills
