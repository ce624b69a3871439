#include "supervisor/supervisor.hpp"

#include <gmock/gmock.h>

#include "host/settings_files.hpp"
#include "support/bench.hpp"

namespace oranje {
namespace {

using namespace std::chrono_literals;
using namespace module_id;
using msgbus::OrderState;
using testing::ElementsAre;
using testing::HasSubstr;

/// A module that does only what its host does for it.
struct Hosted {
  explicit Hosted(msgbus::Node& node)
      : host{node, {}, {}, [this](ModuleContext& given) {
               context = &given;
               return nullptr;
             }} {}
  bool playing() const { return context->playing(); }

  const ModuleContext* context = nullptr;
  ModuleHost host;
};

/// A daemon as a node on the lockstep bus. Its wishes take effect in `act`, between runs of the bus.
struct FakeDaemon {
  void act(msgbus::LockstepBus& bus, msgbus::Address address) {
    if (game && ending) {
      bus.remove(address);
      game.reset();
      ended_at = bus.now();
    }
    if (!game && ending) exit = std::exchange(ending, std::nullopt);
    if (std::exchange(launching, false)) {
      launches.push_back(bus.now());
      if (crashes_at_start) {
        exit = "exited with status 1";
      } else {
        game.emplace(bus.add(address));
      }
    }
  }

  bool launching = false;
  bool crashes_at_start = false;
  bool hung = false;
  std::optional<std::string> ending;
  std::optional<std::string> exit;
  std::optional<Hosted> game;
  std::optional<std::string> objection = "";
  std::vector<Process::Reading> readings;
  std::vector<Time> launches;
  Time ended_at;
};

class FakeProcess : public Process {
 public:
  explicit FakeProcess(FakeDaemon& daemon) : daemon_{daemon} {}
  void launch(Reading reading) override {
    daemon_.launching = true;
    daemon_.readings.push_back(reading);
  }
  void begin_check() override {}
  std::optional<std::string> take_objection() override { return daemon_.objection; }
  void ask_to_stop() override {
    if (!daemon_.hung) daemon_.ending = "exited with status 0";
  }
  void kill() override { daemon_.ending = "was killed"; }
  std::optional<std::string> take_exit() override { return std::exchange(daemon_.exit, std::nullopt); }
  int pid() const override { return daemon_.game ? static_cast<int>(daemon_.launches.size()) : 0; }

 private:
  FakeDaemon& daemon_;
};

class Supervision : public testing::Test, protected support::Bench {
 protected:
  Supervision() { run(3s); }
  void run(Duration span) {
    for (const Time end = bus.now() + span; bus.now() < end; bus.run_for(5ms)) {
      for (auto& [module, daemon] : fakes) daemon.act(bus, {1, module});
    }
  }
  msg::RobotStatus::Module status_of(msgbus::ModuleId module) {
    return ask<msg::RobotStatus>().modules(
        static_cast<int>(std::ranges::find(daemons, module) - daemons.begin()));
  }
  Report control(const std::string& module, msg::ControlModule::Action action) {
    msg::ControlModule order;
    order.set_module(module);
    order.set_action(action);
    Report report = give(order);
    run(500ms);
    return report;
  }
  void start_play() {
    msg::RefereeCommand order;
    order.set_command(msg::RefereeCommand::START);
    give(order);
  }
  void expect_only_restart_of(msgbus::ModuleId restarted) {
    for (const msgbus::ModuleId module : daemons) {
      EXPECT_EQ(status_of(module).state(), "running");
      EXPECT_EQ(status_of(module).restarts(), module == restarted ? 1U : 0U);
      EXPECT_EQ(fakes[module].launches.size(), module == restarted ? 2U : 1U);
    }
  }

  const std::vector<msgbus::ModuleId> daemons = supervised_modules({});
  std::map<msgbus::ModuleId, FakeDaemon> fakes;
  Supervisor supervising{bus.add({1, supervisor}), Settings{}, [this](msgbus::ModuleId module) {
                           return std::make_unique<FakeProcess>(fakes[module]);
                         }};
};

TEST_F(Supervision, CrashedModuleAloneIsRestartedAndRejoinsPlay) {
  start_play();
  fakes[motion].ending = "died";
  run(400ms);
  expect_only_restart_of(motion);
  EXPECT_EQ(status_of(motion).last_failure(), "died");
  EXPECT_TRUE(fakes[motion].game->playing());
}

TEST_F(Supervision, HungModuleAloneIsKilledAndRestarted) {
  bus.freeze({1, vision}, true);
  run(700ms);
  EXPECT_EQ(fakes[vision].launches.size(), 1U);
  run(1s);
  expect_only_restart_of(vision);
  EXPECT_THAT(status_of(vision).last_failure(), HasSubstr("no heartbeat"));
}

TEST_F(Supervision, OwnStallIsNotBlamedOnTheModules) {
  for (const bool frozen : {true, false}) {
    bus.freeze({1, supervisor}, frozen);
    for (const msgbus::ModuleId module : daemons) bus.freeze({1, module}, frozen);
    run(5s);
  }
  expect_only_restart_of(msgbus::any_module);
}

TEST_F(Supervision, BackOffGrowsToItsLimitAndIsForgottenAfterAHealthyRun) {
  FakeDaemon& daemon = fakes[kicker];
  daemon.crashes_at_start = true;
  daemon.ending = "died";
  run(20s);
  std::vector<double> waits;
  for (std::size_t i = 2; i < daemon.launches.size(); ++i) {
    waits.push_back(msgbus::to_seconds(daemon.launches[i] - daemon.launches[i - 1]));
  }
  EXPECT_TRUE(std::ranges::is_sorted(waits));
  EXPECT_LT(waits.front(), 0.2);
  EXPECT_NEAR(waits.back(), 2, 0.1);

  daemon.crashes_at_start = false;
  run(6s);
  const Time crashed = bus.now();
  daemon.ending = "died";
  run(100ms);
  EXPECT_GT(daemon.launches.back(), crashed);
}

TEST_F(Supervision, StoppedModuleStaysStoppedUntilStarted) {
  EXPECT_EQ(control("vision", static_cast<msg::ControlModule::Action>(7))->state, OrderState::refused);
  EXPECT_EQ(control("vision", msg::ControlModule::STOP)->state, OrderState::done);
  run(10s);
  EXPECT_EQ(status_of(vision).state(), "stopped");
  EXPECT_EQ(control("vision", msg::ControlModule::START)->state, OrderState::done);
  EXPECT_EQ(status_of(vision).state(), "running");
  EXPECT_EQ(control("vision", msg::ControlModule::RESTART)->state, OrderState::done);
  EXPECT_EQ(fakes[vision].launches.size(), 3U);
  EXPECT_EQ(control("wings", msg::ControlModule::START)->state, OrderState::refused);
}

TEST_F(Supervision, FailedRestartIsReportedWithItsCause) {
  fakes[vision].crashes_at_start = true;
  EXPECT_EQ(control("vision", msg::ControlModule::RESTART)->reason, "vision exited with status 1");
}

TEST_F(Supervision, OnlyARestartThatAPersonAsksForReadsTheFiles) {
  using enum Process::Reading;
  fakes[vision].ending = "died";
  run(500ms);
  control("vision", msg::ControlModule::RESTART);
  fakes[vision].ending = "died";
  run(500ms);
  EXPECT_THAT(fakes[vision].readings, ElementsAre(files, last_good, files, last_good));
}

TEST_F(Supervision, ModuleIsNotStoppedForFilesThatItWouldRefuseOrNeverFinishReading) {
  fakes[vision].objection = "a typo";
  EXPECT_EQ(control("vision", msg::ControlModule::RESTART)->reason, "vision is left as it was: a typo");
  fakes[vision].objection.reset();
  const Report report = control("vision", msg::ControlModule::RESTART);
  run(6s);
  EXPECT_THAT(report->reason, HasSubstr("not read within"));
  expect_only_restart_of(msgbus::any_module);
}

TEST_F(Supervision, ModuleRunByHandMayPauseInADebugger) {
  control("vision", msg::ControlModule::STOP);
  fakes[vision].launching = true;
  run(500ms);
  bus.freeze({1, vision}, true);
  run(30s);
  EXPECT_EQ(status_of(vision).state(), "by_hand");
  EXPECT_THAT(control("vision", msg::ControlModule::START)->reason, HasSubstr("by hand"));
}

TEST_F(Supervision, ShutsDownWheelsFirstAndDoesNotWaitForEverOnAHungModule) {
  start_play();
  fakes[vision].hung = true;
  supervising.shut_down();
  bus.run_for(1ms);
  EXPECT_FALSE(fakes[team_skills].game->playing());
  run(3s);
  EXPECT_TRUE(supervising.has_shut_down());
  std::map<Time, msgbus::ModuleId> ends;
  for (const auto& [module, daemon] : fakes) ends[daemon.ended_at] = module;
  std::vector<msgbus::ModuleId> order;
  order.reserve(ends.size());
  for (const auto& entry : ends) order.push_back(entry.second);
  EXPECT_THAT(order, ElementsAre(motion, kicker, vision, world_model, player_skills, team_skills, sound));
}

TEST_F(Supervision, StartThatAStopOvertookIsVoid) {
  msg::RefereeCommand start;
  start.set_command(msg::RefereeCommand::START);
  msgbus::Node& far_tool = bus.add({2, msgbus::first_tool});
  bus.set_faults({.delay = 50ms});
  far_tool.order(start, {}, {.to = {.robot = 1}});
  run(120ms);
  give(msg::RefereeCommand{});
  run(1s);
  EXPECT_EQ(ask<msg::RobotStatus>().game().phase(), msg::GameState::STOPPED);
  far_tool.order(start, {}, {.to = {.robot = 1}});
  run(1s);
  EXPECT_EQ(ask<msg::RobotStatus>().game().phase(), msg::GameState::PLAYING);
}

}  // namespace
}  // namespace oranje
