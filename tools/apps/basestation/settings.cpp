#include "basestation/settings.hpp"

namespace oranje {

void StationSettings::declare(Declarations& declared) {
  declared.text("refbox", refbox, "127.0.0.1:28097", "The referee box, as HOST or HOST:PORT");
  declared.text("team_name", team_name, "Oranje", "The name in the reports to the box");
  declared.whole(
      "robots", robots, 5, {1, 15}, "",
      "Robots 1 up to this number get the referee's commands; those past rules.players are substitutes");
  declared.number("report_rate", report_rate, 20, {10, 50}, "Hz",
                  "How often the box gets the team's world state");
  declared.number("full_battery", full_battery, 25.2, {1, 100}, "V",
                  "Reported as 100%, and motion.low_battery as 0%");
}

}  // namespace oranje
