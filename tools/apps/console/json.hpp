#pragma once

#include <nlohmann/json.hpp>

#include "host/settings_files.hpp"
#include "msgbus/catalogue.hpp"

namespace oranje::console {

using Json = nlohmann::json;

/// Unlike in protobuf's own JSON every number is a number, so that it can be plotted. Bytes become their
/// count. Null if `bytes` are not such a message.
Json tree_of(msgbus::MessageType type, const std::string& bytes);
/// What the page needs to draw the field and a robot.
Json field_json(const Settings& settings);
/// Text that is not UTF-8 is mended.
std::string text_of(const Json& value);

inline double rounded(double value, double steps = 1000) { return std::round(value * steps) / steps; }

}  // namespace oranje::console
