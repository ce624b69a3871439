#include <gmock/gmock.h>

#include <opencv2/calib3d.hpp>
#include <opencv2/imgcodecs.hpp>
#include <opencv2/imgproc.hpp>

#include "exif.hpp"
#include "host/settings_files.hpp"
#include "oranje/base/random.hpp"
#include "system/harness.hpp"
#include "vision/files/lens_file.hpp"
#include "vision/optics/lens.hpp"

namespace oranje::system {
namespace {

class OpenCvLens : public testing::TestWithParam<std::string> {
 protected:
  OpenCvLens() {
    cv::FileStorage file{yaml, cv::FileStorage::WRITE};
    file << "image_width" << 640 << "image_height" << 480 << "fisheye_model" << (is_fisheye ? 1 : 0)
         << "camera_matrix" << cv::Mat{matrix} << "distortion_coefficients" << cv::Mat{distortion};
  }

  CameraSettings from_yaml() const {
    return vision::with_lens_file(load_settings({{}, {"camera.calibration=" + yaml}}).get<CameraSettings>());
  }

  // A board of 10 x 7 squares, moved and tilted at random.
  void photograph(int count, double tilt) const {
    const vision::Lens lens{from_yaml(), 640, 480};
    Random random{3};
    std::filesystem::create_directory(scratch / "boards");
    for (int shot = 0; shot < count; ++shot) {
      cv::Matx33d turn;
      cv::Rodrigues(
          cv::Vec3d{random.uniform(-tilt, tilt), random.uniform(-tilt, tilt), random.uniform(-0.3, 0.3)},
          turn);
      const cv::Vec3d eye =
          turn * -cv::Vec3d{random.uniform(-4, 4), random.uniform(-2.5, 2.5), is_fisheye ? 9.0 : 15.0};
      cv::Mat image(480, 640, CV_8U);
      for (int i = 0; i < 640 * 480; ++i) {
        const int row = i / 640;
        const vision::Ray ray = lens.direction_of({i % 640 + 0.5, row + 0.5});
        const cv::Vec3d way = turn * cv::Vec3d{ray.x, ray.y, ray.z};
        const cv::Vec3d hit = eye - way * (eye[2] / way[2]);
        const bool is_on_board = way[2] > 0 && std::abs(hit[0]) < 5 && std::abs(hit[1]) < 3.5;
        const double wave = std::sin(pi * hit[0]) * std::cos(pi * hit[1]);
        image.data[i] = static_cast<std::uint8_t>(is_on_board ? 128 + 100 * std::tanh(12 * wave) : 228);
      }
      cv::GaussianBlur(image, image, {}, 0.7);
      cv::imwrite(scratch / cv::format("boards/%d.png", shot), image);
    }
  }

  Outcome calibrate(const std::string& source) const {
    return run(oranje({"calibrate", "camera", source, "--out", out, "--lens", GetParam()}));
  }

  support::Scratch scratch;
  bool is_fisheye = GetParam() == "fisheye";
  cv::Matx33d matrix{is_fisheye ? 240.0 : 440.0, 0, 326, 0, is_fisheye ? 242.0 : 444.0, 233, 0, 0, 1};
  std::vector<double> distortion = is_fisheye
                                       ? std::vector{-0.03, 0.004, 0.0002, -0.0001}
                                       : std::vector{-0.2, 0.07, 0.002, -0.001, 0.002, 0.01, 0.001, 0.002};
  std::string yaml = scratch / "lens.yaml";
  std::string out = scratch / "lens.toml";
};

TEST_P(OpenCvLens, ReadFromItsFileProjectsAsOpenCvDoes) {
  ASSERT_EQ(calibrate(yaml).status, 0);
  const vision::Lens lens{load_settings({{out}}).get<CameraSettings>(), 640, 480};
  Random random{1};
  for (int i = 0; i < 200; ++i) {
    const double reach = is_fisheye ? 3 : 0.7;
    const std::vector<cv::Point3d> ray{{random.uniform(-reach, reach), random.uniform(-reach, reach), 1}};
    std::vector<cv::Point2d> pixel;
    if (is_fisheye) {
      cv::fisheye::projectPoints(ray, pixel, cv::Vec3d{}, cv::Vec3d{}, matrix, distortion);
    } else {
      cv::projectPoints(ray, cv::Vec3d{}, cv::Vec3d{}, matrix, distortion, pixel);
    }
    EXPECT_LT(distance(lens.project({ray[0].x, ray[0].y, 1}).value(), {pixel[0].x + 0.5, pixel[0].y + 0.5}),
              1e-4);
  }
}

TEST_P(OpenCvLens, IsRecoveredFromChessboardPictures) {
  photograph(12, 0.5);
  const Outcome outcome = calibrate(scratch / "boards");
  ASSERT_EQ(outcome.status, 0) << outcome.errors;
  const vision::Lens fitted{load_settings({{out}}).get<CameraSettings>(), 640, 480};
  const vision::Lens truth{from_yaml(), 640, 480};
  for (const ImagePoint pixel : {ImagePoint{320, 240}, {120, 120}, {520, 360}, {500, 100}})
    EXPECT_LT(distance(fitted.project(truth.direction_of(pixel)).value(), pixel), 1.5);
}

TEST_P(OpenCvLens, TurnsWithACameraThatIsHeldInTheHand) {
  photograph(8, 0.5);
  int count = 0;
  for (const auto& entry : std::filesystem::directory_iterator{scratch / "boards"}) {
    std::vector<std::uint8_t> jpeg;
    cv::imencode(".jpg", cv::imread(entry.path()), jpeg);
    scratch.write("tagged/" + entry.path().stem().string() + ".jpg",
                  vision::with_orientation({jpeg.begin(), jpeg.end()}, ++count % 2 == 0 ? 1 : 6));
  }
  const Outcome outcome = calibrate(scratch / "tagged");
  ASSERT_EQ(outcome.status, 0) << outcome.errors;
  EXPECT_NEAR(load_settings({{out}}).get<CameraSettings>().intrinsics[4], 326, 3);
}

TEST_P(OpenCvLens, IsNotGuessedFromTooFewPictures) {
  photograph(3, 0.5);
  const Outcome outcome = calibrate(scratch / "boards");
  EXPECT_EQ(outcome.status, 2);
  EXPECT_THAT(outcome.errors, testing::HasSubstr("at least 5 are needed"));
  EXPECT_FALSE(std::filesystem::exists(out));
}

INSTANTIATE_TEST_SUITE_P(Lenses, OpenCvLens, testing::Values("pinhole", "fisheye"),
                         [](const auto& lens) { return lens.param; });

}  // namespace
}  // namespace oranje::system
