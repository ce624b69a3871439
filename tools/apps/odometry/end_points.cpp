#include "odometry/end_points.hpp"

#include <fmt/format.h>

#include <sstream>

#include "host/pending_file.hpp"
#include "import/number_table.hpp"
#include "oranje/base/detail/text.hpp"

namespace oranje::umbmark {
namespace {

constexpr double farthest_mm = 20'000;
constexpr std::size_t largest_table = std::size_t{1} << 20U;

struct EndPoints {
  Errors errors;
  std::size_t columns = 0;
};

RobotPoint error_in(const NumberRow& row) {
  const auto point_at = [&](std::size_t column) {
    return RobotPoint{row.number(column, "x in mm", -farthest_mm, farthest_mm),
                      row.number(column + 1, "y in mm", -farthest_mm, farthest_mm)};
  };
  const std::size_t columns = row.values.size();
  if (columns != 2 && columns != 4 && columns != 6 && columns != 9)
    row.refuse(fmt::format("expected 2, 4, 6 or 9 numbers, found {}", columns));
  const RobotPoint error = point_at(0) - (columns == 2 ? RobotPoint{} : point_at(columns == 4 ? 2 : 3));
  if (columns == 9 && distance(error, point_at(6)) > 2) {
    row.refuse(fmt::format("true less odometry is {} {}, but the error columns say {} {}; is a sign missing?",
                           error.x, error.y, row.values[6], row.values[7]));
  }
  return error / 1000;
}

bool names_y_before_x(std::string_view heading) {
  const auto is_letter_at = [&](std::size_t at) {
    return at < heading.size() && std::isalpha(static_cast<unsigned char>(heading[at])) != 0;
  };
  std::string axes;
  for (std::size_t at = 0; at < heading.size(); ++at) {
    const auto letter = static_cast<char>(std::tolower(static_cast<unsigned char>(heading[at])));
    if ((letter == 'x' || letter == 'y') && !is_letter_at(at - 1) && !is_letter_at(at + 1)) axes += letter;
  }
  return axes.starts_with("yx");
}

EndPoints end_points_in(const std::filesystem::path& table) {
  EndPoints found;
  const auto add_run = [&](const NumberRow& row) {
    if (found.errors.empty() && names_y_before_x(row.heading))
      row.refuse("the heading has y before x, but x must come first");
    if (found.columns != 0 && row.values.size() != found.columns)
      row.refuse(
          fmt::format("expected {} numbers like the rows above, found {}", found.columns, row.values.size()));
    found.columns = row.values.size();
    found.errors.push_back(error_in(row));
  };
  read_number_table(table, 1, 99, add_run, largest_table);
  return found;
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
  const Errors errors = end_points_in(table).errors;
  if (errors.empty()) throw std::invalid_argument{table.string() + ": has no rows"};
  const auto is_tiny = [](RobotPoint error) { return error.norm() > 0 && error.norm() < 0.0009; };
  if (std::ranges::all_of(errors, is_tiny))
    throw std::invalid_argument{table.string() +
                                ": every error is under a millimetre; the table must be in mm"};
  return errors;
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
  if (done.errors.size() < runs && done.columns != 0 && done.columns != 4)
    throw std::invalid_argument{table.string() + ": only a table of four columns can be added to"};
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
