#pragma once

#include "drivers/base/base.hpp"
#include "drivers/handlers/handlers.hpp"
#include "oranje/base/settings.hpp"

namespace oranje {

class Registry;

struct HandlerSettings {
  std::string driver, port;
  int baud{};
  Numbers left, right;
  double hold{}, lifted{}, held{}, lost{}, settling_time{}, catch_speed{}, follow{}, follow_turn{};
  void declare(Declarations& declared);

  bool is_fitted() const { return driver != "none" && (driver != "serial" || !port.empty()); }
  /// An arm's reading when it is lifted by this share, and back. Arm 0 is the left one.
  int reading_at(std::size_t arm, double lift) const;
  double lift_at(std::size_t arm, int reading) const;
  /// With which the wheels roll the ball along with the robot.
  std::array<double, 2> speeds_to_follow(drivers::Velocity body) const;
};

/// Tells from the arms whether the robot has the ball, and what the wheels must do to keep it. The method is
/// that of the team Falcons.
class BallHandlers {
 public:
  explicit BallHandlers(const HandlerSettings& settings) : settings_{settings} {}

  void read(const drivers::Handlers::Arms& arms, drivers::Time now);
  drivers::Handlers::Command command(drivers::Velocity body) const;

  const drivers::Handlers::Arms& readings() const { return readings_; }
  const std::array<double, 2>& lifts() const { return lifts_; }
  /// Why the arms cannot be believed; null if they can.
  const char* fault(drivers::Time now) const;
  bool has_ball() const { return has_ball_; }

 private:
  const HandlerSettings& settings_;
  drivers::Handlers::Arms readings_{};
  std::array<double, 2> lifts_{};
  std::array<bool, 2> has_rested_{};
  std::optional<drivers::Time> read_at_;
  drivers::Time down_at_;
  bool has_ball_ = false;
};

void register_handlers(Registry& registry);

}  // namespace oranje
