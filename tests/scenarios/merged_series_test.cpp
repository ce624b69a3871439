#include "simulator/merged_series.hpp"

#include <gmock/gmock.h>

#include <fstream>
#include <sstream>

#include "simulator/fixture.hpp"
#include "support/refusal.hpp"
#include "support/scratch.hpp"

namespace oranje::sim {
namespace {

std::string result_line(int seed, int home_goals, int away_goals, const std::string& ball_error = "null") {
  return R"({"seed":)" + std::to_string(seed) + R"(,"home":{"goals":)" + std::to_string(home_goals) +
         R"(,"ball_error_m":)" + ball_error + R"(},"away":{"goals":)" + std::to_string(away_goals) + "}}\n";
}

TEST(MergedSeries, CountsWinsAndMissingSeedsAndAveragesWhatWasMeasured) {
  const support::Scratch scratch;
  const std::string summary =
      summary_of_results({scratch.write("a", result_line(7, 3, 0, "0.2") + "\r\n" + result_line(3, 1, 1)),
                          scratch.write("b", result_line(4, 0, 2, "0.4"))});
  EXPECT_THAT(summary, testing::HasSubstr("seeds 3 to 7, 2 missing"));
  EXPECT_THAT(summary, testing::HasSubstr("won 1, drew 1, lost 1; goals 4 - 3"));
  EXPECT_THAT(summary, testing::ContainsRegex("goals +1.333 +1.000\nball_error_m +0.300 +-\n"));
}

TEST(MergedSeries, OfPartsEqualsTheSeriesPlayedInOneGo) {
  const support::Scratch scratch;
  const auto played = [&](const char* name, std::uint64_t seed, int matches) {
    std::ofstream results{scratch / name};
    std::ostringstream progress;
    play({.seed = seed, .matches = matches, .duration = 2, .lockstep = true, .percepts = true, .json = true},
         results, progress);
    return (scratch / name).string();
  };
  EXPECT_EQ(summary_of_results({played("first", 1, 1), played("rest", 2, 2)}),
            summary_of_results({played("whole", 1, 3)}));
}

TEST(MergedSeries, RefusesRepeatedSeedsAndWhatIsNoResult) {
  const support::Scratch scratch;
  const auto refusal = [&](const std::string& text) {
    return support::refusal_of([&] { summary_of_results({scratch.write("results", text)}); });
  };
  EXPECT_THAT(refusal(result_line(1, 0, 0) + result_line(1, 0, 0)),
              testing::ContainsRegex("results:2: seed 1 is also at .*results:1"));
  EXPECT_THAT(refusal("\n"), testing::HasSubstr("holds no match"));
  for (const std::string& bad :
       {result_line(2, 0, 0).substr(0, 30), result_line(2, -1, 0), std::string{"[1]"},
        std::string{R"({"seed":2,"home":[1]})"}, std::string(100'000, '[')}) {
    EXPECT_THAT(refusal(result_line(1, 0, 0) + bad), testing::HasSubstr("results:2: is not a match's line"));
  }
}

}  // namespace
}  // namespace oranje::sim
