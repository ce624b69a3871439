#include "console/heat_map.hpp"

#include "console/appraisal.hpp"
#include "oranje/base/detail/text.hpp"
#include "oranje/base/field.hpp"
#include "oranje/messages/play.hpp"

namespace oranje::console {

Json heat_map(const RobotView& robot, const std::string& layer) {
  require_known("heat map", layer, {"role", "positioning"});
  constexpr double oldest = 1.5;
  const std::optional<msg::WorldState> world = robot.latest<msg::WorldState>(oldest);
  if (!world) return {{"meaning", "No recent world state"}};
  if (!world->localised() || robot.settings == nullptr)
    return {{"meaning", "The robot does not know where it is"}};
  const Settings& settings = *robot.settings;
  const auto& field = settings.get<FieldSettings>();
  const Situation situation = situation_in(*world, 0);
  const msg::TeamPlan::Role role = robot.latest<msg::TeamPlan>().value_or(msg::TeamPlan{}).role();
  const team::Appraisal appraisal =
      layer == "role" ? team::appraise_role(
                            msg::TeamPlan::Role_IsValid(role) ? static_cast<RoleKind>(role) : RoleKind::none,
                            situation, settings)
                      : team::appraise_positioning(situation, settings);
  if (!appraisal.of) return {{"meaning", appraisal.meaning}};
  constexpr int columns = 54;
  constexpr int rows = 34;
  Json values = Json::array();
  for (int row = 0; row < rows; ++row) {
    for (int column = 0; column < columns; ++column) {
      const double value = appraisal.of(
          {field.length * ((column + 0.5) / columns - 0.5), field.width * (0.5 - (row + 0.5) / rows)});
      values.push_back(std::isfinite(value) ? rounded(value) : 0);
    }
  }
  return {{"meaning", appraisal.meaning}, {"columns", columns}, {"values", std::move(values)}};
}

}  // namespace oranje::console
