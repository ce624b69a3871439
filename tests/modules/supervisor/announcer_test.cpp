#include "supervisor/announcer.hpp"

#include <gmock/gmock.h>

#include "support/bench.hpp"

namespace oranje {
namespace {

using namespace std::chrono_literals;
using testing::ElementsAre;

class Announcing : public testing::Test, protected support::Bench {
 protected:
  Announcing() {
    status.add_modules()->set_state("running");
    bus.add({1, module_id::motion}).on_question<msg::BaseStatus>([this](Time) { return base; });
    bus.add({1, module_id::sound}).on_order<msg::PlaySound>([this](const msg::PlaySound& order, Time) {
      cues.push_back(order.cue());
      return msgbus::Verdict::accept();
    });
  }
  std::vector<int> heard_in(Duration span) {
    bus.run_for(span);
    return std::exchange(cues, {});
  }

  msg::RobotStatus status;
  msg::BaseStatus base;
  std::vector<int> cues;
  Announcer announcer{bus.add({1, module_id::supervisor}), [this] { return status; }};
};

TEST_F(Announcing, ReadyWaitsForTheBaseAndARestartIsHeardOnce) {
  base.set_fault("setting up");
  EXPECT_THAT(heard_in(10s), ElementsAre());
  base.clear_fault();
  EXPECT_THAT(heard_in(10s), ElementsAre(msg::PlaySound::READY));
  status.mutable_modules(0)->set_restarts(1);
  EXPECT_THAT(heard_in(10s), ElementsAre(msg::PlaySound::MODULE_RESTARTED));
}

TEST_F(Announcing, LowBatteryNagsAndGettingLostIsHeard) {
  announcer.hear_of_pose(false, {});
  EXPECT_THAT(heard_in(2s), ElementsAre(msg::PlaySound::READY)) << "it was never found, so it is not lost";
  for (const bool localised : {true, false}) announcer.hear_of_pose(localised, bus.now());
  base.set_battery_low(true);
  EXPECT_THAT(heard_in(40s),
              ElementsAre(msg::PlaySound::LOST, msg::PlaySound::LOW_BATTERY, msg::PlaySound::LOW_BATTERY));
}

}  // namespace
}  // namespace oranje
