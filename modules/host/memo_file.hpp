#pragma once

#include <filesystem>
#include <memory>

#include "drivers/memo.hpp"
#include "host/settings.hpp"
#include "msgbus/sysv/claim.hpp"

namespace oranje {

/// The user's folder for what must outlast a reboot.
std::filesystem::path state_folder();
std::filesystem::path pose_file(const SupervisorSettings& settings, const msgbus::Place& place);

/// A thread writes the file, and has it on the disk within a quarter of a second. Trouble is logged, not
/// thrown. A file that holds something else is left alone.
std::unique_ptr<drivers::Memo> open_memo_file(const std::filesystem::path& path);

}  // namespace oranje
