#include "team_skills/roles2001/planner.hpp"

namespace oranje::team::spaan {
namespace {

struct Sequence {
  State end;
  Action first;
  double chance = 1;
  double utility = 0;
};

}  // namespace

Choice search(const State& start, const Config& settings) {
  const Outcomes outcomes{settings};
  const Evaluation evaluation{settings};
  const auto width = static_cast<std::size_t>(settings.roles2001.beam_width);
  Choice choice;
  std::vector<Sequence> beam{{start}};
  Sequence tried;
  while (choice.depth < settings.roles2001.depth) {
    std::vector<Sequence> longer;
    const auto offer = [&](const Sequence& sequence) {
      const auto place =
          std::ranges::upper_bound(longer, sequence.utility, std::greater{}, &Sequence::utility);
      if (static_cast<std::size_t>(place - longer.begin()) < width) longer.insert(place, sequence);
      if (longer.size() > width) longer.pop_back();
    };
    for (const Sequence& sequence : beam) {
      // A depth that was cut short is not comparable, so the last whole one decides.
      if (choice.simulated >= settings.roles2001.budget) return choice;
      if (sequence.end.scored) {
        offer(sequence);
        continue;
      }
      for (const Action& action : outcomes.actions(sequence.end)) {
        const double chance = outcomes.chance(sequence.end, action);
        if (chance <= 0) continue;
        tried = sequence;
        if (choice.depth == 0) tried.first = action;
        outcomes.simulate(tried.end, action);
        tried.chance *= chance;
        tried.utility = tried.chance * evaluation.reward(tried.end);
        ++choice.simulated;
        offer(tried);
      }
    }
    if (longer.empty()) break;
    beam = std::move(longer);
    choice = {beam.front().first, beam.front().utility, choice.depth + 1, choice.simulated};
  }
  return choice;
}

}  // namespace oranje::team::spaan
