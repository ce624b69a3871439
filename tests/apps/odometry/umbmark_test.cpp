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

TEST_F(Umbmark, HeadingsGiveTheOrderAndTheUnits) {
  for (const char* table : {"True Y (mm);true x (mm)\n-92;-110",
                            "x [cm],y [cm]\n-11,-9.2",
                            "x_in\ty_in\n-4.330709\t-3.622047",
                            "x（cm）,y\u00A0(cm)\n-11,-9.2",
                            "x y in cm\n-11 -9.2",
                            "# Filled in, by M. Smit\n-110 -92",
                            "# All in metres\n-0.11 -0.092",
                            "# A square of 3 m\n# y is to the left, and x ahead\n-110 -92",
                            "# odo_x odo_y true_x true_y\n-10 -78 -120 -170",
                            "Odometry calibration,,,\nx,y,x,y\n-120,-170,-10,-78",
                            "Odometry,,True,\nx,y,x,y\nm,m,cm,cm\n-0.01,-0.078,-12,-17",
                            "x,y,true x,true y\n-10,-78,-120,-170",
                            "odomX,trueX,odomY,trueY\n-10,-120,-78,-170",
                            "xcalc ycalc xabs yabs\n-10 -78 -120 -170",
                            "odometry x (m)  odometry y (m)  true x (cm)  true y (cm)\n-0.01 -0.078 -12 -17",
                            "x odometry y odometry x measured y measured\n-10 -78 -120 -170",
                            "run,x,y,angle\n1,-110,-92,3",
                            ",dx,dy\n0,-110,-92",
                            "x y θ x y θ\n-120 -170 70 -10 -78 28",
                            "x y\n-120 -170 -10 -78",
                            "vooruit (cm);links (cm)\n-11,0;-9,2",
                            "x (m),y (m)\n\"-0,110\",\"-0,092\""})
    EXPECT_LT(distance(read(table).at(0), {-0.11, -0.092}), 1e-6) << table;
}

TEST_F(Umbmark, SessionDoesNotAddMillimetresToAnotherLayout) {
  std::istringstream answers{"\n1 2\n"};
  std::ostringstream prompts;
  for (const char* table : {"x,y,x,y (cm)\n", "odo x,odo y,x,y\n10,20,30,40\n", "10 20\n"}) {
    EXPECT_THAT(support::refusal_of([&] {
                  measure_end_points(scratch.write("cw.txt", table), 2, "", [] { return RobotPoint{}; },
                                     {answers, prompts});
                }),
                HasSubstr("cw.txt: only a table of four columns in mm"));
  }
}

TEST_F(Umbmark, MistakesAreRefused) {
  const std::map<std::string, std::string> cases{
      {"", "has no rows"},
      {"1 2 3", "runs.txt:1: expected 2, 4, 6 or 9"},
      {"10 20 3 4\n10 20", "runs.txt:2: expected 4 numbers"},
      {"-108 150 70 -7 -73 29 -101 -77 41", "is a sign missing?"},
      {"10 20\n#N/A 20", "runs.txt:2: '#N/A' in column 1 is not a number"},
      {R"("-120,500","-170")", "'-120,500' in column 1 is not a number; write decimals with a point"},
      {"x,y\n-120,5,-170,25", "runs.txt:2: has 4 numbers under a heading of 2"},
      {"\u221212 5", "write its minus as a hyphen"},
      {"y x\n10 20 30 40", "runs.txt:2: the heading is not in the usual order"},
      {"odometry true\n10 20 30 40", "the heading is not in the usual order"},
      {"x,y,volts,load\n10,20,30,40", "'volts' of column 3 names no x"},
      {"true x,true y,true x,true y\n10,20,30,40", "column 3 holds what an earlier one does"},
      {"odometry x,odometry y\n10,20", "no true x and y"},
      {"x odo y odo x y\n10 20 30 40", "do not pair up"},
      {"In cm or m\n10 20", "several units"},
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
