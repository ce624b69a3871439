#pragma once

#include <filesystem>
#include <functional>

#include "import/refbox/basics.hpp"

namespace oranje::refbox {

/// Takes a file piece by piece.
using Consumer = std::function<void(std::string_view bytes)>;
/// Is asked once for each file: a side's world states, or with no side the event log.
using Opener = std::function<Consumer(std::optional<Side> side, const std::string& name)>;

/// Reads the files of one match, as far as each goes. `source` is their folder, their zip or one of them.
/// Nothing is unpacked to the disk. Throws std::invalid_argument for no match, several, or too large a one.
void read_files(const std::filesystem::path& source, const Opener& open, Notes& notes);

}  // namespace oranje::refbox
