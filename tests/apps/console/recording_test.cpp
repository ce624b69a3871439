#include <gmock/gmock.h>
#include <rapidcheck/gtest.h>

#include <ranges>
#include <sstream>

#include "console/logs/incidents.hpp"
#include "console/logs/recorded_view.hpp"
#include "console/logs/rerun.hpp"
#include "console/report/report.hpp"
#include "console/report/statistics.hpp"
#include "msgbus/log/log_series.hpp"
#include "scenarios/scenario.hpp"
#include "support/refusal.hpp"
#include "support/scratch.hpp"

namespace oranje::console {
namespace {

using scenarios::Cast;
using scenarios::Scenario;
using support::refusal_of;
using testing::HasSubstr;

RC_GTEST_PROP(Track, AccountsForAllTheTimeBetweenCloseNotes, ()) {
  Track track;
  double time = 0;
  double known = 0;
  track.note(time, "a");
  for (const int tenths : *rc::gen::container<std::vector<int>>(rc::gen::element(0, 1, 7, 30))) {
    known += tenths < 10 ? tenths / 10.0 : 0;
    const std::string state = *rc::gen::element<std::string>("a", "b");
    track.note(time += tenths / 10.0, state);
    RC_ASSERT(track.at(time)->value == state);
  }
  const double cut = time * *rc::gen::inRange(0, 11) / 10;
  for (const Track::Span& half : {Track::Span{0, cut}, Track::Span{cut, time}}) {
    for (const auto& [state, seconds] : track.seconds_within(half)) known -= seconds;
  }
  RC_ASSERT(std::abs(known) < 1e-6);
}

class RecordingTest : public testing::Test {
 protected:
  sim::MatchSetup logged(const Cast& cast) const {
    sim::MatchSetup setup = cast.setup();
    setup.log_folder = folder.path();
    return setup;
  }
  void play_briefly() const {
    Scenario{logged({.home_robots = 2, .away_robots = 1, .refereed = true})}.run_for(6);
  }
  std::string log(const std::string& name) const { return folder / (name + ".mcap"); }
  Words all_logs() const {
    Words logs;
    for (const auto& entry : std::filesystem::directory_iterator{folder.path()}) logs.push_back(entry.path());
    return logs;
  }
  /// A copy with the events between two readings of the robot's clock, and a wall clock that is `ahead`.
  std::string copy(const std::string& name, const std::string& new_name, double ahead, double from = 0,
                   double to = 1e9) const {
    msgbus::LogReader reader{log(name)};
    msgbus::LogHeader header = reader.header();
    header.clock_offset += msgbus::seconds(ahead);
    msgbus::LogWriter writer{log(new_name), catalogue(), header};
    while (const auto entry = reader.next()) {
      const double time = static_cast<double>(entry->event.time_ns()) / 1e9;
      if (entry->event.has_start() || (time >= from && time < to)) writer.write(entry->module, entry->event);
    }
    writer.finish();
    return log(new_name);
  }

  support::Scratch folder;
};

TEST_F(RecordingTest, ReportsWhatHappenedInAMatch) {
  sim::MatchSetup setup = logged({.away = "herd", .seed = 3, .refereed = true});
  setup.radio.loss = 0.3;
  std::array<int, 2> goals{};
  {
    Scenario match{setup};
    match.run_for(20);
    match.lockstep().kill(1, module_id::world_model);
    match.lockstep().start(1, module_id::world_model);
    ASSERT_TRUE(match.await([&] { return match.playing(); }, 5));
    msg::Cue lost;
    lost.set_event(msg::Cue::LOST);
    match.give(2, lost);
    match.run_for(40);
    for (const double side : {1.0, -1.0}) {
      ASSERT_TRUE(match.await([&] { return match.playing(); }, 5));
      match.run_for(1);
      match.physics().place_ball({side * (match.field.half_length() + 0.2), 0.6});
      match.run_for(0.5);
    }
    goals = {match.tally(sim::Side::home).goals, match.tally(sim::Side::away).goals};
  }
  const Json report = statistics_of(open_recording(all_logs()));
  ASSERT_EQ(report["teams"].size(), 2U);
  const Json& home = report["teams"][0];
  EXPECT_EQ(home["name"], "home");
  EXPECT_EQ(home["goals_for"], goals[0]);
  EXPECT_EQ(home["goals_against"], goals[1]);
  EXPECT_EQ(report["teams"][1]["goals_for"], goals[1]);
  EXPECT_THAT(home["marks"].dump(), testing::AllOf(HasSubstr("Robot 2: world_model restarted"),
                                                   HasSubstr("Robot 3 lost its pose")));
  EXPECT_EQ(home["robots"][1]["restarts"].size(), 1U);
  EXPECT_EQ(home["robots"][0]["shares"]["role"], Json({{"keeper", 1.0}}));
  EXPECT_GT(home["shares"]["mode"]["absolute"], 0.9);
  EXPECT_GT(home["shares"]["action_by_role"]["keeper"]["keep goal"], 0.9);
  for (const Json& robot : home["robots"]) {
    EXPECT_GT(robot["fixes"].size(), 2U);
    ASSERT_EQ(robot["links"].size(), 3U);
    for (const Json& link : robot["links"])
      EXPECT_NEAR(link["lost"].get<double>() / link["sent"].get<double>(), 0.3, 0.07);
    const Json& latencies = robot["latencies_ms"];
    EXPECT_NEAR(latencies["report_from_teammate"]["median"], 2, 0.01);
    EXPECT_NEAR(latencies["frame_to_world_model"]["median"], 40, 0.01);
    EXPECT_NEAR(latencies["frame_to_drive_order"]["median"], 40, 0.01);
  }
}

TEST_F(RecordingTest, CountsGoalsAndPassesOfTodaysLeagueNearlyAsTheRefereeDoes) {
  sim::MatchSetup setup = logged(Cast::of_msl(2, "herd"));
  setup.half_time = 25;
  sim::Tally tally;
  {
    Scenario match{setup};
    match.run_for(50);
    ASSERT_TRUE(match.await(
        [&] { return match.playing() && match.tally(sim::Side::home).passes_completed >= 3; }, 200));
    tally = match.tally(sim::Side::home);
  }
  const Recording recording =
      open_recording({log("home-1"), log("home-2"), log("home-3"), log("home-4"), log("home-5")});
  const Json team = statistics_of(recording)["teams"][0];
  EXPECT_EQ(team["goals_for"], tally.goals);
  const std::vector<Json> passes = team["passes"];
  EXPECT_NEAR(std::ranges::count_if(passes, [](const Json& pass) { return !pass["to"].is_null(); }),
              tally.passes_completed, 2);
}

TEST_F(RecordingTest, SeeksByReadingAFewChunksAndFindsWhatTheRobotBelieved) {
  std::map<double, std::string> believed;
  {
    Scenario match{logged({.home_robots = 2, .away_robots = 1, .refereed = true})};
    for (int stop = 0; stop < 4; ++stop) {
      match.run_for(75);
      believed[static_cast<double>(match.world(1).time_ns()) / 1e9] = match.world(1).SerializeAsString();
    }
  }
  const Recording recording = open_recording({log("home-2")});
  const RecordedRobot& robot = recording.teams.at(0).robots.at(0);
  const LogFile& file = *robot.parts.at(0).file;
  ASSERT_GT(file.chunks(), 20U);
  for (const auto& [time, world] : believed | std::views::reverse) {
    const std::size_t before = file.chunks_read();
    EXPECT_EQ(view_at(robot, time - recording.began + 1e-6, {})
                  .latest<msg::WorldState>()
                  .value()
                  .SerializeAsString(),
              world);
    EXPECT_LE(file.chunks_read() - before, 2U);
  }
}

TEST_F(RecordingTest, PutsLogsOnOneTimelineThoughTheirClocksDisagree) {
  play_briefly();
  const Recording right = open_recording({log("home-1"), log("home-2")});
  const Recording skewed = open_recording({copy("home-2", "skewed", 140), log("home-1")});
  EXPECT_NEAR(skewed.duration, right.duration, 1e-3);
  EXPECT_NEAR(skewed.teams.at(0).robots.at(1).clock_offset.value(), 140, 1e-3);
  EXPECT_EQ(truth_at(skewed, 0, 3.05)->SerializeAsString(), truth_at(right, 0, 3.05)->SerializeAsString());
}

TEST_F(RecordingTest, JoinsRotatedLogsAndOpensOneThatIsCutOff) {
  play_briefly();
  const Recording joined =
      open_recording({copy("home-2", "b", 0, 4), copy("home-2", "a", 0, 0, 4), log("home-1")});
  const Recording whole = open_recording({log("home-1"), log("home-2")});
  EXPECT_EQ(marks_of(joined.teams.at(0)), marks_of(whole.teams.at(0)));
  EXPECT_EQ(statistics_of(joined)["teams"][0]["shares"], statistics_of(whole)["teams"][0]["shares"]);

  std::string bytes = support::read_file(log("home-1"));
  const Recording cut = open_recording({folder.write("cut.mcap", bytes.substr(0, bytes.size() * 3 / 4))});
  EXPECT_THAT(cut.faults, testing::ElementsAre(HasSubstr("cut.mcap: is cut off")));
}

TEST_F(RecordingTest, LosesNothingToRotationOrToALogWithoutMessages) {
  play_briefly();
  msgbus::LogReader reader{log("home-1")};
  {
    msgbus::LogSeries series{
        {msgbus::LogFolder{folder / "rotated", "r", 2'000'000}}, catalogue(), reader.header()};
    while (const auto entry = reader.next()) {
      series.write(entry->module, entry->event);
      series.flush();
    }
  }
  Words logs{copy("home-2", "empty", 0, 0, 0)};
  for (const auto& entry : std::filesystem::directory_iterator{folder / "rotated"})
    logs.push_back(entry.path());
  ASSERT_GT(logs.size(), 2U);
  const Recording recording = open_recording(logs);
  EXPECT_EQ(recording.teams.at(0).robots.at(0).history.lost_events, 0U);
  EXPECT_THAT(recording.faults, testing::Contains(HasSubstr("empty.mcap: holds no messages")));
}

TEST_F(RecordingTest, RefusesWhatCannotBeOneMatch) {
  play_briefly();
  const auto refusal = [](const Words& logs) { return refusal_of([&] { open_recording(logs); }); };
  EXPECT_THAT(refusal({log("home-1"), log("home-1")}), HasSubstr("both of robot 1 at the same time"));
  EXPECT_THAT(refusal({log("home-1"), copy("away-1", "later", 1e5)}), HasSubstr("over 24 hours"));
  EXPECT_THAT(refusal({folder.write("notes.txt", "no log")}), HasSubstr("notes.txt: is not an MCAP log"));
  const Recording recording = open_recording({log("home-1")});
  EXPECT_THAT(refusal_of([&] { Rerun(recording.teams[0], {}, {"programs.world_model=/bin/true"}); }),
              HasSubstr("'programs'"));
}

TEST_F(RecordingTest, ReportKeepsNamesAsTextAndDestroysNothing) {
  play_briefly();
  const std::string odd = copy("home-1", "<!--<script>\xff", 0);
  std::ostringstream out;
  const auto report_to = [&](const std::filesystem::path& page) {
    return refusal_of([&] { write_report({{odd}, page}, out, out); });
  };
  for (int again = 0; again < 2; ++again) ASSERT_EQ(report_to(folder / "r.html"), support::accepted);
  EXPECT_THAT(support::read_file(folder / "r.html"), testing::Not(HasSubstr("<!--<script>")));
  EXPECT_THAT(Json::parse(support::read_file(folder / "r.json"))["teams"][0]["robots"][0]["logs"][0],
              HasSubstr("<!--<script>"));
  EXPECT_THAT(report_to(log("home-2")), HasSubstr("home-2.mcap: is not a report"));
  folder.write("scores.json", R"({"seed": 1})");
  EXPECT_THAT(report_to(folder / "scores.html"), HasSubstr("scores.json: is not a report"));
}

}  // namespace
}  // namespace oranje::console
