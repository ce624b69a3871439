#pragma once

#include <algorithm>

#include "drivers/camera/camera.hpp"
#include "oranje/base/geometry.hpp"

namespace oranje::vision {

using drivers::Frame;

/// Luminance from 0 to 255; U and V are 0 for grey.
struct Yuv {
  float y = 0;
  float u = 0;
  float v = 0;

  Yuv operator+(Yuv other) const { return {y + other.y, u + other.u, v + other.v}; }
  Yuv operator-(Yuv other) const { return {y - other.y, u - other.u, v - other.v}; }
  Yuv operator*(float factor) const { return {y * factor, u * factor, v * factor}; }
  float dot(Yuv other) const { return y * other.y + u * other.u + v * other.v; }
};

inline int luminance_at(const Frame& frame, int x, int y) { return frame.bytes[y * frame.stride + 2 * x]; }

inline Yuv colour_at(const Frame& frame, int x, int y) {
  const std::uint8_t* pair = &frame.bytes[y * frame.stride + 4 * (x / 2)];
  return {static_cast<float>(pair[2 * (x % 2)]), static_cast<float>(pair[1] - 128),
          static_cast<float>(pair[3] - 128)};
}

/// Interpolated between pixels. Outside the picture it is the nearest pixel's.
inline Yuv colour_at(const Frame& frame, ImagePoint point) {
  const double x = std::clamp(point.x - 0.5, 0.0, frame.width - 1.001);
  const double y = std::clamp(point.y - 0.5, 0.0, frame.height - 1.001);
  const int left = static_cast<int>(x);
  const int top = static_cast<int>(y);
  const auto blend = [](Yuv a, Yuv b, double share) { return a + (b - a) * static_cast<float>(share); };
  return blend(blend(colour_at(frame, left, top), colour_at(frame, left + 1, top), x - left),
               blend(colour_at(frame, left, top + 1), colour_at(frame, left + 1, top + 1), x - left),
               y - top);
}

/// How much of `mixed` is `first`, from 0 to 1, if the rest is `second`.
inline double share_of(Yuv first, Yuv second, Yuv mixed) {
  const Yuv step = first - second;
  return std::clamp((mixed - second).dot(step) / std::max(step.dot(step), 1.0F), 0.0F, 1.0F);
}

}  // namespace oranje::vision
