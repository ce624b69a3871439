#pragma once

#include <memory>
#include <vector>

#include "drivers/camera/camera.hpp"
#include "oranje/messages/devices.pb.h"
#include "oranje/messages/module.hpp"
#include "vision/detector.hpp"
#include "vision/photographer.hpp"
#include "vision/settings.hpp"

namespace oranje {

/// Throws std::invalid_argument for whatever would keep vision from starting. Opens no camera.
void check_cameras(const vision::Config& settings);

/// Nothing unless the recording holds a whole picture: a log may be damaged.
std::optional<drivers::Frame> frame_in(const msg::CameraFrame& recording);

/// Publishes what each new frame shows, whenever the node's device is signalled.
class Vision : public Module {
 public:
  explicit Vision(ModuleContext& context);

 private:
  struct Eye {
    unsigned number;
    std::unique_ptr<drivers::Camera> camera;
    vision::Detector detector;
    Time next_recording;
    std::string fault;
    std::string refusal;  ///< why the last frame did not fit the camera's settings
  };

  void look(Eye& eye, Time now);
  void publish(Eye& eye, const drivers::Frame& frame);
  static void report(Eye& eye, const std::string& fault);
  msg::CameraStatus status() const;
  bool is_to_be_recorded(Eye& eye, Time captured) const;

  msgbus::Node& node_;
  bool records_;
  Duration recording_period_;
  std::vector<Eye> eyes_;
  std::optional<vision::Photographer> photographer_;
};

void register_vision(Registry& registry);

}  // namespace oranje
