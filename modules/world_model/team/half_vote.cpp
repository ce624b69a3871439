#include "world_model/team/half_vote.hpp"

namespace oranje::world {
namespace {

/// 1 if `seen` is where a team-mate says, -1 if it is at the mirror image, and 0 for neither or both.
int side_of(FieldPoint seen, FieldPoint said, FieldPoint viewer) {
  const double tolerance = 0.5 + 0.1 * distance(seen, viewer);
  if (said.norm() < 1.5 * tolerance) return 0;
  return (distance(seen, said) < tolerance ? 1 : 0) - (distance(seen, -said) < tolerance ? 1 : 0);
}

}  // namespace

Half HalfVote::count(const Sight& own, const std::vector<FieldPoint>& marked,
                     const std::map<unsigned, Sight>& teammates) {
  constexpr double learning = 0.12;
  constexpr double fading = 0.02;
  constexpr double convinced = 0.7;
  int lead = own.is_proven ? 1 : 0;
  double longest_against = -1;
  for (const auto& [robot, mate] : teammates) {
    int evidence = own.ball && mate.ball ? 2 * side_of(*own.ball, *mate.ball, own.position) : 0;
    // A match may be a third robot that happens to stand there. In doubt, a proven half is kept.
    for (const FieldPoint seen : marked) {
      const int side = side_of(seen, mate.position, own.position);
      const bool fits_other_way = std::ranges::any_of(teammates, [&](const auto& each) {
        return side_of(seen, each.second.position, own.position) == -side;
      });
      if (!fits_other_way || (side > 0 && own.is_proven)) evidence += side;
    }
    double& accord = accord_[robot];
    accord += (std::clamp(evidence, -1, 1) - accord) * (evidence == 0 ? fading : learning);
    if (accord > convinced) ++lead;
    if (accord < -convinced) {
      --lead;
      longest_against = std::max(longest_against, mate.held_for);
    }
  }
  if (lead != 0) return lead > 0 ? Half::right : Half::swapped;
  return own.is_proven && longest_against > own.held_for ? Half::swapped : Half::open;
}

}  // namespace oranje::world
