#pragma once

#include <filesystem>

#include "oranje/base/settings.hpp"

// The namespaces that keep a chaos run away from the rest of the machine.
namespace oranje::chaos {

bool can_make_sandbox();
/// Replaces this program by `command`, as process 1 of new user, network, mount, IPC and process namespaces.
[[noreturn]] void enter_sandbox(const Words& command);
/// Throws unless this is such a process, which may mount and wire whatever it likes.
void require_sandbox();

/// Waits for a program from the PATH, and throws if it fails.
void execute(const Words& command);
void mount_memory_disk(const std::filesystem::path& folder, int megabytes);
/// One of the programs or libraries that are built beside this one.
std::filesystem::path beside_this_program(const char* name);

}  // namespace oranje::chaos
