#include <archive.h>
#include <archive_entry.h>
#include <fmt/format.h>
#include <gmock/gmock.h>
#include <rapidcheck/gtest.h>

#include "console/logs/recorded_view.hpp"
#include "console/report/statistics.hpp"
#include "import/refbox/import.hpp"
#include "import/refbox/match.hpp"
#include "oranje/messages/world.pb.h"
#include "support/refusal.hpp"
#include "support/scratch.hpp"

namespace oranje::refbox {
namespace {

using console::Json;
using testing::Contains;
using testing::ElementsAre;
using testing::HasSubstr;
using testing::IsEmpty;

constexpr Millis noon = 1'720'000'000'000;
constexpr const char* keeper = R"("robots": [{"id": 1, "pose": [0.2, -10.5, 0], "intention": "Keep"}])";

std::string entry(Millis time, const std::string& world = keeper, const std::string& name = "Lions",
                  Millis step = 0) {
  return fmt::format(R"({{"teamName": "{}","timestamp": {},"gametimeMs": {},"worldstate": )"
                     R"({{"type": "worldstate", "ageMs": 0, {}}}}})",
                     name, noon + time + step, time, world);
}

/// Ten a second. The box's clock steps after 5 s.
std::string stream(int seconds, const std::string& world = keeper, const std::string& name = "Lions",
                   Millis step = 0) {
  Words entries;
  for (Millis time = 0; time <= Millis{1000} * seconds; time += 100)
    entries.push_back(entry(time, world, name, time > 5000 ? step : 0));
  return fmt::format("[\n{}]\n", fmt::join(entries, ",\n"));
}

/// One a second. A line without a comma is a notice.
std::string events(const Words& lines, Millis step = 0) {
  std::string text;
  Millis time = 0;
  for (const std::string& line : lines) {
    if (line.find(',') != std::string::npos) {
      time += 1000;
      text += fmt::format("{},00:00(00:00),", noon + time + (time > 5000 ? step : 0));
    }
    text += line + "\r\n";
  }
  return text;
}

const Words one_goal{
    "Pre-Game,K,CYAN Kickoff", "Pre-Game,1,1st half",          "1st Half,s,START",
    "1st Half - STOP,S,STOP",  "1st Half - STOP,A,CYAN Goal+", "1st Half - STOP,k,MAGENTA Kickoff",
    "1st Half,s,START",        "1st Half - STOP,S,STOP"};

/// As the box's Java writes it: the sizes follow each file.
std::string zipped(const std::vector<std::pair<std::string, std::string>>& files) {
  std::string bytes(std::size_t{1} << 20U, '\0');
  std::size_t used = 0;
  archive* zip = ::archive_write_new();
  ::archive_write_set_format_zip(zip);
  ::archive_write_open_memory(zip, bytes.data(), bytes.size(), &used);
  for (const auto& [name, content] : files) {
    archive_entry* header = ::archive_entry_new();
    ::archive_entry_set_pathname(header, name.c_str());
    ::archive_entry_set_filetype(header, AE_IFREG);
    ::archive_write_header(zip, header);
    ::archive_write_data(zip, content.data(), content.size());
    ::archive_entry_free(header);
  }
  ::archive_write_free(zip);
  return bytes.substr(0, used);
}

class RefBox : public testing::Test {
 protected:
  RefBox() {
    write(".msl", events(one_goal));
    write(".A.msl", stream(10));
    write(".B.msl", stream(10, keeper, "TU/e"));
  }
  void write(const std::string& ending, std::string_view text) const {
    scratch.write("box/m" + ending, text);
  }
  Match read() const { return read_match(options.source); }
  std::string refusal() const {
    return support::refusal_of([&] { import_match(options); });
  }
  console::Recording imported() {
    notes = import_match(options).notes;
    Words logs;
    for (const auto& file : std::filesystem::directory_iterator{options.out}) logs.push_back(file.path());
    options.out += "+";
    return console::open_recording(logs);
  }
  Json teams() { return console::statistics_of(imported())["teams"]; }
  static Words marks(const Json& team) {
    Words texts;
    for (const Json& mark : team["marks"]) texts.push_back(mark["text"]);
    return texts;
  }

  support::Scratch scratch;
  ImportOptions options{scratch / "box", scratch / "out"};
  Notes notes;
};

TEST_F(RefBox, EachTeamHasTheMatchFromItsOwnSide) {
  const Json both = teams();
  EXPECT_THAT(notes, IsEmpty());
  EXPECT_EQ(both[0]["name"], "Lions");
  EXPECT_EQ(both[1]["name"], "TU/e");
  EXPECT_THAT(marks(both[0]), ElementsAre("our kickoff", "Goal for", "their kickoff"));
  EXPECT_THAT(marks(both[1]), ElementsAre("their kickoff", "Goal against", "our kickoff"));
  EXPECT_EQ(both[0]["restarts_of_play"], 2);
  EXPECT_EQ(both[0]["shares"]["role"], Json({{"keep", 1.0}}));
}

TEST_F(RefBox, WorldIsInOurAxesAndTheRivalsAreTurnedRound) {
  write(
      ".A.msl",
      stream(10,
             R"("robots": [{"id": 2, "pose": [1, 2, 1.5708], "velocity": [-3, 0, 0.5], "ballEngaged": 1.0},)"
             R"({"id": 7, "pose": [null, null, null]}, null], "obstacles": [{"position": [null, 1]},)"
             R"({"position": [4, 5], "velocity": null}], "balls": [{"position": [0, 0], "confidence": 0.1},)"
             R"({"position": [6, 7, null], "confidence": 0.9}, {"position": [1, 1], "confidence": -100}])"));
  const console::Recording recording = imported();
  const auto world_of = [&](int robot) {
    return console::view_at(recording.teams[0].robots.at(robot), 5, {}).latest<msg::WorldState>().value();
  };
  const msg::WorldState world = world_of(0);
  EXPECT_THAT((std::array{world.pose().x(), world.pose().y(), world.pose().heading()}),
              ElementsAre(2, -1, 1.5708));
  EXPECT_NEAR(world.velocity().forward(), 3, 1e-3);
  EXPECT_EQ(world.possession().holder(), msg::Possession::ME);
  EXPECT_THAT((std::array{world.ball().position().x(), world.ball().position().y()}), ElementsAre(7, -6));
  EXPECT_EQ(world.obstacles_size(), 1);
  EXPECT_FALSE(world_of(1).localised());
  const msg::Simulation rivals = console::rivals_at(recording, 1, 5).value();
  ASSERT_EQ(rivals.robots_size(), 1);
  EXPECT_THAT((std::array{rivals.robots(0).pose().x(), rivals.robots(0).pose().y()}), ElementsAre(-2, 1));
}

TEST_F(RefBox, FieldFollowsFromTheKeepersUnlessALeagueIsGiven) {
  EXPECT_EQ(teams()[0]["field"]["length"], 22);
  write(".A.msl", stream(10, R"("robots": [{"id": 4, "pose": [0, -8.6, 0]}])"));
  EXPECT_EQ(teams()[0]["field"]["length"], 22) << "the other keeper stands further back";
  write(".B.msl", "]\n");
  EXPECT_EQ(teams()[0]["field"]["length"], 18);
  options.league = "msl";
  EXPECT_EQ(teams()[0]["field"]["length"], 22);
}

TEST_F(RefBox, SecondVersionWithOvertimeAShootOutAndGoalsTakenBack) {
  const std::string us = ",The Lions, \"Den\" <Haag>";
  const std::string them = ",Tech United Eindhoven";
  write(".msl", events({"New BaseStation @ 172.16.63.1",
                        "Pre-Game,Welcome" + them,
                        "Pre-Game,Kickoff" + them,
                        "Pre-Game,1st half,",
                        "1st Half,START,",
                        "ERR Another team connecting",
                        "1st Half,Reset Game,",
                        "1st Half - STOP,STOP,",
                        "1st Half - STOP,Goal+" + them,
                        "1st Half - STOP,Goal-" + them,
                        "1st Half - STOP,Goal-" + them,
                        "1st Half - STOP,Substitution,robotID:3" + us,
                        "1st Half - STOP,Corner" + us,
                        "1st Half - STOP,STOP,",
                        "1st Half - STOP,Drop Ball,",
                        "1st Half - STOP,Yellow Card" + us,
                        "1st Half,START,",
                        "Pre-Overtime,End Game,",
                        "Pre-Overtime,Kickoff" + us,
                        "Pre-Overtime,Overtime 1st half,",
                        "Overtime - 1st Half,START,",
                        "Overtime - 1st Half - STOP,STOP,",
                        "Overtime - 1st Half - STOP,Goal+" + us,
                        "Penalties/STOP,End Game,",
                        "Penalties/STOP,Goal+" + them,
                        "Penalties/STOP,Penalty" + them,
                        "Penalties,START,",
                        "Penalties/STOP,STOP,",
                        "Penalties/STOP,Goal+" + them,
                        "End Game,Game Over,"}));
  const Json team = teams()[0];
  EXPECT_THAT(notes, IsEmpty());
  EXPECT_EQ(team["name"], us.substr(1));
  EXPECT_THAT(marks(team), ElementsAre("their kickoff", "our corner", "dropped ball", "our kickoff",
                                       "Goal for", "Goal against", "their shoot out"));
  Words periods;
  for (const Json& each : team["periods"]) {
    periods.push_back(fmt::format("{} {}-{} {}", each["name"].get<std::string>(),
                                  each["goals_for"].get<int>(), each["goals_against"].get<int>(),
                                  each["restarts"].get<int>()));
  }
  EXPECT_THAT(periods, ElementsAre("before the match 0-0 0", "first half 0-0 2", "full time 0-0 0",
                                   "overtime, first half 1-0 1", "after overtime 0-1 0", "shoot-out 0-1 1",
                                   "after the match 0-0 0"));
  EXPECT_NEAR(team["robots"][0]["shares"]["seconds"].get<double>(), 5, 1e-3)
      << "the stray reset stops nothing";
}

TEST_F(RefBox, SideOfANameFollowsFromTheNoticesOrIsSaidToBeAGuess) {
  write(".msl", events({"Connection from 172.16.74.1 accepted - Right", "Pre-Game,Welcome,Falcons",
                        "Pre-Game,Kickoff,Falcons", "Pre-Game,Kickoff,Water", "Pre-Game,Kickoff,Nobody"}));
  const Match match = read();
  ASSERT_EQ(match.calls.size(), 3U);
  EXPECT_EQ(match.calls[1].side, right);
  EXPECT_EQ(match.calls[2].side, left);
  EXPECT_THAT(match.notes, ElementsAre(HasSubstr("m.msl:5: 'Nobody' is neither of the two teams")));
  write(".msl", events({"Pre-Game,Kickoff,Falcons"}));
  EXPECT_THAT(read().notes, ElementsAre(HasSubstr("nothing tells which side 'Falcons' is")));
}

TEST_F(RefBox, TakesWhatTheBoxLetsThrough) {
  write(".A.msl",
        stream(1, "\"robots\": [{\"id\": 0, \"pose\": [1, 2, -nan,], \"intention\": \"d\xE9j\xE0\n\"},]",
               "T\xFC\"b\\\x1B[m"));
  const Match match = read();
  EXPECT_EQ(match.names[left], "Tü\"b\\ [m");
  ASSERT_EQ(match.teams[left].states.size(), 11U);
  EXPECT_THAT(match.teams[left].intentions, Contains("déjà"));
  EXPECT_THAT(match.notes, ElementsAre(HasSubstr("robot 0 becomes robot 1")));
}

TEST_F(RefBox, TeamThatSentNothingStillHasTheCalls) {
  write(".B.msl", "]\n");
  EXPECT_EQ(teams()[1]["goals_against"], 1);
  EXPECT_THAT(notes, ElementsAre(HasSubstr("no robots of team B")));
}

TEST_F(RefBox, BrokenPartsCostOnlyThemselves) {
  write(".A.msl", "[\n" + entry(0) + ",\n" + entry(100, R"("robots": [{"id)") + ",\n" + entry(200));
  write(".msl", events({"Pre-Game,Goal+,Lions", "Pre-Game,Dance,", "Pre-Game,STOP,"}) +
                    fmt::format("{},00:00(00:00),Pre-Game,Goal+,Lio", noon + 4000));
  const Match match = read();
  EXPECT_EQ(match.teams[left].states.size(), 2U);
  EXPECT_EQ(match.calls.size(), 2U);
  EXPECT_THAT(match.notes, ElementsAre(testing::AllOf(HasSubstr("m.msl:2: "), HasSubstr("lines left out: 2")),
                                       HasSubstr("m.A.msl:3: a world state is not whole"),
                                       HasSubstr("m.A.msl:4: is cut off")));
}

RC_GTEST_PROP(WorldStateReader, KeepsEveryWholeStateWhereverTheFileIsCutOrSplit, ()) {
  const std::string whole = stream(1);
  const std::string text = whole.substr(0, *rc::gen::inRange<std::size_t>(0, whole.size() + 1));
  const auto piece = *rc::gen::inRange<std::size_t>(1, 400);
  WorldStateReader reader{"A"};
  for (std::size_t at = 0; at < text.size(); at += piece) reader.take(text.substr(at, piece));
  std::size_t ended = 0;
  for (std::size_t at = text.find("}]}"); at != std::string::npos; at = text.find("}]}", at + 1)) ++ended;
  Notes notes;
  const TeamLog log = reader.finish(notes);
  RC_ASSERT(log.states.size() == ended);
  if (ended == 0) return;
  RC_ASSERT(log.states.back().received == noon + 100 * static_cast<Millis>(ended - 1));
  RC_ASSERT(notes.empty() == (text.size() + 1 >= whole.size()));
}

TEST_F(RefBox, StepOfTheBoxsClockIsTakenOutOfAllFiles) {
  for (const Millis step :
       {Millis{-2500}, Millis{-3'600'000}, Millis{30'000}, -noon, Millis{300'000'000'000}}) {
    write(".msl", events(one_goal, step));
    write(".A.msl", stream(10, keeper, "Lions", step));
    write(".B.msl", stream(9, keeper, "TU/e", step));
    const Match match = read();
    EXPECT_THAT(match.notes, ElementsAre(HasSubstr("the clock steps"))) << step;
    EXPECT_EQ(match.ended - match.began, 10'000) << step;
    EXPECT_EQ(match.teams[right].states.back().received, noon + 9000) << step;
    EXPECT_EQ(match.calls.back().time, noon + 8000) << step;
  }
}

TEST_F(RefBox, StrayTimeAndANightsSilenceDoNotStretchTheMatch) {
  write(".A.msl", "[" + entry(0) + ',' + entry(100, keeper, "Lions", -noon) + ',' + entry(200) + ']');
  write(".msl", fmt::format("{},00:00(00:00),Pre-Game,S,STOP\n", noon - 50'000'000) + events(one_goal));
  const Match match = read();
  EXPECT_EQ(match.ended - match.began, 12'000);
  EXPECT_THAT(match.notes, ElementsAre(HasSubstr("far from both"), HasSubstr("logged nothing for 50000 s")));
}

TEST_F(RefBox, ZipIsReadAsFarAsItGoesAndItsPathsLeadNowhere) {
  const std::string zip = zipped({{"../../m.msl", events(one_goal)},
                                  {"__MACOSX/._m.A.msl", "junk"},
                                  {"/m.merged.msl", "[]"},
                                  {"finale/m.A.msl", stream(10)},
                                  {"m.B.msl", stream(300)}});
  options.source = scratch.write("zips/deep/m.zip", zip).parent_path();
  EXPECT_EQ(read().teams[right].states.size(), 3001U);
  EXPECT_THAT(read().notes, IsEmpty());
  EXPECT_FALSE(std::filesystem::exists(scratch / "m.msl"));
  options.source = scratch.write("cut.zip", zip.substr(0, zip.size() * 2 / 3));
  const Match match = read();
  EXPECT_EQ(match.calls.size(), one_goal.size());
  EXPECT_EQ(match.teams[left].states.size(), 101U);
  EXPECT_THAT(match.teams[right].states.size(), testing::AllOf(testing::Gt(1000U), testing::Lt(3001U)));
  EXPECT_THAT(match.notes, Contains(HasSubstr("cut.zip(m.B.msl): is cut off")));
}

TEST_F(RefBox, RefusesWhatIsNotOneMatchAndLeavesNothing) {
  const auto refusal_of = [&](const std::filesystem::path& source) {
    options.source = source;
    return refusal();
  };
  EXPECT_THAT(refusal_of(scratch / "absent"), HasSubstr("absent: No such file"));
  EXPECT_THAT(refusal_of(scratch.write("a.txt", "Dear referee")),
              HasSubstr("a.txt: is not a folder, a log or a zip"));
  EXPECT_THAT(refusal_of(scratch.write("empty/e.msl", "")), HasSubstr("has no whole call or world state"));
  EXPECT_THAT(refusal_of(scratch.write("two.zip", zipped({{"a.msl", ""}, {"b.msl", ""}}))),
              HasSubstr("more than one match"));
  EXPECT_THAT(refusal_of(scratch.write("bomb.zip", zipped({{"a.msl", std::string(17 << 20, ' ')}}))),
              HasSubstr("bomb.zip(a.msl): is larger than the limit"));
  std::filesystem::resize_file(scratch.write("huge/h.A.msl", "[\n"), std::uintmax_t{3} << 30U);
  EXPECT_THAT(refusal_of(scratch / "huge"), HasSubstr("past 2 GiB"));
  scratch.write("box/other.msl", "");
  EXPECT_THAT(refusal_of(scratch / "box"), HasSubstr("holds 2 matches"));
  EXPECT_FALSE(std::filesystem::exists(options.out));
  EXPECT_EQ(refusal_of(scratch / "box/m.msl"), support::accepted);
}

TEST_F(RefBox, NeverOverwritesOrJoinsAnotherMatch) {
  scratch.write("out/away-9.mcap", "mine");
  EXPECT_THAT(refusal(), HasSubstr("away-9.mcap: already exists"));
  EXPECT_EQ(std::distance(std::filesystem::directory_iterator{options.out}, {}), 1);
}

}  // namespace
}  // namespace oranje::refbox
