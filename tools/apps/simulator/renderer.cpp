#include "simulator/renderer.hpp"

#include <array>
#include <stdexcept>

#include "simulator/true_camera.hpp"

namespace oranje::sim {
namespace {

constexpr int smear_reach = 6;
constexpr int widest_image = 1280;
constexpr std::size_t noise_offsets = 16384;
constexpr int kernel_sum = 32;

using Kernel = std::array<std::uint16_t, 2 * smear_reach + 1>;
using Row = std::array<std::uint16_t, widest_image + 2 * smear_reach>;

/// A box as wide as the lens's own blur and the motion together.
Kernel smear_kernel(double smear_pixels) {
  constexpr double lens_blur_pixels = 1.4;
  const double width = std::min(std::hypot(lens_blur_pixels, smear_pixels), 2.0 * smear_reach);
  Kernel kernel{};
  int outer = 0;
  for (int offset = 1; offset <= smear_reach; ++offset) {
    const double covered = std::clamp(width / 2 + 0.5 - offset, 0.0, 1.0);
    const auto weight = static_cast<std::uint16_t>(kernel_sum * covered / width);
    kernel[smear_reach - offset] = kernel[smear_reach + offset] = weight;
    outer += 2 * weight;
  }
  kernel[smear_reach] = static_cast<std::uint16_t>(kernel_sum - outer);
  return kernel;
}

/// One row of a plane, blurred both ways, scaled by 256.
PIXEL_LOOP void blur_row(const std::uint8_t* above, const std::uint8_t* row, const std::uint8_t* below,
                         int width, const Kernel& kernel, std::uint16_t* __restrict out) {
  Row column_blurred;
  std::uint16_t* middle = column_blurred.data() + smear_reach;
  for (int x = 0; x < width; ++x) middle[x] = static_cast<std::uint16_t>(above[x] + 6 * row[x] + below[x]);
  std::fill_n(column_blurred.data(), smear_reach, middle[0]);
  std::fill_n(middle + width, smear_reach, middle[width - 1]);
  std::fill_n(out, width, 128);
  for (std::size_t tap = 0; tap < kernel.size(); ++tap) {
    const std::uint16_t weight = kernel[tap];
    if (weight == 0) continue;
    for (int x = 0; x < width; ++x)
      out[x] = static_cast<std::uint16_t>(out[x] + weight * column_blurred[x + tap]);
  }
}

PIXEL_LOOP void pack_row(const std::array<Row, 3>& planes, const std::int16_t* noise, int width,
                         std::uint8_t* __restrict out) {
  std::array<std::int16_t, 2 * widest_image> bytes;
  for (int x = 0; x < width; x += 2) {
    bytes[2 * x] = static_cast<std::int16_t>(planes[0][x] >> 8U);
    bytes[2 * x + 1] = static_cast<std::int16_t>(((planes[1][x] >> 1U) + (planes[1][x + 1] >> 1U)) >> 8U);
    bytes[2 * x + 2] = static_cast<std::int16_t>(planes[0][x + 1] >> 8U);
    bytes[2 * x + 3] = static_cast<std::int16_t>(((planes[2][x] >> 1U) + (planes[2][x + 1] >> 1U)) >> 8U);
  }
  for (int i = 0; i < 2 * width; ++i) {
    const auto noisy = static_cast<std::int16_t>(bytes[i] + noise[i]);
    out[i] = static_cast<std::uint8_t>(std::clamp<std::int16_t>(noisy, 0, 255));
  }
}

const Config& renderable(const Config& settings) {
  if (settings.camera.lens == "fisheye")
    throw std::invalid_argument{"the simulator renders only camera.lens = \"pinhole\" or \"mirror\""};
  if (settings.simulator.image_width % 2 != 0 || settings.simulator.image_width > widest_image) {
    throw std::invalid_argument{"simulator.image_width must be even and at most 1280"};
  }
  return settings;
}

}  // namespace

Renderer::Renderer(const Config& settings, std::uint64_t seed)
    : settings_{renderable(settings).simulator},
      camera_{settings.camera},
      top_speed_{settings.motion.max_speed},
      blur_{settings.world.blur},
      caster_{settings},
      random_{seed},
      tilt_{draw_tilt(settings, random_)},
      noise_(noise_offsets + std::size_t{2} * settings_.image_width),
      picture_{settings_.image_width, settings_.image_height,
               std::vector<std::uint8_t>(std::size_t{2} * settings_.image_width * settings_.image_height)} {
  for (std::int16_t& value : noise_)
    value = static_cast<std::int16_t>(std::lround(random_.normal(settings_.pixel_noise)));
}

const drivers::Picture& Renderer::render(const GroundTruth& scene, std::size_t viewer) {
  const TrueRobot& robot = scene.robots.at(viewer);
  const double agitated = agitation(robot.velocity, top_speed_);
  const double shake = radians(settings_.shake_deg) * agitated;
  const double pitch = radians(camera_.pitch_deg) + tilt_.x + random_.normal(shake);
  caster_.cast(scene, viewer, pitch, tilt_.y + random_.normal(shake));
  develop(std::hypot(robot.velocity.turn * settings_.exposure * caster_.focal_length(), blur_ * agitated));
  return picture_;
}

void Renderer::develop(double smear_pixels) {
  const Kernel kernel = smear_kernel(smear_pixels);
  const int width = picture_.width;
  std::array<Row, 3> blurred;
  for (int y = 0; y < picture_.height; ++y) {
    for (std::size_t plane = 0; plane < blurred.size(); ++plane) {
      blur_row(caster_.row(plane, std::max(y - 1, 0)), caster_.row(plane, y),
               caster_.row(plane, std::min(y + 1, picture_.height - 1)), width, kernel,
               blurred[plane].data());
    }
    pack_row(blurred, &noise_[random_.bits() % noise_offsets], width,
             &picture_.bytes[std::size_t{2} * width * y]);
  }
}

}  // namespace oranje::sim
