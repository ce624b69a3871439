#include "odometry/table_layout.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <map>
#include <set>
#include <stdexcept>

#include "odometry/column_names.hpp"

namespace oranje::umbmark {
namespace {

using Names = std::vector<ColumnName>;

bool has(const Names& names, Axis axis) { return std::ranges::count(names, axis, &ColumnName::axis) > 0; }
bool has_both_axes(const Names& names) { return has(names, Axis::x) && has(names, Axis::y); }

std::vector<Source> sources_in(const Names& names) {
  std::vector<Source> sources;
  for (const ColumnName& name : names) {
    if (name.source != Source::unnamed && std::ranges::count(sources, name.source) == 0)
      sources.push_back(name.source);
  }
  return sources;
}

// A heading that cannot be matched with the columns is passed over only if it agrees with the usual order.
void require_usual_order(const Names& names, std::size_t columns) {
  const auto first = std::ranges::find_if(names, &ColumnName::is_coordinate);
  if (std::ranges::is_sorted(sources_in(names)) && (first == names.end() || first->axis == Axis::x)) return;
  throw std::invalid_argument{fmt::format(
      "the heading is not in the usual order, so it must have a name for each of the {} columns", columns)};
}

// A column may be named over several lines: the source above the axis, or the unit under it.
Names names_of_columns(const std::vector<Heading>& headings, std::size_t columns) {
  Names merged(columns);
  for (const Heading& heading : headings) {
    const Names names = names_in(heading.text, columns);
    const bool is_prose = std::ranges::any_of(names, &ColumnName::has_other_words);
    if (heading.is_comment && is_prose) continue;
    if (names.size() != columns) {
      if (!is_prose || has_both_axes(names)) require_usual_order(names, columns);
      continue;
    }
    // "Odometry" alone is a title.
    const bool names_sources = has_both_axes(names) || sources_in(names).size() > 1;
    for (std::size_t i = 0; i < columns; ++i) {
      if (names_sources && names[i].source != Source::unnamed) merged[i].source = names[i].source;
      if (names[i].unit_mm != 0) merged[i].unit_mm = names[i].unit_mm;
      if (has_both_axes(names) || (names[i].axis == Axis::unused && !is_prose)) {
        merged[i].axis = names[i].axis;
        merged[i].text = names[i].text;
      }
    }
  }
  return merged;
}

void settle_axes(Names& names) {
  const std::size_t count = names.size();
  const bool is_named = has_both_axes(names);
  if (!is_named && count != 2 && count != 4 && count != 6 && count != 9)
    throw std::invalid_argument{fmt::format("expected 2, 4, 6 or 9 numbers, found {}", count)};
  for (std::size_t i = 0; i < count; ++i) {
    if (names[i].axis != Axis::unnamed) continue;
    const Axis usual = std::array{Axis::x, Axis::y, Axis::unused}.at(i % (count % 3 == 0 ? 3 : 2));
    const bool is_row_number = i == 0 && names[i].text.empty();
    if (is_named && usual != Axis::unused && !is_row_number) {
      throw std::invalid_argument{fmt::format(
          "the heading '{:.40}' of column {} names no x, y, angle or run; rename or remove that column",
          names[i].text, i + 1)};
    }
    names[i].axis = is_named ? Axis::unused : usual;
  }
}

// A column of no source shares that of a named one before it, or else takes the first that is left.
void settle_sources(Names& names) {
  std::set<std::pair<Source, Axis>> taken;
  for (const ColumnName& name : names) taken.emplace(name.source, name.axis);
  Source named = Source::unnamed;
  for (ColumnName& name : names) {
    if (name.source != Source::unnamed) named = name.source;
    if (name.source != Source::unnamed || !name.is_coordinate()) continue;
    for (const Source source : {named, Source::truth, Source::odometry, Source::error}) {
      name.source = source;
      if (taken.emplace(source, name.axis).second) break;
    }
  }
}

void require_pairs(const Names& names) {
  std::map<Axis, std::vector<Source>> sources;
  for (const ColumnName& name : names) sources[name.axis].push_back(name.source);
  if (sources[Axis::x] != sources[Axis::y])
    throw std::invalid_argument{
        "the heading's x and y do not pair up; write 'true' or 'odometry' before each"};
}

/// For the columns that state none. A number in a title, as in "3 m square", is the size of something else.
double unit_of_table(const std::vector<Heading>& headings) {
  std::set<double> units;
  for (const Heading& heading : headings) {
    if (heading.text.find_first_of("0123456789") == std::string::npos) units.merge(units_in(heading.text));
  }
  if (units.size() > 1)
    throw std::invalid_argument{"the headings have several units, so each column must state its own"};
  return units.empty() ? 0 : *units.begin();
}

}  // namespace

TableLayout layout_of(const std::vector<Heading>& headings, std::size_t columns) {
  Names names = names_of_columns(headings, columns);
  settle_axes(names);
  settle_sources(names);
  require_pairs(names);

  TableLayout layout;
  std::map<std::pair<Source, Axis>, TableLayout::Column> found;
  for (std::size_t i = 0; i < columns; ++i) {
    const ColumnName& name = names[i];
    if (!name.is_coordinate()) continue;
    const double unit = name.unit_mm != 0 ? name.unit_mm : unit_of_table(headings);
    layout.states_unit = unit != 0;
    if (!found.try_emplace({name.source, name.axis}, TableLayout::Column{i, unit != 0 ? unit : 1}).second)
      throw std::invalid_argument{
          fmt::format("by its heading, column {} holds what an earlier one does", i + 1)};
  }
  const auto point_of = [&](Source source) -> std::optional<TableLayout::Point> {
    if (!found.contains({source, Axis::x})) return std::nullopt;
    return TableLayout::Point{found.at({source, Axis::x}), found.at({source, Axis::y})};
  };
  layout.truth = point_of(Source::truth);
  layout.odometry = point_of(Source::odometry);
  layout.error = point_of(Source::error);
  if (!layout.truth && !layout.error)
    throw std::invalid_argument{"the heading has no true x and y, and no error"};
  return layout;
}

}  // namespace oranje::umbmark
