#include <gmock/gmock.h>
#include <sys/resource.h>

#include <csignal>
#include <set>

#include "msgbus/log/log_reader.hpp"
#include "oranje/base/random.hpp"
#include "system/live_robot.hpp"

namespace oranje::system {
namespace {

using testing::HasSubstr;

class Recording : public testing::Test {
 protected:
  void start(const Words& more = {}) {
    robot.emplace(wheels.settings() + Words{"--log", log} + more);
    robot->await_base();
  }
  /// Returns the robot's clock at the last of these readings, of which there are twenty a second.
  std::int64_t await_odometry(int count) const {
    const Outcome echo = robot->command({"bus", "echo", "Odometry", "--count", std::to_string(count)});
    return std::stoll(echo.lines().at(count - 1).at("time_ns").get<std::string>());
  }
  Json read_with_reference_reader() const {
    return run({"node", ORANJE_SOURCE_DIR "/tests/system/reference_reader.js", log}).json();
  }

  support::Scratch scratch;
  std::string log = scratch / "robot.mcap";
  Wheels wheels;
  std::optional<LiveRobot> robot;
};

TEST_F(Recording, OpensInTheReferenceReaderWithItsSchemasAndSettings) {
  start({"--set", "motion.max_speed=0.75"});
  await_odometry(20);
  robot.reset();
  const Json found = read_with_reference_reader();
  EXPECT_GE(found.at("streamed").at("/motion/out/Odometry"), 20);
  EXPECT_EQ(found.at("indexed"), found.at("streamed"));
  EXPECT_THAT(found.at("settings").get<std::string>(), HasSubstr("max_speed = 0.75"));
}

TEST_F(Recording, CutOffByAKillReplaysUpToItsLastSecond) {
  start();
  const std::int64_t a_second_before_the_kill = await_odometry(5);
  await_odometry(22);
  robot->supervisor.end_with(SIGKILL);

  const Json report =
      run(oranje({"replay", log, "--check", "--json", "--poses", scratch / "poses.csv"})).json();
  EXPECT_EQ(report.at("logs").at(0).at("cut_off"), true);
  const std::string poses = support::read_file(scratch / "poses.csv");
  const double last_pose = std::stod(poses.substr(poses.rfind('\n', poses.size() - 2)));
  const msgbus::Duration offset = msgbus::LogReader{log}.header().clock_offset;
  EXPECT_GE(last_pose, msgbus::to_seconds(msgbus::Duration{a_second_before_the_kill} + offset));
  EXPECT_GE(read_with_reference_reader().at("streamed").at("/motion/out/Odometry"), 5);

  const std::string cut_off = std::exchange(log, scratch / "repaired.mcap");
  EXPECT_EQ(run(oranje({"repair", cut_off, "--out", cut_off})).status, 2);
  EXPECT_EQ(run(oranje({"repair", scratch / "poses.csv", "--out", log})).status, 2);
  EXPECT_EQ(run(oranje({"repair", cut_off, "--out", log})).status, 0);
  const Json found = read_with_reference_reader();
  EXPECT_EQ(found.at("indexed"), found.at("streamed"));
  const Json repaired = run(oranje({"replay", log, "--check", "--json"})).json().at("logs").at(0);
  EXPECT_EQ(repaired.at("outputs"), report.at("logs").at(0).at("outputs"));
  EXPECT_EQ(repaired.at("cut_off"), false);
}

TEST_F(Recording, StalledRecorderStallsNoModuleAndTheLossIsCountedAndMarked) {
  // 600 KiB a frame, so forty of them overflow vision's 16 MiB ring.
  scratch.write("frames/grey.ppm", "P6 640 480 255\n" + std::string(std::size_t{640} * 480 * 3, 'x'));
  start({"--set", "vision.source=" + (scratch / "frames").string(), "--set", "camera.frame_rate=30", "--set",
         "vision.record_frames=true", "--set", "vision.record_rate=0"});
  robot->supervisor.signal(SIGSTOP);
  EXPECT_EQ(robot->command({"bus", "echo", "Percepts", "--count", "40"}).lines().size(), 40U);
  robot->supervisor.signal(SIGCONT);
  EXPECT_TRUE(eventually([&] { return robot->status().at("lost_log_events") > 0; }));
  EXPECT_EQ(robot->await_modules(), robot->pids);
  robot.reset();
  const Outcome check = run(oranje({"replay", log, "--check", "--module", "vision"}));
  EXPECT_EQ(check.status, 1);
  EXPECT_THAT(check.out, HasSubstr("the log misses"));
}

TEST_F(Recording, IntoAFolderRotatesUnderTheQuotaAndALaterLogReplaysAlone) {
  namespace fs = std::filesystem;
  Random random{1};
  for (char name = 'a'; name <= 'l'; ++name) {
    std::string noise(std::size_t{128} * 96 * 3, 0);
    std::ranges::generate(noise, [&] { return static_cast<char>(random.bits()); });
    scratch.write(std::string{"frames/"} + name + ".ppm", "P6 128 96 255\n" + noise);
  }
  const fs::path strangers = scratch.write("logs/final.mcap", std::string(3'000'000, 'x'));
  log = scratch / "logs/";
  start({"--set", "vision.source=" + (scratch / "frames").string(), "--set", "vision.record_frames=true",
         "--set", "vision.record_rate=0", "--set", "supervisor.log_quota=2"});
  const auto own_logs = [&] {
    std::set<fs::path> logs{fs::directory_iterator{log}, {}};
    logs.erase(strangers);
    return logs;
  };
  EXPECT_TRUE(
      eventually([&] { return own_logs().begin()->string().find("-robot1-00001-") == std::string::npos; }));
  await_odometry(20);
  robot.reset();
  std::uintmax_t bytes = 0;
  for (const fs::path& each : own_logs()) bytes += file_size(each);
  EXPECT_THAT(bytes, testing::AllOf(testing::Gt(1'000'000), testing::Le(2'000'000)));
  EXPECT_EQ(file_size(strangers), 3'000'000U);
  const fs::path later = *own_logs().begin();
  EXPECT_GT(run(oranje({"replay", later, "--json"})).json().at("logs").at(0).at("outputs"), 5);
  EXPECT_NE(run(oranje({"replay", later, "--check"})).status, 0);
}

TEST_F(Recording, DiskThatTakesNothingPausesTheLogButNotTheRobot) {
  start();
  const rlimit no_room{1, RLIM_INFINITY};
  ASSERT_EQ(::prlimit(robot->supervisor.pid(), RLIMIT_FSIZE, &no_room, nullptr), 0);
  EXPECT_TRUE(eventually([&] { return robot->status().at("recording") == false; }));
  await_odometry(5);
  EXPECT_EQ(robot->await_modules(), robot->pids);

  const rlimit room{RLIM_INFINITY, RLIM_INFINITY};
  ASSERT_EQ(::prlimit(robot->supervisor.pid(), RLIMIT_FSIZE, &room, nullptr), 0);
  EXPECT_TRUE(eventually([&] { return robot->status().at("recording") == true; }));
  await_odometry(5);
  robot.reset();
  const Json replayed = run(oranje({"replay", log, "--json"})).json().at("logs").at(0);
  EXPECT_GT(replayed.at("lost_events"), 0);
  EXPECT_EQ(replayed.at("cut_off"), false);
}

TEST_F(Recording, CheckNoticesAChangedOutputAndSaysWhich) {
  start();
  robot->command({"drive", "--forward", "0.3", "--duration", "0.5"});
  robot.reset();
  EXPECT_EQ(run(oranje({"replay", log, "--check"})).status, 0);
  const Outcome changed = run(oranje({"replay", log, "--check", "--set", "odometry.speed_scale=1.001"}));
  EXPECT_EQ(changed.status, 1);
  EXPECT_THAT(changed.out, HasSubstr("WorldState differs"));
}

TEST_F(Recording, DamagedChunkIsSkippedWithAWarningAndFailsTheCheck) {
  start();
  await_odometry(30);
  robot.reset();
  std::string bytes = support::read_file(log);
  constexpr std::string_view zstd_frame = "\x28\xB5\x2F\xFD";
  bytes.at(bytes.rfind(zstd_frame)) = 0;
  const std::string damaged = scratch.write("damaged.mcap", bytes);
  const Outcome replay = run(oranje({"replay", damaged}));
  EXPECT_EQ(replay.status, 0);
  EXPECT_THAT(replay.errors, HasSubstr("damaged parts"));
  EXPECT_EQ(run(oranje({"replay", damaged, "--check"})).status, 1);
}

TEST_F(Recording, ChangedSettingsKeepTheDevicesReadings) {
  start();
  await_odometry(10);
  robot.reset();
  const Words replay = oranje({"replay", log, "--json", "--module", "motion"});
  EXPECT_EQ(run(replay + Words{"--set", "motion.max_speed=0.5"}).json().at("logs").at(0).at("outputs"),
            run(replay).json().at("logs").at(0).at("outputs"));
}

}  // namespace
}  // namespace oranje::system
