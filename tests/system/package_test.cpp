#include <gmock/gmock.h>

#include <csignal>
#include <list>

#include "system/live_robot.hpp"

namespace oranje::system {
namespace {

namespace fs = std::filesystem;
using testing::HasSubstr;

/// The Debian package, unpacked away from the build and used by someone who is not root.
class Package : public testing::Test {
 protected:
  static void SetUpTestSuite() {
    home.emplace();
    fs::permissions(home->path(), fs::perms::all);
    succeed({"cpack", "--config", fs::path{ORANJE_BUILD_DIR} / "CPackConfig.cmake", "-B", *home / "made",
             "-D", "CPACK_DEBIAN_FILE_NAME=oranje.deb"});
    succeed({"dpkg-deb", "--extract", *home / "made/oranje.deb", *home / "root"});
    fs::permissions(*home / "root", fs::perms::all);
  }
  static void TearDownTestSuite() { home.reset(); }

  static std::string succeed(const Words& command) {
    const Outcome outcome = run(command);
    EXPECT_EQ(outcome.status, 0) << outcome.out << outcome.errors;
    return outcome.out;
  }
  static fs::path installed(const std::string& path) { return *home / ("root/usr/" + path); }
  static Words program() {
    const Words as_nobody{"setpriv", "--reuid=65534", "--regid=65534", "--clear-groups"};
    return Words{"env", "--chdir", home->path()} + (::geteuid() == 0 ? as_nobody : Words{}) +
           Words{installed("bin/oranje")};
  }

  static inline std::optional<support::Scratch> home;
};

TEST_F(Package, HoldsNothingOfTheCheckoutAndPlaysAMatch) {
  for (const auto& entry : fs::recursive_directory_iterator{installed("")})
    EXPECT_TRUE(fs::canonical(entry).string().starts_with(fs::canonical(home->path()).string())) << entry;
  EXPECT_THAT(succeed({"dpkg-deb", "--field", *home / "made/oranje.deb", "Depends"}),
              testing::AllOf(HasSubstr("libgpiod"), HasSubstr("libsodium")));
  EXPECT_THAT(succeed(program() + Words{"--version"}), testing::MatchesRegex("oranje [0-9.]+\n"));
  const Words sim{"sim",   "--duration",          "2",     "--json",
                  "--bus", support::unique_bus(), "--set", "simulator.team_size=1"};
  EXPECT_EQ(run(program() + sim + lenient_settings()).json().at("sim_seconds"), 2);
}

TEST_F(Package, DrivesEachEmulatedBaseRoundASquare) {
  struct Trial {
    explicit Trial(const std::string& base)
        : settings{"--config", "robots/" + base, "--set", "motion.port=./" + base},
          board{program() + Words{"emulate"} + settings},
          robot{settings, {.program = program()}} {}
    Words settings;
    Program board;
    LiveRobot robot;
    std::optional<Program> driver;
  };
  std::list<Trial> trials;
  for (const char* base : {"scout", "pioneer", "omni"}) trials.emplace_back(base).robot.await_base();
  for (Trial& trial : trials) trial.driver.emplace(trial.robot.command_line({"drive", "--square", "0.3"}));
  for (Trial& trial : trials) {
    SCOPED_TRACE(trial.settings[1]);
    const Json odometry = trial.driver->wait().json();
    EXPECT_LT(std::hypot(odometry.at("x").get<double>(), odometry.at("y").get<double>()), 0.1);
    EXPECT_TRUE(eventually([&] {
      const std::vector<Json> rests = Outcome{.out = trial.board.output()}.lines();
      return !rests.empty() && std::abs(rests.back().at("travelled").get<double>() - 1.2) < 0.2 &&
             std::ranges::all_of(
                 Words{"x", "y", "heading"},
                 [&](const std::string& key) {
                   return std::abs(rests.back().at(key).get<double>() - odometry.at(key).get<double>()) <
                          0.03;
                 });
    })) << trial.board.output()
        << odometry;
  }
}

TEST_F(Package, ExampleBuildsOutsideTheTreeAndRunsUnderTheSupervisor) {
  const fs::path build = *home / "example";
  succeed({"cmake", "-S", installed("share/oranje/examples/programs"), "-B", build, "-G", "Ninja",
           "-DCMAKE_PREFIX_PATH=" + installed("").string()});
  succeed({"cmake", "--build", build});
  const Words own{"--config", home->write("team.toml",
                                          "include = ['robots/scout']\n[programs]\n"
                                          "motion = 'example/paper-base'\nextra1 = 'example/tether'\n")};
  LiveRobot robot{own + Words{"--log", "team.mcap"}, {.program = program()}};
  robot.await_base();
  EXPECT_THAT(robot.command({"drive", "--forward", "0.5", "--duration", "600"}).errors,
              HasSubstr("told to stop"));
  EXPECT_GT(robot.command({"bus", "ask", "Odometry"}).json().at("pose").at("x"), 0.5);

  ::kill(robot.pids.at("extra1"), SIGKILL);
  robot.await_modules({{"extra1", robot.pids.at("extra1")}});
  EXPECT_THAT(robot.command({"stop", "extra1"}).out, HasSubstr("example/tether --robot 1"));
  robot.supervisor.end_with(SIGTERM);
  const Words check = program() + Words{"replay", "--check", "team.mcap", "--module"};
  for (const char* module : {"extra1", "motion"}) succeed(check + Words{module} + own);
  EXPECT_THAT(run(check + Words{"extra1"}).errors, HasSubstr("set programs.extra1"))
      << "a log runs no program";
}

TEST_F(Package, NewTeamBuildsAgainstItAndPlaysWithoutIt) {
  const fs::path team = *home / "lions";
  succeed(program() + Words{"new", "team", team});
  succeed({"cmake", "-S", team, "-B", team / "build", "-G", "Ninja", "-DCMAKE_BUILD_TYPE=Debug",
           "-DCMAKE_PREFIX_PATH=" + installed("").string()});
  succeed({"cmake", "--build", team / "build"});
  fs::rename(installed("share"), installed("hidden"));
  succeed({team / "build/bin/oranje", "scenario", team / "scenarios", "--seeds", "1"});
  fs::rename(installed("hidden"), installed("share"));
}

TEST_F(Package, UnitsCommandRunsTheRobotFromOneSettingsFile) {
  const std::string unit = support::read_file(installed("share/systemd/user/oranje@.service"));
  const std::string start = "ExecStart=\"/usr/bin/oranje\" run --robot %i ";
  ASSERT_THAT(unit, HasSubstr(start));
  std::istringstream line{unit.substr(unit.find(start) + start.size())};
  Words arguments;
  for (std::string word; line.peek() != '\n' && line >> word;)
    arguments.push_back(word.starts_with("%h") ? home->path().string() + word.substr(2) : word);
  home->write("robot.toml", "include = ['robots/pioneer']");
  const LiveRobot robot{arguments, {.number = 2, .program = program()}};
  EXPECT_EQ(robot.status().at("recording"), true);
  EXPECT_FALSE(fs::is_empty(*home / "oranje-logs"));
}

TEST_F(Package, BaseStationHasAUnitThatAlwaysRestartsIt) {
  EXPECT_THAT(support::read_file(installed("share/systemd/user/oranje-base.service")),
              testing::AllOf(HasSubstr("ExecStart=\"/usr/bin/oranje\" base --config base.toml\n"),
                             HasSubstr("Restart=always")));
}

TEST_F(Package, CompletesCommandsOptionsAndNames) {
  const std::string script = R"(source "$0"; COMP_WORDS=("$@"); COMP_CWORD=$(($# - 1))
                                _oranje "$1" "${@: -1}" "${@: -2:1}"; echo "${COMPREPLY[*]}")";
  const std::map<Words, std::string> cases{{{"doc"}, "doctor"},
                                           {{"calibrate", "o"}, "odometry"},
                                           {{"calibrate", "odometry", "--si"}, "--side"},
                                           {{"run", "--config", "robots/pi"}, "robots/pioneer"},
                                           {{"run", "--set", "motion.po"}, "motion.port="},
                                           {{"stop", "wor"}, "world_model"},
                                           {{"base", "--tables", "l"}, "left"},
                                           {{"bus", "ask", "BaseS"}, "BaseStatus"}};
  const Words shell{"bash", "-c", script, installed("share/bash-completion/completions/oranje"),
                    installed("bin/oranje")};
  for (const auto& [typed, completion] : cases) EXPECT_EQ(succeed(shell + typed), completion + '\n');
}

}  // namespace
}  // namespace oranje::system
