#include <gmock/gmock.h>

#include "system/live_robot.hpp"

namespace oranje::system {
namespace {

using testing::HasSubstr;

TEST(CommandLine, BadInputGetsStatusTwoAndOneMessageThatNamesTheCause) {
  const support::Scratch scratch;
  const std::string typo = scratch.write("typo.toml", "[motion]\nmax_sped = 1\n");
  const std::string bus = "--bus=" + support::unique_bus();
  const std::map<Words, std::string> cases{
      {{"statsu"}, "the nearest is 'status'"},
      {{"run", bus, "--config", typo},
       "typo.toml:2: unknown key 'motion.max_sped'; the nearest valid key is 'motion.max_speed'"},
      {{"run", bus, "--set", "motion.max_speed=99"}, "must be from 0.01 to 10"},
      {{"run", bus, "--set", "vision.source=" + (scratch / "nowhere").string()}, "does not exist"},
      {{"run", bus, "--set", "network.peers=robot2"}, "not an IPv4 address"},
      {{"run", bus, "--log", typo}, "never overwritten"},
      {{"status", "--bus", "a/b"}, "bus name"},
      {{"status", "--robot", "0"}, "--robot"},
      {{"restart", "vison", bus}, "is 'vision'"},
      {{"game", "go", bus}, "start, stop, kickoff"},
      {{"drive", "--forward", "nan", bus}, "--forward"},
      {{"run", bus, "--set", "programs.extra1=" + typo}, "is not the path of a program"},
      {{"emulate", "--set", "motion.port=" + typo}, "File exists"},
      {{"emulate", "--set", "motion.port=/dev/ttyUSB0"}, "outside /dev"},
      {{"calibrate", "odometry", "--cw", typo, "--ccw", "b", "--out", typo}, "must be different files"},
      {{"calibrate", "odometry", "--cw", typo}, "typo.toml:2"},
      {{"doctor", "--team", "1,x"}, "--team"},
      {{"bus"}, "list, echo, ask, order"},
      {{"bus", "echo", "world_state", bus}, "the nearest is 'WorldState'"},
      {{"bus", "echo", "Kick", bus}, "oranje bus order"},
      {{"bus", "echo", "Heartbeat", bus}, "--module"},
      {{"bus", "order", "Kick", R"({"power": 1})", bus}, "its fields are: strength"},
      {{"bus", "order", "Kick", "{", bus}, "is not a Kick in JSON"},
      {{"bus", "ask", "Odometry", "--to", "1", bus}, "does not travel between robots"},
      {{"game", "corner", "mine", bus}, "side"},
      {{"game", "park", "ours", bus}, "has no side"},
      {{"base", "--refbox", "box:port", bus}, "HOST:PORT"},
      {{"sim", "--refbox", "127.0.0.1:1", bus}, "--league msl"},
      {{"sim", "--league", "msl", "--away", "roles2001", bus}, "needs field.coloured_goals"},
      {{"replay", typo}, "typo.toml"},
      {{"replay", scratch / "none.mcap"}, "none.mcap"},
      {{"import", "refbox", scratch.path(), "--out", scratch / "out"}, "has no logs of a referee box"},
      {{"import", "mrclam", scratch.path(), "--out", scratch / "out"}, "is not an MRCLAM run"}};
  for (const auto& [arguments, cause] : cases) {
    const Outcome outcome = run(oranje(arguments));
    EXPECT_EQ(outcome.status, 2) << cause;
    EXPECT_THAT(outcome.errors, HasSubstr(cause));
    EXPECT_EQ(std::ranges::count(outcome.errors, '\n'), 1) << outcome.errors;
    EXPECT_EQ(outcome.out, "");
  }
  EXPECT_EQ(support::read_file(typo), "[motion]\nmax_sped = 1\n");
}

TEST(CommandLine, AbsentRobotIsAFailureThatLeavesNothing) {
  const RobotView robot;
  const Outcome outcome = robot.command({"status"});
  EXPECT_EQ(outcome.status, 1);
  EXPECT_THAT(outcome.errors, HasSubstr("robot 1 is not running"));
  EXPECT_THAT(traces_of(robot.bus), testing::IsEmpty());
}

TEST(CommandLine, SettingsPrintsAFileThatMeansTheSame) {
  const support::Scratch scratch;
  const std::string printed = run(oranje({"settings", "--set", "motion.max_speed=0.75"})).out;
  EXPECT_THAT(printed, HasSubstr("max_speed = 0.75\n"));
  EXPECT_EQ(run(oranje({"settings", "--config", scratch.write("all.toml", printed)})).out, printed);
  EXPECT_THAT(run(oranje({"settings", "--help"})).out, HasSubstr("motion.max_speed = 1"));
}

TEST(CommandLine, SettingsPageIsCurrent) {
  EXPECT_TRUE(run(oranje({"settings", "--reference"})).out ==
              support::read_file(ORANJE_SOURCE_DIR "/docs/settings.md"))
      << "run: build/bin/oranje settings --reference > docs/settings.md";
}

TEST(CommandLine, MessagesPageIsCurrent) {
  EXPECT_TRUE(run(Words{"node", ORANJE_SOURCE_DIR "/tools/message_reference.mjs"} + oranje({})).out ==
              support::read_file(ORANJE_SOURCE_DIR "/docs/messages.md"))
      << "run: node tools/message_reference.mjs build/bin/oranje > docs/messages.md";
}

TEST(CommandLine, BusListsEchoesAsksAndOrders) {
  const LiveRobot robot;
  EXPECT_EQ(robot.command({"bus", "list"}).lines().at(0).at("name"), "Heartbeat");
  EXPECT_EQ(robot.command({"bus", "echo", "Heartbeat", "--module", "kicker", "--count", "3"}).lines().size(),
            3U);
  EXPECT_THAT(robot.command({"bus", "echo", "Percepts", "--duration", "0.1"}).errors,
              HasSubstr("sent no Percepts"));
  EXPECT_EQ(robot.command({"bus", "ask", "KickerState"}).json().at("fitted"), false);
  const Outcome kick = robot.command({"bus", "order", "Kick", R"({"strength": 1})"});
  EXPECT_EQ(kick.status, 1);
  EXPECT_EQ(kick.lines().at(0), (Json{{"state", "refused"}, {"reason", "no kicker is fitted"}}));
}

TEST(CommandLine, EchoEndsWithItsReader) {
  const LiveRobot robot;
  const Words pipeline{"bash", "-c", R"(set -o pipefail; "$@" | head -1)", "bash"};
  EXPECT_EQ(run(pipeline + robot.command_line({"bus", "echo", "Heartbeat", "--module", "kicker"})).json(),
            Json::object());
}

TEST(CommandLine, ToReachesARobotOverTheNetwork) {
  const LiveRobot robot{{}, {.number = 2}};
  const Words to{"--to", "2", "--bus", robot.bus};
  EXPECT_EQ(run(oranje(Words{"game", "start"} + to)).status, 0);
  EXPECT_EQ(run(oranje(Words{"status", "--json"} + to)).json().at("game_state"), "playing");
  EXPECT_EQ(run(oranje(Words{"bus", "echo", "TeamPlan", "--count", "2"} + to)).lines().size(), 2U);
}

TEST(CommandLine, BallInRealFramesReachesTheWorldModel) {
  const std::filesystem::path frames = support::real_data("msl-frames/delocht2019/test");
  if (frames.empty()) GTEST_SKIP() << support::no_real_data;
  const LiveRobot robot{{"--set", "vision.source=" + frames.string()}};
  EXPECT_TRUE(eventually([&] {
    return std::ranges::any_of(robot.command({"bus", "echo", "WorldState", "--duration", "1"}).lines(),
                               [](const Json& state) { return state.contains("ball"); });
  }));
}

}  // namespace
}  // namespace oranje::system
