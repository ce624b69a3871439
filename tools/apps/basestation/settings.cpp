#include "basestation/settings.hpp"

namespace oranje {

void StationSettings::declare(Declarations& declared) {
  declared.text("refbox", refbox, "127.0.0.1:28097", "The referee box, as HOST or HOST:PORT");
  declared.text("team_name", team_name, "Oranje", "The name in the reports to the box");
  declared.whole(
      "robots", robots, 5, {1, 15}, "",
      "Robots 1 up to this number get the referee's commands; those past rules.players are substitutes");
  declared.choice("tables", tables, {"auto", "left", "right"},
                  "The tables' side as the team attacks in the first half; auto is where it is put down");
  declared.number("half", half, 900, {1, 3600}, "s",
                  "Length of a half, by which a missed half time is told from a missed goal");
  declared.number("extra_half", extra_half, 300, {1, 3600}, "s", "The same in extra time");
  declared.path("match_file", match_file, "",
                "Where the match outlasts a restart; empty is ~/.local/state/oranje/BUS-match.json");
  declared.number("memory", memory, 1200, {1, 86400}, "s",
                  "A match is over when the box has been out of reach for this long");
  declared.number("report_rate", report_rate, 20, {10, 50}, "Hz",
                  "How often the box gets the team's world state");
  declared.number("full_battery", full_battery, 25.2, {1, 100}, "V",
                  "Reported as 100%, and motion.low_battery as 0%");
}

}  // namespace oranje
