#include <gmock/gmock.h>
#include <sys/msg.h>

#include <csignal>

#include "host/key_file.hpp"
#include "msgbus/sysv/claim.hpp"
#include "support/refusal.hpp"
#include "system/live_robot.hpp"

namespace oranje::system {
namespace {

namespace fs = std::filesystem;
using testing::HasSubstr;
using testing::Not;

class Key : public testing::Test {
 protected:
  Words with(const fs::path& key) const { return {"--set", "network.key_file=" + key.string()}; }
  Outcome from_afar(const Words& arguments) const {
    return run(oranje(arguments + Words{"--to", "1", "--bus", place.bus}));
  }
  Words at_home() const {
    return Words{"-u", "XDG_CONFIG_HOME", "HOME=" + scratch.path().string()} + oranje({});
  }

  support::Scratch scratch;
  RobotView place;
  const fs::path ours = scratch / "ours.key";
  const fs::path theirs = scratch / "theirs.key";
  const std::string secret = create_key_file(ours).secret_hex();
  const std::string other_secret = create_key_file(theirs).secret_hex();
};

TEST_F(Key, IsRequiredOffLoopbackAndOneCommandMakesIt) {
  place.program = at_home();
  const Words off_loopback{"--set", "network.interface=absent0"};
  for (const Words& command : {Words{"run"}, Words{"status", "--to", "1"}, Words{"base"}}) {
    const Outcome refused = run(at_home() + command + off_loopback + Words{"--bus", place.bus});
    EXPECT_EQ(refused.status, 2);
    EXPECT_THAT(refused.errors,
                testing::ContainsRegex("oranje/team.key: there is no team key.*'oranje key'"));
  }
  EXPECT_THAT(place.command(Words{"doctor"} + off_loopback).out,
              testing::ContainsRegex("failed +team key +[^ ]*team.key is missing"));

  const fs::path made = scratch / ".config/oranje/team.key";
  EXPECT_EQ(run(at_home() + Words{"key"}).out, made.string() + '\n');
  EXPECT_EQ(fs::status(made).permissions(), fs::perms::owner_read | fs::perms::owner_write);
  const msgbus::TeamKey key = read_key_file(made);
  EXPECT_EQ(run(at_home() + Words{"key"}).status, 2);
  EXPECT_EQ(read_key_file(made).secret_hex(), key.secret_hex());
  EXPECT_EQ(LiveRobot(off_loopback, place).status().at("link").at("key_id"), shown_key_id(key.id()));
}

TEST_F(Key, FileIsReadHoweverItWasSaved) {
  const std::string line = "oranje-team-key-1:" + secret;
  std::string utf16 = "\xFF\xFE";
  for (const char letter : line + "\r\n") utf16 += {letter, '\0'};
  for (const std::string& text : {line, line + "\r\n", "\xEF\xBB\xBF" + line, "\n " + line + " \t\u00A0\n\n",
                                  line.substr(0, 72) + "\r\n" + line.substr(72), utf16}) {
    EXPECT_EQ(read_key_file(scratch.write("saved.key", text)).secret_hex(), secret);
  }
}

TEST_F(Key, BadFileIsRefusedWithItsCauseButNotItsContent) {
  const std::map<std::string, std::string> cases{{"", "is not a team key"},
                                                 {secret, "is not a team key"},
                                                 {"oranje-team-key-2:" + secret, "version"},
                                                 {"oranje-team-key-1:" + secret.substr(1), "damaged"},
                                                 {"oranje-team-key-1:" + secret + "00", "damaged"},
                                                 {"oranje-team-key-1:" + secret.substr(2) + "xx", "damaged"},
                                                 {secret + std::string(5000, ' '), "larger than"}};
  for (const auto& [text, cause] : cases) {
    EXPECT_THAT(
        support::refusal_of([&, &text = text] { read_key_file(scratch.write("bad.key", text)); }),
        testing::AllOf(HasSubstr("bad.key: "), HasSubstr(cause), Not(HasSubstr(secret.substr(8, 8)))));
  }
}

TEST_F(Key, OnlyItsHoldersCommandTheRobotAndTheOthersAreCounted) {
  const LiveRobot robot{with(ours), place};
  for (const Words& wrong : {with(theirs), Words{}}) {
    const Outcome refused = from_afar(Words{"game", "start"} + wrong);
    EXPECT_EQ(refused.status, 1);
    EXPECT_THAT(refused.errors, HasSubstr("not the one of network.key_file"));
  }
  const Json status = from_afar(Words{"status", "--json"} + with(ours)).json();
  EXPECT_EQ(status.at("game_state"), "stopped");
  EXPECT_GT(status.at("link").at("dropped").at("other_key"), 0);
  EXPECT_GT(status.at("link").at("dropped").at("no_key"), 0);
  EXPECT_EQ(status.at("link").at("dropped").at("forged"), 0);
  EXPECT_THAT(robot.command({"status"}).out,
              testing::ContainsRegex("dropped: .*[0-9]+ no key, [0-9]+ other key"));
  EXPECT_EQ(from_afar(Words{"game", "start"} + with(ours)).status, 0);
  EXPECT_EQ(robot.status().at("game_state"), "playing");
}

TEST_F(Key, DoctorNamesADifferentOneIdleOrRunning) {
  const LiveRobot mate{with(theirs), {.bus = place.bus, .number = 2}};
  const auto doctor_says = [&](const Words& key) {
    return place.command(Words{"doctor", "--team", "2"} + key).out;
  };
  const auto differs =
      testing::ContainsRegex("failed +others' keys +someone on this bus has a different key");
  EXPECT_THAT(doctor_says(with(theirs)),
              testing::AllOf(HasSubstr("answers from 2"), Not(HasSubstr("others'"))));
  EXPECT_THAT(doctor_says({}), HasSubstr("this robot has none"));
  fs::permissions(ours, fs::perms::others_read, fs::perm_options::add);
  EXPECT_THAT(doctor_says(with(ours)), testing::AllOf(differs, HasSubstr("chmod 600")));
  const LiveRobot robot{with(ours), place};
  EXPECT_THAT(doctor_says({}), differs);
}

TEST_F(Key, TwoRobotsWithOneNumberBothStandAndSayWhy) {
  // Each twin needs queues and run-time files of its own.
  const Words apart{"unshare",
                    "--map-root-user",
                    "--ipc",
                    "--mount",
                    "sh",
                    "-c",
                    R"(mount -t tmpfs none /dev/shm && exec "$@")",
                    "sh"};
  if (run(apart + Words{"true"}).status != 0) GTEST_SKIP() << "this needs user namespaces";
  const LiveRobot robot{with(ours), place};
  ASSERT_EQ(robot.command({"game", "start"}).status, 0);
  Program twin{apart + place.command_line(Words{"run", "--set", "supervisor.modules=motion"} + with(ours))};
  EXPECT_TRUE(eventually([&] { return robot.status().at("game_state") == "stopped"; }));

  const auto says_why = HasSubstr("two robots on the network have the number 1");
  EXPECT_TRUE(eventually([&] { return testing::Value(twin.errors(), says_why); }));
  EXPECT_THAT(robot.command({"game", "start"}).errors, says_why);
  EXPECT_THAT(robot.command({"status"}).out, says_why);
  EXPECT_THAT(robot.command({"doctor"}).out, says_why);
  EXPECT_TRUE(eventually(
      [&] { return testing::Value(from_afar(Words{"game", "stop"} + with(ours)).errors, says_why); }));

  twin.end_with(SIGTERM);
  EXPECT_TRUE(eventually([&] { return robot.command({"game", "start"}).status == 0; }));
}

TEST_F(Key, ReachesNoOutputAndNoLog) {
  LiveRobot robot{with(ours) + Words{"--set", "supervisor.log_level=debug", "--log", scratch / "log.mcap"},
                  place};
  std::string shown = support::read_file(running_settings_path({place.bus, {1, 1}}));
  EXPECT_THAT(shown, HasSubstr("ours.key"));
  for (const Words& arguments :
       {Words{"settings"} + with(ours), Words{"settings"} + with(secret), Words{"settings", "--config", ours},
        Words{"settings"} + with("oranje-team-key-1:" + secret), Words{"key", ours},
        Words{"status", "--bus", place.bus}, Words{"doctor", "--bus", place.bus}}) {
    const Outcome outcome = run(oranje(arguments));
    shown += outcome.out + outcome.errors;
  }
  shown += robot.supervisor.end_with(SIGTERM).errors + support::read_file(scratch / "log.mcap");
  EXPECT_THAT(shown, Not(HasSubstr(secret.substr(0, 12))));
}

TEST(Ownership, QueuesAndRunTimeFilesAreClosedToOthersWhateverTheUmask) {
  const support::Scratch scratch;
  const LiveRobot robot{{"--log", scratch / "log.mcap"},
                        {.program = Words{"sh", "-c", R"(umask 0; exec "$@")", "sh"} + oranje({})}};
  const fs::path folder = msgbus::Place{robot.bus, {}}.file("").parent_path();
  std::vector<fs::path> paths{folder};
  for (const std::string& trace : traces_of(robot.bus)) {
    if (trace.starts_with('/')) paths.emplace_back(trace);
  }
  EXPECT_THAT(paths, testing::Contains(running_settings_path({robot.bus, {1, 1}})));
  for (const fs::path& path : paths)
    EXPECT_EQ(fs::status(path).permissions() & ~fs::perms::owner_all, fs::perms::none) << path;
  for (const msgbus::ModuleId module : {module_id::supervisor, module_id::motion, msgbus::gateway_module}) {
    msqid_ds queue{};
    ASSERT_EQ(::msgctl(::msgget(msgbus::Place{robot.bus, {1, module}}.queue_key(), 0), IPC_STAT, &queue), 0);
    EXPECT_EQ(queue.msg_perm.mode, 0600U);
  }
}

}  // namespace
}  // namespace oranje::system
