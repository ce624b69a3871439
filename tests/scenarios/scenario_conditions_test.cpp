#include <gtest/gtest.h>

#include "scenarios/staged.hpp"

namespace oranje::staged {
namespace {

/// Two situations that differ in little: the condition holds in the first, and not in the second.
struct Contrast {
  std::string league;
  std::string condition;
  double duration;
  std::string holds;
  std::string does_not;
  Words settings;
};

void PrintTo(const Contrast& contrast, std::ostream* out) {
  *out << contrast.league << '_' << contrast.condition;
}

std::vector<Contrast> contrasts() {
  const std::string start = call(0, "start");
  const std::string idle = "home = 'idle'\n";
  const auto robots = [](const std::string& home, const std::string& away = "") {
    return "home_robots = [" + home + "]\naway_robots = [" + away + "]\n";
  };
  const auto ball = [](const std::string& at, const std::string& velocity = "0, 0") {
    return "ball = {at = [" + at + "], velocity = [" + velocity + "]}\n";
  };
  const std::string bystander = idle + robots("[0, 2, 0]");
  const auto blind = event(0, "fail = {robot = 1, part = 'camera'}");
  std::vector<Contrast> all;
  for (const std::string league : {"classic", "msl"}) {
    const std::string near_goal = league == "msl" ? "-9, 0" : "-2.5, 0";
    const std::string striker = robots("[-4, 0, 0], [1, 0, 0]") + ball("2, 0");
    const std::string facing = idle + robots("[0, 0, 0]", "[2, 0, 3.14]");
    const std::string in_area = league == "msl" ? "[10.6, 0, 0]" : "[4, 0, 0]";
    // A keeper that has gone blind drives home, into whatever is in its way.
    const std::string blind_run = event(0.3, "fail = {robot = 1, part = 'camera'}") + call(8, "start");
    const std::string keeper = league == "msl" ? "[-8, 0, 3.14]" : "[-2, 0, 3.14]";
    const std::string ahead = league == "msl" ? "[-9, " : "[-3, ";
    const std::vector<Contrast> common{
        {league,
         "home_contact",
         12,
         robots(keeper, ahead + "0, 0]") + blind_run,
         robots(keeper, ahead + "2, 0]") + blind_run,
         {"player_skills.blind_time=60"}},
        {league, "ball_in_home_goal", 2, bystander + ball(near_goal, "-5, 0") + start,
         bystander + ball(near_goal, "-5, 0, 6") + start},
        {league, "home_holds_ball", 1, facing + ball("0.35, 0"), facing + ball("1.65, 0")},
        {league, "away_holds_ball", 1, facing + ball("1.65, 0"), facing + ball("0.35, 0")},
        {league,
         "home_foul",
         2,
         idle + robots(in_area) + start,
         bystander + start,
         {"simulator.their_area_time=1"}},
        {league,
         "home_kick",
         10,
         striker + start,
         striker + start + event(0, "fail = {robot = 2, part = 'kicker'}"),
         {"rules.pass_before_goal=false"}}};
    all.insert(all.end(), common.begin(), common.end());
  }
  const std::string free_kick =
      robots("[-10.5, 0, 0], [1, 2, 0], [5, -2, 1.57]") + ball("2, 2") + call(0, "free-kick ours");
  const std::string our_penalty =
      robots("[-10.5, 0, 0], [6, 0, 0]") + ball("7.4, 0") + call(0, "penalty ours") + call(3, "start");
  const std::string their_penalty = "away = 'default'\n" + idle +
                                    robots("[0, 5, 0]", "[10.5, 0, 3.14], [-6, 0, 3.14]") + ball("-7.4, 0") +
                                    call(0, "penalty theirs") + call(3, "start");
  const std::string blocked_defender =
      robots("[-4.1, 0, 0], [-2, -0.5, 0.45], [2, 1.5, -2.5]", "[-0.5, -0.4, 3.14]") + ball("1.2, 1") +
      event(3, ball("-1.712, -0.361"));
  // After a reboot a blind robot of 2001 can only believe its settings.
  const std::string rebooted = blind + event(0, "reboot = 1");
  const std::string turned = robots("[2, 1, 0]") + call(1, "change-ends");
  const std::vector<Contrast> particular{
      {"classic",
       "wrong_half",
       3,
       robots("[2, 1, 0]") + rebooted,
       robots("[-2, -1, 3.14]") + rebooted,
       {"world_model.start_pose=[[-2, -1, 3.14]]"}},
      {"msl", "wrong_half", 3, turned + event(0.5, "fail = {robot = 1, part = 'supervisor'}"), turned},
      {"classic", "home_pass", 12, blocked_defender + call(3.5, "start"),
       robots("[-4, 0, 0], [1, 0, 0]") + ball("2, 0") + start},
      {"classic", "home_goal", 2, bystander + ball("3, 0", "4, 0") + start, bystander + ball("3, 0", "4, 0")},
      {"classic", "away_goal", 2, bystander + ball("-3, 0", "-4, 0") + start,
       bystander + ball("-2.5, 0", "-5, 0, 6") + start},
      {"msl", "home_goal", 10, our_penalty, bystander + ball("9, 0", "4, 0") + start},
      {"msl", "away_goal", 10, their_penalty, bystander + ball("-9, 0", "-4, 0") + start},
      {"msl", "home_pass", 12, free_kick + call(5, "start"), free_kick},
      {"msl", "home_off_carpet", 1, robots("[0, 7.8, 0]"), robots("[0, 7.5, 0]")}};
  all.insert(all.end(), particular.begin(), particular.end());
  return all;
}

std::optional<sim::SeedFailure> play(const std::string& text, const Words& settings = {}) {
  const sim::Scenario scenario = sim::parse_scenario(text, "test.toml");
  return sim::play_seed(scenario, sim::setup_for(scenario, {.settings = {{}, settings}}));
}

class EveryCondition : public testing::TestWithParam<Contrast> {};
INSTANTIATE_TEST_SUITE_P(Scenario, EveryCondition, testing::ValuesIn(contrasts()),
                         testing::PrintToStringParamName{});

TEST_P(EveryCondition, HoldsInOneSituationAndNotInAnother) {
  const Contrast& contrast = GetParam();
  const auto passes = [&](const std::string& situation, const std::string& list) {
    return !play("league = '" + contrast.league + "'\nduration = " + std::to_string(contrast.duration) +
                     '\n' + situation + "[expect]\n" + list + " = ['" + contrast.condition + "']",
                 contrast.settings);
  };
  EXPECT_TRUE(passes(contrast.holds, "eventually"));
  EXPECT_FALSE(passes(contrast.holds, "never"));
  EXPECT_FALSE(passes(contrast.does_not, "eventually"));
}

TEST(ScenarioSeed, EndsAtTheFirstGoalOrWhenANeverHolds) {
  const std::string rolling_in =
      "duration = 9\nhome_robots = [[0, 2, 0]]\nball = {at = [-3.6, 0], velocity = [-2, 0]}\n" +
      call(0, "start");
  const sim::SeedFailure cut_short =
      play(rolling_in + "[expect]\neventually = ['away_goal', 'home_kick']").value();
  EXPECT_EQ(cut_short.cause, "home_kick had not held when away scored");
  EXPECT_NEAR(cut_short.time, 0.55, 0.1);
  const sim::SeedFailure forbidden =
      play(rolling_in + "[expect]\nnever = ['home_kick', 'ball_in_home_goal']").value();
  EXPECT_EQ(forbidden.condition, "ball_in_home_goal");
  EXPECT_NEAR(forbidden.time, 0.55, 0.1);
}

TEST(ScenarioSeed, AnOffenceAtASetPieceIsAFoulFromTheWhistleOn) {
  const std::string near_ball = "league = 'msl'\nduration = 2\nhome = 'idle'\nhome_robots = [[-2, 0, 0]]\n";
  const std::string no_foul = call(1, "start") + "[expect]\nnever = ['home_foul']";
  const sim::SeedFailure failure = play(near_ball + call(0, "free-kick theirs") + no_foul).value();
  EXPECT_EQ(failure.cause, "home_foul held (too near the ball)");
  EXPECT_NEAR(failure.time, 1, 0.02);
  EXPECT_FALSE(play(near_ball + no_foul));
}

}  // namespace
}  // namespace oranje::staged
