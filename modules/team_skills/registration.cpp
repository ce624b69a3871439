#include "oranje/base/registry.hpp"
#include "team_skills/formation/formation.hpp"
#include "team_skills/joint/behaviour.hpp"
#include "team_skills/plays/direct.hpp"
#include "team_skills/plays/passing.hpp"
#include "team_skills/plays/set_piece.hpp"
#include "team_skills/plays/stoppages.hpp"
#include "team_skills/roles2001/roles2001.hpp"
#include "team_skills/uniform.hpp"

namespace oranje::team {

void register_team_play(Registry& registry) {
  registry.settings<TeamSkillsSettings>("team_skills");
  registry.settings<PlaybookSettings>("playbook");
  registry.settings<TacticsSettings>("tactics");
  registry.settings<DirectSettings>("direct");
  registry.settings<PassingPlaySettings>("passing");
  registry.settings<SearchSettings>("search");
  registry.settings<SetPieceSettings>("set_piece");
  registry.play<Direct>("direct");
  registry.play<Passing>("passing");
  registry.play<Search>("search");
  registry.play<SetPiecePlay>("set_piece");
  registry.play<Park>("park");
  registry.play<ProveAlive>("prove_alive");

  // The default has no strategy of its own, so the playbook runs open play too.
  registry.add<Strategy, Settings, std::uint64_t>("tactics",
                                                  [](const Settings&, std::uint64_t) { return nullptr; });
  registry.settings<Roles2001Settings>("roles2001");
  registry.strategy<Roles2001>("roles2001");
  registry.settings<FormationSettings>("formation");
  registry.strategy<Formation>("formation");
  registry.strategy<Uniform<RoleKind::striker>>("herd");
  registry.strategy<Uniform<RoleKind::none>>("idle");

  registry.settings<CommitmentSettings>("commitments");
  const auto behaviour = [&](joint::Behaviour (*describe)()) {
    registry.add<joint::Behaviour>(std::string{describe().name},
                                   [describe] { return std::make_unique<joint::Behaviour>(describe()); });
  };
  behaviour(joint::simple_pass);
  behaviour(joint::integrated_pass);
  behaviour(joint::first_home);
}

}  // namespace oranje::team
