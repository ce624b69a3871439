// Team skills of the plainest kind: during play, every robot runs at the ball and shoots.
#include <iostream>
#include <nlohmann/json.hpp>
#include <oranje/extension.hpp>

using nlohmann::json;

int main(int argc, char** argv) {
  std::string ordered;  // the skill in progress
  return oranje::extension::run_module(argc, argv, [&](oranje::extension::Robot& robot) {
    robot.subscribe("GameState", [&](const std::string& text) {
      const json game = json::parse(text);
      if (game.at("phase") == "POSITIONING")
        std::clog << "robot " + std::to_string(robot.number()) + " hears " + game.at("set_piece").dump() +
                         '\n';
      ordered.clear();
    });
    robot.subscribe("WorldState", [&](const std::string& text) {
      if (!robot.playing()) return;
      const json world = json::parse(text);
      std::string skill = world.contains("ball") ? "GO_TO_OBJECT" : "SEEK";
      if (world.at("holds_ball")) skill = "TURN_SHOOT";
      if (skill == ordered) return;
      ordered = skill;
      robot.order("Act", json{{"skill", skill}}.dump(), [&, skill](const std::string& state, const auto&) {
        if (state != "started" && ordered == skill) ordered.clear();
      });
    });
  });
}
