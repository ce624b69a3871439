#pragma once

#include <cstdint>
#include <string>
#include <vector>

namespace oranje::doctor {

enum class Level : std::uint8_t { ok, warning, failed };

struct Finding {
  std::string check;
  Level level = Level::ok;
  std::string found;
  std::string fix;  ///< empty only if all is well
};
using Findings = std::vector<Finding>;

}  // namespace oranje::doctor
