// The example programs on extension.hpp, in `oranje sim --lockstep`.
#include <fmt/format.h>
#include <gmock/gmock.h>

#include <csignal>

#include "system/harness.hpp"

namespace oranje::system {
namespace {

using testing::HasSubstr;

std::string example(const std::string& name) { return ORANJE_BUILD_DIR "/tests/bin/" + name; }

class ProgramInLockstep : public testing::Test {
 protected:
  /// One home robot, which runs `program` as `module`, against one that stands still.
  Words match(const std::string& module, const std::string& program, const Words& more) {
    logs = scratch / std::to_string(++matches);
    const std::string team = scratch.write("team.toml", fmt::format("programs.{} = '{}'", module, program));
    return oranje({"sim", "--lockstep", "--percepts", "--json", "--home", team, "--away", "idle", "--set",
                   "simulator.team_size=1", "--set", "team_skills.keeper=0", "--log", logs}) +
           more;
  }
  static Json result_of(const Words& command) {
    Json result = run(command).json();
    result.erase("wall_seconds");
    return result;
  }
  Outcome check(const std::string& module, const Words& more) const {
    return run(oranje({"replay", "--check", logs / "home-1.mcap", "--module", module}) + more);
  }
  void expect_exact_replay(const std::string& module, const std::string& program) const {
    const Outcome outcome = check(module, {"--set", fmt::format("programs.{}={}", module, program)});
    EXPECT_EQ(outcome.status, 0) << outcome.out << outcome.errors;
  }
  support::Scratch scratch;
  int matches = 0;
  std::filesystem::path logs;  ///< of the latest match
};

TEST_F(ProgramInLockstep, TeamSkillsScoreTheSameWayEachTimeAndReplayExactly) {
  const auto play = [&] {
    return result_of(match("team_skills", example("rusher"), {"--duration", "40", "--seed", "1"}));
  };
  const Json first = play();
  EXPECT_GT(first.at("home").at("goals"), 0);
  EXPECT_EQ(play(), first);
  expect_exact_replay("team_skills", example("rusher"));
  EXPECT_EQ(check("team_skills", {"--set", "programs.team_skills="}).status, 1) << "the shipped ones played";
}

TEST_F(ProgramInLockstep, HearsSetPieces) {
  const Outcome outcome =
      run(match("team_skills", example("rusher"), {"--league", "msl", "--duration", "2"}));
  EXPECT_EQ(outcome.status, 0);
  EXPECT_THAT(outcome.errors, HasSubstr(R"(robot 1 hears {"kind":"KICKOFF")"));
}

TEST_F(ProgramInLockstep, FurtherModuleRunsBesideTheShippedOnes) {
  EXPECT_GT(result_of(match("extra1", example("tether"), {"--duration", "40"})).at("home").at("goals"), 0);
  expect_exact_replay("extra1", example("tether"));
}

TEST_F(ProgramInLockstep, BaseStandsInForTheShippedDriver) {
  // It turns no wheels.
  EXPECT_EQ(result_of(match("motion", example("paper_base"), {"--duration", "40"})).at("home").at("goals"),
            0);
  expect_exact_replay("motion", example("paper_base"));
}

TEST_F(ProgramInLockstep, MissingOneIsBadInput) {
  const Outcome outcome = run(match("team_skills", scratch / "lost", {"--duration", "1"}));
  EXPECT_EQ(outcome.status, 2);
  EXPECT_THAT(outcome.errors, HasSubstr((scratch / "lost").string()));
}

TEST_F(ProgramInLockstep, OneThatDiesIsNamedAndLeavesNothing) {
  const auto script = [&](const std::string& commands) {
    const std::filesystem::path file = scratch.write("frail", "#!/bin/sh\n" + commands);
    permissions(file, std::filesystem::perms::owner_all);
    return file.string();
  };
  const Outcome at_start = run(match("team_skills", script("exit 3"), {"--duration", "1"}));
  EXPECT_EQ(at_start.status, 1);
  EXPECT_THAT(at_start.errors, HasSubstr("frail: "));

  const std::string telling = script(fmt::format("echo $$ >\"$0.pid\"\nexec '{}' \"$@\"", example("rusher")));
  Program sim{match("team_skills", telling, {"--league", "msl", "--duration", "36000"})};
  ASSERT_TRUE(eventually([&] { return sim.errors().find("hears") != std::string::npos; }));
  ::kill(std::stoi(support::read_file(telling + ".pid")), SIGKILL);
  const std::string bus = fmt::format("lockstep-{}-1", sim.pid());
  const Outcome in_play = sim.wait();
  EXPECT_EQ(in_play.status, 1);
  EXPECT_THAT(in_play.errors, HasSubstr("frail: "));
  EXPECT_THAT(traces_of(bus), testing::IsEmpty());
}

}  // namespace
}  // namespace oranje::system
