// Tech United v Water, 2016: what the league's own referee box logged.
#include <gmock/gmock.h>

#include "basestation/match_state.hpp"
#include "console/report/statistics.hpp"
#include "import/refbox/calls.hpp"
#include "import/refbox/import.hpp"
#include "support/scratch.hpp"

namespace oranje::refbox {
namespace {

class RealMatch : public testing::Test {
 protected:
  void SetUp() override {
    if (folder.empty()) GTEST_SKIP() << support::no_real_data;
  }

  /// A letter for each set piece that is started, a capital if it is cyan's; a bar where the ends change.
  static char letter_of(const msg::SetPiece& piece, Side side) {
    const char letter = std::string_view{"?kfgtcpds"}.at(piece.kind());
    return piece.ours() == (side == left) ? static_cast<char>(std::toupper(letter)) : letter;
  }

  const std::filesystem::path folder = support::real_data("refbox");
};

TEST_F(RealMatch, BaseStationOfEitherTeamFollowsEveryCall) {
  using Command = msg::RefereeCommand;
  const std::array<std::string, 2> labels{"224.16.32.63", "224.16.32.67"};
  Notes notes;
  const std::vector<Call> calls =
      read_event_log(support::read_file(folder / "20160703_155014.msl"), "", notes).calls;
  ASSERT_THAT(notes, testing::IsEmpty());
  for (const Side side : sides) {
    SCOPED_TRACE(colour_of(side));
    station::MatchState match{Settings{}};
    match.hear({"WELCOME", labels.at(side)}, 0);
    std::string started;
    std::string scores;
    Command before;
    for (const Call& call : calls) {
      const double now = static_cast<double>(call.time - calls.front().time) / 1000;
      const unsigned changes_before = match.changes_of_ends();
      EXPECT_TRUE(match.hear({call.command, call.side ? labels.at(*call.side) : ""}, now)) << call.line;
      const Command told = match.command_for(2, now);
      if (match.changes_of_ends() != changes_before) started += '|';
      if (call.command == "STOP") EXPECT_EQ(told.command(), Command::STOP) << call.line;
      if (call.command == "GOAL")
        scores += std::to_string(match.goals_for()) + std::to_string(match.goals_against());
      if (call.command == "START") {
        EXPECT_EQ(before.command(), Command::POSITION) << call.line;
        EXPECT_EQ(told.command(), Command::START) << call.line;
        EXPECT_EQ(letter_of(told.set_piece(), side), letter_of(before.set_piece(), side)) << call.line;
        started += letter_of(told.set_piece(), side);
      }
      before = told;
    }
    EXPECT_EQ(started, "KTFgtFGttT|kfKkFttTtFK|kssssss");
    EXPECT_EQ(scores, side == left ? "0111" : "1011");
  }
}

TEST_F(RealMatch, ImportedItIsOneAllWithTwentyRestartsOnTheSmallField) {
  const support::Scratch scratch;
  const ImportedMatch imported = import_match({folder, scratch.path()});
  EXPECT_THAT(imported.notes, testing::IsEmpty());
  Words logs;
  for (const auto& entry : std::filesystem::directory_iterator{scratch.path()}) logs.push_back(entry.path());
  const console::Json report = console::statistics_of(console::open_recording(logs));
  ASSERT_EQ(report["teams"].size(), 2U);
  EXPECT_EQ(report["teams"][1]["name"], "Water");
  for (const console::Json& team : report["teams"]) {
    EXPECT_EQ(team["field"]["length"], 18);
    EXPECT_EQ(team["goals_for"], 1);
    EXPECT_EQ(team["goals_against"], 1);
    for (const int half : {1, 3}) EXPECT_EQ(team["periods"][half]["restarts"], 10);
    const console::Json& places = team["robots"][0]["places"];
    const auto most = std::max_element(places.begin(), places.end(),
                                       [](const auto& a, const auto& b) { return a[2] < b[2]; });
    ASSERT_NE(most, places.end());
    EXPECT_NEAR((*most)[0].get<double>(), -8.7, 0.4) << "the keeper stands in its own goal";
  }
}

}  // namespace
}  // namespace oranje::refbox
