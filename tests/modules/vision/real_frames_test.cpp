#include <gtest/gtest.h>

#include <fstream>
#include <regex>

#include "oranje/base/percepts.hpp"
#include "system/live_robot.hpp"

namespace oranje::system {
namespace {

// The data set's own rule: a detection is right if its centre is in a label grown by 15% on every side,
// and each label counts once. Narrow labels, and people for obstacles, count neither way.
class Score {
 public:
  Score(int kind, const char* key, double narrowest) : kind_{kind}, key_{key}, narrowest_{narrowest} {}

  void add(const Json& frame) {
    std::vector<ImageBox> wanted;
    std::vector<ImageBox> neutral;
    std::ifstream labels{
        std::filesystem::path{frame.at("image").get<std::string>()}.replace_extension(".txt")};
    const double width = frame.at("width");
    const double height = frame.at("height");
    int kind = 0;
    for (ImageBox box; labels >> kind >> box.centre.x >> box.centre.y >> box.width >> box.height;) {
      box = {{box.centre.x * width, box.centre.y * height}, box.width * width, box.height * height};
      if (kind == kind_) (box.width >= narrowest_ ? wanted : neutral).push_back(box);
      if (kind == 2 && kind_ == 1) neutral.push_back(box);
    }
    for (const Json& found : frame.at(key_)) {
      const ImagePoint centre{found.at("cx"), found.at("cy")};
      const auto holds = [&](const ImageBox& box) {
        return std::abs(centre.x - box.centre.x) <= 0.65 * box.width &&
               std::abs(centre.y - box.centre.y) <= 0.65 * box.height;
      };
      if (const auto match = std::ranges::find_if(wanted, holds); match != wanted.end()) {
        wanted.erase(match);
        ++hits_;
      } else if (std::ranges::none_of(neutral, holds) && (kind_ == 0 || found.at("w") >= narrowest_)) {
        ++errors_;
      }
    }
    errors_ += static_cast<int>(wanted.size());
  }
  double f1() const { return 2.0 * hits_ / (2 * hits_ + errors_); }

 private:
  int kind_;
  const char* key_;
  double narrowest_;
  int hits_ = 0;
  int errors_ = 0;
};

TEST(RealFrames, OfEachEventAreSeenWellOnceItIsCalibrated) {
  const std::filesystem::path events = support::real_data("msl-frames");
  if (events.empty()) GTEST_SKIP() << support::no_real_data;
  const support::Scratch scratch;
  double ball_sum = 0;
  double obstacle_sum = 0;
  int count = 0;
  for (const std::filesystem::path event : std::filesystem::directory_iterator{events}) {
    if (!is_directory(event)) continue;
    ASSERT_EQ(
        run(oranje({"calibrate", "colours", event / "calibrate", "--out", scratch / "venue.toml"})).status,
        0);
    Score balls{0, "balls", 10};
    Score obstacles{1, "obstacles", 30};
    for (const Json& frame :
         run(oranje({"detect", "--config", scratch / "venue.toml", event / "test"})).lines()) {
      balls.add(frame);
      obstacles.add(frame);
    }
    std::cout << event.filename().string() << ": ball F1 " << balls.f1() << ", obstacle F1 " << obstacles.f1()
              << '\n';
    EXPECT_GE(balls.f1(), 0.75) << event;
    ball_sum += balls.f1();
    obstacle_sum += obstacles.f1();
    ++count;
  }
  EXPECT_GE(ball_sum / count, 0.85);
  EXPECT_GE(obstacle_sum / count, 0.75);
}

// The data's table has a distance in pixels for every quarter of a metre.
std::string mirror_table(const std::filesystem::path& file) {
  const std::string text = support::read_file(file);
  std::istringstream pixels{text.substr(text.find("PIXEL_DISTANCES=") + 16)};
  std::string table;
  int row = 0;
  for (int radius = 0; pixels >> radius; pixels.ignore())
    table += "[" + std::to_string(radius) + "," + std::to_string(0.25 * ++row) + "],";
  return "[" + table + "]";
}

// Nine frames are named for the distance to the line ahead: "_1p25" is 1.25 m.
TEST(RealFrames, ThroughAMirrorPlaceTheLineAhead) {
  const std::filesystem::path folder = support::real_data("mirror-frames");
  if (folder.empty()) GTEST_SKIP() << support::no_real_data;
  const support::Scratch scratch;
  const std::string robot = scratch.write("robot.toml", R"(
      field.line_width = 0.125
      [vision]
      floor = [195, 260, 10]
      ball = [65, 140, 30]
      [camera]
      lens = "mirror"
      pitch_deg = 90
      height = 0.75
      forward = 0
      ring = [0.155, 0.48]
      mask = [[1, 0, 0.44], [1, 1, 0.43], [1, 1, 0.54], [1, 0, 0.53],
              [2, 0.495, 0.5], [2, 0.515, 0.5], [2, 0.52, 1], [2, 0.485, 1]]
      mirror = )" + mirror_table(folder / "mirror.cfg"));
  int measured = 0;
  for (const Json& frame : run(oranje({"detect", "--config", robot, folder})).lines()) {
    const std::string image = frame.at("image");
    std::smatch name;
    if (!std::regex_search(image, name, std::regex{R"(_(\d)p?(\d?\d?)\.png$)"})) continue;
    const double truth = std::stod(name.str(1) + "." + name.str(2));
    int points = 0;
    for (const Json& point : frame.at("edges")) {
      if (point.at("edge") != "line" || point.at("x") < 0 || std::abs(point.at("y").get<double>()) > 0.6)
        continue;
      EXPECT_NEAR(point.at("x"), truth, 0.1 * truth) << image;
      ++points;
    }
    EXPECT_GT(points, 0) << image;
    ++measured;
  }
  EXPECT_EQ(measured, 9);
}

TEST(RealFrames, GiveTheWorldModelTheirLabelledBallWithNoSettingButTheSource) {
  const std::filesystem::path events = support::real_data("msl-frames");
  if (events.empty()) GTEST_SKIP() << support::no_real_data;
  const std::filesystem::path image = events / "delocht2019/calibrate/r4_cam0_20190606_212606.jpg";
  const Json frame = run(oranje({"detect", image})).json();
  Score balls{0, "balls", 10};
  balls.add(frame);
  ASSERT_EQ(balls.f1(), 1);

  const support::Scratch scratch;
  copy_file(image, scratch / "frame.jpg");
  const LiveRobot robot{{"--set", "vision.source=" + scratch.path().string()}};
  Json state;
  ASSERT_TRUE(eventually([&] {
    state = robot.command({"bus", "echo", "WorldState", "--count", "1"}).json();
    return state.contains("ball");
  }));
  for (const char* axis : {"x", "y"})
    EXPECT_NEAR(state.at("ball").at("relative").at(axis), frame.at("balls").at(0).at(axis), 0.05);
}

}  // namespace
}  // namespace oranje::system
