#pragma once

#include "oranje/base/settings.hpp"

namespace oranje {

struct StationSettings {
  /// Seconds of silence after which a robot counts as gone.
  static constexpr double gone_after = 2;
  std::string refbox, team_name, tables, match_file;
  int robots{};
  double report_rate{}, full_battery{}, half{}, extra_half{}, memory{};
  void declare(Declarations& declared);
};

}  // namespace oranje
