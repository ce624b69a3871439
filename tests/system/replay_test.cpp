#include <fmt/format.h>
#include <gmock/gmock.h>

#include <csignal>

#include "msgbus/log/log_reader.hpp"
#include "msgbus/log/log_writer.hpp"
#include "oranje/messages/table.hpp"
#include "system/harness.hpp"

namespace oranje::system {
namespace {

using testing::HasSubstr;

/// Two robots stand still for ten seconds and see nothing. The second is carried 1 m just after the start.
class Replay : public testing::Test {
 protected:
  Replay() {
    scratch.write("run/Barcodes.dat", "1 5\n2 14");
    scratch.write("run/Landmark_Groundtruth.dat", "");
    for (const int robot : {1, 2}) {
      const std::string stem = fmt::format("run/Robot{}_", robot);
      scratch.write(stem + "Groundtruth.dat",
                    fmt::format("5000 {0} 0 0\n5001 {0} {1} 0\n5009 {0} {1} 0", robot, robot - 1));
      scratch.write(stem + "Odometry.dat", "5010 0 0");
      scratch.write(stem + "Measurement.dat", "");
    }
    EXPECT_EQ(run(oranje({"import", "mrclam", scratch / "run", "--out", scratch.path()})).status, 0);
  }
  Words replay(const Words& arguments) const { return oranje(Words{"replay", first, second} + arguments); }
  int steps_of_first(const Words& arguments) const {
    return run(replay(arguments + Words{"--json"})).json().at("logs").at(0).at("steps");
  }

  support::Scratch scratch;
  std::string first = scratch / "robot1.mcap";
  std::string second = scratch / "robot2.mcap";
  std::string poses = scratch / "poses.csv";
};

TEST_F(Replay, WritesPosesInTheRecordingsTime) {
  ASSERT_EQ(run(replay({"--poses", poses})).status, 0);
  const std::string text = support::read_file(poses);
  EXPECT_THAT(text, testing::StartsWith("t,robot,x,y,heading,sigma\n5000.000000,1,1.0000,0.0000,0.0000,"));
  EXPECT_THAT(text, HasSubstr("\n5010.000000,2,2.0000,0.0000,0.0000,"));
  EXPECT_GT(std::ranges::count(text, '\n'), 2 * 200);
}

TEST_F(Replay, ScoresEachRobotAndAllAgainstTheTruth) {
  const Json report = run(replay({"--json"})).json();
  EXPECT_NEAR(report.at("logs").at(0).at("rmse_m"), 0, 1e-6);
  EXPECT_NEAR(report.at("logs").at(1).at("rmse_m"), 1, 1e-6);
  EXPECT_NEAR(report.at("rmse_m"), std::sqrt(0.5), 1e-6);
  EXPECT_NEAR(report.at("pose_error_m"), 0.5, 1e-6);
  EXPECT_EQ(report.at("localised_fraction"), 0.5);
  EXPECT_EQ(report.at("ball_error_m"), nullptr);
  EXPECT_THAT(run(replay({})).out, testing::ContainsRegex("all +0.707 +0.500"));
}

TEST_F(Replay, TeamMatesHearEachOtherAtTheirOwnRateLessTheLoss) {
  // Faster than the log's twenty steps a second, so the timer needs wakes that the log lacks.
  const Words rate{"--set", "world_model.share_rate=30"};
  const int deaf = steps_of_first(rate + Words{"--loss", "1"});
  EXPECT_NEAR(steps_of_first(rate) - deaf, 300, 3);
  const int lossy = steps_of_first(rate + Words{"--loss", "0.5", "--seed", "7"});
  EXPECT_NEAR(lossy - deaf, 150, 30);
  EXPECT_EQ(steps_of_first(rate + Words{"--loss", "0.5", "--seed", "7"}), lossy);
  EXPECT_NE(steps_of_first(rate + Words{"--loss", "0.5", "--seed", "8"}), lossy);
}

TEST_F(Replay, SpeedHoldsItBack) {
  const auto began = std::chrono::steady_clock::now();
  EXPECT_EQ(run(replay({"--speed", "10"})).status, 0);
  EXPECT_GE(std::chrono::steady_clock::now() - began, std::chrono::seconds{1});
}

TEST_F(Replay, InterruptLeavesNothingAndKeepsTheOlderPoses) {
  scratch.write("poses.csv", "older");
  Program slow{replay({"--speed", "0.001", "--poses", poses})};
  const std::string bus = fmt::format("replay-{}", slow.pid());
  ASSERT_TRUE(eventually([&] { return std::ranges::count(traces_of(bus), "a process") == 2; }));
  EXPECT_EQ(slow.end_with(SIGINT).status, 1);
  EXPECT_THAT(traces_of(bus), testing::IsEmpty());
  EXPECT_EQ(support::read_file(poses), "older");
  EXPECT_EQ(std::distance(std::filesystem::directory_iterator{scratch.path()}, {}), 4);
}

TEST_F(Replay, RefusesWhatItCannotDo) {
  const std::string log = support::read_file(first);
  const std::map<Words, std::string> cases{{{"--check"}, "holds no outputs of world_model"},
                                           {{"--module", "motion"}, "holds no run of motion"},
                                           {{first}, "both logs of robot 1"},
                                           {{"--poses", first}, "will not overwrite"},
                                           {{"--poses", scratch / "no/folder.csv"}, "cannot be written"},
                                           {{"--set", "world_model.share_rat=1"}, "share_rate"}};
  for (const auto& [arguments, cause] : cases) {
    const Outcome outcome = run(replay(arguments));
    EXPECT_EQ(outcome.status, 2);
    EXPECT_THAT(outcome.errors, HasSubstr(cause));
  }
  EXPECT_EQ(support::read_file(first), log);
}

TEST(ReplayOfATeam, IsTheSameWhateverTheWallClocksSaid) {
  const support::Scratch scratch;
  ASSERT_EQ(run(oranje({"sim", "--lockstep", "--percepts", "--away", "idle", "--duration", "2", "--set",
                        "simulator.team_size=2", "--log", scratch.path()}))
                .status,
            0);
  msgbus::LogReader reader{scratch / "home-2.mcap"};
  msgbus::LogHeader header = reader.header();
  header.clock_offset += std::chrono::hours{7};
  msgbus::LogWriter writer{scratch / "ahead.mcap", catalogue(), header};
  while (const auto entry = reader.next()) writer.write(entry->module, entry->event);
  writer.finish();

  const auto replay_with = [&](const std::string& second) {
    return run(oranje(
        {"replay", scratch / (second + ".mcap"), scratch / "home-1.mcap", "--poses", scratch / second}));
  };
  EXPECT_EQ(replay_with("home-2").errors, "");
  EXPECT_THAT(replay_with("ahead").errors, HasSubstr("ahead.mcap: its clock was 25200.000 s ahead"));
  EXPECT_EQ(support::read_file(scratch / "ahead"), support::read_file(scratch / "home-2"));
}

TEST(RealRobots, MrclamPosesAreCloseToTheTruth) {
  const std::filesystem::path data = support::real_data("mrclam-run6");
  if (data.empty()) GTEST_SKIP() << support::no_real_data;
  const support::Scratch scratch;
  ASSERT_EQ(run(oranje({"import", "mrclam", data, "--out", scratch.path()})).status, 0);
  Words replay = oranje({"replay", "--json"});
  for (int robot = 1; robot <= 5; ++robot) replay.push_back(scratch / fmt::format("robot{}.mcap", robot));
  EXPECT_LE(run(replay).json().at("rmse_m").get<double>(), 0.12);
  EXPECT_LE(run(replay + Words{"--loss", "0.5"}).json().at("rmse_m").get<double>(), 0.14);
}

}  // namespace
}  // namespace oranje::system
