#pragma once

#include <cstdint>
#include <string>

#include "msgbus/address.hpp"
#include "msgbus/time.hpp"

namespace msgbus {

constexpr int log_format_version = 1;

/// What a log says about itself.
struct LogHeader {
  RobotId robot = 0;
  /// Added to the robot's clock, this gives the log's times: Unix time for a live robot.
  Duration clock_offset{};
  std::string software;
  std::string settings;
};

namespace log_names {
constexpr const char* metadata = "msgbus";
constexpr const char* settings = "settings.toml";
constexpr const char* version = "format_version";
constexpr const char* robot = "robot";
constexpr const char* clock_offset = "clock_offset_ns";
constexpr const char* software = "software";
/// Metadata that tells of the damaged parts that a repair left out.
constexpr const char* repair = "msgbus_repair";
constexpr const char* left_out = "left_out";
/// In a channel's metadata: marks the channel of a module's events.
constexpr const char* events_of = "events_of_module";
}  // namespace log_names

}  // namespace msgbus
