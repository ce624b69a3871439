#include <gtest/gtest.h>

#include "team_skills/rules/restarts.hpp"

namespace oranje::team {
namespace {

TEST(Restarts, TimeForTheirKickDoesNotDependOnTheRoomThatARobotLeaves) {
  for (const char* margin : {"passing.margin=0", "passing.margin=2"}) {
    const Settings settings = load_settings({{"leagues/msl", "robots/msl"}, {margin}});
    Game game{.me = 2, .call = {Phase::playing, SetPiece::kickoff}};
    game.situation.pose = FieldPose{{-6, 0}};
    Restarts restarts{settings};
    restarts.on_call(game);
    game.situation.time = settings.rules.restart_time + 0.1;
    EXPECT_TRUE(restarts.choose(game, {})) << margin;
    game.situation.time = settings.rules.restart_time + 0.3;
    EXPECT_FALSE(restarts.choose(game, {})) << margin;
  }
}

}  // namespace
}  // namespace oranje::team
