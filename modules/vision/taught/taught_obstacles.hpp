#pragma once

#include "vision/taught/judge.hpp"
#include "vision/taught/obstacle_spots.hpp"

namespace oranje::vision {

/// Finds robots like those that the venue file teaches.
class TaughtObstacles {
 public:
  TaughtObstacles(const Config& settings, const Perspective& perspective, const Scan& scan);

  void find(const ScannedFrame& scanned, std::vector<SeenObject>& obstacles);

 private:
  ImagePoint foot_of(const Verdict& verdict, ImagePoint up) const;

  const Perspective& perspective_;
  ObstacleSpots spots_;
  Judge judge_;
};

}  // namespace oranje::vision
