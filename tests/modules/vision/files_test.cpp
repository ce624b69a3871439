#include <gmock/gmock.h>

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

std::string lens_with(const std::string& keys) {
  return "width: 64\nheight: 48\nK: [9, 0, 3, 0, 8, 2, 0, 0, 1]\nD: [0.1, 0.2, 0.01, 0.02]\n" + keys;
}

TEST(LensFile, NamesItsModelUnderAnyUsualKey) {
  for (const char* keys :
       {"camera_model: fisheye", "camera_model: equidistant", "model_type: KANNALA_BRANDT", "fisheye: true",
        "fisheye_model: 1", "camera_model: pinhole\ndistortion_model: equidistant"})
    EXPECT_EQ(lens_from(lens_with(keys)).lens, "fisheye") << keys;
  for (const char* keys : {"camera_model: plumb_bob", "camera_model: pinhole", "fisheye_model: 0",
                           "camera_model: C920\ndistortion_model: radial-tangential"})
    EXPECT_EQ(lens_from(lens_with(keys)).lens, "pinhole") << keys;
}

TEST(LensFile, WithoutAModelSaysWhatItIsTakenFor) {
  testing::internal::CaptureStderr();
  EXPECT_EQ(lens_from(lens_with("")).lens, "pinhole");
  EXPECT_THAT(testing::internal::GetCapturedStderr(), HasSubstr("lens.yaml: names no model"));
}

TEST(LensFile, OfKalibrGivesItsOneCamera) {
  const CameraSettings camera = lens_from(
      "cam0:\n  camera_model: pinhole\n  intrinsics: [400, 410, 321.5, 239]\n  resolution: [640, 480]\n"
      "  distortion_model: equidistant\n  distortion_coeffs: [0.1, 0.2, 0.3, 0.4]\n");
  EXPECT_EQ(camera.lens, "fisheye");
  EXPECT_THAT(camera.intrinsics, ElementsAre(640, 480, 400, 410, 321.5, 239));
  EXPECT_THAT(camera.distortion, ElementsAre(0.1, 0.2, 0.3, 0.4, 0, 0, 0, 0));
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
  EXPECT_THAT(refusal(ros_file("plumb_bob", "-0,2,0,1,0,0,0")), HasSubstr("write decimals with a point"));
  EXPECT_THAT(refusal(lens_with("camera_model: wide")), HasSubstr(":5: camera_model must be"));
  EXPECT_THAT(refusal(lens_with("camera_model: omni\ndistortion_model: radtan")), HasSubstr("not 'omni'"));
  EXPECT_THAT(refusal(lens_with("xi: 1.2")), HasSubstr("neither a pinhole nor a fisheye"));
  EXPECT_THAT(refusal(lens_with("camera_model: fisheye\ndistortion_model: plumb_bob")),
              HasSubstr("another key"));
  EXPECT_THAT(refusal("cam0: {}\ncam1: {}"), HasSubstr("has several cameras"));
  EXPECT_THAT(refusal(ros_file("omni", "0")), HasSubstr("lens.yaml:8: distortion_model must be"));
  EXPECT_THAT(refusal(ros_file("plumb_bob", "0, .nan")), HasSubstr("lens.yaml:11: expected a number"));
  EXPECT_THAT(refusal(ros_file("equidistant", "1, 2, 3, 4, 5")), HasSubstr("at most 4"));
}

}  // namespace
}  // namespace oranje::vision
