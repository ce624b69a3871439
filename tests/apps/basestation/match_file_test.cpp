#include "basestation/match_file.hpp"

#include <rapidcheck.h>

#include <sstream>

#include "heard_from_the_box.hpp"
#include "support/scratch.hpp"

namespace oranje::station {
namespace {

using testing::HasSubstr;

class StoredMatch : public HeardFromTheBox {
 protected:
  static constexpr double noon = 1.7e9;

  StoredMatch() {
    hear({{"FIRST_HALF"}, {"START"}, {"GOAL", us}, {"HALF_TIME"}, {"SUBSTITUTION", us, 3}});
    move(3, -in_area);
    switch_off(4);
    hear({{"CORNER", us}, {"DOUBLE_YELLOW", us}});
    pass(3);
    keep();
  }
  void keep() { MatchFile{path, settings, progress}.keep(match, now, noon); }
  /// False if the next station has nothing to go on.
  bool restart(double later) {
    match = MatchState{settings};
    const std::optional<double> clock = MatchFile{path, settings, progress}.resume(match, noon + later);
    now = clock.value_or(0);
    return clock.has_value();
  }

  support::Scratch scratch;
  std::filesystem::path path = scratch / "state/match.json";
  std::ostringstream progress;
};

TEST_F(StoredMatch, KeepsEndsBenchAndCardsButHoldsPlay) {
  const std::uint64_t id = match.id();
  ASSERT_TRUE(restart(1));
  EXPECT_EQ(told(), "POSITION our CORNER");
  hear({{"START"}});
  keep();
  const float age = match.command_for(2, now).of_ends().age();
  ASSERT_TRUE(restart(120));
  EXPECT_EQ(told(), "STOP");
  EXPECT_EQ(match.id(), id);
  EXPECT_EQ(match.goals_for(), 1);
  EXPECT_EQ(match.command_for(2, now).of_ends().age(), age + 120);
  switch_on(4, by_the_line);
  hear({{"THROWIN", us}});
  EXPECT_EQ(told(), "POSITION our THROW_IN");
  EXPECT_THAT(players(), testing::ElementsAre(1, 2, 5, 6)) << "the wait was no time of play";
}

TEST_F(StoredMatch, OutlastsAClockThatWasSetBack) {
  ASSERT_TRUE(restart(-86400));
  EXPECT_EQ(match.changes_of_ends(), 1U);
  EXPECT_GE(match.command_for(2, now).of_ends().age(), 0);
}

TEST_F(StoredMatch, OfLongAgoOrOfAnotherBoxIsNotTakenUp) {
  restart(3600);
  EXPECT_EQ(match.changes_of_ends(), 0U);
  EXPECT_FALSE(match.is_on_bench(3));
  settings.edit<StationSettings>().refbox = "127.0.0.1:2";
  restart(1);
  EXPECT_EQ(match.changes_of_ends(), 0U);
  EXPECT_THAT(progress.str(), HasSubstr("another box"));
}

TEST_F(StoredMatch, ThatIsCutOrChangedIsMovedAsideOrStillTheSame) {
  const std::string whole = support::read_file(path);
  const std::uint64_t id = match.id();
  EXPECT_TRUE(rc::check([&] {
    std::string text = whole;
    const auto at = *rc::gen::resize(100, rc::gen::inRange<std::size_t>(0, text.size() - 1));
    text[at] = *rc::gen::elementOf(std::string{"0179\",]x"});
    if (*rc::gen::arbitrary<bool>()) text.resize(at);
    scratch.write("state/match.json", text);
    if (!restart(1)) {
      RC_ASSERT(support::read_file(path.string() + ".damaged") == text);
    } else if (match.changes_of_ends() > 0 || match.id() == id) {
      RC_ASSERT(match.id() == id && match.changes_of_ends() == 1 && match.goals_for() == 1);
      RC_ASSERT(match.is_on_bench(3) && match.is_on_bench(4) && !match.is_on_bench(6));
    }
  }));
}

TEST_F(StoredMatch, DiskThatFailsIsReportedOnceAndAKilledWriteLeavesNothing) {
  scratch.write("state/match.json.123.part", "{");
  MatchFile file{path, settings, progress};
  EXPECT_FALSE(exists(scratch / "state/match.json.123.part"));
  remove_all(path.parent_path());
  scratch.write("state", "");
  file.keep(match, now, noon);
  const std::string said = progress.str();
  EXPECT_THAT(said, HasSubstr("goes on from memory"));
  file.keep(match, now + 60, noon);
  EXPECT_EQ(progress.str(), said);
}

}  // namespace
}  // namespace oranje::station
