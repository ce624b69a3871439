#include "kicker/settings.hpp"

#include "drivers/kicker/kicker.hpp"
#include "oranje/base/registry.hpp"

namespace oranje {

void KickerSettings::declare(Declarations& declared) {
  declared.choice("driver", driver, registry().names<drivers::Kicker>(),
                  "The kicker; fifo writes a byte a kick to a named pipe");
  declared.path("port", port, "", "Its GPIO chip, such as /dev/gpiochip0, or its pipe", PathTo::device);
  declared.whole("line", line, -1, {-1, 1023}, "", "The GPIO line that fires it; -1 for none");
  declared.whole("lob_line", lob_line, -1, {-1, 1023}, "", "The GPIO line that fires a lob; -1 for none");
  declared.flag("active_low", active_low, false, "The GPIO lines rest high, and fire when low");
  declared.number("lob_angle_deg", lob_angle_deg, 0, {0, 70}, "degrees",
                  "How steeply a lob leaves; 0 if the kicker has none");
  declared.number("shortest_pulse", shortest_pulse, 0.005, {0.0005, 0.2}, "s", "Pulse of the weakest kick");
  declared.number("longest_pulse", longest_pulse, 0.03, {0.0005, 0.2}, "s",
                  "Pulse of a full kick; none is longer");
  declared.number("recharge_time", recharge_time, 1, {0.05, 60}, "s", "Least time between kicks");
  declared.number("order_lifetime", order_lifetime, 0.15, {0.02, 0.5}, "s",
                  "An older order to kick is refused");
  declared.whole("ball_line", ball_line, -1, {-1, 1023}, "",
                 "The ball sensor's GPIO line, or the Pioneer's digital input; -1 for none");
  declared.flag("ball_pulls_low", ball_pulls_low, false, "The sensor's line is low when the ball is there");
  declared.choice("ball_bias", ball_bias, {"as_is", "pull_up", "pull_down", "none"},
                  "The GPIO chip's resistor on the sensor's line; an open collector needs pull_up");
}

const char* broken_kicker_rule(const Settings& settings) {
  const auto& kicker = settings.get<KickerSettings>();
  const bool on_gpio = kicker.driver == "gpio";
  const bool on_board = kicker.driver == "pioneer";
  if ((on_gpio || kicker.driver == "fifo") && kicker.port.empty()) return "kicker.driver needs a kicker.port";
  if (on_gpio && kicker.line < 0) return "a GPIO kicker needs a kicker.line";
  if (on_gpio && kicker.line == kicker.ball_line) return "kicker.line and kicker.ball_line must differ";
  if (kicker.lob_angle_deg > 0 && (on_board || (on_gpio && kicker.lob_line < 0)))
    return "kicker.lob_angle_deg needs a GPIO kicker with a kicker.lob_line";
  if (kicker.lob_line >= 0 && (kicker.lob_line == kicker.line || kicker.lob_line == kicker.ball_line))
    return "kicker.lob_line must be a line of its own";
  if (on_board && (kicker.active_low || kicker.ball_bias != "as_is"))
    return "a Pioneer's kicker has no kicker.active_low or kicker.ball_bias";
  if (on_board && kicker.ball_line > 7) return "a Pioneer's kicker.ball_line must be at most 7";
  if (kicker.shortest_pulse > kicker.longest_pulse)
    return "kicker.shortest_pulse must be at most kicker.longest_pulse";
  if ((on_gpio || on_board) && kicker.recharge_time < 2 * kicker.longest_pulse)
    return "kicker.recharge_time must be at least twice kicker.longest_pulse";
  return nullptr;
}

}  // namespace oranje
