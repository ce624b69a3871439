#pragma once

#include "oranje/base/settings.hpp"

namespace oranje {

struct StationSettings {
  std::string refbox, team_name;
  int robots{};
  double report_rate{}, full_battery{};
  void declare(Declarations& declared);
};

}  // namespace oranje
