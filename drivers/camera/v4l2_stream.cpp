#include "drivers/camera/v4l2_stream.hpp"

#include <fcntl.h>
#include <libv4l2.h>
#include <linux/videodev2.h>
#include <sys/mman.h>

#include <array>
#include <cmath>
#include <cstdio>
#include <mutex>
#include <system_error>
#include <utility>

namespace drivers {
namespace {

// A device drops new frames once every buffer is full, so there are enough to outlast a hiccup.
constexpr unsigned wanted_buffers = 8;
// Of the rate that is asked for, so that 29.97 passes for 30.
constexpr double enough_rate = 0.95;

struct FormatCode {
  PixelFormat format;
  std::uint32_t code;
};
constexpr std::array<FormatCode, 4> formats_by_preference{{{PixelFormat::yuyv, V4L2_PIX_FMT_YUYV},
                                                           {PixelFormat::mjpeg, V4L2_PIX_FMT_MJPEG},
                                                           {PixelFormat::mjpeg, V4L2_PIX_FMT_JPEG},
                                                           {PixelFormat::rgb, V4L2_PIX_FMT_RGB24}}};

v4l2_buffer buffer_numbered(unsigned index) {
  v4l2_buffer buffer{};
  buffer.index = index;
  buffer.type = V4L2_BUF_TYPE_VIDEO_CAPTURE;
  buffer.memory = V4L2_MEMORY_MMAP;
  return buffer;
}

std::optional<Time> stamp_of(const v4l2_buffer& buffer) {
  if ((buffer.flags & V4L2_BUF_FLAG_TIMESTAMP_MASK) != V4L2_BUF_FLAG_TIMESTAMP_MONOTONIC) return std::nullopt;
  return Time{std::chrono::seconds{buffer.timestamp.tv_sec} +
              std::chrono::microseconds{buffer.timestamp.tv_usec}};
}

double rate_of(v4l2_fract period) {
  return period.numerator > 0 ? static_cast<double>(period.denominator) / period.numerator : 0;
}

bool has_limited_range(const v4l2_pix_format& pixels) {
  return pixels.quantization == V4L2_QUANTIZATION_DEFAULT
             ? pixels.colorspace != V4L2_COLORSPACE_JPEG
             : pixels.quantization == V4L2_QUANTIZATION_LIM_RANGE;
}

// It would print an error each time that no further frame is waiting. Real faults are thrown from here.
void silence_libv4l() {
  static std::once_flag once;
  std::call_once(once, [] { v4l2_log_file = std::fopen("/dev/null", "we"); });
}

}  // namespace

V4l2Stream::Device::~Device() {
  for (const std::span<std::uint8_t> buffer : buffers) v4l2_munmap(buffer.data(), buffer.size());
  if (fd >= 0) v4l2_close(fd);
}

V4l2Stream::V4l2Stream(const V4l2Request& request, Time now)
    : name_{request.device}, wanted_rate_{request.frame_rate}, times_{now, request.frame_rate} {
  silence_libv4l();
  device_.fd = ::open(name_.c_str(), O_RDWR | O_NONBLOCK | O_CLOEXEC | O_NOCTTY);
  if (device_.fd < 0) fail("open it");
  v4l2_capability abilities{};
  // Asked before libv4l takes the device over, since that would not say why it cannot.
  const bool answers = attempt(VIDIOC_QUERYCAP, &abilities);
  const std::uint32_t can =
      (abilities.capabilities & V4L2_CAP_DEVICE_CAPS) != 0 ? abilities.device_caps : abilities.capabilities;
  if (!answers || (can & (V4L2_CAP_VIDEO_CAPTURE | V4L2_CAP_VIDEO_CAPTURE_MPLANE)) == 0 ||
      (can & V4L2_CAP_STREAMING) == 0)
    throw std::runtime_error{name_ + " is not a V4L2 camera that can stream"};
  if (v4l2_fd_open(device_.fd, 0) < 0) fail("open it");
  negotiate(request);
  start_streaming();
  // Some cameras forget their controls when they start.
  lock_controls(request);
}

bool V4l2Stream::attempt(unsigned long request, void* argument) const {
  int result = 0;
  do {
    result = v4l2_ioctl(device_.fd, request, argument);
  } while (result < 0 && errno == EINTR);
  return result >= 0;
}

void V4l2Stream::demand(unsigned long request, void* argument, const char* what) const {
  if (!attempt(request, argument)) fail(what);
}

void V4l2Stream::fail(const char* what) const {
  const int error = errno;
  if (error == ENOENT) throw std::runtime_error{name_ + " is missing; is the camera plugged in?"};
  if (error == ENODEV || error == ENXIO) throw std::runtime_error{name_ + " is unplugged"};
  if (error == EBUSY) throw std::runtime_error{name_ + " is busy: another program is using it"};
  if (error == EACCES)
    throw std::runtime_error{name_ + " may not be opened; add this user to the group 'video'"};
  throw std::runtime_error{name_ + ": cannot " + what + ": " + std::generic_category().message(error)};
}

void V4l2Stream::negotiate(const V4l2Request& request) {
  std::vector<std::uint32_t> offered;
  for (v4l2_fmtdesc described{.type = V4L2_BUF_TYPE_VIDEO_CAPTURE}; attempt(VIDIOC_ENUM_FMT, &described);
       ++described.index)
    offered.push_back(described.pixelformat);

  // Raw frames are the cleanest, but a USB cable often carries them only slowly, or small.
  std::optional<FormatCode> best;
  std::pair<double, bool> best_merit;
  v4l2_pix_format pixels{};
  for (const FormatCode& each : formats_by_preference) {
    if (request.format.value_or(each.format) != each.format ||
        std::ranges::find(offered, each.code) == offered.end() || !try_format(request, each.code, pixels))
      continue;
    const std::pair merit{
        std::min(ask_rate(pixels) / wanted_rate_, enough_rate),
        std::cmp_equal(pixels.width, request.width) && std::cmp_equal(pixels.height, request.height)};
    if (!best || merit > best_merit) {
      best = each;
      best_merit = merit;
    }
    if (merit == std::pair{enough_rate, true}) break;
  }
  if (!best || !try_format(request, best->code, pixels))
    throw std::runtime_error{name_ + " does not have the pixel format that is asked for"};
  granted_rate_ = ask_rate(pixels);
  layout_ = {best->format, static_cast<int>(pixels.width), static_cast<int>(pixels.height),
             static_cast<int>(pixels.bytesperline), has_limited_range(pixels)};
}

bool V4l2Stream::try_format(const V4l2Request& request, std::uint32_t code, v4l2_pix_format& pixels) const {
  v4l2_format agreed{.type = V4L2_BUF_TYPE_VIDEO_CAPTURE};
  agreed.fmt.pix.width = request.width;
  agreed.fmt.pix.height = request.height;
  agreed.fmt.pix.pixelformat = code;
  agreed.fmt.pix.field = V4L2_FIELD_NONE;
  if (!attempt(VIDIOC_S_FMT, &agreed)) {
    if (errno == EINVAL) return false;
    fail("set the format");
  }
  pixels = agreed.fmt.pix;
  return pixels.pixelformat == code;
}

// Returns what is granted. A device takes its nearest rate, which may be too slow where the next is not.
double V4l2Stream::ask_rate(const v4l2_pix_format& pixels) const {
  std::optional<v4l2_fract> slowest_enough;
  for (v4l2_frmivalenum each{
           .pixel_format = pixels.pixelformat, .width = pixels.width, .height = pixels.height};
       attempt(VIDIOC_ENUM_FRAMEINTERVALS, &each) && each.type == V4L2_FRMIVAL_TYPE_DISCRETE; ++each.index) {
    const double rate = rate_of(each.discrete);
    if (rate >= enough_rate * wanted_rate_ && (!slowest_enough || rate < rate_of(*slowest_enough)))
      slowest_enough = each.discrete;
  }
  v4l2_streamparm timing{.type = V4L2_BUF_TYPE_VIDEO_CAPTURE};
  v4l2_fract& period = timing.parm.capture.timeperframe;
  period =
      slowest_enough.value_or(v4l2_fract{1000, static_cast<std::uint32_t>(std::lround(1000 * wanted_rate_))});
  // A camera with one rate may have neither call; then only its frames will tell.
  const bool tells = attempt(VIDIOC_S_PARM, &timing) || attempt(VIDIOC_G_PARM, &timing);
  return tells && rate_of(period) > 0 ? rate_of(period) : wanted_rate_;
}

std::string V4l2Stream::complaint() const {
  constexpr double least_delivered = 2.0 / 3;
  std::vector<std::string> parts = untaken_controls_;
  const auto too_few = [](double rate) {
    return "only " + std::to_string(std::lround(rate)) + " frames a second";
  };
  if (granted_rate_ < enough_rate * wanted_rate_) {
    parts.push_back("has " + too_few(granted_rate_) + "; change frame_rate, format or the size");
  } else if (times_.rate() && *times_.rate() < least_delivered * wanted_rate_) {
    parts.push_back("sends " + too_few(*times_.rate()) + "; shorten its exposure or lower frame_rate");
  }
  std::string text;
  for (const std::string& part : parts) text += (text.empty() ? name_ + " " : ", and ") + part;
  return text;
}

void V4l2Stream::lock_controls(const V4l2Request& request) {
  const auto set = [this](std::uint32_t id, int value) {
    v4l2_control control{id, value};
    return attempt(VIDIOC_S_CTRL, &control) && attempt(VIDIOC_G_CTRL, &control) ? std::optional{control.value}
                                                                                : std::nullopt;
  };
  const auto lock = [&](const std::string& what, std::uint32_t id, int value) {
    const std::optional<int> taken = set(id, value);
    // Devices round to their own steps.
    if (taken && std::abs(*taken - value) <= value / 10) return;
    untaken_controls_.push_back(taken ? "has no such " + what + " and took the nearest"
                                      : "cannot lock its " + what);
  };
  // Or it would lower the rate in dim light.
  set(V4L2_CID_EXPOSURE_AUTO_PRIORITY, 0);
  if (request.exposure) {
    constexpr double exposure_unit = 1e-4;
    set(V4L2_CID_EXPOSURE_AUTO, V4L2_EXPOSURE_MANUAL);
    lock("exposure", V4L2_CID_EXPOSURE_ABSOLUTE,
         static_cast<int>(std::lround(*request.exposure / exposure_unit)));
  }
  if (request.white_balance) {
    set(V4L2_CID_AUTO_WHITE_BALANCE, 0);
    lock("white balance", V4L2_CID_WHITE_BALANCE_TEMPERATURE, *request.white_balance);
  }
  if (request.gain) {
    set(V4L2_CID_AUTOGAIN, 0);
    lock("gain", V4L2_CID_GAIN, *request.gain);
  }
  // Focusing changes the focal length, and with it every distance. A fixed lens has no such control.
  set(V4L2_CID_FOCUS_AUTO, request.autofocus && !request.focus ? 1 : 0);
  if (request.focus) lock("focus", V4L2_CID_FOCUS_ABSOLUTE, *request.focus);
  if (request.mains_hz) {
    const int filter =
        request.mains_hz == 50 ? V4L2_CID_POWER_LINE_FREQUENCY_50HZ : V4L2_CID_POWER_LINE_FREQUENCY_60HZ;
    lock("mains frequency", V4L2_CID_POWER_LINE_FREQUENCY,
         request.mains_hz == 0 ? V4L2_CID_POWER_LINE_FREQUENCY_DISABLED : filter);
  }
}

void V4l2Stream::start_streaming() {
  v4l2_requestbuffers granted{
      .count = wanted_buffers, .type = V4L2_BUF_TYPE_VIDEO_CAPTURE, .memory = V4L2_MEMORY_MMAP};
  demand(VIDIOC_REQBUFS, &granted, "get buffers");
  for (unsigned index = 0; index < granted.count; ++index) {
    v4l2_buffer buffer = buffer_numbered(index);
    demand(VIDIOC_QUERYBUF, &buffer, "get buffers");
    void* memory =
        v4l2_mmap(nullptr, buffer.length, PROT_READ | PROT_WRITE, MAP_SHARED, device_.fd, buffer.m.offset);
    if (memory == MAP_FAILED) fail("map a buffer");
    device_.buffers.emplace_back(static_cast<std::uint8_t*>(memory), buffer.length);
    demand(VIDIOC_QBUF, &buffer, "queue a buffer");
  }
  int type = V4L2_BUF_TYPE_VIDEO_CAPTURE;
  demand(VIDIOC_STREAMON, &type, "start streaming");
}

bool V4l2Stream::try_unpack(const v4l2_buffer& buffer, Picture& picture) const {
  if ((buffer.flags & V4L2_BUF_FLAG_ERROR) != 0) return false;
  const std::span<std::uint8_t> bytes = device_.buffers.at(buffer.index);
  try {
    unpack(layout_, bytes.first(std::min<std::size_t>(buffer.bytesused, bytes.size())), picture);
    return true;
  } catch (const std::invalid_argument&) {
    return false;
  }
}

std::optional<Time> V4l2Stream::take_newest(Time now, Picture& picture) {
  std::array<v4l2_buffer, VIDEO_MAX_FRAME> filled;
  unsigned count = 0;
  for (; count < filled.size(); ++count) {
    filled[count] = buffer_numbered(0);
    if (attempt(VIDIOC_DQBUF, &filled[count])) continue;
    if (errno != EAGAIN) fail("take a frame");
    break;
  }
  // With every buffer full, even the newest frame may be old.
  const bool may_have_waited = count > 1 && count == device_.buffers.size();
  std::optional<Time> captured;
  for (std::size_t i = count; i-- > 0;) {
    if (!try_unpack(filled[i], picture)) continue;
    captured = times_.capture_time(stamp_of(filled[i]), may_have_waited, now);
    break;
  }
  times_.note_look(count, count > 0 ? filled[count - 1].sequence : 0, may_have_waited, now);
  for (std::size_t i = 0; i < count; ++i) demand(VIDIOC_QBUF, &filled[i], "queue a buffer");
  return captured;
}

}  // namespace drivers
