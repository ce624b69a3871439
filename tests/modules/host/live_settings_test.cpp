#include <gmock/gmock.h>

#include "support/bench.hpp"

namespace oranje {
namespace {

// The supervisor passes a change back to the module that took it, which must not start afresh twice.
TEST(LiveSettings, HandlerRunsOnlyWhenASectionThatItFollowsDiffers) {
  support::Bench bench;
  std::map<Words, int> calls{{{}, 0}, {{"passing"}, 0}, {{"world_model"}, 0}};
  const auto following = [&](ModuleContext& context) {
    for (auto& entry : calls) context.on_settings_change(entry.first, [&entry](Time) { ++entry.second; });
    return nullptr;
  };
  const ModuleHost host{bench.bus.add({1, module_id::first_extra}), {}, {}, following};
  msg::SharedSettings order;
  order.add_assignments("passing.arrival_speed=0.625");
  for (int repeat = 0; repeat < 2; ++repeat) {
    bench.tool.order(order, {}, {.to = {.module = module_id::first_extra}});
    bench.bus.run_for(std::chrono::milliseconds{1});
  }
  EXPECT_EQ(calls, (std::map<Words, int>{{{}, 1}, {{"passing"}, 1}, {{"world_model"}, 0}}));
}

}  // namespace
}  // namespace oranje
