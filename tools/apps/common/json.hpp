#pragma once

#include <optional>
#include <string>

#include "msgbus/catalogue.hpp"
#include "oranje/base/settings.hpp"

// Messages by name and in JSON. Bad input throws std::invalid_argument with what would be right.
namespace oranje {

const msgbus::Topic& topic_named(const std::string& name, std::initializer_list<msgbus::Kind> kinds);
Words field_names(msgbus::MessageType type);
/// Nothing if the bytes are not such a message.
std::optional<std::string> to_json(msgbus::MessageType type, const std::string& bytes);
std::string from_json(msgbus::MessageType type, const std::string& text, msgbus::Reach reach);

}  // namespace oranje
