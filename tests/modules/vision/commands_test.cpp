#include <gmock/gmock.h>

#include <opencv2/imgcodecs.hpp>
#include <opencv2/imgproc.hpp>

#include "exif.hpp"
#include "system/live_robot.hpp"

namespace oranje::system {
namespace {

using testing::HasSubstr;

class VisionCommands : public testing::Test {
 protected:
  // An orange ball on green, and its label.
  std::string draw(const std::string& name, cv::Point ball = {200, 140}, int width = 320) const {
    cv::Mat image{240, width, CV_8UC3, cv::Scalar{55, 130, 40}};
    const int radius = (ball.y - 25) / 4;
    cv::circle(image, ball, radius, {15, 110, 250}, cv::FILLED, cv::LINE_AA);
    scratch.write(std::filesystem::path{name}.replace_extension(".txt").string(),
                  cv::format("0 %f %f %f %f\n", 1.0 * ball.x / width, ball.y / 240.0, 2.3 * radius / width,
                             2.3 * radius / 240));
    cv::imwrite(scratch / name, image);
    return scratch / name;
  }

  support::Scratch scratch;
};

TEST_F(VisionCommands, DetectPrintsALineAndDrawsAnOverlayForEachImage) {
  const Words images{draw("a/ball.jpg"), draw("b/ball.png", {200, 140}, 321)};
  const Outcome outcome = run(oranje(Words{"detect", "--overlay", scratch / "drawn"} + images));
  ASSERT_EQ(outcome.status, 0) << outcome.errors;
  ASSERT_EQ(outcome.lines().size(), 2U);
  for (const int i : {0, 1}) {
    const Json line = outcome.lines()[i];
    EXPECT_EQ(line.at("image"), images[i]);
    EXPECT_EQ(line.at("width"), 320 + i);
    EXPECT_NEAR(line.at("balls").at(0).at("cx"), 200.5, 1);
    EXPECT_NEAR(line.at("balls").at(0).at("cy"), 140.5, 1);
    EXPECT_NEAR(line.at("balls").at(0).at("w"), 57, 3);
    EXPECT_EQ(line.at("obstacles"), Json::array());
  }
  for (const char* name : {"drawn/ball-overlay.jpg", "drawn/ball-overlay-2.jpg"})
    EXPECT_GT(cv::norm(cv::imread(scratch / name), cv::imread(images[0]), cv::NORM_INF), 100) << name;
}

TEST_F(VisionCommands, DetectSeesAJpegAsItsExifTagShowsIt) {
  const cv::Mat upright = cv::imread(draw("upright.png", {200, 140}, 321));
  cv::Mat mirrored;
  cv::flip(upright, mirrored, 1);
  const auto turned = [](const cv::Mat& image, cv::RotateFlags way) {
    cv::Mat result;
    cv::rotate(image, result, way);
    return result;
  };
  const std::vector<cv::Mat> stored{upright,
                                    mirrored,
                                    turned(upright, cv::ROTATE_180),
                                    turned(mirrored, cv::ROTATE_180),
                                    turned(mirrored, cv::ROTATE_90_COUNTERCLOCKWISE),
                                    turned(upright, cv::ROTATE_90_COUNTERCLOCKWISE),
                                    turned(mirrored, cv::ROTATE_90_CLOCKWISE),
                                    turned(upright, cv::ROTATE_90_CLOCKWISE)};
  for (int orientation = 1; orientation <= 8; ++orientation) {
    std::vector<std::uint8_t> jpeg;
    cv::imencode(".jpg", stored[orientation - 1], jpeg);
    scratch.write(cv::format("tagged/%d.jpg", orientation),
                  vision::with_orientation({jpeg.begin(), jpeg.end()}, orientation));
  }
  const Outcome outcome = run(oranje({"detect", scratch / "tagged"}));
  ASSERT_EQ(outcome.lines().size(), 8U) << outcome.errors;
  for (const Json& line : outcome.lines()) {
    EXPECT_EQ(line.at("width"), 321) << line.at("image");
    EXPECT_NEAR(line.at("balls").at(0).at("cx"), 200.5, 1) << line.at("image");
    EXPECT_NEAR(line.at("balls").at(0).at("cy"), 140.5, 1) << line.at("image");
  }
}

TEST_F(VisionCommands, DetectNamesAndSkipsBadImagesAndFails) {
  const std::string good = draw("good.jpg");
  const std::string jpeg = support::read_file(good);
  std::string huge_jpeg = jpeg;
  huge_jpeg.replace(jpeg.find("\xFF\xC0") + 5, 4, "\xF0\x10\xF0\x10");
  std::filesystem::resize_file(scratch.write("long.png", ""), std::uintmax_t{1} << 32U);
  const std::map<std::string, std::string> causes{
      {scratch.write("empty.jpg", ""), "is empty"},
      {scratch.write("words.png", "no picture"), "is not a readable"},
      {scratch.write("cut.jpg", jpeg.substr(0, jpeg.size() / 2)), "Corrupt JPEG data: premature end"},
      {scratch.write("huge.jpg", huge_jpeg), "is 61456 x 61456 pixels"},
      {scratch.write("huge.ppm", "P6 30000 30000 255 ..."), "has a side of 0 or of more than 4096"},
      {scratch.write("tiny.ppm", "P6 1 1 255 ..."), "is 1 x 1 pixels"},
      {scratch / "long.png", "is larger than 64 MiB"},
      {scratch / "missing.jpg", "No such file"}};
  Words arguments{"detect"};
  for (const auto& [file, cause] : causes) arguments.push_back(file);
  const Outcome outcome = run(oranje(arguments + Words{good}));
  EXPECT_EQ(outcome.status, 2);
  EXPECT_EQ(outcome.lines().size(), 1U);
  for (const auto& [file, cause] : causes)
    EXPECT_THAT(outcome.errors, HasSubstr(std::string{file}.append(": ").append(cause)));
}

TEST_F(VisionCommands, CalibrateColoursShowsProgressAndKeepsTheOldFileWhenItFails) {
  for (int i = 0; i < 8; ++i) draw(cv::format("frames/%d.png", i), {60 + 25 * i, 70 + 15 * i});
  const std::string venue = scratch / "venue.toml";
  const Words calibrate =
      oranje({"calibrate", "colours", scratch / "frames", "--out", venue, "--set", "taught.lessons=30000"});
  const Outcome made = run(calibrate);
  ASSERT_EQ(made.status, 0) << made.errors;
  EXPECT_THAT(made.errors, testing::AllOf(HasSubstr("50%"), HasSubstr("100%")));
  EXPECT_THAT(made.out, HasSubstr("8 frames with 8 balls and 0 robots"));
  EXPECT_NEAR(run(oranje({"detect", "--config", venue, draw("new.png", {90, 150})}))
                  .json()
                  .at("balls")
                  .at(0)
                  .at("cx"),
              90, 8);

  const std::string before = support::read_file(venue);
  scratch.write("frames/3.txt", "ball 1 2 3 4");
  const Outcome refused = run(calibrate);
  EXPECT_EQ(refused.status, 2);
  EXPECT_THAT(refused.errors, HasSubstr("3.txt:1: 'ball' is not a number"));
  EXPECT_TRUE(support::read_file(venue) == before);
}

TEST_F(VisionCommands, RunRefusesACameraThatCanNeverWork) {
  draw("event/test/ball.jpg");
  const std::map<std::string, std::string> causes{
      {"vision.source=" + (scratch / "event").string(), "subfolders are not searched"},
      {"camera2.source=" + (scratch / "typo").string(), "typo: does not exist"},
      {"camera.calibration=" + (scratch / "lens.yaml").string(), "lens.yaml: No such file"}};
  for (const auto& [setting, cause] : causes) {
    const Outcome outcome = run(oranje({"run", "--bus", support::unique_bus(), "--set", setting}));
    EXPECT_EQ(outcome.status, 2) << setting;
    EXPECT_THAT(outcome.errors, HasSubstr(cause));
  }
}

TEST_F(VisionCommands, FramesThatDoNotFitTheLensAreAFaultOfThatCameraAlone) {
  const std::string frames = std::filesystem::path{draw("frames/ball.jpg")}.parent_path();
  const LiveRobot robot{{"--set", "vision.source=" + frames, "--set", "camera2.source=" + frames, "--set",
                         "camera.intrinsics=[640,360,400,400,320,180]"}};
  EXPECT_EQ(robot.command({"bus", "echo", "Percepts", "--count", "1"}).json().at("camera"), 1);
  EXPECT_THAT(robot.command({"bus", "ask", "CameraStatus"}).out, HasSubstr("does not scale to 320 x 240"));
  EXPECT_EQ(robot.module("vision").at("restarts"), 0);
}

TEST_F(VisionCommands, ARobotSeesWithOneCameraWhileAnotherIsMissing) {
  draw("frames/ball.jpg");
  const LiveRobot robot{{"--set", "vision.source=/dev/oranje-test-no-such-camera", "--set",
                         "camera2.source=" + (scratch / "frames").string()}};
  const Json percepts = robot.command({"bus", "echo", "Percepts", "--count", "1"}).json();
  EXPECT_EQ(percepts.at("camera"), 1);
  EXPECT_EQ(percepts.at("balls").size(), 1U);
  EXPECT_TRUE(eventually([&] {
    return robot.command({"bus", "ask", "CameraStatus"}).out.find("is missing") != std::string::npos;
  }));
  EXPECT_THAT(robot.supervisor.errors(), HasSubstr("no-such-camera is missing"));
  EXPECT_EQ(robot.module("vision").at("restarts"), 0);
}

}  // namespace
}  // namespace oranje::system
