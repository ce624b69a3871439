#include "odometry/end_points.hpp"

#include <fmt/format.h>

#include <sstream>

#include "host/pending_file.hpp"
#include "odometry/table_layout.hpp"
#include "oranje/base/detail/text.hpp"

namespace oranje::umbmark {
namespace {

constexpr double farthest_mm = 20'000;
constexpr std::size_t largest_table = std::size_t{1} << 20U;

struct EndPoints {
  Errors errors;
  std::size_t columns = 0;
  TableLayout layout;
  std::vector<Heading> headings;
};

RobotPoint error_in(const NumberRow& row, const TableLayout& layout) {
  const auto in_mm = [&](const TableLayout::Column& column, std::string_view name) {
    const double farthest = farthest_mm / column.unit_mm;
    return row.number(column.index, name, -farthest, farthest) * column.unit_mm;
  };
  const auto point_at = [&](const std::optional<TableLayout::Point>& point) {
    return point ? RobotPoint{in_mm((*point)[0], "x"), in_mm((*point)[1], "y")} : RobotPoint{};
  };
  if (layout.error && !(layout.truth && layout.odometry)) return point_at(layout.error) / 1000;
  const RobotPoint error = point_at(layout.truth) - point_at(layout.odometry);
  const RobotPoint stated = point_at(layout.error);
  const double rounding_mm = layout.error && (*layout.error)[0].unit_mm > 1 ? 20 : 2;
  if (layout.error && distance(error, stated) > rounding_mm) {
    row.refuse(fmt::format(
        "true less odometry is {:g} {:g} mm, but the error columns say {:g} {:g}; is a sign missing?",
        error.x, error.y, stated.x, stated.y));
  }
  return error / 1000;
}

EndPoints end_points_in(const std::filesystem::path& table) {
  EndPoints found;
  const auto add_run = [&](const NumberRow& row) {
    if (found.errors.empty()) {
      found.columns = row.values.size();
      try {
        found.layout = layout_of(row.headings, found.columns);
      } catch (const std::invalid_argument& error) {
        row.refuse(error.what());
      }
    }
    if (row.values.size() != found.columns)
      row.refuse(
          fmt::format("expected {} numbers like the rows above, found {}", found.columns, row.values.size()));
    found.errors.push_back(error_in(row, found.layout));
  };
  found.headings = read_number_table(table, 1, 99, add_run, largest_table);
  return found;
}

bool takes_driven_runs(const EndPoints& table) {
  constexpr std::size_t columns = 4;
  if (table.columns != 0 && table.columns != columns) return false;
  try {
    const TableLayout layout = layout_of(table.headings, columns);
    const TableLayout usual = layout_of({}, columns);
    return layout.truth == usual.truth && layout.odometry == usual.odometry;
  } catch (const std::invalid_argument&) {
    return false;
  }
}

std::string ask(const Dialogue& dialogue, const std::string& prompt) {
  dialogue.prompts << prompt << std::flush;
  std::string answer;
  if (!std::getline(dialogue.answers, answer))
    throw std::runtime_error{"the input has ended; the same command goes on from here"};
  return answer;
}

RobotPoint ask_for_point(const Dialogue& dialogue) {
  while (true) {
    std::istringstream words{
        ask(dialogue, "How far ahead of the mark is it, and how far to the left? Two numbers, in mm: ")};
    RobotPoint point;
    std::string more;
    if (words >> point.x >> point.y && !(words >> more) && point.norm() <= farthest_mm) return point;
    dialogue.prompts << "For 120 mm behind and 45 mm to the left, type: -120 45\n";
  }
}

}  // namespace

Errors read_end_points(const std::filesystem::path& table) {
  const EndPoints found = end_points_in(table);
  if (found.errors.empty()) throw std::invalid_argument{table.string() + ": has no rows"};
  const auto is_tiny = [](RobotPoint error) { return error.norm() > 0 && error.norm() < 0.0009; };
  if (!found.layout.states_unit && std::ranges::all_of(found.errors, is_tiny)) {
    throw std::invalid_argument{
        table.string() +
        ": every error is under a millimetre; the table must be in mm, or its heading name the unit"};
  }
  return found.errors;
}

void measure_end_points(const std::filesystem::path& table, std::size_t runs, const std::string& direction,
                        const std::function<RobotPoint()>& drive, const Dialogue& dialogue) {
  std::string text = "# True x and y, then the odometry's, in mm\n";
  EndPoints done;
  if (std::filesystem::exists(table)) {
    done = end_points_in(table);
    text = read_text_file(table, largest_table);
    if (!text.ends_with('\n')) text += '\n';
  }
  if (done.errors.size() < runs && !takes_driven_runs(done)) {
    throw std::invalid_argument{table.string() +
                                ": only a table of four columns in mm, true x and y first, can be added to"};
  }
  for (std::size_t run = done.errors.size(); run < runs; ++run) {
    ask(dialogue, fmt::format("Run {} of {}, {}. Put the robot on the mark, facing along the first side; "
                              "Enter starts it: ",
                              run + 1, runs, direction));
    const RobotPoint odometry = drive() * 1000;
    const RobotPoint truth = ask_for_point(dialogue);
    text += fmt::format("{} {} {:.0f} {:.0f}\n", truth.x, truth.y, odometry.x, odometry.y);
    write_whole_file(table, text);
  }
}

}  // namespace oranje::umbmark
