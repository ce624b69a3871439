#include <gmock/gmock.h>

#include <csignal>

#include "drivers/fifo.hpp"
#include "system/live_robot.hpp"

namespace oranje::system {
namespace {

namespace fs = std::filesystem;
using testing::HasSubstr;
using testing::IsEmpty;

std::ptrdiff_t open_files_of(pid_t pid) {
  return std::distance(fs::directory_iterator{"/proc/" + std::to_string(pid) + "/fd"}, {});
}

TEST(Supervisor, RunsEachModuleAsAProcessAndShutsDownWheelsFirst) {
  LiveRobot robot{{}, {.number = 3}};
  EXPECT_EQ(robot.status().at("robot"), 3);
  EXPECT_EQ(robot.status().at("game_state"), "stopped");
  // The kernel keeps 15 letters of the name that ps shows.
  EXPECT_EQ(support::read_file("/proc/" + std::to_string(robot.pids.at("world_model")) + "/comm"),
            "oranje-world-mo\n");
  EXPECT_THAT(robot.command({"status"}).out, testing::ContainsRegex("world_model +running +[0-9]+ +0"));

  const Outcome end = robot.supervisor.end_with(SIGINT);
  EXPECT_EQ(end.status, 0);
  EXPECT_THAT(end.errors,
              testing::ContainsRegex("motion has stopped.*kicker has stopped.*team_skills has stopped"));
  EXPECT_THAT(traces_of(robot.bus), IsEmpty());
}

TEST(Supervisor, SecondRunOfARobotIsRefusedAndDisturbsNothing) {
  const LiveRobot robot;
  const support::Scratch scratch;
  const Outcome second = robot.command({"run", "--log", scratch / "second.mcap"});
  EXPECT_EQ(second.status, 2);
  EXPECT_THAT(second.errors, HasSubstr("as process " + std::to_string(robot.supervisor.pid())));
  EXPECT_TRUE(fs::is_empty(scratch.path()));
  const LiveRobot team_mate{{}, {.bus = robot.bus, .number = 2}};
  EXPECT_EQ(robot.await_modules(), robot.pids);
}

TEST(Supervisor, RestartReplacesOneModule) {
  const LiveRobot robot;
  EXPECT_EQ(robot.command({"restart", "kicker"}).status, 0);
  const Json kicker = robot.module("kicker");
  EXPECT_EQ(kicker.at("state"), "running");
  EXPECT_EQ(kicker.at("restarts"), 1);
  EXPECT_NE(kicker.at("pid"), robot.pids.at("kicker"));
  EXPECT_EQ(robot.module("motion").at("pid"), robot.pids.at("motion"));
}

TEST(Supervisor, StoppedModuleCanBeRunByHandWithTheRobotsSettings) {
  const Wheels wheels;
  const LiveRobot robot{wheels.settings()};
  const Outcome stop = robot.command({"stop", "motion"});
  EXPECT_EQ(robot.module("motion").at("state"), "stopped");

  Program by_hand{{"sh", "-c", "exec " + stop.out}};
  ASSERT_TRUE(eventually([&] { return robot.module("motion").at("state") == "by_hand"; }));
  EXPECT_EQ(robot.module("motion").at("pid"), by_hand.pid());
  robot.await_base();
  EXPECT_EQ(robot.command({"start", "motion"}).status, 1);
  EXPECT_EQ(by_hand.end_with(SIGINT).status, 0);
  EXPECT_TRUE(eventually([&] { return robot.command({"start", "motion"}).status == 0; }));
  EXPECT_EQ(robot.module("motion").at("state"), "running");
}

TEST(Supervisor, OnlyARestartByHandTakesUpEditedSettingsAndItChecksThemFirst) {
  const support::Scratch scratch;
  LiveRobot robot{{"--config", scratch.write("mine.toml", "")}};
  const auto crash_motion = [&] {
    const int pid = robot.module("motion").at("pid");
    ::kill(pid, SIGKILL);
    return eventually([&] {
      const auto motion = robot.module("motion");
      return motion.at("state") == "running" && motion.at("pid") != pid;
    });
  };
  scratch.write("mine.toml", "motion.port = '/dev/none'");
  EXPECT_EQ(robot.command({"restart", "motion"}).status, 0);

  scratch.write("mine.toml", "motion.prot = '/dev/other'");
  const auto before = robot.module("motion");
  const Outcome refused = robot.command({"restart", "motion"});
  EXPECT_EQ(refused.status, 1);
  EXPECT_THAT(refused.errors, HasSubstr("mine.toml:1: unknown key"));
  EXPECT_EQ(robot.module("motion"), before);

  for (const char* text : {"motion.prot = '/dev/other'", "motion.port = '/dev/other'"}) {
    scratch.write("mine.toml", text);
    ASSERT_TRUE(crash_motion());
    EXPECT_TRUE(eventually([&] {
      return robot.command({"bus", "ask", "BaseStatus"}).out.find("/dev/none") != std::string::npos;
    }));
  }
}

TEST(Supervisor, TwoHundredRestartsLeaveNothingBehind) {
  const support::Scratch scratch;
  LiveRobot robot{{"--set", "supervisor.longest_back_off=0.01", "--log", scratch / "log.mcap"}};
  const Words traces = traces_of(robot.bus);
  const std::ptrdiff_t open_files = open_files_of(robot.supervisor.pid());
  for (std::size_t restarts = 0; restarts < 200; restarts += robot.pids.size()) {
    for (const auto& [name, pid] : robot.pids) ::kill(pid, SIGKILL);
    const RobotView::Pids killed = std::exchange(robot.pids, robot.await_modules(robot.pids));
    for (const auto& [name, pid] : killed) ASSERT_NE(::kill(pid, 0), 0) << name << " was not reaped";
  }
  EXPECT_GE(robot.module("vision").at("restarts"), 200 / robot.pids.size());
  EXPECT_EQ(traces_of(robot.bus), traces);
  EXPECT_TRUE(eventually([&] { return open_files_of(robot.supervisor.pid()) <= open_files; }));
  EXPECT_EQ(robot.supervisor.end_with(SIGTERM).status, 0);
  EXPECT_THAT(traces_of(robot.bus), IsEmpty());
}

TEST(Supervisor, TextLogThatNobodyReadsStallsNothing) {
  const support::Scratch scratch;
  const drivers::Fifo unread{drivers::Fifo::make(scratch / "errors")};
  while (unread.put('x')) {
  }
  const Words redirected{"sh", "-c", R"(exec "$@" 2>"$0")", scratch / "errors"};
  const RobotView robot;
  Program supervisor{redirected + robot.command_line(Words{"run"} + lenient_settings())};
  robot.await_modules();
  EXPECT_EQ(robot.command({"restart", "motion"}).status, 0);
  EXPECT_EQ(supervisor.end_with(SIGTERM).status, 0);
}

TEST(Supervisor, StartsWithoutALogOnAFullDisk) {
  const LiveRobot robot{{"--log", "/dev/full"}};
  EXPECT_EQ(robot.status().at("recording"), false);
  EXPECT_THAT(robot.supervisor.errors(), HasSubstr("No space left"));
}

TEST(Supervisor, NeedsNoPrivileges) {
  if (::geteuid() != 0) GTEST_SKIP() << "every other test has already run without root";
  // The build folder may be closed to other users.
  const support::Scratch copy;
  fs::copy(ORANJE_BUILD_DIR "/bin", copy / "bin",
           fs::copy_options::recursive | fs::copy_options::copy_symlinks);
  fs::permissions(copy.path(), fs::perms::all);
  const Words as_nobody{"setpriv", "--reuid=65534", "--regid=65534", "--clear-groups", copy / "bin/oranje"};
  LiveRobot robot{{"--log", copy / "log.mcap"}, {.program = as_nobody}};
  EXPECT_EQ(robot.command({"game", "start"}).status, 0);
  EXPECT_EQ(robot.command({"restart", "world_model"}).status, 0);
  EXPECT_EQ(robot.command({"bus", "echo", "TeamPlan", "--count", "3"}).lines().size(), 3U);
  EXPECT_EQ(RobotView{.bus = robot.bus}.command({"status"}).status, 1) << "root has a bus of its own";
  EXPECT_EQ(robot.supervisor.end_with(SIGTERM).status, 0);
  EXPECT_EQ(run(as_nobody + Words{"replay", "--check", copy / "log.mcap"}).status, 0);
}

}  // namespace
}  // namespace oranje::system
