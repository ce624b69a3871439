#pragma once

#include "calibration/labels.hpp"
#include "vision/detector.hpp"
#include "vision/taught/window.hpp"

namespace oranje::calibration {

/// A labelled frame, and what vision makes of its light and floor.
struct TrainingFrame {
  drivers::Frame frame;
  const Labels& labels;
  double gain;
  vision::Boundary boundary;
};

/// The labelled frames as the code that plays matches sees them.
class TrainingSet {
 public:
  /// The settings must hold the camera and the floor's colour.
  TrainingSet(std::span<const LabelledFrame> frames, const vision::Config& settings) : detector_{settings} {
    for (const LabelledFrame& labelled : frames) {
      const drivers::Frame frame = labelled.picture.view({});
      const vision::ScannedFrame scene = survey(frame);
      if (!perspective_) perspective_.emplace(scene.camera, scene.scan);
      slides_.push_back({frame, labelled.labels, scene.gain, scene.boundary});
    }
  }

  const std::vector<TrainingFrame>& slides() const { return slides_; }
  const vision::Perspective& perspective() const { return *perspective_; }
  /// Valid until the next call.
  vision::ScannedFrame survey(const drivers::Frame& frame) {
    detector_.light() = {};
    return detector_.survey(frame);
  }

 private:
  vision::Detector detector_;
  std::optional<vision::Perspective> perspective_;
  std::vector<TrainingFrame> slides_;
};

}  // namespace oranje::calibration
