#include "odometry/umbmark.hpp"

#include <fmt/format.h>

#include <numeric>
#include <stdexcept>

namespace oranje::umbmark {
namespace {

RobotPoint mean_of(const Errors& errors) {
  return std::accumulate(errors.begin(), errors.end(), RobotPoint{}) / static_cast<double>(errors.size());
}

}  // namespace

// A side and its corner that turn the robot e too far left leave it 2 e L (-1, -1) off after a clockwise
// square, and 2 e L (1, -1) after the other. A curved path adds the same to e both ways; a corner's excess
// changes sign.
Result evaluate(const Errors& clockwise, const Errors& counter_clockwise, double side) {
  Result result{mean_of(clockwise), mean_of(counter_clockwise)};
  const double excess_clockwise = -(result.clockwise.x + result.clockwise.y) / (4 * side);
  const double excess_counter = (result.counter_clockwise.x - result.counter_clockwise.y) / (4 * side);
  result.curvature = (excess_counter + excess_clockwise) / 2 / side;
  result.turn_scale = 1 + (excess_counter - excess_clockwise) / pi;
  if (result.systematic_error() > side / 2 || std::abs(result.curvature) > 1) {
    throw std::invalid_argument{
        fmt::format("an error of {:.0f} mm is too large for a square of {} m; check "
                    "--side, and motion's wheel settings",
                    1000 * result.systematic_error(), side)};
  }
  return result;
}

std::optional<std::size_t> stray_run(const Errors& errors) {
  constexpr double harmless = 0.05;
  const RobotPoint mean = mean_of(errors);
  std::vector<double> distances;
  distances.reserve(errors.size());
  for (const RobotPoint error : errors) distances.push_back(distance(error, mean));
  const std::size_t farthest = std::ranges::max_element(distances) - distances.begin();
  std::ranges::sort(distances);
  const bool strays = distances.back() > std::max(harmless, 3 * distances[distances.size() / 2]);
  return strays ? std::optional{farthest} : std::nullopt;
}

std::string report(const Result& result, double side, bool as_json) {
  const RobotPoint cw = result.clockwise * 1000;
  const RobotPoint ccw = result.counter_clockwise * 1000;
  const double worst = 1000 * result.systematic_error();
  if (as_json) {
    return fmt::format(
        R"({{"cw_mm":{:.1f},"ccw_mm":{:.1f},"systematic_mm":{:.1f},"turn_scale":{:.5f},"curvature":{:.5f}}})"
        "\n",
        cw.norm(), ccw.norm(), worst, result.turn_scale, result.curvature);
  }
  return fmt::format(
      "clockwise          {:.1f} mm off (x {:.1f}, y {:.1f})\n"
      "counter-clockwise  {:.1f} mm off (x {:.1f}, y {:.1f})\n"
      "systematic error   {:.1f} mm, {:.1f}% of the path\n"
      "corrections        turn_scale {:.5f}, curvature {:.5f} rad per m\n",
      cw.norm(), cw.x, cw.y, ccw.norm(), ccw.x, ccw.y, worst, worst / (40 * side), result.turn_scale,
      result.curvature);
}

std::string settings_file(const Result& result, std::optional<double> speed_scale) {
  return fmt::format(
      "# From 'oranje calibrate odometry'. Uncorrected, the systematic error is {:.1f} mm.\n"
      "version = 1\n\n[odometry]\nturn_scale = {:.5f}\ncurvature = {:.5f}\n{}",
      1000 * result.systematic_error(), result.turn_scale, result.curvature,
      speed_scale ? fmt::format("speed_scale = {:.5f}\n", *speed_scale) : "");
}

}  // namespace oranje::umbmark
