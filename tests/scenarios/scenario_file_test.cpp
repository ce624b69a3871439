#include <gmock/gmock.h>

#include "scenarios/staged.hpp"
#include "simulator/scenario/suite.hpp"
#include "support/refusal.hpp"
#include "support/scratch.hpp"

namespace oranje::staged {
namespace {

using testing::HasSubstr;
using testing::StartsWith;

const std::string two_robots = "duration = 5\nhome_robots = [[-4, 0, 0], [1, 2, 3]]\n";
const std::string expectation = "\n[expect]\nnever = ['home_foul']\n";

std::string refusal(const std::string& text) {
  return support::refusal_of([&] { sim::setup_for(sim::parse_scenario(text, "a.toml")); });
}

TEST(ScenarioFile, NeedsOnlyDurationHomeRobotsAndAnExpectation) {
  const sim::Scenario scenario = sim::parse_scenario(two_robots + "people = []" + expectation, "a.toml");
  const sim::MatchSetup setup = sim::setup_for(scenario);
  EXPECT_EQ(scenario.rate, 1);
  EXPECT_EQ(scenario.away.value, "idle");
  EXPECT_TRUE(setup.percepts);
  EXPECT_TRUE(setup.sides[0].field.walled);
  EXPECT_EQ(setup.robots_of(sim::Side::home), 2);
  EXPECT_EQ(setup.robots_of(sim::Side::away), 0);
}

TEST(ScenarioFile, PutsEventsInTheOrderOfTimeAndThenOfTheFile) {
  const sim::Scenario scenario = sim::parse_scenario(
      two_robots + call(2, "start") + event(1, "reboot = 2") + event(1, "reboot = 1") + expectation,
      "a.toml");
  ASSERT_EQ(scenario.events.size(), 3);
  EXPECT_EQ(std::get<sim::Reboot>(scenario.events[0].what).robot, 2);
  EXPECT_EQ(std::get<sim::Reboot>(scenario.events[1].what).robot, 1);
  EXPECT_EQ(scenario.events[2].at, 2);
}

TEST(ScenarioFile, RefusesABadKeyWithItsLineAndCause) {
  const std::vector<std::pair<std::string, std::string>> cases{
      {"leage = 'msl'", "3: unknown key 'leage' in the file; the nearest valid key is 'league'"},
      {"league = 'mls'", "3: unknown league 'mls'"},
      {"league = 2001", "3: league must be text in quotes, not 2001"},
      {"away = 'mine.toml'", "3: there is no team file mine.toml"},
      {"version = 2", "3: version must be 1, not 2"},
      {"people = [[2, 50]]", "3: a person at [2, 50] is off the carpet"},
      {"people = [[2, 1, 0]]", "3: each of people must be [x, y]"},
      {"away_robots = [1, 2, 3]", "3: each of away_robots must be [x, y, heading], not 1"},
      {"away_robots = [[1, nan, 0]]", "3: each of away_robots must be [x, y, heading] in numbers"},
      {"away_robots = [[0, 0, 180]]", "3: a heading is in radians"},
      {"away_robots = [[0, 0, 0],\n[0, 3, 0]]", "4: away robot 2 at [0, 3] is off the carpet"},
      {"away_robots = [[1, 2.1, 0]]", "3: away robot 1 overlaps home robot 2"},
      {"away_robots = [[0,0,0], [1,0,0], [2,0,0], [3,0,0], [4,0,0]]",
       "3: away_robots has 5 robots, but a side has at most 4"},
      {"ball = [0, 0]", "3: ball must be a table"},
      {"ball = {at = [9, 0]}", "3: the ball at [9, 0] is off the carpet"},
      {"ball = {velocity = [0, 0, -1]}", "3: ball.velocity must be at most 30"},
      {"ball = {velocity = [31, 0]}", "3: ball.velocity must be at most 30"},
      {"[event]", "3: an event begins with [[event]]"},
      {"[[event]]\ncall = 'start'", "3: this event has no 'at'"},
      {event(1, ""), "3: an event must have exactly one of"},
      {event(1, "reboot = 1\ncall = 'start'"), "3: an event must have exactly one of"},
      {call(6, "start"), "4: the event at 6 s comes after the end, at 5 s"},
      {call(-1, "start"), "4: at must be a number from 0"},
      {call(1, "strat"), "5: unknown referee's command 'strat'"},
      {call(1, "start ours"), "5: 'start' has no side"},
      {call(1, "kickoff ours now"), "5: call must be one or two words"},
      {call(1, "free-kick ours"), "5: league classic has no free kick"},
      {call(1, "change-ends"), "5: change-ends needs a league"},
      {event(1, "reboot = 3"), "5: reboot must be the number of a home robot, from 1 to 2, not 3"},
      {event(1, "reboot = 1\nuntil = 2"), "6: 'until' goes only with 'fail'"},
      {event(1, "fail = {robot = 1, part = 'kiker'}"), "5: unknown part 'kiker'"},
      {event(1, "fail = {robot = 1, part = 'radio', until = 1}"), "5: until must be later than the event"},
      {event(1, "ball = {at = [0, 9]}"), "5: the ball at [0, 9] is off the carpet"},
      {"a.b.c.d.e.f.g.h.i.j.k.l.m.n.o.p.q = 1", "3: a key has more than 16 parts"},
      {"ball = {", "3: "}};
  for (const auto& [text, cause] : cases)
    EXPECT_THAT(refusal(two_robots + text + expectation), StartsWith("a.toml:" + cause));
}

TEST(ScenarioFile, RefusesWhatIsMissingOrCouldNotBeJudged) {
  EXPECT_THAT(refusal(two_robots), HasSubstr("the file has no 'expect'"));
  EXPECT_THAT(refusal("duration = 5" + expectation), HasSubstr("the file has no 'home_robots'"));
  EXPECT_THAT(refusal("duration = 5\nhome_robots = []" + expectation), HasSubstr("at least one robot"));
  EXPECT_THAT(refusal("duration = inf" + expectation),
              HasSubstr("duration must be a number from 0.1 to 3600"));
  EXPECT_THAT(refusal(two_robots + "[expect]"), HasSubstr(":3: [expect] needs a condition"));
  EXPECT_THAT(refusal(two_robots + "[expect]\nnever = ['home_gaol']"), HasSubstr("is 'home_goal'"));
  EXPECT_THAT(refusal(two_robots + expectation + "eventually = ['home_foul']"), HasSubstr("is in both"));
  EXPECT_THAT(refusal(two_robots + expectation + "rate = 90"),
              HasSubstr(":6: rate must be a number from 0 to 1"));
}

TEST(ScenarioFile, LimitsItsSizeAndItsEvents) {
  std::string events;
  for (int i = 0; i < 1001; ++i) events += call(1, "stop");
  EXPECT_THAT(refusal(two_robots + events + expectation), HasSubstr("event has more than 1000 items"));
  const support::Scratch scratch;
  const auto large = scratch.write("large.toml", two_robots + expectation + std::string(300'000, '#'));
  EXPECT_THAT(support::refusal_of([&] { sim::read_scenario(large); }), HasSubstr("limit of 256 KiB"));
}

TEST(ScenarioFile, ReadsWhatWindowsSaves) {
  std::string utf16 = "\xFF\xFE";
  for (const char letter : two_robots + expectation)
    utf16 += letter == '\n' ? std::string{"\r\0\n\0", 4} : std::string{letter, '\0'};
  const support::Scratch scratch;
  EXPECT_EQ(sim::read_scenario(scratch.write("a.toml", utf16)).never, Words{"home_foul"});
}

TEST(ScenarioFile, FindsItsTeamBesideItAndAFolderPassesOverThatFile) {
  const support::Scratch scratch;
  scratch.write("mine.toml", "[team_skills]\nkeeper = 2");
  scratch.write("a.toml", two_robots + "home = 'mine.toml'" + expectation);
  const std::vector<sim::Scenario> found = sim::read_scenarios({scratch.path()});
  ASSERT_EQ(found.size(), 1);
  EXPECT_EQ(sim::setup_for(found[0]).sides[0].team_skills.keeper, 2);
  EXPECT_EQ(sim::setup_for(found[0], {.home = "default"}).sides[0].team_skills.keeper, 1);
  scratch.write("b.toml", "duraton = 1");
  EXPECT_THAT(support::refusal_of([&] { sim::read_scenarios({scratch.path()}); }),
              HasSubstr("b.toml:1: unknown key"));
}

TEST(ScenarioFile, ShippedOnesAreFoundByNameAndAreNoSettings) {
  EXPECT_EQ(sim::read_scenarios({"scenarios/free-kick"}).at(0).league.value, "msl");
  for (const sim::Scenario& scenario : sim::read_scenarios({"scenarios"}))
    EXPECT_NO_THROW(sim::setup_for(scenario));
  EXPECT_THAT(support::refusal_of([] { sim::read_scenarios({"free-kick"}); }),
              HasSubstr("scenarios/free-kick"));
  EXPECT_THAT(support::refusal_of([] { load_settings({{"scenarios/free-kick"}}); }),
              HasSubstr("no such settings file"));
}

}  // namespace
}  // namespace oranje::staged
