#pragma once

#include "drivers/camera/camera.hpp"
#include "oranje/messages/detail/pieces.hpp"

namespace oranje::vision {

msg::Picture picture_of(const drivers::Frame& frame);

/// Keeps one frame for a console when it is told to. Until then it costs nothing.
class Photographer {
 public:
  Photographer(msgbus::Node& node, std::vector<unsigned> cameras);
  Photographer(const Photographer&) = delete;
  Photographer& operator=(const Photographer&) = delete;

  /// `seen` is null if the frame could not be searched.
  void offer(unsigned camera, const drivers::Frame& frame, const msg::Percepts* seen);

 private:
  msgbus::Verdict take(unsigned camera, msgbus::Time now);

  msgbus::Node& node_;
  std::vector<unsigned> cameras_;
  unsigned camera_ = 0;
  bool wanted_ = false;
  std::optional<msgbus::Time> taken_;
  std::uint32_t serial_ = 0;
  std::string picture_;
};

}  // namespace oranje::vision
