#include <gmock/gmock.h>

#include <sstream>

#include "odometry/end_points.hpp"
#include "support/refusal.hpp"
#include "support/scratch.hpp"

namespace oranje::umbmark {
namespace {

using testing::HasSubstr;

class Umbmark : public testing::Test {
 protected:
  Errors read(std::string_view text) const { return read_end_points(scratch.write("runs.txt", text)); }
  support::Scratch scratch;
};

/// Where a robot really ends whose odometry says that it drove a perfect square.
RobotPoint end_of_square(double side, double corner, double turn_scale, double curvature) {
  Step pose;
  for (int i = 0; i < 4; ++i)
    pose = pose.moved(Twist{side, curvature * side}.over(1)).moved({{}, corner * turn_scale});
  return pose.position;
}

// Donkervoort's measurements, tables 5.1 and 5.2, with the sign that the third row's y lacks.
TEST_F(Umbmark, DonkervoortsTablesGiveHisFigures) {
  const Errors clockwise = read(
      "-120 -170 70 -10 -78 28\n-95 -180 80 -2 -76 21\n-108 -150 70 -7 -73 29\n"
      "-106 -185 70 -2 -78 23\n-130 -206 90 -5 -76 27");
  const Errors counter_clockwise = read(
      "51 -30 -10 -7 65 -29\n67 -30 0 -2 76 -25\n61 -21 -30 -5 73 -36\n69 -20 0 -5 76 -32\n79 -25 0 -7 78 "
      "-25");
  EXPECT_THAT(report(evaluate(clockwise, counter_clockwise, 3), 3, false),
              testing::AllOf(HasSubstr("147.5 mm off (x -106.6, y -102.0)"),
                             HasSubstr("121.4 mm off (x 70.6, y -98.8)"), HasSubstr("147.5 mm, 1.2%")));
  EXPECT_FALSE(stray_run(clockwise));
  Errors misprinted = clockwise;
  misprinted[2].y += 0.3;
  EXPECT_EQ(stray_run(misprinted), 2U);
}

TEST_F(Umbmark, CorrectionsAreTheFaultsOfTheRobot) {
  for (const auto& [turn_scale, curvature] : {std::pair{1.02, 0.0}, {1.0, 0.005}, {0.985, -0.004}}) {
    const Result result = evaluate({end_of_square(4, -pi / 2, turn_scale, curvature)},
                                   {end_of_square(4, pi / 2, turn_scale, curvature)}, 4);
    EXPECT_NEAR(result.turn_scale, turn_scale, 0.001);
    EXPECT_NEAR(result.curvature, curvature, 0.0003);
  }
}

TEST_F(Umbmark, EachLayoutMeansTheSame) {
  for (const char* row : {"-110 -92", "x;y;x;y\n-120;-170;-10;-78", "-120,-170,70,-10,-78,28,-110,-92,42"})
    EXPECT_EQ(read(row), (Errors{{-0.11, -0.092}}));
}

TEST_F(Umbmark, MistakesAreRefused) {
  const std::map<std::string, std::string> cases{
      {"", "has no rows"},
      {"1 2 3", "runs.txt:1: expected 2, 4, 6 or 9"},
      {"10 20 3 4\n10 20", "runs.txt:2: expected 4 numbers"},
      {"-108 150 70 -7 -73 29 -101 -77 41", "is a sign missing?"},
      {"10 20\n#N/A 20", "runs.txt:2: '#N/A' in column 1 is not a number"},
      {R"("-120,5","-170,25")", "'-120,5' in column 1 is not a number; write decimals with a point"},
      {"\u221212 5", "write its minus as a hyphen"},
      {"True Y (mm);true x (mm)\n10;20", "runs.txt:2: the heading has y before x"},
      {"0.12 -0.17", "must be in mm"},
      {"3000 0", "too large for a square of 4 m"}};
  for (const auto& entry : cases)
    EXPECT_THAT(support::refusal_of([&] { evaluate(read(entry.first), {{}}, 4); }), HasSubstr(entry.second));
}

TEST_F(Umbmark, SessionAsksAgainAfterATypoAndGoesOnAfterABreak) {
  int squares = 0;
  const auto measure = [&](const std::string& typed) {
    std::istringstream answers{typed};
    std::ostringstream prompts;
    measure_end_points(scratch / "cw.txt", 2, "clockwise", [&] { return RobotPoint{0.001 * ++squares, 0}; },
                       {answers, prompts});
  };
  EXPECT_THROW(measure("\n1,5 2\n101 -50\n"), std::runtime_error);
  measure("\n202 60\n");
  EXPECT_EQ(squares, 2);
  EXPECT_EQ(read_end_points(scratch / "cw.txt"), (Errors{{0.1, -0.05}, {0.2, 0.06}}));
}

}  // namespace
}  // namespace oranje::umbmark
