#pragma once

#include <filesystem>
#include <optional>

#include "host/settings.hpp"
#include "msgbus/udp/team_key.hpp"

// The file that holds the team's key. No message here ever quotes its content.
namespace oranje {

/// team.key in the user's own folder of Oranje's settings.
std::filesystem::path default_key_path();
/// The file that these settings call for; none on loopback, unless they name one.
std::optional<std::filesystem::path> key_path(const NetworkSettings& network);

/// Writes a new key that only its owner can read. Throws std::invalid_argument if the file exists.
msgbus::TeamKey create_key_file(const std::filesystem::path& path);
/// Throws std::invalid_argument with the cause and what to do.
msgbus::TeamKey read_key_file(const std::filesystem::path& path);
bool is_open_to_others(const std::filesystem::path& path);

/// Four hexadecimal digits by which people can compare keys.
std::string shown_key_id(std::uint16_t id);

}  // namespace oranje
