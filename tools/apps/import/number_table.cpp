#include "import/number_table.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <charconv>
#include <cmath>
#include <optional>
#include <stdexcept>

#include "oranje/base/detail/text.hpp"

namespace oranje {
namespace {

constexpr std::size_t max_line_bytes = std::size_t{64} << 10U;
constexpr std::size_t most_headings = 20;
constexpr std::string_view blanks = " \t";

using Cells = std::vector<std::string_view>;

std::string_view trimmed(std::string_view cell) {
  constexpr std::string_view padding = " \t\"\x1A";
  cell.remove_prefix(std::min(cell.find_first_not_of(padding), cell.size()));
  return cell.substr(0, cell.find_last_not_of(padding) + 1);
}

// A comma within quotes is a decimal one, or parts thousands.
Cells all_cells(std::string_view line, std::string_view separators) {
  Cells cells;
  for (std::size_t from = 0; from <= line.size();) {
    std::size_t to = from;
    for (bool quoted = false; to < line.size(); ++to) {
      quoted = quoted != (line[to] == '"');
      if (separators.find(line[to]) != std::string_view::npos && (!quoted || line[to] != ',')) break;
    }
    cells.push_back(trimmed(line.substr(from, to - from)));
    from = to + 1;
  }
  return cells;
}

Cells split_at(std::string_view line, std::string_view separators) {
  Cells cells = all_cells(line, separators);
  while (!cells.empty() && cells.back().empty()) cells.pop_back();
  return cells;
}

Cells cells_of(std::string_view line) {
  if (line.find(';') != std::string_view::npos) return split_at(line, ";");
  if (line.find(',') != std::string_view::npos) {
    // With blanks between the numbers, a comma is a decimal one and must not split them.
    Cells cells = split_at(line, ",");
    const auto has_blank = [](std::string_view cell) {
      return cell.find_first_of(blanks) != std::string_view::npos;
    };
    if (std::ranges::none_of(cells, has_blank)) return cells;
  }
  Cells cells = split_at(line, blanks);
  std::erase(cells, std::string_view{});
  return cells;
}

std::optional<double> number_in(std::string_view cell) {
  if (cell.starts_with('+')) cell.remove_prefix(1);
  double value = 0;
  const auto [end, error] = std::from_chars(cell.data(), cell.data() + cell.size(), value);
  const bool whole_cell = error == std::errc{} && end == cell.data() + cell.size();
  return whole_cell && std::isfinite(value) ? std::optional{value} : std::nullopt;
}

// Between semicolons a comma is a decimal one. Within quotes it is too, unless it may part thousands.
std::optional<double> number_with_comma(std::string_view cell, std::string_view line) {
  const std::size_t comma = cell.find(',');
  if (comma == std::string_view::npos) return std::nullopt;
  const bool is_quoted = line.find('"' + std::string{cell} + '"') != std::string_view::npos;
  const bool may_part_thousands = cell.size() - comma == 4 && number_in(cell.substr(0, comma)) != 0;
  if (line.find(';') == std::string_view::npos && (!is_quoted || may_part_thousands)) return std::nullopt;
  return number_in(std::string{cell}.replace(comma, 1, "."));
}

std::string_view advice_on(std::string_view cell) {
  if (cell.find(',') != std::string_view::npos) return "; write decimals with a point";
  if (cell.find("\u2212") != std::string_view::npos) return "; write its minus as a hyphen";
  return cell.find("\u00A0") != std::string_view::npos ? "; it has a no-break space" : "";
}

/// A spreadsheet's error looks like a comment, but stands where a number should.
bool starts_with_error_cell(std::string_view text) {
  constexpr std::array errors{"#DIV/0!", "#N/A", "#NAME?", "#NULL!", "#NUM!", "#REF!", "#VALUE!"};
  return std::ranges::any_of(errors, [&](const char* error) { return text.starts_with(error); });
}

std::string_view without_comment(std::string_view line) {
  const std::size_t mark = std::min(line.find('#'), line.size());
  return starts_with_error_cell(line.substr(mark)) ? line : line.substr(0, mark);
}

bool is_heading(std::string_view line) { return line.find_first_of("0123456789") == std::string_view::npos; }

void add_heading(NumberRow& row, std::string_view text, bool is_comment) {
  if (row.headings.size() == most_headings) row.headings.erase(row.headings.begin());
  row.headings.push_back({std::string{text.substr(0, max_line_bytes)}, is_comment});
}

// Where commas part both the cells and the decimals, only the heading shows that there are too many numbers.
void require_a_name_for_each(const NumberRow& row, std::string_view line) {
  if (row.headings.empty() || line.find_first_of(".;\"") != std::string_view::npos ||
      all_cells(line, ",").size() < row.values.size())
    return;
  const auto plain = std::find_if(row.headings.rbegin(), row.headings.rend(),
                                  [](const Heading& each) { return !each.is_comment; });
  const Heading& heading = plain != row.headings.rend() ? *plain : row.headings.back();
  const std::size_t names = cells_of_heading(heading.text).size();
  // A comma in a sentence has a space after it.
  const bool is_sentence = heading.is_comment && heading.text.find(", ") != std::string::npos;
  if (names > 1 && names < row.values.size() && !is_sentence) {
    row.refuse(fmt::format("has {} numbers under a heading of {}; write decimals with a point, not a comma",
                           row.values.size(), names));
  }
}

void read_values(NumberRow& row, const Cells& cells, std::string_view line) {
  row.values.clear();
  for (const std::string_view cell : cells) {
    std::optional<double> value = number_in(cell);
    if (!value) value = number_with_comma(cell, line);
    if (!value) {
      row.refuse(fmt::format("'{:.40}' in column {} is not a number{}", cell, row.values.size() + 1,
                             advice_on(cell)));
    }
    row.values.push_back(*value);
  }
}

}  // namespace

Cells cells_of_heading(std::string_view heading) {
  const auto has = [&](char sign) { return heading.find(sign) != std::string_view::npos; };
  return all_cells(heading, has(';') ? ";" : has('\t') ? "\t" : ",");
}

void NumberRow::refuse(const std::string& cause) const {
  throw std::invalid_argument{fmt::format("{}:{}: {}", file.string(), line, cause)};
}

double NumberRow::number(std::size_t column, std::string_view name, double least, double most) const {
  const double value = values.at(column);
  if (value < least || value > most)
    refuse(fmt::format("the {} must be from {} to {}, not {}", name, least, most, value));
  return value;
}

int NumberRow::whole(std::size_t column, std::string_view name, int least, int most) const {
  const double value = number(column, name, least, most);
  if (value != std::floor(value)) refuse(fmt::format("the {} must be a whole number, not {}", name, value));
  return static_cast<int>(value);
}

std::vector<Heading> read_number_table(const std::filesystem::path& file, std::size_t columns,
                                       std::size_t spare_columns,
                                       const std::function<void(const NumberRow&)>& on_row,
                                       std::size_t max_bytes) {
  const std::string text = read_text_file(file, max_bytes);
  NumberRow row{file};
  for (std::size_t from = 0; from < text.size();) {
    const std::size_t to = std::min(text.find('\n', from), text.size());
    std::string_view line = std::string_view{text}.substr(from, to - from);
    from = to + 1;
    ++row.line;
    if (row.values.empty() && trimmed(line).starts_with('#'))
      add_heading(row, line.substr(line.find('#') + 1), true);
    line = without_comment(line);
    if (line.size() > max_line_bytes)
      row.refuse(fmt::format("the line is longer than the limit of {} KiB", max_line_bytes / 1024));
    const Cells cells = cells_of(line);
    if (cells.empty()) continue;
    if (row.values.empty() && is_heading(line)) {
      add_heading(row, line, false);
      continue;
    }
    read_values(row, cells, line);
    require_a_name_for_each(row, line);
    if (cells.size() < columns || cells.size() > columns + spare_columns) {
      row.refuse(fmt::format("expected {} numbers, found {}", columns + spare_columns, cells.size()));
    }
    on_row(row);
  }
  return row.headings;
}

}  // namespace oranje
