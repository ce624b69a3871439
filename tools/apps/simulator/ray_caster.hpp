#pragma once

#include <array>
#include <cstdint>
#include <optional>
#include <vector>

#include "simulator/ground_truth.hpp"
#include "simulator/mirror.hpp"
#include "simulator/settings.hpp"

// Plain loops that the compiler vectorises. Every variant gives the same bytes.
#if defined(__x86_64__) && !defined(__clang__) && !defined(__SANITIZE_THREAD__)
#define PIXEL_LOOP __attribute__((target_clones("avx2", "default")))
#else
#define PIXEL_LOOP
#endif

namespace oranje::sim {

/// Draws the hall, field, robots, people and balls through a perfect pinhole or mirror, in uneven light, into
/// Y, U and V planes.
class RayCaster {
 public:
  explicit RayCaster(const Config& settings);

  void cast(const GroundTruth& scene, std::size_t viewer, double pitch, double roll);
  const std::uint8_t* row(std::size_t plane, int y) const {
    return &planes_[plane][static_cast<std::size_t>(y) * width_];
  }
  double focal_length() const { return focal_length_; }

 private:
  struct View;
  struct Box {
    double left, top, right, bottom;
  };
  void draw_things(const View& view, const GroundTruth& scene, std::size_t viewer);
  void draw_ball(const View& view, FieldPoint place, double height);
  void draw_robot(const View& view, const TrueRobot& robot);
  void draw_person(const View& view, FieldPoint feet);
  void draw_post(const View& view, FieldPoint foot);
  /// Calls `draw_row` for the rows of the picture that may show an upright cylinder.
  template <class DrawRow>
  void draw_within(const View& view, FieldPoint centre, double radius, double height, DrawRow draw_row);
  template <class DrawRow>
  void draw_rows(const View& view, Box box, DrawRow draw_row);
  std::optional<Box> box_in_pinhole(const View& view, FieldPoint centre, double radius, double height) const;
  Box box_in_mirror(const View& view, FieldPoint centre, double radius, double height) const;
  void trace_mirror();
  void black_out_beyond_mirror();

  FieldSettings field_;
  CameraSettings camera_;
  double robot_radius_;
  float robot_height_;
  float light_variation_;
  double tilt_;
  int width_;
  int height_;
  double focal_length_;
  std::optional<Mirror> mirror_;
  std::array<std::vector<float>, 3> mirror_rays_;  ///< each pixel's: ahead, to the left and up
  std::array<std::vector<std::uint8_t>, 3> planes_;
};

}  // namespace oranje::sim
