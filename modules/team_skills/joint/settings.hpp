#pragma once

#include "team_skills/settings.hpp"

namespace oranje {

struct CommitmentSettings {
  Words behaviours;
  std::string pass_heuristics;
  double contact_repeat{}, contact_timeout{}, request_timeout{}, pause{}, longest_state{}, pass_chance{};
  int most_repeats{};
  void declare(Declarations& declared);
};

namespace team::joint {

struct Config : SoccerSettings {
  explicit Config(const Settings& all)
      : SoccerSettings{all},
        commitments{all.get<CommitmentSettings>()},
        tactics{all.get<TacticsSettings>()} {}
  const CommitmentSettings& commitments;
  const TacticsSettings& tactics;
};

}  // namespace team::joint
}  // namespace oranje
