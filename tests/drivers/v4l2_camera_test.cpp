// What the kernel's test camera cannot show: MJPEG, padded rows, wrong stamps, slow formats and most
// controls. The functions at the end stand in for libv4l's, and a named pipe for the device.
#include "drivers/camera/v4l2_camera.hpp"

#include <gmock/gmock.h>
#include <libv4l2.h>
#include <linux/videodev2.h>
#include <sys/stat.h>

#include <cstdarg>
#include <deque>
#include <map>

#include "cameras.hpp"
#include "jpeg_encoder.hpp"
#include "support/scratch.hpp"

namespace drivers {
namespace {

using namespace std::chrono_literals;
using testing::HasSubstr;

struct FakeWebcam {
  static constexpr int width = 32;
  static constexpr int height = 16;
  static constexpr int stride = 80;

  int answer(unsigned long request, void* argument) {
    auto* buffer = static_cast<v4l2_buffer*>(argument);
    auto* control = static_cast<v4l2_control*>(argument);
    switch (request) {
      case VIDIOC_QUERYCAP:
        static_cast<v4l2_capability*>(argument)->capabilities = V4L2_CAP_VIDEO_CAPTURE | V4L2_CAP_STREAMING;
        return 0;
      case VIDIOC_ENUM_FMT:
        return list(*static_cast<v4l2_fmtdesc*>(argument));
      case VIDIOC_S_FMT:
        return set(static_cast<v4l2_format*>(argument)->fmt.pix);
      case VIDIOC_ENUM_FRAMEINTERVALS:
        return list(*static_cast<v4l2_frmivalenum*>(argument));
      case VIDIOC_S_PARM:
        return set(static_cast<v4l2_streamparm*>(argument)->parm.capture.timeperframe);
      case VIDIOC_REQBUFS:
        static_cast<v4l2_requestbuffers*>(argument)->count = buffers.size();
        return 0;
      case VIDIOC_QUERYBUF:
        buffer->length = buffers[0].size();
        buffer->m.offset = buffer->index;
        return 0;
      case VIDIOC_QBUF:
        empty.push_back(buffer->index);
        return 0;
      case VIDIOC_DQBUF:
        if (filled.empty()) return EAGAIN;
        *buffer = filled.front();
        filled.pop_front();
        return 0;
      case VIDIOC_S_CTRL:
        return set(*control);
      case VIDIOC_G_CTRL:
        control->value = controls.at(control->id);
        return 0;
      default:
        return 0;
    }
  }

  int list(v4l2_fmtdesc& described) const {
    if (described.index >= rates.size()) return EINVAL;
    described.pixelformat = std::next(rates.begin(), described.index)->first;
    return 0;
  }

  int list(v4l2_frmivalenum& interval) const {
    if (interval.index >= rates.at(interval.pixel_format).size()) return EINVAL;
    interval.type = V4L2_FRMIVAL_TYPE_DISCRETE;
    interval.discrete = {1, rates.at(interval.pixel_format)[interval.index]};
    return 0;
  }

  int set(v4l2_pix_format& pixels) {
    format = pixels.pixelformat;
    rate = rates.at(format).front();
    const bool has_size = format == V4L2_PIX_FMT_MJPEG && pixels.width == 2 * width;
    pixels = {
        has_size ? pixels.width : width, height, format, V4L2_FIELD_NONE, stride, 0, V4L2_COLORSPACE_JPEG};
    return 0;
  }

  // It grants the nearest rate, and succeeds however far that is.
  int set(v4l2_fract& period) {
    const double wanted = 1.0 * period.denominator / period.numerator;
    rate = std::ranges::min(rates.at(format), {}, [&](unsigned each) { return std::abs(each - wanted); });
    period = {1, rate};
    return 0;
  }

  // As a USB camera does, it refuses a value for as long as it chooses that itself.
  int set(v4l2_control control) {
    if (!controls.contains(control.id)) return EINVAL;
    if (control.id == V4L2_CID_EXPOSURE_ABSOLUTE && controls[V4L2_CID_EXPOSURE_AUTO] != V4L2_EXPOSURE_MANUAL)
      return EACCES;
    if (control.id == V4L2_CID_WHITE_BALANCE_TEMPERATURE && controls[V4L2_CID_AUTO_WHITE_BALANCE] != 0)
      return EACCES;
    if (control.id == V4L2_CID_FOCUS_ABSOLUTE && controls[V4L2_CID_FOCUS_AUTO] != 0) return EACCES;
    controls[control.id] = std::min(control.value, 6500);
    return 0;
  }

  void capture(const std::vector<std::uint8_t>& bytes, std::chrono::microseconds stamp) {
    std::ranges::copy(bytes, buffers[empty.front()].begin());
    filled.push_back({.index = empty.front(),
                      .bytesused = static_cast<unsigned>(bytes.size()),
                      .flags = V4L2_BUF_FLAG_TIMESTAMP_MONOTONIC,
                      .timestamp = {stamp / 1s, (stamp % 1s).count()}});
    empty.pop_front();
  }

  std::map<std::uint32_t, std::vector<unsigned>> rates{{V4L2_PIX_FMT_MJPEG, {30}}};
  std::uint32_t format = 0;
  unsigned rate = 0;
  std::array<std::array<std::uint8_t, 4096>, 4> buffers{};
  std::deque<unsigned> empty;
  std::deque<v4l2_buffer> filled;
  std::map<std::uint32_t, int> controls{{V4L2_CID_EXPOSURE_AUTO, V4L2_EXPOSURE_APERTURE_PRIORITY},
                                        {V4L2_CID_EXPOSURE_ABSOLUTE, 0},
                                        {V4L2_CID_EXPOSURE_AUTO_PRIORITY, 1},
                                        {V4L2_CID_FOCUS_AUTO, 1},
                                        {V4L2_CID_FOCUS_ABSOLUTE, 0},
                                        {V4L2_CID_POWER_LINE_FREQUENCY, V4L2_CID_POWER_LINE_FREQUENCY_60HZ},
                                        {V4L2_CID_AUTO_WHITE_BALANCE, 1},
                                        {V4L2_CID_WHITE_BALANCE_TEMPERATURE, 0}};
};

FakeWebcam* webcam = nullptr;

class V4l2 : public testing::Test {
 protected:
  V4l2() {
    webcam = &fake;
    ::mkfifo(request.device.c_str(), S_IRUSR | S_IWUSR);
  }
  ~V4l2() override { webcam = nullptr; }

  support::Scratch scratch;
  FakeWebcam fake;
  V4l2Request request{scratch / "video0"};
  Picture picture;
  const std::vector<std::uint8_t> grey = mjpeg_frame(32, 16, {128, 128, 128});
};

TEST_F(V4l2, GivesTheNewestUndamagedMjpegFrameWithItsOwnTime) {
  V4l2Stream stream{request};
  EXPECT_FALSE(stream.take_newest({}, picture));
  fake.capture(mjpeg_frame(32, 16, {10, 128, 128}), 1s);
  fake.capture(mjpeg_frame(32, 16, {20, 100, 150}), 2s);
  fake.capture({0xFF, 0xD8, 0}, 3s);
  EXPECT_EQ(stream.take_newest(Time{3s}, picture), Time{2s});
  EXPECT_THAT(std::span{picture.bytes}.first(4), testing::ElementsAre(20, 100, 20, 150));
  EXPECT_EQ(fake.empty.size(), 4U) << "every buffer goes back";
}

TEST_F(V4l2, UsesTheDriversOwnSizeAndStride) {
  fake.rates = {{V4L2_PIX_FMT_YUYV, {30}}};
  V4l2Stream stream{request};
  std::vector<std::uint8_t> padded(FakeWebcam::stride * FakeWebcam::height);
  for (std::size_t i = 0; i < padded.size(); ++i)
    padded[i] = i % FakeWebcam::stride < 2 * FakeWebcam::width ? 7 : 255;
  fake.capture(padded, 1s);
  ASSERT_TRUE(stream.take_newest({}, picture));
  EXPECT_EQ(picture.width, FakeWebcam::width);
  EXPECT_THAT(picture.bytes, testing::Each(7));
}

TEST_F(V4l2, StampsOfAnotherClockGiveWayToTheArrival) {
  for (const std::chrono::milliseconds offset : {29'000ms, 200ms, -29'000ms, -600ms}) {
    fake.empty.clear();
    V4l2Stream stream{request, Time{100s}};
    for (auto now = 100'033ms; now < 101s; now += 33ms) {
      fake.capture(grey, now + offset);
      ASSERT_EQ(stream.take_newest(Time{now}, picture), Time{now}) << offset.count();
    }
  }
}

TEST_F(V4l2, StampThatStandsStillGivesWayToTheArrival) {
  V4l2Stream stream{request};
  fake.capture(grey, 1s);
  EXPECT_EQ(stream.take_newest(Time{1020ms}, picture), Time{1s});
  fake.capture(grey, 1s);
  EXPECT_EQ(stream.take_newest(Time{1050ms}, picture), Time{1050ms});
}

TEST_F(V4l2, AfterAStallOldFramesKeepTheirAgeOrAreDropped) {
  V4l2Stream stream{request, Time{100s}};
  for (int i = 1; i <= 4; ++i) fake.capture(grey, 100s + i * 30ms);
  EXPECT_EQ(stream.take_newest(Time{102s}, picture), Time{100'120ms});
  for (int i = 1; i <= 4; ++i) fake.capture(grey, 131s + i * 30ms);
  EXPECT_FALSE(stream.take_newest(Time{104s}, picture));
}

TEST_F(V4l2, TakesTheFirstFormatThatHasTheRateAndSize) {
  fake.rates = {{V4L2_PIX_FMT_YUYV, {5, 10, 15}}, {V4L2_PIX_FMT_MJPEG, {15, 30}}};
  const auto choice = [&](double rate, int width) {
    const V4l2Stream stream{{request.device, width, FakeWebcam::height, rate}};
    return std::tuple{fake.format, fake.rate, stream.complaint().empty()};
  };
  EXPECT_EQ(choice(30, 32), std::tuple(V4L2_PIX_FMT_MJPEG, 30U, true));
  EXPECT_EQ(choice(12, 32), std::tuple(V4L2_PIX_FMT_YUYV, 15U, true));
  EXPECT_EQ(choice(12, 64), std::tuple(V4L2_PIX_FMT_MJPEG, 15U, true));
  EXPECT_EQ(choice(60, 32), std::tuple(V4L2_PIX_FMT_MJPEG, 30U, false));
  request.format = PixelFormat::yuyv;
  EXPECT_THAT(V4l2Stream{request}.complaint(), HasSubstr("has only 15 frames a second"));
}

TEST_F(V4l2, SaysWhileFewerFramesComeThanWereGranted) {
  V4l2Stream stream{request};
  std::chrono::milliseconds now{};
  const auto complaint_at = [&](std::chrono::milliseconds period) {
    for (const auto end = now + 7s; now < end;) {
      fake.capture(grey, now += period);
      stream.take_newest(Time{now}, picture);
    }
    return stream.complaint();
  };
  EXPECT_THAT(complaint_at(100ms), HasSubstr("sends only 10 frames a second"));
  EXPECT_EQ(complaint_at(34ms), "");
}

TEST_F(V4l2, HoldsFocusAndRateAndSetsTheMainsFrequency) {
  EXPECT_EQ(V4l2Stream{request}.complaint(), "");
  EXPECT_EQ(fake.controls[V4L2_CID_FOCUS_AUTO], 0);
  EXPECT_EQ(fake.controls[V4L2_CID_EXPOSURE_AUTO_PRIORITY], 0);
  request.autofocus = true;
  EXPECT_EQ(V4l2Stream{request}.complaint(), "");
  EXPECT_EQ(fake.controls[V4L2_CID_FOCUS_AUTO], 1);
  request.focus = 40;
  request.mains_hz = 50;
  EXPECT_EQ(V4l2Stream{request}.complaint(), "");
  EXPECT_EQ(fake.controls[V4L2_CID_FOCUS_ABSOLUTE], 40);
  EXPECT_EQ(fake.controls[V4L2_CID_POWER_LINE_FREQUENCY], V4L2_CID_POWER_LINE_FREQUENCY_50HZ);
  fake.controls.erase(V4L2_CID_POWER_LINE_FREQUENCY);
  EXPECT_THAT(V4l2Stream{request}.complaint(), HasSubstr("cannot lock its mains frequency"));
}

TEST_F(V4l2, LocksExposureAndWhiteBalance) {
  request.exposure = 0.008;
  request.white_balance = 4200;
  EXPECT_EQ(V4l2Stream{request}.complaint(), "");
  EXPECT_EQ(fake.controls[V4L2_CID_EXPOSURE_ABSOLUTE], 80);
  EXPECT_EQ(fake.controls[V4L2_CID_WHITE_BALANCE_TEMPERATURE], 4200);
}

TEST_F(V4l2, SaysWhichSettingsItCouldNotTake) {
  request.white_balance = 9000;
  request.gain = 3;
  EXPECT_THAT(
      V4l2Stream{request}.complaint(),
      testing::EndsWith("video0 has no such white balance and took the nearest, and cannot lock its gain"));
  request.format = PixelFormat::yuyv;
  V4l2Camera camera{request};
  EXPECT_TRUE(reports(camera, "does not have the pixel format"));
}

}  // namespace
}  // namespace drivers

int v4l2_fd_open(int fd, int /*v4l2_flags*/) { return fd; }
int v4l2_munmap(void* /*start*/, size_t /*length*/) { return 0; }
void* v4l2_mmap(void* /*start*/, size_t /*length*/, int /*prot*/, int /*flags*/, int /*fd*/, int64_t offset) {
  return drivers::webcam->buffers.at(offset).data();
}
int v4l2_ioctl(int /*fd*/, unsigned long request, ...) {
  std::va_list arguments;
  va_start(arguments, request);
  errno = drivers::webcam->answer(request, va_arg(arguments, void*));
  va_end(arguments);
  return errno == 0 ? 0 : -1;
}
