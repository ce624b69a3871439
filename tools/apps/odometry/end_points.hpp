#pragma once

#include <filesystem>
#include <functional>
#include <iosfwd>

#include "odometry/umbmark.hpp"

// Tables of where the squares ended. Bad ones throw std::invalid_argument with the file and the line.
namespace oranje::umbmark {

/// A row is a run. Unless a heading says otherwise, it is in mm: the true x and y, then optionally the
/// odometry's. Or, as in Donkervoort's tables, each of those with an angle, and optionally the three errors.
Errors read_end_points(const std::filesystem::path& table);

struct Dialogue {
  std::istream& answers;
  std::ostream& prompts;
};

/// Drives squares until `table` has `runs` rows, and asks for each true end point. Every row is saved at
/// once, so a session that is broken off can be taken up again. `drive` returns the odometry's end point.
void measure_end_points(const std::filesystem::path& table, std::size_t runs, const std::string& direction,
                        const std::function<RobotPoint()>& drive, const Dialogue& dialogue);

}  // namespace oranje::umbmark
