#include "drivers/base/odrive_errors.hpp"

#include <algorithm>
#include <array>
#include <span>
#include <sstream>
#include <vector>

namespace drivers::odrive {
namespace {

struct Cause {
  std::uint64_t bits;
  const char* name;
  bool is_harmless = false;
};
constexpr bool harmless = true;

constexpr auto axis_causes_in_v0_5 =
    std::to_array<Cause>({{0x800, "watchdog expired", harmless},
                          {0x4000, "emergency stop"},
                          {0x3000, "endstop or stop switch pressed"},
                          {0x40000, "too hot"},
                          {invalid_state, "motor or encoder not calibrated", harmless},
                          {0x100, "encoder failed"},
                          // These two are as harmless as their own causes.
                          {motor_failed, "motor failed", harmless},
                          {controller_failed, "controller failed", harmless}});

constexpr auto motor_causes = std::to_array<Cause>(
    {{0x8, "gate driver fault"},
     {0x1000, "over the current limit", harmless},
     {0x60000, "too hot"},
     {motor_supply_fault, "supply too low or high, or braking beyond config.dc_max_negative_current",
      harmless},
     {motor_phase_unknown | 0x8000000, "encoder not ready", harmless},
     {0x130200000, "no command from the controller", harmless}});

constexpr auto controller_causes = std::to_array<Cause>({{0x1, "over the speed limit", harmless},
                                                         {0x20, "no estimate from the encoder", harmless},
                                                         {0x80, "encoder slips"}});

constexpr auto causes_in_v0_6 =
    std::to_array<Cause>({{0x1000000, "watchdog expired", harmless},
                          {0x2000000, "emergency stop"},
                          {0x6000, "too hot"},
                          {initialising, "initialising", harmless},
                          {0x8, "no estimate from the encoder", harmless},
                          {0x10, "bad configuration"},
                          {0x20, "gate driver fault"},
                          {0x100, "supply too high", harmless},
                          {0x200, "supply too low", harmless},
                          {0x400, "drawing beyond config.dc_max_positive_current", harmless},
                          {too_much_regeneration, "braking beyond config.dc_max_negative_current", harmless},
                          {0x1000, "over the current limit", harmless},
                          {0x8000, "over the speed limit", harmless},
                          {0x4000000, "encoder slips"},
                          {0x8000000, "brake resistor disarmed", harmless},
                          {0x10000000, "thermistor disconnected"},
                          {0x40000000, "calibration failed"}});

struct ErrorWord {
  const char* title;
  std::uint64_t bits;
  std::span<const Cause> causes;
};

std::vector<ErrorWord> words_of(const Errors& errors, Firmware firmware) {
  if (firmware == Firmware::v0_6) return {{"error", errors.axis, causes_in_v0_6}};
  std::vector<ErrorWord> words{{"error", errors.axis, axis_causes_in_v0_5}};
  if ((errors.axis & motor_failed) != 0) words.push_back({"; motor error", errors.motor, motor_causes});
  if ((errors.axis & controller_failed) != 0)
    words.push_back({"; controller error", errors.controller, controller_causes});
  return words;
}

}  // namespace

std::uint32_t watchdog_error(Firmware firmware) { return firmware == Firmware::v0_5 ? 0x800 : 0x1000000; }
std::uint32_t emergency_stop_error(Firmware firmware) {
  return firmware == Firmware::v0_5 ? 0x4000 : 0x2000000;
}

bool are_harmless(const Errors& errors, Firmware firmware) {
  return errors.axis == 0 || std::ranges::all_of(words_of(errors, firmware), [](const ErrorWord& word) {
           std::uint64_t others = word.bits;
           for (const Cause& cause : word.causes) others &= cause.is_harmless ? ~cause.bits : others;
           return word.bits != 0 && others == 0;
         });
}

std::string describe_errors(const Errors& errors, Firmware firmware) {
  std::ostringstream text;
  for (const ErrorWord& word : words_of(errors, firmware)) {
    if (word.bits != 0) text << word.title << " 0x" << std::hex << word.bits;
    for (const Cause& cause : word.causes) {
      if ((word.bits & cause.bits) != 0) text << ", " << cause.name;
    }
  }
  return text.str();
}

}  // namespace drivers::odrive
