#pragma once

#include "calibration/training.hpp"

namespace oranje::calibration {

/// Examples of robots, in shirts of any colour, and of the other things that rise from the floor.
class ObstacleTeacher {
 public:
  ObstacleTeacher(TrainingSet& training_set, const vision::Config& settings);

  bool has_lessons() const { return !robots_.empty() && !decoys_.empty(); }
  Answer operator()(vision::Patch& patch, Random& random);

 private:
  struct Robot {
    const TrainingFrame* slide;
    vision::Window window;  ///< that fits it exactly
    double half_height;
    std::vector<vision::Window> proposals;
  };

  void sort_proposal(const TrainingFrame& slide, const vision::Window& window, std::span<Robot> robots);
  void change_shirts(vision::Patch& patch, Random& random) const;

  const vision::Perspective& perspective_;
  ImagePoint floor_hue_;  ///< a unit vector in the UV plane
  std::vector<Robot> robots_;
  Decoys decoys_;
};

}  // namespace oranje::calibration
