#pragma once

#include "drivers/camera/frame_times.hpp"
#include "drivers/camera/pixel_formats.hpp"

struct v4l2_buffer;
struct v4l2_pix_format;

namespace drivers {

/// What is asked of a device. It may choose another size and rate.
struct V4l2Request {
  std::string device;
  int width = 640;
  int height = 480;
  double frame_rate = 30;
  std::optional<PixelFormat> format;  ///< by default what suits rate and size; libv4l makes RGB of any other
  std::optional<double> exposure;     ///< s
  std::optional<int> white_balance;   ///< K
  std::optional<int> gain;
  bool autofocus = false;
  std::optional<int> focus;
  std::optional<int> mains_hz;  ///< 50 or 60; 0 switches the flicker filter off
};

/// An open V4L2 device that streams into memory-mapped buffers.
/// Whatever keeps it from doing so throws std::runtime_error, with the device and the cause.
class V4l2Stream {
 public:
  explicit V4l2Stream(const V4l2Request& request, Time now = {});

  int fd() const { return device_.fd; }
  /// The settings that the device did not take; empty if it took them all.
  std::string complaint() const;
  /// Unpacks the newest undamaged frame, drops the older ones, and returns when it was captured.
  std::optional<Time> take_newest(Time now, Picture& picture);

 private:
  struct Device {
    Device() = default;
    ~Device();
    Device(const Device&) = delete;
    Device& operator=(const Device&) = delete;

    int fd = -1;
    std::vector<std::span<std::uint8_t>> buffers;
  };

  bool attempt(unsigned long request, void* argument) const;
  void demand(unsigned long request, void* argument, const char* what) const;
  [[noreturn]] void fail(const char* what) const;
  void negotiate(const V4l2Request& request);
  bool try_format(const V4l2Request& request, std::uint32_t code, v4l2_pix_format& pixels) const;
  double ask_rate(const v4l2_pix_format& pixels) const;
  void lock_controls(const V4l2Request& request);
  void start_streaming();
  bool try_unpack(const v4l2_buffer& buffer, Picture& picture) const;

  std::string name_;
  Device device_;
  Layout layout_;
  double wanted_rate_;
  double granted_rate_ = 0;
  FrameTimes times_;
  std::vector<std::string> untaken_controls_;
};

}  // namespace drivers
