#pragma once

#include "host/settings_files.hpp"
#include "oranje/messages/supervision.pb.h"

// Lets robots compare settings that would not fit a datagram.
namespace oranje {

msg::SettingsDigest digest_of(const Settings& settings, std::string_view prefix);
/// The keys under `prefix` for which `theirs` has another value, or none.
Words differing_keys(const Settings& ours, std::string_view prefix, const msg::SettingsDigest& theirs);

}  // namespace oranje
