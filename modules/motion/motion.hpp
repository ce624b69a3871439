#pragma once

#include <memory>

#include "motion/bases.hpp"
#include "motion/handler_keeper.hpp"
#include "motion/health.hpp"
#include "motion/limits.hpp"
#include "oranje/base/geometry.hpp"
#include "oranje/messages/devices.pb.h"
#include "oranje/messages/module.hpp"

namespace oranje {

/// Why a drive by hand is aborted when the next one comes.
constexpr const char* drive_replaced = "another drive took over";

/// Drives the wheels for as long as commands keep coming, and reports odometry. A stop is never ramped.
class Motion : public Module {
 public:
  explicit Motion(ModuleContext& context);

 private:
  /// Whoever last drove by hand. A stop holds against their stream of orders until they pause.
  struct HandDriver {
    msgbus::Address address;
    std::uint64_t incarnation = 0;
    Time heard;
    bool was_stopped = false;
  };

  /// Robots also drive to their places, to park and to show that they work.
  bool may_drive() const {
    return !held_since_ && game_.phase() != msg::GameState::STOPPED &&
           game_.phase() != msg::GameState::KICKOFF;
  }
  bool is_playing() const { return game_.phase() == msg::GameState::PLAYING && !held_since_; }
  bool is_stopped_hand_driver(Time now);
  msgbus::Verdict on_stop(Time now);
  msgbus::Verdict on_drive(const msg::Drive& drive, Time now);
  msgbus::Verdict on_drive_by_hand(const msg::DriveByHand& drive, Time now);
  msgbus::Verdict on_pulse(const msg::PulseOutput& pulse, Time now);
  std::optional<std::string> objection_to(drivers::Velocity wanted) const;
  void command(drivers::Velocity wanted, Time now);
  void approach_wanted_speed(Time now);
  void halt(const std::string& reason, Time now);
  void on_tick(Time now);
  void read_base(Time now);
  msg::BaseReading poll_base(Time now);
  void note_health(const msg::BaseReading& reading, Time now);

  msgbus::Node& node_;
  const MotionSettings& settings_;
  std::unique_ptr<drivers::Base> base_;
  HandlerKeeper handlers_;
  MotionLimits limits_;
  BatteryWatch battery_;
  StallWatch stall_;
  const msg::GameState& game_;
  Time started_;
  Time ticked_ = started_;
  /// Commands given before this are void: a stop overtakes them in the queue.
  Time newest_command_;
  std::optional<Time> held_since_;  ///< by a Stop order, until play is started again
  drivers::Velocity wanted_;
  drivers::Velocity sent_;
  Time sent_at_;
  msgbus::TimerId expiry_ = 0;
  msgbus::TaskId by_hand_ = 0;
  HandDriver hand_driver_;
  bool pulsing_ = false;
  std::optional<unsigned> inputs_;
  msg::BaseStatus status_;
  msg::Anchor anchor_;
};

void register_motion(Registry& registry);

}  // namespace oranje
