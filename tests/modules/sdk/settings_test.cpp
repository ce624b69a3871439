#include "host/settings_files.hpp"

#include <gmock/gmock.h>
#include <rapidcheck.h>

#include "oranje/base/detail/installation.hpp"
#include "simulator/settings.hpp"
#include "support/refusal.hpp"
#include "support/scratch.hpp"

namespace oranje {
namespace {

using support::refusal_of;
using testing::AllOf;
using testing::ElementsAre;
using testing::HasSubstr;

class SettingsFile : public testing::Test {
 protected:
  sim::Config load(std::string_view text) const {
    return load_settings({.configs = {scratch.write("mine.toml", text)}});
  }
  std::string refusal(std::string_view text) const {
    return refusal_of([&] { load(text); });
  }
  support::Scratch scratch;
};

sim::Config assign(const std::string& assignment) { return load_settings({.assignments = {assignment}}); }

TEST_F(SettingsFile, UnknownKeyIsRefusedWithFileLineAndNearestKey) {
  EXPECT_EQ(refusal("[motion]\n\nmax_sped = 1\n"),
            (scratch / "mine.toml").string() +
                ":3: unknown key 'motion.max_sped'; the nearest valid key is 'motion.max_speed'");
  for (const char* text : {"[moton]\nmax_speed = 1", "[vision]\nmax_speed = 1", "\nmax_speed = 1"}) {
    EXPECT_THAT(refusal(text), AllOf(HasSubstr("mine.toml:2:"), HasSubstr("is 'motion.max_speed'")));
  }
}

TEST_F(SettingsFile, WrongTypeOrRangeIsRefusedWithWhatIsAllowed) {
  const std::map<std::string, std::string> cases{
      {"motion.max_speed = 'fast'", "motion.max_speed must be a number"},
      {"motion.max_speed = 11", "must be from 0.01 to 10, not 11"},
      {"motion.max_speed = nan", "must be from 0.01 to 10"},
      {"motion.max_speed = 0,5", "write decimals with a point"},
      {"motion.swap_wheels = 1", "must be true or false"},
      {"motion.driver = 'tank'", "must be one of scout, pioneer, odrive, none"},
      {"motion.port = 3", "must be text in quotes"},
      {"network.port = 1.5", "must be a whole number"},
      {"network.port = 4294967297", "must be from 0 to 65535"},
      {"supervisor.modules = 'motion'", "must be a list"},
      {"field.landmarks = [[1, 2]]", "rows of 3 numbers"},
      {"motion.port = 'caf\xE9'", "save the file as UTF-8"},
      {"motion.rate\xC2\xA0= 10", "a no-break space"},
      {"version = '1'", "version must be a whole number"},
      {"version = 2", "reads settings of version 1, not 2"}};
  for (const auto& [line, cause] : cases) {
    EXPECT_THAT(refusal("# mine\n" + line), AllOf(HasSubstr("mine.toml:2: "), HasSubstr(cause)));
  }
}

TEST_F(SettingsFile, ContradictionIsRefused) {
  const std::string omni = "include = ['robots/omni']\n";
  const std::map<std::string, std::string> cases{
      {"kicker.driver = 'fifo'", "needs a kicker.port"},
      {"kicker = {driver = 'gpio', port = '/dev/gpiochip0'}", "needs a kicker.line"},
      {"kicker.driver = 'pioneer'", "pioneer.kicker_output"},
      {"kicker.shortest_pulse = 0.1", "at most kicker.longest_pulse"},
      {"motion.driver = 'odrive'", "a row for every wheel"},
      {omni + "motion.driver = 'scout'", "has no motion.omni_wheels"},
      {omni + "motion.omni_wheels = [[0, 0.2], [120, 0.2], [350, 0.2]]", "30 degrees or more apart"},
      {omni + "odrive.motors = [[0, 4], [1, 4], [1, 4]]", "a node of their own"},
      {omni + "odrive.motors = [[0, 4], [1, 4], [2, 0]]", "0.1 or more"}};
  for (const auto& [text, rule] : cases) EXPECT_THAT(refusal(text), HasSubstr(rule));
}

TEST_F(SettingsFile, IncludedFilesLieUnderTheOneThatNamesThem) {
  scratch.write("beside.toml", "motion.max_speed = 0.3\nmotion.rate = 10");
  const sim::Config settings = load("include = ['robots/pioneer', 'beside.toml']\nmotion.rate = 15");
  EXPECT_EQ(settings.motion.driver, "pioneer");
  EXPECT_EQ(settings.motion.max_speed, 0.3);
  EXPECT_EQ(settings.motion.rate, 15);
  EXPECT_THAT(refusal("\ninclude = ['lost.toml']"),
              HasSubstr("mine.toml:2: lost.toml: no such settings file"));
  EXPECT_THAT(refusal("include = ['mine.toml']"), HasSubstr("more than three deep"));
  EXPECT_THAT(refusal("include = 'beside.toml'"), HasSubstr("include must be a list"));
}

TEST_F(SettingsFile, MayBeSavedOnWindows) {
  const std::string text = "[motion]\r\nmax_speed = 0.5\r\n";
  std::string utf16 = "\xFF\xFE";
  for (const char letter : text) utf16 += std::string{letter, '\0'};
  for (const std::string& saved : {text, "\xEF\xBB\xBF" + text, utf16})
    EXPECT_EQ(load(saved).motion.max_speed, 0.5);
}

TEST_F(SettingsFile, MissingHugeOrBinaryFileIsRefused) {
  EXPECT_THAT(refusal_of([] { load_settings({.configs = {"robots/nomad"}}); }), HasSubstr("robots/mrclam"));
  EXPECT_THAT(refusal(std::string(2 << 20, '\n')), HasSubstr("larger than the limit"));
  EXPECT_THAT(refusal(std::string{"abc\0d", 5}), HasSubstr("is not text"));
}

TEST_F(SettingsFile, LayersApplyInTheirOwnOrderAndAssignmentsLast) {
  const Words layers{"leagues/a.toml", "robots/a.toml", "venues/a.toml", "teams/a.toml", "a.toml"};
  SettingsSources sources;
  for (std::size_t i = 0; i < layers.size(); ++i) {
    const std::string text = "network.port = " + std::to_string(i + 1) + (i == 0 ? "\nmotion.rate = 7" : "");
    sources.configs.insert(sources.configs.begin(), scratch.write(layers[i], text));
    EXPECT_EQ(load_settings(sources).get<NetworkSettings>().port, i + 1);
  }
  sources.assignments = {"network.port=9"};
  EXPECT_EQ(load_settings(sources).get<NetworkSettings>().port, 9);
  EXPECT_EQ(load_settings(sources).get<MotionSettings>().rate, 7);
}

TEST(Settings, AssignmentNeedsNoQuotes) {
  EXPECT_EQ(assign("motion.port=/dev/tty=1 #2").motion.port, "/dev/tty=1 #2");
  EXPECT_THAT(assign("supervisor.modules=motion").supervisor.modules, ElementsAre("motion"));
  EXPECT_THAT(assign("supervisor.modules=motion,kicker").supervisor.modules, ElementsAre("motion", "kicker"));
  EXPECT_THAT(assign("supervisor.modules=[motion, kicker]").supervisor.modules,
              ElementsAre("motion", "kicker"));
  EXPECT_THAT(refusal_of([] { assign("motion.rate=fast"); }), HasSubstr("--set motion.rate=fast: "));
  EXPECT_THAT(refusal_of([] { assign("motion.rate"); }), HasSubstr("section.key=value"));
}

TEST(Settings, AnyValuesSurviveBeingPrintedAndRead) {
  EXPECT_TRUE(rc::check([] {
    sim::Config settings;
    settings.motion.max_speed = 1 + *rc::gen::inRange(0, 1000000) / 333333.0;
    settings.field.landmarks = {{1, -settings.motion.max_speed, 1e-7}};
    settings.motion.port = *rc::gen::container<std::string>(rc::gen::inRange<char>(1, 127)) + "é";
    const sim::Config read = parse_settings(to_toml(settings), "printed");
    RC_ASSERT(read.motion.max_speed == settings.motion.max_speed);
    RC_ASSERT(read.field.landmarks == settings.field.landmarks);
    RC_ASSERT(read.motion.port == settings.motion.port);
    RC_ASSERT(to_toml(read) == to_toml(settings));
  }));
}

TEST(Settings, LogOfATeamsOwnBuildIsReadAsFarAsItIsKnown) {
  const sim::Config read =
      parse_settings("press.depth = 2\nmotion = {driver = 'tank', gears = 3, rate = 7}", "log");
  EXPECT_EQ(read.motion.rate, 7);
  EXPECT_EQ(read.motion.driver, "tank");
  EXPECT_THAT(refusal_of([] { parse_settings("motion.rate = 'fast'", "log"); }),
              HasSubstr("must be a number"));
}

TEST(Settings, EveryShippedFileLoadsByName) {
  int files = 0;
  for (const auto& entry : std::filesystem::recursive_directory_iterator{shipped_config_folder()}) {
    if (entry.path().extension() != ".toml" || entry.path().parent_path().filename() == "scenarios") continue;
    const std::string name = entry.path().parent_path().filename() / entry.path().stem();
    EXPECT_EQ(refusal_of([&] { load_settings({.configs = {name}}); }), support::accepted);
    ++files;
  }
  EXPECT_GT(files, 0);
}

}  // namespace
}  // namespace oranje
