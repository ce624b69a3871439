#pragma once

#include <memory>

#include "drivers/kicker/kicker.hpp"
#include "kicker/settings.hpp"
#include "oranje/messages/devices.pb.h"
#include "oranje/messages/module.hpp"

namespace oranje {

/// Kicks on a fresh order, during play, no faster than the kicker recharges, and only a ball that it senses.
class Kicker : public Module {
 public:
  explicit Kicker(ModuleContext& context);

 private:
  bool is_fitted() const { return settings_.driver != "none"; }
  bool is_on_motor_board() const { return settings_.driver == "pioneer"; }
  bool senses_ball() const { return is_fitted() && settings_.driver != "fifo" && settings_.ball_line >= 0; }
  bool has_ball();
  const char* objection_to(const msg::Kick& kick, Time now);
  msgbus::Verdict fire(const msg::Kick& kick, Time now);
  void fire_through_motion(double strength);
  msg::KickerState state(Time now);

  msgbus::Node& node_;
  const KickerSettings& settings_;
  std::unique_ptr<drivers::Kicker> device_;
  const msg::GameState& game_;
  Time charged_at_;
  std::optional<unsigned> board_inputs_;
  unsigned kicks_ = 0;
  std::optional<Time> failed_at_;
};

void register_kicker(Registry& registry);

}  // namespace oranje
