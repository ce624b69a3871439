#pragma once

#include <CLI/CLI.hpp>
#include <functional>
#include <memory>

#include "host/program.hpp"

namespace oranje::cli {

/// Does a command's work once its arguments are parsed, and returns the exit status.
using Action = std::function<int()>;

// Each declares its options on `command`. The list of names is in main.cpp.
Action run_command(CLI::App& command);
Action status_command(CLI::App& command);
Action restart_command(CLI::App& command);
Action stop_command(CLI::App& command);
Action start_command(CLI::App& command);
Action game_command(CLI::App& command);
Action base_command(CLI::App& command);
Action drive_command(CLI::App& command);
Action emulate_command(CLI::App& command);
Action doctor_command(CLI::App& command);
Action key_command(CLI::App& command);
Action odometry_command(CLI::App& command);
Action bus_command(CLI::App& command);
Action settings_command(CLI::App& command);
Action sim_command(CLI::App& command);
Action scenario_command(CLI::App& command);
Action tune_command(CLI::App& command);
Action series_command(CLI::App& command);
Action replay_command(CLI::App& command);
Action repair_command(CLI::App& command);
Action console_command(CLI::App& command);
Action report_command(CLI::App& command);
Action new_command(CLI::App& command);
Action import_command(CLI::App& command);
Action detect_command(CLI::App& command);
Action calibrate_command(CLI::App& command);

}  // namespace oranje::cli
