#pragma once

#include "motion/ball_handlers.hpp"
#include "oranje/messages/devices.pb.h"
#include "oranje/messages/module.hpp"

namespace oranje {

/// Motion's part that works the ball handlers, if there are any.
class HandlerKeeper {
 public:
  explicit HandlerKeeper(ModuleContext& context);
  ~HandlerKeeper() { stop(node_.now()); }
  HandlerKeeper(const HandlerKeeper&) = delete;
  HandlerKeeper& operator=(const HandlerKeeper&) = delete;

  /// Within the node's `sample`.
  void poll(msg::BaseReading& reading, Time now);
  void follow(const msg::BaseReading& reading, drivers::Velocity body, bool may_run, Time now);
  void stop(Time now);

  msg::Odometry::Arms arms() const;
  void add_to(msg::BaseStatus& status) const;

 private:
  msgbus::Node& node_;
  const HandlerSettings& settings_;
  std::unique_ptr<drivers::Handlers> device_;
  BallHandlers handlers_{settings_};
  std::string fault_ = "starting";
  Time off_until_;
  bool is_driven_ = false;
};

}  // namespace oranje
