#include "host/program.hpp"
#include "oranje/soccer/settings.hpp"

namespace oranje {
namespace {

const char* broken_field_rule(const Settings& settings) {
  const auto& field = settings.get<FieldSettings>();
  if (field.goal_width >= field.width) return "field.goal_width must be less than field.width";
  if (field.goal_area_width > field.width) return "field.goal_area_width must be at most field.width";
  if (2 * field.goal_area_depth >= field.length)
    return "field.goal_area_depth must be less than half of field.length";
  if (field.penalty_area_width > field.width || 2 * field.penalty_area_depth >= field.length)
    return "the penalty areas must fit on the field";
  if (settings.get<RuleSettings>().closes_areas() &&
      (field.walled || field.penalty_area_width <= field.goal_area_width ||
       field.penalty_area_depth <= field.goal_area_depth))
    return "rules.set_pieces needs a field without walls, and with penalty areas round the goal areas";
  return nullptr;
}

const char* broken_network_rule(const Settings& settings) {
  const auto& network = settings.get<NetworkSettings>();
  network.refuse_pasted_key();
  return network.port == 0 && network.peers.empty() ? "network.port may be 0 only with network.peers"
                                                    : nullptr;
}

}  // namespace

void register_basics(Registry& registry) {
  registry.settings<FieldSettings>("field", Change::at_start);
  registry.settings<RuleSettings>("rules", Change::at_start);
  registry.settings<BodySettings>("body", Change::at_start);
  registry.settings<NetworkSettings>("network", Change::at_start);
  registry.settings<SupervisorSettings>("supervisor", Change::at_start);
  registry.settings<ProgramSettings>("programs", Change::at_start);
  registry.settings<PassingSettings>("passing");
  registry.check(broken_field_rule);
  registry.check(broken_network_rule);

  registry.address("supervisor", Layer::supervisor, module_id::supervisor);
  registry.address("truth", Layer::none, module_id::truth);
  for (int i = 0; i < extra_programs; ++i) {
    registry.address("extra" + std::to_string(i + 1), Layer::strategy,
                     static_cast<msgbus::ModuleId>(module_id::first_extra + i));
  }
  detail::register_messages(registry);
}

}  // namespace oranje
