#pragma once

#include <cstdint>
#include <set>
#include <string>
#include <string_view>
#include <vector>

// The words that people write above a table of end points.
namespace oranje::umbmark {

enum class Axis : std::uint8_t { unnamed, x, y, unused };
/// In the usual order of the columns.
enum class Source : std::uint8_t { unnamed, truth, odometry, error };

struct ColumnName {
  std::string text;
  Axis axis = Axis::unnamed;
  Source source = Source::unnamed;
  double unit_mm = 0;  ///< 0 if it states none
  bool has_other_words = false;

  bool is_coordinate() const { return axis == Axis::x || axis == Axis::y; }
};

/// One for each of `columns` if the line can be read so, and otherwise as many as it seems to have.
std::vector<ColumnName> names_in(std::string_view heading, std::size_t columns);

/// The units of length that a text mentions, in mm.
std::set<double> units_in(std::string_view text);

}  // namespace oranje::umbmark
