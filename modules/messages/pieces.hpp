#pragma once

#include <functional>
#include <string_view>

#include "common/settings/settings.hpp"
#include "messages/inspection.pb.h"
#include "msgbus/node.hpp"

// Answers that are too long for a datagram.
namespace oranje {

constexpr std::size_t piece_bytes = 1200;

msg::Piece piece_of(std::string_view whole, std::uint32_t serial, std::uint32_t offset);

/// Answers SettingsText with these sections, or with all if none is named. `settings` must outlive the node.
void tell_settings(msgbus::Node& node, const Settings& settings, Words sections = {});

}  // namespace oranje
