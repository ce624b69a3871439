// A module: in the pit, it stops a robot that is driven away from where it was switched on.
#include <cmath>
#include <nlohmann/json.hpp>
#include <oranje/extension.hpp>

int main(int argc, char** argv) {
  return oranje::extension::run_module(argc, argv, [](oranje::extension::Robot& robot) {
    robot.subscribe("Odometry", [&robot, before = 0.0](const std::string& json) mutable {
      constexpr double length_m = 0.5;
      const nlohmann::json pose = nlohmann::json::parse(json).at("pose");
      const double distance = std::hypot(pose.at("x").get<double>(), pose.at("y").get<double>());
      if (!robot.playing() && distance > length_m && distance > before) robot.order("Stop", "{}");
      before = distance;
    });
  });
}
