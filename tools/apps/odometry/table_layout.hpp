#pragma once

#include <array>
#include <optional>
#include <vector>

#include "import/number_table.hpp"

namespace oranje::umbmark {

/// What the columns of a table of end points hold.
struct TableLayout {
  struct Column {
    std::size_t index = 0;
    double unit_mm = 1;
    bool operator==(const Column&) const = default;
  };
  using Point = std::array<Column, 2>;  ///< x and y

  std::optional<Point> truth;
  std::optional<Point> odometry;
  std::optional<Point> error;
  bool states_unit = false;
};

/// Goes by the headings, and by the usual order and mm where they say nothing. There is a truth or an error.
/// Throws std::invalid_argument, without the file's name, if they leave a doubt.
TableLayout layout_of(const std::vector<Heading>& headings, std::size_t columns);

}  // namespace oranje::umbmark
