#include "drivers/camera/pixel_formats.hpp"

#include <gmock/gmock.h>
#include <rapidcheck.h>

#include "jpeg_encoder.hpp"

namespace drivers {
namespace {

using Bytes = std::vector<std::uint8_t>;

Bytes first_pair(const Layout& layout, const Bytes& pattern) {
  Bytes frame;
  while (frame.size() < 3 * 16 * 16) frame.insert(frame.end(), pattern.begin(), pattern.end());
  Picture picture;
  unpack(layout, frame, picture);
  return {picture.bytes.begin(), picture.bytes.begin() + 4};
}

TEST(PixelFormats, LimitedRangeIsStretchedAndRgbConverted) {
  EXPECT_THAT(first_pair({PixelFormat::yuyv, 16, 16, 32, true}, {16, 128, 235, 240}),
              testing::ElementsAre(0, 128, 255, 255));
  EXPECT_THAT(first_pair({PixelFormat::yuyv, 16, 16, 32, false}, {16, 128, 235, 240}),
              testing::ElementsAre(16, 128, 235, 240));
  EXPECT_THAT(first_pair({PixelFormat::rgb, 16, 16, 48}, {255, 0, 0}), testing::ElementsAre(77, 85, 77, 255));
}

TEST(PixelFormats, RowsAreFoundByTheStride) {
  EXPECT_TRUE(rc::check([] {
    const int width = 2 * *rc::gen::inRange(8, 40);
    const int stride = 2 * width + *rc::gen::inRange(0, 64);
    Bytes frame(15 * stride + 2 * width, 255);
    for (int y = 0; y < 16; ++y) std::fill_n(&frame[y * stride], 2 * width, y);
    Picture picture;
    unpack({PixelFormat::yuyv, width, 16, stride}, frame, picture);
    for (int i = 0; i < 2 * width * 16; ++i) RC_ASSERT(picture.bytes.at(i) == i / (2 * width));
    frame.pop_back();
    RC_ASSERT_THROWS_AS(unpack({PixelFormat::yuyv, width, 16, stride}, frame, picture),
                        std::invalid_argument);
  }));
}

TEST(PixelFormats, MjpegNeedsNoEndMarker) {
  EXPECT_TRUE(rc::check([](std::uint8_t y, std::uint8_t u, std::uint8_t v) {
    Bytes frame = mjpeg_frame(*rc::gen::inRange(16, 70), 24, {y, u, v});
    frame.resize(frame.size() - *rc::gen::element(1, 2));
    frame.resize(frame.size() + *rc::gen::element(0, 0, 3, 500));
    Picture picture;
    unpack({PixelFormat::mjpeg}, frame, picture);
    RC_ASSERT(Bytes(picture.bytes.end() - 4, picture.bytes.end()) == (Bytes{y, u, y, v}));
  }));
}

TEST(PixelFormats, MjpegKeepsItsColoursAndIsRefusedWhenCut) {
  EXPECT_TRUE(rc::check([](std::uint8_t y, std::uint8_t u, std::uint8_t v) {
    Bytes frame = mjpeg_frame(*rc::gen::inRange(16, 70), 24, {y, u, v});
    Picture picture;
    unpack({PixelFormat::mjpeg}, frame, picture);
    RC_ASSERT(Bytes(picture.bytes.end() - 4, picture.bytes.end()) == (Bytes{y, u, y, v}));
    frame.resize(*rc::gen::resize(100, rc::gen::inRange<std::size_t>(0, frame.size() - 4)));
    RC_ASSERT_THROWS_AS(unpack({PixelFormat::mjpeg}, frame, picture), std::invalid_argument);
  }));
}

}  // namespace
}  // namespace drivers
