#pragma once

#include <optional>
#include <string>
#include <vector>

#include "oranje/base/geometry.hpp"

// The UMBmark of Borenstein and Feng, as Donkervoort 5.2.1 applies it.
namespace oranje::umbmark {

/// For each run in one direction, where the robot stopped less where its odometry said, in the start's frame.
using Errors = std::vector<RobotPoint>;

struct Result {
  RobotPoint clockwise;  ///< the mean error
  RobotPoint counter_clockwise;
  double turn_scale = 1;
  double curvature = 0;

  double systematic_error() const { return std::max(clockwise.norm(), counter_clockwise.norm()); }
};

/// Throws std::invalid_argument if the errors are too large for the method.
Result evaluate(const Errors& clockwise, const Errors& counter_clockwise, double side);
/// The run, counted from 0, that lies far from all the others, if one does.
std::optional<std::size_t> stray_run(const Errors& errors);

std::string report(const Result& result, double side, bool as_json);
/// A square cannot show the scale of distances, so that is written only if it was measured.
std::string settings_file(const Result& result, std::optional<double> speed_scale);

}  // namespace oranje::umbmark
