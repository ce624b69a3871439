#include "oranje/base/registry.hpp"
#include "world_model/objects/ball_filter.hpp"
#include "world_model/objects/hypothesis_tracker.hpp"
#include "world_model/objects/published_trackers.hpp"
#include "world_model/pose/line_localiser.hpp"
#include "world_model/pose/monte_carlo_localiser.hpp"

namespace oranje::world {

// The first of each kind is the default.
void register_estimators(Registry& registry) {
  registry.add<Localiser, FieldMap, Config, std::uint64_t>("monte_carlo",
                                                           Registry::constructor<MonteCarloLocaliser>);
  registry.add<Localiser, FieldMap, Config, std::uint64_t>(
      "lines", [](const FieldMap& map, const Config& settings, std::uint64_t) {
        return std::make_unique<LineLocaliser>(map, settings);
      });
  registry.add<BallTracker, Field, Config>("kalman", Registry::constructor<BallFilter>);
  registry.add<BallTracker, Field, Config>("least_squares", Registry::constructor<LeastSquaresBall>);
  registry.add<OpponentTracker, Field, Config>("hypotheses", [](const Field&, const Config& settings) {
    return std::make_unique<HypothesisTracker>(settings);
  });
  registry.add<OpponentTracker, Field, Config>("greedy", Registry::constructor<GreedyTracker>);

  registry.settings<OdometrySettings>("odometry");
  registry.settings<SightingSettings>("sightings");
  registry.settings<WorldModelSettings>("world_model");
  registry.settings<PublishedWorldSettings>("world_model_2001");
  registry.check([](const Settings& all) {
    const auto& settings = all.get<WorldModelSettings>();
    if (settings.localiser == "lines" && !all.get<FieldSettings>().coloured_goals)
      return "world_model.localiser = \"lines\" needs field.coloured_goals";
    return settings.start_pose.size() > 1 ? "world_model.start_pose must have at most one row" : nullptr;
  });
}

}  // namespace oranje::world
