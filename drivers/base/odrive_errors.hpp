#pragma once

#include <cstdint>
#include <string>

// What an ODrive's error bits mean, and which of them a program may clear.
namespace drivers::odrive {

/// The error bits differ between the two.
enum class Firmware : std::uint8_t { v0_5, v0_6 };

// Of firmware 0.5. Its heartbeat says only that the motor or controller failed; why must be asked.
constexpr std::uint32_t invalid_state = 0x1;
constexpr std::uint32_t motor_failed = 0x40;
constexpr std::uint32_t controller_failed = 0x200;
constexpr std::uint32_t min_endstop_pressed = 0x1000;
constexpr std::uint64_t motor_supply_fault = 0x1000000;
constexpr std::uint64_t motor_phase_unknown = 0x4000000;
// Of firmware 0.6.
constexpr std::uint32_t initialising = 0x1;
constexpr std::uint32_t too_much_regeneration = 0x800;

std::uint32_t watchdog_error(Firmware firmware);
std::uint32_t emergency_stop_error(Firmware firmware);

struct Errors {
  std::uint32_t axis = 0;
  std::uint64_t motor = 0;       ///< firmware 0.5; zero until it has answered
  std::uint32_t controller = 0;  ///< likewise
};

/// True if each is known to pass by itself, and to be neither a person's stop nor damage.
bool are_harmless(const Errors& errors, Firmware firmware);
std::string describe_errors(const Errors& errors, Firmware firmware);

}  // namespace drivers::odrive
