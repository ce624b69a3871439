#include "basestation/station.hpp"

#include <gmock/gmock.h>

#include <fstream>
#include <set>
#include <sstream>
#include <thread>

#include "host/program.hpp"
#include "supervisor/game_keeper.hpp"
#include "support/bench.hpp"
#include "support/scratch.hpp"
#include "support/stand_in_box.hpp"

namespace oranje::station {
namespace {

using namespace std::chrono_literals;
using State = msg::GameState;

/// A real socket to the box, and a robot on a virtual clock behind a lossy radio.
class Relayed : public testing::Test, protected support::Bench {
 protected:
  Relayed() {
    bus.set_faults({.loss = 0.3});
    boot_robot();
    start_station();
  }
  void kill_station() {
    station.reset();
    bus.remove({100, msgbus::first_tool});
    box.hang_up();
  }
  void start_station() {
    Settings settings;
    settings.edit<StationSettings>().refbox = box.address();
    station.emplace(bus.add({100, msgbus::first_tool}), settings, progress, file);
    welcome();
  }
  void boot_robot() {
    if (robot) {
      robot.reset();
      bus.remove({1, module_id::supervisor});
    }
    msgbus::Node& node = bus.add({1, module_id::supervisor});
    robot.emplace(node, supervised_modules({}), 2s, true);
    node.on_question<msg::RobotStatus>([this](Time) {
      msg::RobotStatus status;
      *status.mutable_game() = robot->state();
      return status;
    });
  }
  void welcome() {
    ASSERT_TRUE(comes_about([&] { return box.has_team(); }));
    box.send("WELCOME", box.us);
  }
  bool comes_about(const std::function<bool()>& condition) {
    for (const auto end = std::chrono::steady_clock::now() + 60s; std::chrono::steady_clock::now() < end;
         std::this_thread::yield()) {
      if (condition()) return true;
      bus.run_for(5ms);
    }
    return false;
  }
  bool reaches(State::Phase phase, msg::SetPiece::Kind kind = msg::SetPiece::NONE, bool ours = false) {
    return comes_about([&] {
      box.take_reports();
      const State& state = robot->state();
      return state.phase() == phase && state.set_piece().kind() == kind && state.set_piece().ours() == ours;
    });
  }

  support::Scratch scratch;
  std::filesystem::path file;
  support::StandInBox box;
  std::ostringstream progress;
  std::optional<GameKeeper> robot;
  std::optional<Station> station;
};

TEST_F(Relayed, RebootedRobotCatchesUp) {
  box.send_bytes(box.encode("HALF_TIME") + box.encode("KICKOFF", box.us) + box.encode("SECOND_HALF") +
                 box.encode("START"));
  ASSERT_TRUE(reaches(State::PLAYING, msg::SetPiece::KICKOFF, true));
  const std::int64_t ends_changed = robot->state().ends_changed_ns();
  bus.run_for(30s);
  EXPECT_EQ(robot->state().ends_changed_ns(), ends_changed);
  boot_robot();
  ASSERT_TRUE(reaches(State::PLAYING, msg::SetPiece::KICKOFF, true));
  // An order that the radio has lost is sent again with the age that it had, so either time may be late.
  EXPECT_GE(robot->state().late_by(), 29);
  EXPECT_NEAR(robot->state().ends_changed_ns() / 1e9, ends_changed / 1e9, 2);
}

TEST_F(Relayed, RebootedRobotHearsHowOftenTheEndsHaveChanged) {
  box.send_bytes(box.encode("HALF_TIME") + box.encode("START") + box.encode("HALF_TIME") +
                 box.encode("PARK"));
  ASSERT_TRUE(reaches(State::PARKING));
  boot_robot();
  ASSERT_TRUE(reaches(State::PARKING));
  EXPECT_EQ(robot->state().changes_of_ends(), 2U);
}

TEST_F(Relayed, EndsChangeOnceThoughTheStationIsDownAtHalfTimeOrLosesItsFileAfterIt) {
  kill_station();
  file = scratch / "match.json";
  start_station();
  box.send_bytes(box.encode("FIRST_HALF") + box.encode("START"));
  ASSERT_TRUE(reaches(State::PLAYING));
  const std::uint64_t match = robot->state().match();
  kill_station();
  start_station();
  ASSERT_TRUE(reaches(State::STOPPED)) << "it may have missed a STOP";
  box.send_bytes(box.encode("KICKOFF", box.us) + box.encode("SECOND_HALF") + box.encode("START"));
  ASSERT_TRUE(reaches(State::PLAYING, msg::SetPiece::KICKOFF, true));
  EXPECT_EQ(robot->state().changes_of_ends(), 1U);

  bus.set_faults({});
  kill_station();
  scratch.write("match.json", "{");
  bus.run_for(5s);
  start_station();
  bus.run_for(2s);
  box.send_bytes(box.encode("SECOND_HALF") + box.encode("PARK"));
  ASSERT_TRUE(reaches(State::PARKING));
  EXPECT_EQ(robot->state().changes_of_ends(), 1U);
  EXPECT_EQ(robot->state().sideline().end(), 1);
  EXPECT_EQ(robot->state().match(), match);
}

TEST_F(Relayed, RobotCountsNoChangeOfEndsAfterAReset) {
  box.send_bytes(box.encode("HALF_TIME") + box.encode("PARK"));
  ASSERT_TRUE(reaches(State::PARKING));
  box.send("RESET");
  ASSERT_TRUE(comes_about([&] { return progress.str().find("RESET") != std::string::npos; }));
  box.hang_up();
  ASSERT_TRUE(reaches(State::STOPPED));
  EXPECT_EQ(robot->state().changes_of_ends(), 0U);
  EXPECT_EQ(robot->state().ends_changed_ns(), 0);
  welcome();
  box.send_bytes(box.encode("HALF_TIME") + box.encode("PARK"));
  ASSERT_TRUE(reaches(State::PARKING));
  EXPECT_EQ(robot->state().changes_of_ends(), 1U);
}

TEST_F(Relayed, RobotRebootedDuringItsRepairWaitsForAStoppageAfterItsTime) {
  box.send_bytes(box.encode("CORNER", box.us) + box.encode("REPAIR", box.us) + box.encode("START"));
  ASSERT_TRUE(reaches(State::PLAYING, msg::SetPiece::CORNER, true));
  bus.run_for(4s);
  boot_robot();
  ASSERT_TRUE(comes_about([&] { return progress.str().find("robot 1 is out") != std::string::npos; }));
  box.send("REPAIR_END", box.us);
  bus.run_for(20s);
  EXPECT_EQ(robot->state().phase(), State::STOPPED);
  box.send_bytes(box.encode("STOP") + box.encode("THROWIN", box.us));
  EXPECT_TRUE(reaches(State::POSITIONING, msg::SetPiece::THROW_IN, true));
}

TEST_F(Relayed, GameStateOutlastsTheConnection) {
  box.send("START");
  ASSERT_TRUE(reaches(State::PLAYING));
  const std::int64_t since = robot->state().since_ns();
  box.send_bytes(R"({"command": "ST)");
  box.hang_up();
  bus.run_for(10s);
  welcome();
  EXPECT_EQ(robot->state().since_ns(), since);
  box.send("CORNER", box.them);
  EXPECT_TRUE(reaches(State::POSITIONING, msg::SetPiece::CORNER));
  EXPECT_THAT(progress.str(), testing::HasSubstr("lost the referee box"));
}

TEST_F(Relayed, JunkChangesNothingAndIsShownAsPlainText) {
  box.send_bytes(box.encode("") + box.encode("\x1b[2J") + std::string{"\xff\0\0", 3} + box.encode("PARK"));
  EXPECT_TRUE(reaches(State::PARKING));
  EXPECT_THAT(progress.str(), testing::HasSubstr("ignored '?[2J'"));
}

TEST_F(Relayed, BoxGetsTwentyReportsASecondWithTheRobotsPose) {
  msgbus::Node& world_model = bus.add({1, module_id::world_model});
  msg::TeamReport report;
  report.mutable_pose()->set_x(-4);
  world_model.every(80ms, [&](Time) { world_model.publish(report); });
  box.send("START");
  ASSERT_TRUE(reaches(State::PLAYING));
  bus.run_for(4s);
  // The clock stands still now, so these were all sent in those four seconds.
  std::vector<nlohmann::json> reports;
  for (const auto end = std::chrono::steady_clock::now() + 60s;
       reports.size() < 80 && std::chrono::steady_clock::now() < end;)
    std::ranges::copy(box.take_reports(), std::back_inserter(reports));
  ASSERT_GE(reports.size(), 80U);
  EXPECT_EQ(reports.back().at("robots").at(0).at("pose"), nlohmann::json({0, -4, 0}));
}

TEST_F(Relayed, RealMatchOf2016ReachesTheRobotInOrder) {
  const std::filesystem::path folder = support::real_data("refbox");
  if (folder.empty()) GTEST_SKIP() << support::no_real_data;
  const std::map<std::string, std::string> names{{"1st half", "FIRST_HALF"},
                                                 {"2nd half", "SECOND_HALF"},
                                                 {"Overtime 1st half", "FIRST_HALF_OVERTIME"},
                                                 {"Overtime 2nd half", "SECOND_HALF_OVERTIME"},
                                                 {"Halftime", "HALF_TIME"},
                                                 {"End Game", "END_GAME"},
                                                 {"Reset Game", "RESET"},
                                                 {"Goal+", "GOAL"},
                                                 {"Red Card", "RED_CARD"},
                                                 {"START", "START"},
                                                 {"STOP", "STOP"},
                                                 {"Kickoff", "KICKOFF"},
                                                 {"Freekick", "FREEKICK"},
                                                 {"Goalkick", "GOALKICK"},
                                                 {"Throw In", "THROWIN"},
                                                 {"Penalty Kick", "PENALTY"}};
  const std::map<std::string, msg::SetPiece::Kind> pieces{{"KICKOFF", msg::SetPiece::KICKOFF},
                                                          {"FREEKICK", msg::SetPiece::FREE_KICK},
                                                          {"GOALKICK", msg::SetPiece::GOAL_KICK},
                                                          {"THROWIN", msg::SetPiece::THROW_IN},
                                                          {"PENALTY", msg::SetPiece::SHOOT_OUT}};
  std::ifstream log{folder / "20160703_155014.msl"};
  msg::SetPiece::Kind announced = msg::SetPiece::NONE;
  bool ours = false;
  int starts = 0;
  std::set<std::int64_t> changes_of_ends;
  for (std::string line; std::getline(log, line);) {
    if (line.empty() || std::isdigit(line[0]) == 0) continue;
    std::string what = line.substr(line.rfind(',') + 1);
    std::erase(what, '\r');
    const std::string target = what.starts_with("CYAN")      ? box.us
                               : what.starts_with("MAGENTA") ? box.them
                                                             : "";
    const std::string name = names.at(target.empty() ? what : what.substr(what.find(' ') + 1));
    box.send(name, target);
    if (name == "STOP") std::tie(announced, ours) = std::pair{msg::SetPiece::NONE, false};
    if (pieces.contains(name)) std::tie(announced, ours) = std::pair{pieces.at(name), target == box.us};
    if (name == "STOP" || name == "START" || pieces.contains(name))
      ASSERT_TRUE(reaches(name == "STOP"    ? State::STOPPED
                          : name == "START" ? State::PLAYING
                                            : State::POSITIONING,
                          announced, ours))
          << line;
    starts += name == "START" ? 1 : 0;
    bus.run_for(1s);
    changes_of_ends.insert(robot->state().ends_changed_ns());
  }
  EXPECT_EQ(starts, 28);
  EXPECT_EQ(changes_of_ends.size(), 3U) << "none, at half time, and at half time of overtime";
}

}  // namespace
}  // namespace oranje::station
