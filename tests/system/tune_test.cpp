#include <gmock/gmock.h>

#include "oranje/base/detail/text.hpp"
#include "support/refusal.hpp"
#include "support/scratch.hpp"
#include "tuning/findings.hpp"
#include "tuning/tuner.hpp"

namespace oranje::tuning {
namespace {

using testing::HasSubstr;

TEST(Knobs, StartAtTheTeamsValuesAndStayWithinTheBounds) {
  const Settings start = load_settings({{}, {"tactics.shot_chance=0.7"}});
  const Knobs knobs{{"tactics.shot_chance", "player_skills.path_nodes=50:400", "formation.amplitudes",
                     "field.own_kickoff_poses"},
                    start};
  const Words at_start = knobs.assignments_at(knobs.start());
  EXPECT_EQ(to_toml(load_settings({{}, at_start})), to_toml(start));
  for (const double share : {0.0, 1.0}) {
    const Words at_end = knobs.assignments_at(Point(knobs.start().size(), share));
    EXPECT_NO_THROW(laid_over({{}, at_end}));
    EXPECT_EQ(at_end[1], share == 0 ? "player_skills.path_nodes=50" : "player_skills.path_nodes=400");
  }
}

TEST(Knobs, RefuseWhatCannotBeVaried) {
  for (const auto& [request, cause] :
       std::map<std::string, std::string>{{"tactics.shot_chanse", "'tactics.shot_chance'"},
                                          {"team_skills.strategy", "no number"},
                                          {"world.missed", "the simulator's"},
                                          {"tactics.shot_chance=0,1:0,5", "LOW:HIGH"},
                                          {"tactics.shot_chance=0.5", "LOW:HIGH"},
                                          {"tactics.shot_chance=0.5:7", "within 0.01:1"}})
    EXPECT_THAT(support::refusal_of([&key = request] { const Knobs knobs{{key}, {}}; }), HasSubstr(cause));
}

TEST(Comparison, CallsAGainBetterOnlyBeyondItsNoise) {
  const auto verdict = [](const Numbers& before, const Numbers& after) {
    return Comparison{before, after}.in_words(false).back();
  };
  EXPECT_THAT(verdict({0, 1, -1, 0}, {2, 0, 1, 0}), HasSubstr("within the noise"));
  EXPECT_THAT(verdict({0, 0}, {1, 1}), HasSubstr("within the noise"));
  EXPECT_THAT(verdict(Numbers(20, 0), Numbers(20, 1)), HasSubstr("is better"));
  EXPECT_THAT(verdict(Numbers(20, 1), Numbers(20, 0)), HasSubstr("WORSE"));
}

class Tune : public testing::Test {
 protected:
  Tune() {
    request.task.home = scratch.write("slow team.toml", "player_skills.speed = 0.1");
    request.task.settings.assignments = {"simulator.team_size=2"};
    request.task.opponents = {"idle"};
    request.task.duration = 30;
    request.vary = {"player_skills.speed=0.05:1"};
    request.budget = 64;
    request.out = scratch / "tuned.toml";
  }
  std::string run() {
    std::ostringstream told;
    EXPECT_TRUE(tune(request, told, told));
    return told.str();
  }
  std::string text_of(const std::string& suffix) const {
    return read_text_file(request.out.string() + suffix, 1U << 20U);
  }

  support::Scratch scratch;
  Request request;
};

TEST_F(Tune, MendsABadWeightAndResumesFromATornJournalToTheSameFile) {
  EXPECT_THAT(run(), HasSubstr("fresh seeds, in the full stack"));
  EXPECT_GT(load_settings({{request.out}}).get<SkillSettings>().speed, 0.4);
  EXPECT_THAT(text_of(".svg"), HasSubstr("player_skills.speed"));
  const std::string whole = text_of("");
  std::filesystem::remove(request.out);
  std::filesystem::resize_file(request.out.string() + ".trials", text_of(".trials").size() / 2);
  EXPECT_THAT(run(), HasSubstr("Resuming after"));
  EXPECT_EQ(text_of(""), whole);
  request.seed = 2;
  EXPECT_THAT(support::refusal_of([&] { run(); }), HasSubstr("other options"));
}

TEST_F(Tune, LauncherThatLosesTrialsAndChattersGivesTheSameFile) {
  request.budget = 16;
  run();
  const std::string here = text_of("");
  request.out = scratch / "elsewhere.toml";
  request.launcher = "echo welcome; head -n 4 | sh | sed 's/^/host: /'";
  run();
  EXPECT_EQ(text_of(""), here);
  request.out = scratch / "nowhere.toml";
  request.launcher = "exit 3";
  EXPECT_THAT([&] { run(); },
              testing::ThrowsMessage<std::runtime_error>(HasSubstr("status 3 with no result")));
}

TEST_F(Tune, NeverOverwritesAFileThatItDidNotWrite) {
  request.out = request.task.home;
  EXPECT_THAT(support::refusal_of([&] { run(); }), HasSubstr("already exists"));
  EXPECT_EQ(text_of(""), "player_skills.speed = 0.1");
}

TEST_F(Tune, TakesScenariosInsteadOfMatches) {
  request.task.scenario_names = {"scenarios/open-goal"};
  request.task.opponents.clear();
  request.budget = 16;
  EXPECT_THAT(run(), HasSubstr("before: passed 0 of 2"));
}

}  // namespace
}  // namespace oranje::tuning
