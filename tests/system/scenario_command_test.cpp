#include <gmock/gmock.h>

#include <csignal>

#include "system/harness.hpp"

namespace oranje::system {
namespace {

using testing::HasSubstr;

/// The ball rolls into the home goal in half a second.
std::string rolling_in(const std::string& expectation) {
  return "duration = 2\nhome_robots = [[0, 2, 0]]\naway_robots = [[2, 2, 0]]\n"
         "ball = {at = [-3.6, 0], velocity = [-2, 0]}\n[[event]]\nat = 0\ncall = 'start'\n[expect]\n" +
         expectation;
}

TEST(ScenarioCommand, PrintsALineForEachFileInOrderAndFailsBelowTheRate) {
  const support::Scratch scratch;
  const std::string passes = scratch.write("a.toml", rolling_in("eventually = ['away_goal']"));
  const std::string excused = scratch.write("b.toml", rolling_in("never = ['away_goal']\nrate = 0"));
  const Words command =
      oranje({"scenario", scratch.path(), "--json", "--seeds", "3", "--seed", "5", "--world", "ideal"});
  const Outcome outcome = run(command);
  EXPECT_EQ(outcome.status, 0) << outcome.errors;
  const std::vector<Json> lines = outcome.lines();
  ASSERT_EQ(lines.size(), 2);
  EXPECT_EQ(lines[0]["scenario"], passes);
  EXPECT_EQ(lines[0]["seeds"], 3);
  EXPECT_EQ(lines[0]["passed"], 3);
  EXPECT_EQ(lines[1]["scenario"], excused);
  EXPECT_EQ(lines[1]["passed"], 0);
  for (const int index : {0, 1, 2}) EXPECT_EQ(lines[1]["failures"][index]["seed"], 5 + index);
  scratch.write("b.toml", rolling_in("never = ['away_goal']\nrate = 0.1"));
  EXPECT_EQ(run(command).status, 1);
}

TEST(ScenarioCommand, TheCommandThatAFailurePrintsShowsThatSeedInTheConsole) {
  const support::Scratch scratch;
  const std::string file = scratch.write("it's mine.toml", rolling_in("never = ['away_goal']"));
  const Outcome outcome = run(oranje({"scenario", file, "--seed", "4", "--seeds", "1", "--away", "herd",
                                      "--set", "field.ball_deceleration=1.5"}));
  std::istringstream lines{outcome.out};
  std::string failure;
  std::string command;
  std::getline(std::getline(lines, failure), command);
  EXPECT_THAT(failure, testing::MatchesRegex(".*: seed 4 failed at 0\\.[0-9]+ s: away_goal held"));

  const std::filesystem::path temporary = scratch / "temporary";
  std::filesystem::create_directory(temporary);
  Program console{{"env", "-u", "DISPLAY", "-u", "WAYLAND_DISPLAY", "TMPDIR=" + temporary.string(), "sh",
                   "-c", "exec" + command}};
  ASSERT_TRUE(eventually([&] { return console.output().find("Console: http") != std::string::npos; }))
      << console.errors();
  EXPECT_THAT(console.output(), testing::StartsWith(failure + '\n' + command));
  EXPECT_TRUE(exists(std::filesystem::directory_iterator { temporary } -> path() / "away-1.mcap"));
  EXPECT_EQ(console.end_with(SIGINT).status, 1);
  EXPECT_TRUE(is_empty(temporary));
}

TEST(ScenarioCommand, LogsOfEachFileAndSeedAreKeptApartAndReplayExactly) {
  const support::Scratch scratch;
  const std::string file =
      scratch.write("a.toml", rolling_in("eventually = ['away_goal']\n[[event]]\nat = 0.1\nreboot = 1"));
  EXPECT_EQ(run(oranje({"scenario", file, file, "--seeds", "2", "--log", scratch / "logs"})).status, 0);
  EXPECT_TRUE(exists(scratch / "logs/a/seed-1/away-1.mcap"));
  const Outcome replay =
      run(oranje({"replay", scratch / "logs/a.2/seed-2/home-1.mcap", "--module", "world_model", "--check"}));
  EXPECT_EQ(replay.status, 0) << replay.errors;
}

TEST(ScenarioCommand, RefusesBadInputBeforeItPlaysAnything) {
  const support::Scratch scratch;
  const std::string good = scratch.write("a.toml", rolling_in("eventually = ['away_goal']"));
  const std::string bad =
      scratch.write("b.toml", "away = 'heard'\n" + rolling_in("eventually = ['away_goal']"));
  const std::vector<std::pair<Words, std::string>> cases{
      {{bad}, "b.toml:1: unknown team 'heard'"},
      {{scratch / "c.toml"}, "c.toml: no such file or folder"},
      {{"--world", "hal"}, "'hall'"},
      {{"--seeds", "0"}, "--seeds"},
      {{"--seed", "-1"}, "--seed"},
      {{"--seeds", "2", "--console"}, "one seed of one scenario"},
      {{"--home", "nobody"}, "no such settings file"}};
  for (const auto& [arguments, cause] : cases) {
    const Outcome outcome = run(oranje({"scenario", good}) + arguments);
    EXPECT_EQ(outcome.status, 2) << cause;
    EXPECT_EQ(outcome.out, "");
    EXPECT_THAT(outcome.errors, HasSubstr(cause));
  }
}

TEST(SimCommand, GivesEachSideItsCounts) {
  const Json result = run(oranje({"sim", "--lockstep", "--percepts", "--duration", "5", "--json"})).json();
  for (const char* side : {"home", "away"}) {
    for (const char* count : {"shots", "cards", "goals_disallowed", "contacts", "role_changes"})
      EXPECT_TRUE(result.at(side).at(count).is_number_integer()) << count;
  }
}

}  // namespace
}  // namespace oranje::system
