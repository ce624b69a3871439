#include "tuning/findings.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <numeric>
#include <utility>

namespace oranje::tuning {
namespace {

double mean_of(const Numbers& values) {
  return std::accumulate(values.begin(), values.end(), 0.0) / static_cast<double>(values.size());
}

std::string record_of(const Numbers& results, bool of_scenarios) {
  const auto won = std::ranges::count_if(results, [](double result) { return result > 0; });
  const auto drawn = std::ranges::count(results, 0.0);
  if (of_scenarios) return fmt::format("passed {} of {}", won, results.size());
  return fmt::format("won {}, drew {}, lost {}; goal difference {:+.2f} a match", won, drawn,
                     std::ssize(results) - won - drawn, mean_of(results));
}

constexpr double panel_height = 150;
constexpr double plot_left = 70;
constexpr double plot_width = 600;

/// A team may have put anything into a key.
std::string as_xml(const std::string& text) {
  std::string safe;
  for (const char letter : text)
    safe += letter == '<' ? "&lt;" : letter == '&' ? "&amp;" : std::string{letter};
  return safe;
}

struct Panel {
  std::string title, low_label, high_label;
  Bounds range;
  Table dots;  ///< by generation
  Numbers line;

  std::string draw(double top) const {
    constexpr double height = 100;
    const auto x_at = [&](std::size_t i) {
      return plot_left + plot_width * (static_cast<double>(i) + 0.5) / static_cast<double>(line.size());
    };
    const auto y_at = [&](double value) {
      return top + 30 + height * std::clamp((range.max - value) / (range.max - range.min), 0.0, 1.0);
    };
    std::string svg = fmt::format(
        R"(<text x="{0}" y="{1}" font-weight="bold">{2}</text><rect x="{0}" y="{3}" width="{4}" height="{5}" fill="none" stroke="#999"/>)"
        R"(<g text-anchor="end"><text x="{6}" y="{7}">{8}</text><text x="{6}" y="{9}">{10}</text></g>)",
        plot_left, top + 22, as_xml(title), top + 30, plot_width, height, plot_left - 6, top + 40, high_label,
        top + 30 + height, low_label);
    std::string corners;
    for (std::size_t i = 0; i < line.size(); ++i) {
      for (const double dot : dots[i])
        svg += fmt::format(R"(<circle cx="{:.1f}" cy="{:.1f}" r="2" fill="#888"/>)", x_at(i), y_at(dot));
      corners += fmt::format("{:.1f},{:.1f} ", x_at(i), y_at(line[i]));
    }
    return svg + fmt::format("<polyline points=\"{}\" fill=\"none\" stroke=\"#e60\" stroke-width=\"2\"/>\n",
                             corners);
  }
};

}  // namespace

Point Generation::centre() const {
  std::vector<std::size_t> order(points.size());
  std::iota(order.begin(), order.end(), 0);
  std::ranges::stable_sort(order, std::greater{}, [&](std::size_t i) { return scores[i]; });
  Point centre(points.front().size());
  double total = 0;
  for (std::size_t rank = 0; rank < parents; ++rank) {
    const double weight = std::log((static_cast<double>(parents) + 0.5) / static_cast<double>(rank + 1));
    total += weight;
    for (std::size_t i = 0; i < centre.size(); ++i)
      centre[i] += (points[order[rank]][i] - centre[i]) * weight / total;
  }
  return centre;
}

double Comparison::gain() const { return mean_of(after) - mean_of(before); }

double Comparison::noise() const {
  constexpr std::array few{12.71, 4.3, 3.18, 2.78, 2.57};
  const std::size_t freedom = after.size() - 1;
  const double t =
      freedom <= few.size() ? few.at(freedom - 1) : 1.96 + 2.4 / (static_cast<double>(freedom) - 1);
  const double mean = gain();
  double squares = 0;
  for (std::size_t i = 0; i < after.size(); ++i) squares += std::pow(after[i] - before[i] - mean, 2);
  // Results are whole numbers, so a few that are all alike prove little: one more might differ by 1.
  return t * std::sqrt(std::max(squares, 1.0) / static_cast<double>(freedom * after.size()));
}

Words Comparison::in_words(bool of_scenarios) const {
  const char* verdict =
      gain() > noise() ? "The tuned team is better."
      : gain() < -noise()
          ? "The tuned team is WORSE: keep the old values."
          : "That is within the noise: the tuned team may be no better. A larger --budget tells more.";
  return {fmt::format("On {} fresh seeds, in the full stack:", after.size()),
          "  before: " + record_of(before, of_scenarios), "  tuned:  " + record_of(after, of_scenarios),
          fmt::format("The gain is {:+.2f} {}, give or take {:.2f} (95% interval). {}", gain(),
                      of_scenarios ? "of the seeds" : "goals a match", noise(), verdict)};
}

std::string plot(const std::vector<Generation>& generations, const std::vector<Axis>& axes) {
  std::vector<Panel> panels{{"score of each candidate, and the median"}};
  for (const Axis& axis : axes) panels.push_back({axis.name, axis.low, axis.high, {0, 1}});
  Bounds& scores = panels[0].range = {HUGE_VAL, -HUGE_VAL};
  for (const Generation& generation : generations) {
    Numbers sorted = generation.scores;
    std::ranges::sort(sorted);
    scores = {std::min(scores.min, std::max(sorted.front(), sorted.back() - 20)),
              std::max(scores.max, sorted.back() + 0.01)};
    panels[0].line.push_back((sorted[sorted.size() / 2] + sorted[(sorted.size() - 1) / 2]) / 2);
    panels[0].dots.push_back(sorted);
    const Point centre = generation.centre();
    for (std::size_t i = 0; i < axes.size(); ++i) {
      panels[i + 1].line.push_back(centre[i]);
      Numbers& dots = panels[i + 1].dots.emplace_back();
      for (const Point& point : generation.points) dots.push_back(point[i]);
    }
  }
  std::tie(panels[0].low_label, panels[0].high_label) =
      std::pair{fmt::format("{:.2f}", scores.min), fmt::format("{:.2f}", scores.max)};
  std::string body;
  double top = 0;
  for (const Panel& panel : panels) body += panel.draw(std::exchange(top, top + panel_height));
  return fmt::format(
      R"(<svg xmlns="http://www.w3.org/2000/svg" width="{0}" height="{1}" font-family="sans-serif" font-size="12">)"
      R"(<rect width="{0}" height="{1}" fill="white"/>{2}<text x="{3}" y="{4}">generations 1 to {5}, from left to right; large values lie closer together</text></svg>)"
      "\n",
      plot_left + plot_width + 20, top + 10, body, plot_left, top, generations.size());
}

}  // namespace oranje::tuning
