#include <gmock/gmock.h>

#include "apps/json.hpp"
#include "host/settings_files.hpp"

#include "oranje/messages/inspection.pb.h"

#include "scenarios/scenario.hpp"
#include "system/live_robot.hpp"

namespace oranje::system {
namespace {

using namespace module_id;

/// One robot that logs, in lockstep or as processes.
class AnyRobot {
 public:
  virtual ~AnyRobot() = default;
  virtual void change(msgbus::ModuleId module, const std::string& assignment) = 0;
  /// Empty if the module does not answer.
  virtual msg::Piece settings_of(msgbus::ModuleId module, const msg::PieceQuery& query) = 0;
  virtual void restart(msgbus::ModuleId module) = 0;
  virtual bool comes_true(const std::function<bool()>& condition) = 0;

  bool holds(msgbus::ModuleId module, const std::string& line) {
    std::string text;
    for (msg::PieceQuery query;; query.set_offset(static_cast<std::uint32_t>(text.size()))) {
      const msg::Piece piece = settings_of(module, query);
      text += piece.data();
      if (piece.data().empty() || text.size() >= piece.size()) break;
    }
    return text.find(line + '\n') != std::string::npos;
  }
  bool comes_to_hold(msgbus::ModuleId module, const std::string& line) {
    return comes_true([&] { return holds(module, line); });
  }
};

class InLockstep : public AnyRobot {
 public:
  explicit InLockstep(const std::filesystem::path& folder) : match_{logging_to(folder)} {}
  void change(msgbus::ModuleId module, const std::string& assignment) override {
    msg::ChangeSettings order;
    order.add_assignments(assignment);
    match_.lockstep().observer(0).order(order, {}, {.to = {.module = module}});
  }
  msg::Piece settings_of(msgbus::ModuleId module, const msg::PieceQuery& query) override {
    std::optional<msg::SettingsText> text;
    match_.lockstep().observer(0).ask<msg::SettingsText>(
        query,
        [&](const msgbus::Answer<msg::SettingsText>& answer, msgbus::Time) {
          text = answer.value.value_or(msg::SettingsText{});
        },
        {.to = {.module = module}});
    while (!text) match_.step();
    return text->piece();
  }
  void restart(msgbus::ModuleId module) override {
    match_.lockstep().kill(0, module);
    match_.lockstep().start(0, module);
  }
  bool comes_true(const std::function<bool()>& condition) override {
    return match_.await(condition, 3).has_value();
  }

 private:
  static sim::MatchSetup logging_to(const std::filesystem::path& folder) {
    sim::MatchSetup setup = scenarios::Cast{.home_robots = 1, .away_robots = 0}.setup();
    setup.log_folder = folder;
    return setup;
  }
  scenarios::Scenario match_;
};

class AsProcesses : public AnyRobot {
 public:
  explicit AsProcesses(const std::filesystem::path& folder)
      : robot_{Words{"--log", folder / "home-1.mcap"}} {}
  void change(msgbus::ModuleId module, const std::string& assignment) override {
    const Outcome outcome = bus("order", "ChangeSettings", module, {{"assignments", Words{assignment}}});
    EXPECT_EQ(outcome.status, 0) << outcome.out << outcome.errors;
  }
  msg::Piece settings_of(msgbus::ModuleId module, const msg::PieceQuery& query) override {
    const Outcome outcome = bus("ask", "SettingsText", module, {{"offset", query.offset()}});
    msg::SettingsText text;
    if (outcome.status == 0)
      text.ParseFromString(from_json(msg::SettingsText::descriptor(), outcome.out, Reach::robot));
    return text.piece();
  }
  void restart(msgbus::ModuleId module) override {
    const std::string name = catalogue().module_name(module);
    const pid_t old = robot_.await_modules().at(name);
    EXPECT_EQ(robot_.command({"restart", name}).status, 0);
    robot_.await_modules({{name, old}});
  }
  bool comes_true(const std::function<bool()>& condition) override { return eventually(condition); }

 private:
  Outcome bus(const std::string& verb, const std::string& message, msgbus::ModuleId module,
              const Json& fields) const {
    return robot_.command({"bus", verb, message, fields.dump(), "--module", catalogue().module_name(module)});
  }
  LiveRobot robot_;
};

class LiveChange : public testing::TestWithParam<bool> {
 protected:
  LiveChange() {
    if (GetParam()) robot = std::make_unique<InLockstep>(logs.path());
    if (!GetParam()) robot = std::make_unique<AsProcesses>(logs.path());
  }
  const std::string slow_pass = "passing.arrival_speed = 0.625";
  const std::string short_memory = "world_model.ball_memory = 1.125";
  support::Scratch logs;
  std::unique_ptr<AnyRobot> robot;
};
INSTANTIATE_TEST_SUITE_P(Robot, LiveChange, testing::Bool(),
                         [](const auto& each) { return each.param ? "InLockstep" : "AsProcesses"; });

TEST_P(LiveChange, ReachesEveryReaderUntilItsTakerRestartsAndReplaysExactly) {
  robot->change(team_skills, "passing.arrival_speed=0.625");
  robot->change(player_skills, "world_model.ball_memory=1.125");
  EXPECT_TRUE(robot->comes_to_hold(player_skills, slow_pass));
  EXPECT_TRUE(robot->comes_to_hold(world_model, short_memory));

  robot->restart(world_model);
  EXPECT_TRUE(robot->comes_to_hold(world_model, short_memory));

  robot->restart(player_skills);
  EXPECT_TRUE(robot->comes_to_hold(player_skills, slow_pass));
  EXPECT_TRUE(robot->comes_to_hold(world_model, settings_lines({}, "world_model.ball_memory").at(0)));

  robot->restart(team_skills);
  EXPECT_TRUE(robot->comes_to_hold(player_skills, settings_lines({}, "passing.arrival_speed").at(0)));

  robot.reset();
  for (const char* module : {"world_model", "player_skills", "team_skills"}) {
    const Outcome check = run(oranje({"replay", "--check", "--module", module, logs / "home-1.mcap"}));
    EXPECT_EQ(check.status, 0) << module << ": " << check.out << check.errors;
  }
}

TEST_P(LiveChange, TheLaterOfTwoWinsWhicheverModuleTookIt) {
  robot->change(team_skills, "passing.arrival_speed=0.75");
  ASSERT_TRUE(robot->comes_to_hold(player_skills, "passing.arrival_speed = 0.75"));
  robot->change(player_skills, "passing.arrival_speed=0.625");
  EXPECT_TRUE(robot->comes_to_hold(team_skills, slow_pass));
  // Team skills now tell both of their changes again.
  robot->change(team_skills, "world_model.ball_memory=1.125");
  ASSERT_TRUE(robot->comes_to_hold(player_skills, short_memory));
  EXPECT_TRUE(robot->holds(player_skills, slow_pass));
}

TEST(LiveChangeToAProgram, IsRefusedSinceItKnowsOnlySomeSettings) {
  const LiveRobot robot{{"--set", "programs.extra1=" ORANJE_BUILD_DIR "/tests/bin/tether"}};
  const Outcome outcome = robot.command(
      {"bus", "order", "ChangeSettings", R"({"assignments": ["tactics.leway=1"]})", "--module", "extra1"});
  EXPECT_EQ(outcome.status, 1);
  EXPECT_THAT(outcome.out, testing::HasSubstr("give the order to another module"));
}

TEST(LiveChangeInPlay, IsActedOnByAModuleThatDidNotTakeIt) {
  scenarios::Scenario match{scenarios::Cast{.home_robots = 1, .away_robots = 0}};
  match.place(0, {{-2, 0}, 0});
  ASSERT_TRUE(match.await([&] { return match.is_localised(0); }, 3));
  msg::ChangeSettings order;
  order.add_assignments("world_model.lost_sigma=0.01");  // it is never that sure
  match.lockstep().observer(0).order(order, {}, {.to = {.module = player_skills}});
  match.run_for(2);
  EXPECT_FALSE(match.world(0).localised());
}

}  // namespace
}  // namespace oranje::system
