#include <gmock/gmock.h>

#include "calibration/labels.hpp"
#include "host/settings_files.hpp"
#include "support/refusal.hpp"
#include "support/scratch.hpp"
#include "vision/files/lens_file.hpp"

namespace oranje::vision {
namespace {

using testing::ElementsAre;
using testing::HasSubstr;

CameraSettings lens_from(const std::string& text) {
  const support::Scratch scratch;
  CameraSettings camera = Settings{}.get<CameraSettings>();
  camera.calibration = scratch.write("lens.yaml", text);
  return with_lens_file(camera);
}

std::string ros_file(const std::string& model, const std::string& coefficients) {
  return "image_width: 640\nimage_height: 480\ncamera_name: front\n"
         "camera_matrix:\n  rows: 3\n  cols: 3\n  data: [400, 0, 321.5, 0, 410, 239, 0, 0, 1]\n"
         "distortion_model: " +
         model + "\ndistortion_coefficients:\n  rows: 1\n  data: [" + coefficients + "]\n";
}

TEST(LensFile, OfRosGivesEachModel) {
  const CameraSettings pinhole = lens_from(ros_file("plumb_bob", "-0.2, 0.1, 1e-3, 0., 0.03"));
  EXPECT_EQ(pinhole.lens, "pinhole");
  EXPECT_THAT(pinhole.intrinsics, ElementsAre(640, 480, 400, 410, 321.5, 239));
  EXPECT_THAT(pinhole.distortion, ElementsAre(-0.2, 0.1, 0.001, 0, 0.03, 0, 0, 0));
  EXPECT_EQ(lens_from(ros_file("equidistant", "0.1, 0.2, 0.3, 0.4")).lens, "fisheye");
  EXPECT_EQ(lens_from(ros_file("rational_polynomial", "1, 2, 3, 4, 5, 6, 7, 8")).distortion[7], 8);
}

TEST(LensFile, MayBeAnEchoedMessageOrNestedListsFromWindows) {
  EXPECT_EQ(lens_from("height: 480\nwidth: 640\nd: [0.5, 0, 0, 0, 0]\nk: [9, 0, 3, 0, 8, 2, 0, 0, 1]\n---\n")
                .distortion[0],
            0.5);
  EXPECT_THAT(lens_from("\xEF\xBB\xBFimage_width: 64\r\nimage_height: 48\r\ncamera_matrix: [[9, 0, 3], [0, "
                        "8, 2], [0, 0, 1]]\r\n"
                        "dist_coeff: [[0, 0, 0, 0, 0]]\r\n")
                  .intrinsics,
              ElementsAre(64, 48, 9, 8, 3, 2));
}

TEST(LensFile, ThatIsWrongIsRefusedWithLineAndCause) {
  const auto refusal = [](const std::string& text) { return support::refusal_of([&] { lens_from(text); }); };
  EXPECT_THAT(refusal(""), HasSubstr("lens.yaml: is not a calibration file"));
  EXPECT_THAT(refusal("a: [1\nb"), HasSubstr("is not YAML"));
  EXPECT_THAT(refusal("K:\n\trows: 3\n\tcols: 3"), HasSubstr("spaces, not tabs"));
  EXPECT_THAT(refusal("width:\u00A0640\nheight: 480"), HasSubstr("no-break spaces"));
  EXPECT_THAT(refusal("<?xml version=\"1.0\"?>"), HasSubstr("lens.yaml: is XML"));
  EXPECT_THAT(refusal("image_width: 640"), HasSubstr("has no 'camera_matrix'"));
  EXPECT_THAT(refusal("K: [1, 2, 3]"), HasSubstr("lens.yaml:1: the camera matrix must be"));
  EXPECT_THAT(refusal("K: [9, 0, 3, 0, 8, 2, 0, 0, 1]"), HasSubstr("has no 'image_width'"));
  EXPECT_THAT(refusal("K: [9,0,3, 0,8,2, 0,0,1]"), HasSubstr("has no 'image_width'"));
  EXPECT_THAT(refusal("K: [2e5, 0, 3, 0, 8, 2, 0, 0, 1]"), HasSubstr("at most 100000 pixels"));
  EXPECT_THAT(refusal(ros_file("plumb_bob", "-0,2, 0,1, 0, 0, 0")),
              HasSubstr(":11: write decimals with a point"));
  EXPECT_THAT(refusal(ros_file("omni", "0")), HasSubstr("lens.yaml:8: distortion_model must be"));
  EXPECT_THAT(refusal(ros_file("plumb_bob", "0, .nan")), HasSubstr("lens.yaml:11: expected a number"));
  EXPECT_THAT(refusal(ros_file("equidistant", "1, 2, 3, 4, 5")), HasSubstr("at most 4"));
}

calibration::Labels labels_from(const std::string& text) {
  const support::Scratch scratch;
  return calibration::read_labels(scratch.write("frame.txt", text), 200, 100);
}

TEST(LabelFile, GivesBoxesInPixelsByClass) {
  const calibration::Labels labels = labels_from(
      "\xEF\xBB\xBF"
      "0 0.5 0.25 0.1 0.2\r\n\r\n1\t.1 .1 .1 .1 \r\n2 1 1 1e-1 .1\r\n4 .5 .5 .1 .1");
  ASSERT_EQ(labels.balls.size(), 1U);
  EXPECT_EQ(labels.balls[0].centre, (ImagePoint{100, 25}));
  EXPECT_EQ(labels.balls[0].width, 20);
  EXPECT_EQ(labels.obstacles.size(), 1U);
  EXPECT_EQ(labels.people.size(), 1U);
  EXPECT_TRUE(labels_from("").balls.empty());
}

TEST(LabelFile, ThatIsWrongIsRefusedWithLineAndCause) {
  const auto refusal = [](const std::string& text) {
    return support::refusal_of([&] { labels_from(text); });
  };
  EXPECT_THAT(refusal("\n0 0,5 0,5 0,1 0,1"), HasSubstr("frame.txt:2: '0,5' is not a number"));
  EXPECT_THAT(refusal("0 100 25 20 20"), HasSubstr("100 is not a share"));
  EXPECT_THAT(refusal("0 .5 .5 .1"), HasSubstr("has 4 numbers"));
  EXPECT_THAT(refusal("0 nan .5 .1 .1"), HasSubstr("'nan'"));
  EXPECT_THAT(refusal("-1 .5 .5 .1 .1"), HasSubstr("class"));
  EXPECT_THAT(refusal("0 .5 .5 0 .1"), HasSubstr("smaller than a pixel"));
}

}  // namespace
}  // namespace oranje::vision
