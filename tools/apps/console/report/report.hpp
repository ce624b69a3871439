#pragma once

#include <filesystem>
#include <iosfwd>

#include "oranje/base/settings.hpp"

namespace oranje::console {

struct ReportOptions {
  Words logs;
  std::filesystem::path out;  ///< the page, beside which the JSON goes; empty for neither
  bool prints_json = false;
};

/// Throws std::invalid_argument, before anything is written, for bad logs or a file that it would destroy.
void write_report(const ReportOptions& options, std::ostream& results, std::ostream& warnings);

}  // namespace oranje::console
