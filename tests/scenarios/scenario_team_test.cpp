#include <gtest/gtest.h>

#include "oranje/messages/module.hpp"
#include "scenarios/staged.hpp"
#include "support/scratch.hpp"

namespace oranje::staged {
namespace {

int running_coaches = 0;

struct Coach : Module {
  explicit Coach(ModuleContext& /*context*/) { ++running_coaches; }
  ~Coach() override { --running_coaches; }
  Coach(const Coach&) = delete;
  Coach& operator=(const Coach&) = delete;
};

TEST(ScenarioFailure, TakesATeamsOwnModule) {
  const support::Scratch scratch;
  Stage stage{"duration = 3\nhome_robots = [[-4, 0, 0], [-2, 0, 0]]\n" +
                  event(1, "fail = {robot = 2, part = 'coach', until = 2}"),
              {.home = scratch.write("team.toml", "version = 1")}};
  for (const auto& [time, coaches] : {std::pair{0.5, 2}, {1.5, 1}, {2.5, 2}}) {
    stage.at(time);
    EXPECT_EQ(running_coaches, coaches) << time;
  }
}

}  // namespace
}  // namespace oranje::staged

void register_team(oranje::Registry& registry) {
  registry.module<oranje::staged::Coach>("coach", oranje::Layer::strategy);
}
