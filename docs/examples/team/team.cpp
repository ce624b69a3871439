#include "additions.hpp"  // every .hpp of this folder

void register_team(oranje::Registry& registry) {
  using namespace lions;
  registry.settings<PressSettings>("press");
  registry.message<Mark>(Kind::notification, "coach", Reach::team, "The opponent that needs marking");
  registry.module<Coach>("coach", Layer::strategy);
  registry.skill<Shield>("shield");
  registry.play<Press>("press");
  registry.driver<drivers::Base, MyBase, MyBoard>("mine");
}
