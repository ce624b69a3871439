#include "console/heat_map.hpp"

#include "oranje/base/detail/text.hpp"
#include "oranje/base/field.hpp"
#include "oranje/messages/play.hpp"
#include "team_skills/appraisal.hpp"

namespace oranje::console {

Json heat_map(const RobotView& robot, const std::string& layer) {
  require_known("heat map", layer, {"role", "positioning"});
  constexpr double oldest = 1.5;
  const std::optional<msg::WorldState> world = robot.latest<msg::WorldState>(oldest);
  if (!world) return {{"meaning", "No recent world state"}};
  if (!world->localised() || robot.settings == nullptr)
    return {{"meaning", "The robot does not know where it is"}};
  const team::Config settings{*robot.settings};
  const Situation situation = situation_in(*world, 0);
  const msg::TeamPlan::Role role = robot.latest<msg::TeamPlan>().value_or(msg::TeamPlan{}).role();
  const team::Appraisal appraisal =
      layer == "role" ? team::appraise_role(msg::TeamPlan::Role_IsValid(role) ? static_cast<team::Role>(role)
                                                                              : team::Role::none,
                                            situation, settings)
                      : team::appraise_positioning(situation, settings);
  if (!appraisal.of) return {{"meaning", appraisal.meaning}};
  constexpr int columns = 54;
  constexpr int rows = 34;
  Json values = Json::array();
  for (int row = 0; row < rows; ++row) {
    for (int column = 0; column < columns; ++column) {
      const double value = appraisal.of({settings.field.length * ((column + 0.5) / columns - 0.5),
                                         settings.field.width * (0.5 - (row + 0.5) / rows)});
      values.push_back(std::isfinite(value) ? rounded(value) : 0);
    }
  }
  return {{"meaning", appraisal.meaning}, {"columns", columns}, {"values", std::move(values)}};
}

}  // namespace oranje::console
