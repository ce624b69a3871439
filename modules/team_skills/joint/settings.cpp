#include "team_skills/joint/settings.hpp"

#include "oranje/base/registry.hpp"
#include "team_skills/joint/behaviour.hpp"

namespace oranje {

void CommitmentSettings::declare(Declarations& declared) {
  declared.words("behaviours", behaviours, {}, registry().names<team::joint::Behaviour>(),
                 "The joint behaviours that a robot may take part in");
  declared.choice("pass_heuristics", pass_heuristics, {"opponents", "published"},
                  "Choose partner and places by the opponents too, or by the team alone");
  declared.number("pass_chance", pass_chance, 0.8, {0, 1}, "",
                  "With opponents: least chance that a pass gets through");
  declared.number("contact_repeat", contact_repeat, 0.4, {0.02, 10}, "s",
                  "How often partners repeat their state");
  declared.number("contact_timeout", contact_timeout, 1.5, {0.1, 60}, "s",
                  "A partner that is silent this long has left");
  declared.whole("most_repeats", most_repeats, 5, {0, 100}, "",
                 "Quick repeats of a new state that is not confirmed");
  declared.number("request_timeout", request_timeout, 1.2, {0.1, 60}, "s", "How long a request stands");
  declared.number("pause", pause, 0.4, {0, 60}, "s", "Least time from one commitment to the next request");
  declared.number("longest_state", longest_state, 15, {0.1, 600}, "s",
                  "A commitment that stays in one state this long has failed");
}

}  // namespace oranje
