#pragma once

#include <filesystem>

#include "host/program.hpp"

namespace oranje {

/// Runs a robot in the foreground until it is told to stop: supervisor, team link and, given a `log`,
/// recorder. Throws std::invalid_argument, before starting anything, for bad settings or a robot that is
/// already running.
void run_robot(const CommonOptions& options, const std::filesystem::path& log);

}  // namespace oranje
