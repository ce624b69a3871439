#include <gmock/gmock.h>

#include <csignal>

#include "support/stand_in_box.hpp"
#include "system/live_robot.hpp"

namespace oranje::system {
namespace {

using support::StandInBox;

/// From the latest report that has come; empty if there is none.
Json reported_robot(StandInBox& box, std::size_t index) {
  const std::vector<Json> reports = box.take_reports();
  return reports.empty() || reports.back().at("robots").size() <= index
             ? Json::object()
             : reports.back().at("robots").at(index);
}

TEST(RefereeBox, BaseStationRunsALiveRobotAndItStopsWithoutOne) {
  StandInBox box;
  const LiveRobot robot{{"--config", "leagues/msl"}, {.number = 2}};
  const support::Scratch scratch;
  const Words command = oranje({"base", "--refbox", box.address(), "--bus", robot.bus, "--set",
                                "station.match_file=" + (scratch / "match.json").string()});
  Program base{command};
  ASSERT_TRUE(eventually([&] { return box.has_team(); })) << base.errors();
  EXPECT_THAT(run(command).errors, testing::HasSubstr("a base station is already running"));
  box.send_bytes(box.encode("WELCOME", box.us) + box.encode("THROWIN", box.us));
  EXPECT_TRUE(eventually([&] { return robot.status().at("game_state") == "positioning"; })) << base.errors();
  box.send("START");
  EXPECT_TRUE(eventually([&] { return robot.status().at("game_state") == "playing"; }));
  EXPECT_TRUE(eventually([&] { return reported_robot(box, 0).value("id", 0) == 2; }));
  EXPECT_EQ(base.end_with(SIGINT).status, 0);
  EXPECT_TRUE(eventually([&] { return robot.status().at("game_state") == "stopped"; }));
}

TEST(RefereeBox, RunsASimulatedMatch) {
  StandInBox box;
  Program match{oranje({"sim", "--league", "msl", "--percepts", "--json", "--duration", "600", "--set",
                        "simulator.team_size=2", "--refbox", box.address(), "--bus", support::unique_bus()}) +
                lenient_settings()};
  ASSERT_TRUE(eventually([&] { return box.has_team(); })) << match.errors();
  box.send_bytes(box.encode("WELCOME", box.us) + box.encode("GOAL", box.them) +
                 box.encode("KICKOFF", box.us));
  EXPECT_TRUE(eventually([&] {
    const Json pose = reported_robot(box, 1).value("pose", Json{nullptr, nullptr});
    return pose[0].is_number() && std::hypot(pose[0].get<double>(), pose[1].get<double>()) < 1;
  })) << match.errors();
  EXPECT_EQ(match.end_with(SIGINT).lines().at(0).at("away").at("goals"), 1);
}

TEST(RefereeBox, SubstitutesASimulatedRobot) {
  StandInBox box;
  const std::string bus = support::unique_bus();
  Program match{
      oranje({"sim", "--league", "msl", "--percepts", "--duration", "600", "--set", "simulator.team_size=1",
              "--set", "simulator.spares=1", "--refbox", box.address(), "--bus", bus}) +
      lenient_settings()};
  const auto comes_to = [&](const std::string& on_bus, const char* robot, const char* state) {
    return eventually([&] {
      box.take_reports();
      return run(oranje({"status", "--json", "--bus", on_bus, "--robot", robot})).json().at("game_state") ==
             state;
    });
  };
  ASSERT_TRUE(eventually([&] { return box.has_team() && !box.take_reports().empty(); })) << match.errors();
  box.send_bytes(box.encode("WELCOME", box.us) + box.encode("DROP_BALL"));
  EXPECT_TRUE(comes_to(bus, "2", "parking"));
  box.send_bytes(box.encode("STOP") + box.encode("SUBSTITUTION", box.us, 1));
  EXPECT_TRUE(comes_to(bus, "1", "parking"));
  EXPECT_TRUE(eventually([&] {
    box.send("DROP_BALL");
    box.take_reports();
    return run(oranje({"status", "--json", "--bus", bus, "--robot", "2"})).json().at("game_state") ==
           "positioning";
  }));
  EXPECT_TRUE(comes_to(bus + "-away", "2", "parking"));
  match.end_with(SIGINT);
}

}  // namespace
}  // namespace oranje::system
