#include "oranje/base/settings/settings.hpp"

namespace oranje {

Declarations Settings::declare() {
  Declarations declared;
  field.declare(declared.section("field"));
  rules.declare(declared.section("rules"));
  body.declare(declared.section("body"));
  camera.declare(declared.section("camera"));
  for (std::size_t i = 0; i < further_cameras.size(); ++i)
    further_cameras[i].declare(declared.section("camera" + std::to_string(i + 2)));
  vision.declare(declared.section("vision"));
  taught.declare(declared.section("taught"));
  motion.declare(declared.section("motion"));
  kicker.declare(declared.section("kicker"));
  sound.declare(declared.section("sound"));
  odometry.declare(declared.section("odometry"));
  sightings.declare(declared.section("sightings"));
  world_model.declare(declared.section("world_model"));
  world_model_2001.declare(declared.section("world_model_2001"));
  player_skills.declare(declared.section("player_skills"));
  team_skills.declare(declared.section("team_skills"));
  tactics.declare(declared.section("tactics"));
  passing.declare(declared.section("passing"));
  roles2001.declare(declared.section("roles2001"));
  formation.declare(declared.section("formation"));
  commitments.declare(declared.section("commitments"));
  network.declare(declared.section("network"));
  supervisor.declare(declared.section("supervisor"));
  station.declare(declared.section("station"));
  programs.declare(declared.section("programs"));
  simulator.declare(declared.section("simulator"));
  return declared;
}

Declarations Settings::bind() {
  Settings values = *this;
  Declarations declared = declare();
  *this = std::move(values);
  return declared;
}

std::vector<std::string> SettingsSources::as_arguments() const {
  std::vector<std::string> arguments;
  arguments.reserve(configs.size() + assignments.size());
  for (const std::string& config : configs) arguments.push_back("--config=" + config);
  for (const std::string& assignment : assignments) arguments.push_back("--set=" + assignment);
  return arguments;
}

}  // namespace oranje
