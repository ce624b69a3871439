#pragma once

#include "vision/taught/ball_spots.hpp"
#include "vision/taught/judge.hpp"

namespace oranje::vision {

/// Finds the ball that the venue file teaches.
class TaughtBalls {
 public:
  TaughtBalls(const Config& settings, const Perspective& perspective);

  void find(const ScannedFrame& scanned, std::vector<SeenObject>& balls);

 private:
  BallSpots spots_;
  Judge judge_;
};

}  // namespace oranje::vision
