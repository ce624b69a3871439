#include <gmock/gmock.h>

#include <fstream>

#include "system/live_robot.hpp"

namespace oranje::system {
namespace {

namespace fs = std::filesystem;
using testing::HasSubstr;

std::string succeeds(const Words& command) {
  const Outcome outcome = run(command);
  EXPECT_EQ(outcome.status, 0) << outcome.out << outcome.errors;
  return outcome.out;
}

/// The play that the manual has its reader save.
std::string play_from_the_manual() {
  const std::string page = support::read_file(ORANJE_SOURCE_DIR "/docs/extending.md");
  const std::size_t start = page.find("#pragma once");
  return page.substr(start, page.find("```", start) - start);
}

TEST(NewTeam, BuildsOutsideTheTreeAndPlaysWithEachAddition) {
  const support::Scratch scratch;
  const fs::path team = scratch / "our team";
  succeeds(oranje({"new", "team", team}));
  std::ofstream{team / "rush.hpp"} << play_from_the_manual();
  std::string list = support::read_file(team / "team.cpp");
  std::ofstream{team / "team.cpp"} << list.insert(list.rfind('}'), "registry.play<Rush>(\"rush\");\n");
  succeeds({"cmake", "-S", team, "-B", team / "build", "-DCMAKE_BUILD_TYPE=Debug",
            std::string{"-DCMAKE_PREFIX_PATH="} + ORANJE_BUILD_DIR});
  succeeds({"cmake", "--build", team / "build", "--parallel", "2"});
  succeeds({"ctest", "--test-dir", team / "build", "--no-tests=error", "--output-on-failure"});

  const Words own{team / "build/bin/oranje"};
  EXPECT_THAT(succeeds(own + Words{"settings", "--help"}), HasSubstr("press.mark_distance = 0.8"));
  const Words match = own + Words{"sim", "--percepts", "--home", team / "team.toml", "--json"};
  const Json result = run(match + Words{"--lockstep", "--duration", "30", "--log", scratch / "log"}).json();
  EXPECT_GT(result.at("home").at("localised_fraction"), 0.9) << "on the team's own driver";
  const std::string log = scratch / "log/home-2.mcap";
  for (const char* module : {"coach", "team_skills", "player_skills", "motion"})
    succeeds(own + Words{"replay", "--check", log, "--module", module});
  EXPECT_THAT(run({"node", ORANJE_SOURCE_DIR "/tests/system/reference_reader.js", log}).out,
              HasSubstr("/coach/out/Mark"));
  EXPECT_THAT(run(own + Words{"replay", scratch / "log/away-2.mcap", "--module", "coach"}).errors,
              HasSubstr("no run of coach"));
  succeeds(oranje({"replay", "--check", log}));

  const std::string bus = support::unique_bus();
  Program processes{match + Words{"--duration", "600", "--bus", bus, "--set", "simulator.team_size=2"} +
                    lenient_settings()};
  const Words on_robot{"--bus", bus, "--robot", "2"};
  EXPECT_TRUE(eventually([&] {
    return run(own + Words{"bus", "echo", "Mark", "--count", "1", "--duration", "1"} + on_robot).status == 0;
  }));
  EXPECT_TRUE(eventually([&] { return run(own + Words{"restart", "coach"} + on_robot).status == 0; }));
  EXPECT_TRUE(eventually([&] {
    const Outcome odometry = run(own + Words{"bus", "ask", "Odometry"} + on_robot);
    return odometry.status == 0 && odometry.json().at("pose").at("x") > 0.2;
  }));
  processes.end_with(SIGINT);
}

TEST(NewTeam, OverwritesNothing) {
  const support::Scratch scratch;
  const std::string file = scratch.write("team.cpp", "mine");
  for (const std::string& place : {scratch.path().string(), file, file + "/below"}) {
    const Outcome outcome = run(oranje({"new", "team", place}));
    EXPECT_EQ(outcome.status, 2);
    EXPECT_THAT(outcome.errors, HasSubstr(place));
  }
  EXPECT_EQ(support::read_file(file), "mine");
}

TEST(Sdk, IsWhatTheListSays) {
  EXPECT_EQ(succeeds({ORANJE_SOURCE_DIR "/tests/pinned/list_sdk", ORANJE_BUILD_DIR}),
            support::read_file(ORANJE_SOURCE_DIR "/tests/pinned/sdk.txt"))
      << "a released declaration must stay; after adding one, run: tests/pinned/list_sdk build > "
         "tests/pinned/sdk.txt";
}

}  // namespace
}  // namespace oranje::system
