#include <gmock/gmock.h>

#include <net/if.h>

#include <csignal>

#include "doctor/checks.hpp"
#include "system/live_robot.hpp"

namespace oranje::system {
namespace {

using testing::HasSubstr;

class Doctor : public testing::Test {
 protected:
  /// The findings by check. Each that is not ok must say how to fix it.
  std::map<std::string, Json> examine(const Words& arguments, int status) const {
    const Outcome outcome = place.command(Words{"doctor", "--json", "--log", scratch.path()} + arguments);
    EXPECT_EQ(outcome.status, status) << outcome.out << outcome.errors;
    std::map<std::string, Json> findings;
    const Json checks = outcome.lines().at(0).at("checks");
    for (const Json& each : checks) {
      EXPECT_EQ(each.at("level") == "ok", each.at("fix").get<std::string>().empty()) << each;
      findings[each.at("check")] = each;
    }
    return findings;
  }

  support::Scratch scratch;
  RobotView place;
  Wheels wheels;
  Words fitted = wheels.settings() + grey_camera(scratch);
};

TEST_F(Doctor, PassesASoundRobotIdleOrRunningAndLeavesItStill) {
  auto findings = examine(fitted, 0);
  for (const char* check : {"camera", "board", "battery", "queues"})
    EXPECT_EQ(findings[check]["level"], "ok");
  EXPECT_EQ(findings["battery"]["found"], "12.4 V");
  EXPECT_EQ(findings["team-mates"]["level"], "warning");
  EXPECT_THAT(traces_of(place.bus), testing::IsEmpty());

  const LiveRobot robot{fitted, place};
  robot.await_base();
  findings = examine({}, 0);
  for (const char* check : {"modules", "camera", "board", "battery"})
    EXPECT_EQ(findings[check]["level"], "ok");
  EXPECT_EQ(robot.command({"bus", "ask", "Odometry"}).json().at("pose").at("x"), 0);
  EXPECT_THAT(RobotView{}.command(Words{"doctor"} + fitted).out, HasSubstr("in use by another program"));
}

TEST_F(Doctor, NamesEachFault) {
  auto findings = examine({"--set",
                           "vision.source=/dev/video99",
                           "--set",
                           "network.interface=absent0",
                           "--set",
                           "motion.low_battery=13",
                           "--set",
                           "kicker.driver=gpio",
                           "--set",
                           "kicker.port=/dev/null",
                           "--set",
                           "kicker.line=1",
                           "--set",
                           "sound.driver=alsa",
                           "--set",
                           "sound.device=absent",
                           "--set",
                           "supervisor.log_quota=1e7",
                           wheels.settings()[0],
                           wheels.settings()[1]},
                          1);
  const std::map<std::string, std::string> expected{{"camera", "/dev/video99: No such file"},
                                                    {"network", "absent0 does not exist"},
                                                    {"battery", "charge it"},
                                                    {"kicker", "is no GPIO chip"},
                                                    {"sound", "'absent'"},
                                                    {"disk", "supervisor.log_quota"}};
  for (const auto& [check, text] : expected) EXPECT_THAT(findings[check].dump(), HasSubstr(text));
}

TEST_F(Doctor, FindsTeamMatesAndTheSettingsInWhichTheyDiffer) {
  const LiveRobot mate{{"--set", "field.length=12", "--set", "motion.max_speed=0.5"},
                       {.bus = place.bus, .number = 2}};
  auto findings = examine(fitted, 1);
  EXPECT_EQ(findings["team-mates"]["found"], "answers from 2");
  EXPECT_EQ(findings["team settings"]["found"], "robot 2 differs in field.length");

  const LiveRobot robot{fitted + Words{"--set", "field.length=12"}, place};
  findings = examine({"--team", "1,2,3"}, 1);
  EXPECT_EQ(findings["team-mates"]["found"], "no answer from 3");
  EXPECT_EQ(findings["team settings"]["level"], "ok");
}

TEST_F(Doctor, SaysWhichQueueLimitToRaise) {
  scratch.write("msgmax", "8192");
  scratch.write("msgmnb", "4096");
  scratch.write("msgmni", "32000");
  EXPECT_THAT(doctor::check_queues(scratch.path()).fix,
              testing::StartsWith("sudo sysctl kernel.msgmnb=16384,"));
}

TEST_F(Doctor, WantsLingerWhereSystemdRuns) {
  EXPECT_EQ(doctor::check_linger("ada", scratch.path()).level, doctor::Level::ok);
  std::filesystem::create_directories(scratch / "run/systemd/system");
  std::filesystem::create_directories(scratch / "var/lib/systemd/linger");
  scratch.write("var/lib/systemd/linger/bob", "");
  EXPECT_EQ(doctor::check_linger("ada", scratch.path()).fix, "sudo loginctl enable-linger ada");
  EXPECT_EQ(doctor::check_linger("bob", scratch.path()).level, doctor::Level::ok);
}

TEST_F(Doctor, SaysWhyTheCanLinkIsNotUp) {
  auto findings = examine(
      {"--config", "robots/omni", "--set", "motion.port=lo", "--set", "programs.motion=/bin/true"}, 1);
  EXPECT_EQ(findings["CAN link"]["found"], "lo is no CAN interface");
  EXPECT_TRUE(findings.contains("linger"));
  MotionSettings motion;
  motion.port = "can0";
  EXPECT_EQ(doctor::judge_can_link(motion, std::nullopt).found, "can0 does not exist");
  const auto with = [&](unsigned flags) {
    return doctor::judge_can_link(motion, doctor::Interface{flags, true});
  };
  EXPECT_THAT(with(0).fix, testing::StartsWith("sudo ip link set can0 up type can"));
  EXPECT_EQ(with(IFF_UP).found, "can0 is bus-off");
  EXPECT_EQ(with(IFF_UP | IFF_RUNNING).level, doctor::Level::ok);
}

TEST_F(Doctor, NamesStampsOfAnotherClock) {
  const Time now = msgbus::monotonic_now();
  EXPECT_THAT(doctor::stamp_fault(now + std::chrono::seconds{29}, now), HasSubstr("29.0 s ahead"));
  EXPECT_THAT(doctor::stamp_fault(now - std::chrono::seconds{5}, now), HasSubstr("5.0 s behind"));
  EXPECT_EQ(doctor::stamp_fault(now - std::chrono::milliseconds{80}, now), "");
}

TEST(CalibrateOdometry, DrivesTheSquareThatIsMissingAndWritesSettingsThatLoad) {
  const support::Scratch scratch;
  const Wheels wheels;
  const LiveRobot robot{wheels.settings()};
  robot.await_base();
  const Words typing{"sh", "-c", R"(printf '\n30 -30\n' | "$@")", "sh"};
  const Json result =
      run(typing +
          robot.command_line({"calibrate", "odometry", "--drive", "--runs", "1", "--side", "0.2", "--json",
                              "--measured-side", "0.21", "--cw", scratch.write("cw.txt", "30 30"), "--ccw",
                              scratch / "ccw.txt", "--out", scratch / "odometry.toml"}))
          .json();
  EXPECT_THAT(support::read_file(scratch / "ccw.txt"), HasSubstr("\n30 -30 "));
  EXPECT_GT(result.at("turn_scale"), 1.02);
  const std::string settings = run(oranje({"settings", "--config", scratch / "odometry.toml"})).out;
  EXPECT_THAT(settings, HasSubstr("speed_scale = 1.05\nturn_scale = " + result.at("turn_scale").dump()));
}

TEST(Announcements, ReadyRobotIsHeard) {
  const support::Scratch scratch;
  const Wheels wheels;
  const LiveRobot robot{wheels.settings() +
                        Words{"--set", "sound.driver=alsa", "--set",
                              "sound.device=file:'" + (scratch / "heard").string() + "',raw"}};
  EXPECT_TRUE(eventually(
      [&] { return support::read_file(scratch / "heard").find_first_not_of('\0') != std::string::npos; }));
}

}  // namespace
}  // namespace oranje::system
