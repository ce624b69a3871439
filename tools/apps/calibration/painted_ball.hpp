#pragma once

#include "calibration/training_set.hpp"
#include "oranje/base/random.hpp"

namespace oranje::calibration {

/// How one labelled ball looked, in the usual light.
struct BallLook {
  const TrainingFrame* slide;
  ImageBox box;
  vision::Yuv bright;
  vision::Yuv shaded;
  bool is_whole;  ///< so that its surface can be copied
};

/// A made-up ball for a real background: lit, blurred and hidden at random.
class PaintedBall {
 public:
  /// `up` is a unit vector. What is darker than `black` in the background may be in front of the ball.
  PaintedBall(const BallLook& look, ImagePoint centre, double radius, ImagePoint up, float black,
              Random& random);

  /// The middle of what shows of the ball in this frame; nothing if too little does.
  std::optional<ImagePoint> seen_in(const drivers::Frame& frame) const;
  /// Makes it a decoy: a stripe, a corner or a wedge in the ball's colours.
  void make_angular(Random& random);
  /// Paints over a patch that was cut from a frame with this gain.
  void paint(const vision::Placement& placement, const drivers::Frame& frame, double gain,
             vision::Patch& patch, Random& random) const;

 private:
  /// All beyond a straight edge.
  struct HalfPlane {
    ImagePoint normal;
    double offset;

    double depth_of(ImagePoint point) const { return normal.dot(point) - offset; }
  };

  double depth_in_ball(ImagePoint offset) const;
  vision::Yuv surface_at(ImagePoint offset) const;

  const BallLook& look_;
  ImagePoint centre_;
  double radius_;
  ImagePoint up_;
  ImagePoint stretch_;
  ImagePoint towards_light_;
  double blur_;
  double limb_darkening_;
  vision::Yuv bright_, shaded_;
  float exposure_;
  bool copies_surface_;
  float hidden_below_ = -1;
  std::optional<HalfPlane> screen_;
  vision::Yuv screen_colour_;
  std::optional<std::array<HalfPlane, 3>> sides_;
};

}  // namespace oranje::calibration
