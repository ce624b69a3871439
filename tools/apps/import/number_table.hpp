#pragma once

#include <cstddef>
#include <filesystem>
#include <functional>
#include <string>
#include <string_view>
#include <vector>

namespace oranje {

/// A line above the first row.
struct Heading {
  std::string text;
  bool is_comment = false;
};

/// Its parts between semicolons, tabs or commas, the empty ones too.
std::vector<std::string_view> cells_of_heading(std::string_view heading);

/// One line of a table. Its checks throw std::invalid_argument with the file and the line.
struct NumberRow {
  const std::filesystem::path& file;
  std::size_t line = 0;
  std::vector<double> values;
  std::vector<Heading> headings;  ///< the last few

  double number(std::size_t column, std::string_view name, double least, double most) const;
  int whole(std::size_t column, std::string_view name, int least, int most) const;
  [[noreturn]] void refuse(const std::string& cause) const;
};

/// Reads rows of finite numbers that are separated by blanks, commas or semicolons.
/// Passes over empty lines, comments after '#', and headings without numbers above the first row.
/// Every row has `columns` numbers, and may have `spare_columns` more. Returns the headings.
std::vector<Heading> read_number_table(const std::filesystem::path& file, std::size_t columns,
                                       std::size_t spare_columns,
                                       const std::function<void(const NumberRow&)>& on_row,
                                       std::size_t max_bytes = std::size_t{256} << 20U);

}  // namespace oranje
