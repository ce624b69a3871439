#pragma once

#include <iosfwd>

#include "host/program.hpp"

namespace oranje::console {

constexpr int usual_port = 8001;

struct ConsoleOptions {
  CommonOptions common;
  Words logs;  ///< none for live robots
  std::string listen = "127.0.0.1";
  std::optional<int> port;  ///< by default the usual one, or any free one if that is taken
  Words host_names;
  std::string label_folder = "labelled-frames";
  bool only_network = false;
  bool opens_browser = false;
};

/// Serves the page until a signal comes. Its address goes to `results`.
void run_console(const ConsoleOptions& options, std::ostream& results, std::ostream& progress);

}  // namespace oranje::console
