// What the first release wrote and promised, as kept in tests/pinned.
#include <gmock/gmock.h>

#include <fstream>

#include "oranje/messages/table.hpp"
#include "system/harness.hpp"

namespace oranje::system {
namespace {

std::string pinned(const std::string& name) { return ORANJE_SOURCE_DIR "/tests/pinned/" + name; }

/// Each line of a settings file, with its section.
Words lines_of(const std::string& toml) {
  Words lines;
  std::string section;
  std::istringstream text{toml};
  for (std::string line; std::getline(text, line);) {
    if (line.starts_with('[')) section = line;
    if (!line.empty()) lines.push_back(section + line);
  }
  return lines;
}

class ReleasedLog : public testing::TestWithParam<const char*> {
 protected:
  std::string log = pinned(GetParam() + std::string{".mcap"});
};
INSTANTIATE_TEST_SUITE_P(Pinned, ReleasedLog, testing::Values("classic", "classic-frames", "msl"));

TEST_P(ReleasedLog, ReplaysExactlyBelowTheWorldModel) {
  Words modules{"motion", "kicker"};
  if (log.ends_with("frames.mcap")) modules.emplace_back("vision");
  for (const std::string& module : modules) {
    const Outcome check = run(oranje({"replay", "--check", "--module", module, log}));
    EXPECT_EQ(check.status, 0) << module << ": " << check.out << check.errors;
  }
}

// Its estimators improve, so the world model is held to the truth in the log and not to its old outputs.
TEST_P(ReleasedLog, LocalisesTheWorldModel) {
  const Json replayed = run(oranje({"replay", "--json", log})).json().at("logs").at(0);
  EXPECT_EQ(replayed.at("localised_fraction"), 1);
  EXPECT_LT(replayed.at("pose_error_m"), 0.06);
}

TEST_P(ReleasedLog, FeedsTheSkills) {
  for (const char* module : {"player_skills", "team_skills"})
    EXPECT_GT(run(oranje({"replay", "--json", "--module", module, log})).json().at("logs").at(0).at("steps"),
              10);
}

TEST_P(ReleasedLog, GivesAReport) {
  const support::Scratch scratch;
  const Outcome outcome = run(oranje({"report", log, "--out", scratch / "report.html"}));
  EXPECT_EQ(outcome.status, 0) << outcome.errors;
  EXPECT_THAT(support::read_file(scratch / "report.html"), testing::HasSubstr("<html"));
}

TEST(ReleasedSettings, LoadAndPrintUnchanged) {
  const Outcome outcome = run(oranje({"settings", "--config", pinned("settings.toml")}));
  ASSERT_EQ(outcome.status, 0) << outcome.errors;
  const Words printed = lines_of(outcome.out);
  const Words released = lines_of(support::read_file(pinned("settings.toml")));
  ASSERT_GT(released.size(), 400U);
  for (const std::string& line : released) EXPECT_NE(std::ranges::find(printed, line), printed.end()) << line;
}

TEST(ReleasedMessages, KeepTheirKindOwnerReachAndFields) {
  std::map<std::string, Json> rows;
  for (const Json& row : run(oranje({"bus", "list"})).lines()) rows[row.at("name")] = row;
  const auto released = Outcome{.out = support::read_file(pinned("messages.jsonl"))}.lines();
  ASSERT_EQ(released.size(), 48U);
  for (const Json& then : released) {
    SCOPED_TRACE(then.at("name").dump());
    const Json& now = rows.at(then.at("name"));
    for (const char* key : {"kind", "owner", "reach"}) EXPECT_EQ(now.at(key), then.at(key));
    EXPECT_THAT(now.at("fields").get<Words>(), testing::IsSupersetOf(then.at("fields").get<Words>()));
  }
}

TEST(ReleasedMessages, KeepTheirIds) {
  std::map<std::string, std::uint32_t> ids;
  for (const msgbus::Topic& topic : catalogue().topics()) ids[std::string{topic.name()}] = topic.id;
  std::ifstream released{pinned("message_ids.txt")};
  int rows = 0;
  std::string name;
  for (std::uint32_t id = 0; released >> id >> name; ++rows) EXPECT_EQ(ids[name], id) << name;
  EXPECT_EQ(rows, 48);
}

}  // namespace
}  // namespace oranje::system
