#include "simulator/merged_series.hpp"

#include <fmt/format.h>

#include <map>
#include <nlohmann/json.hpp>
#include <sstream>

#include "oranje/base/detail/text.hpp"
#include "simulator/series.hpp"

namespace oranje::sim {
namespace {

class MergedSeries {
 public:
  void add(const std::string& line, const std::string& place) {
    using Result = nlohmann::ordered_json;
    const auto is_shallow = [](int depth, Result::parse_event_t, Result&) { return depth <= 2; };
    const Result match = Result::parse(line, is_shallow, false);
    const auto count_at = [&](const char* path, std::uint64_t most) {
      const Result::json_pointer pointer{path};
      if (!match.contains(pointer) || !match[pointer].is_number_unsigned() ||
          match[pointer].get<std::uint64_t>() > most)
        throw std::invalid_argument{place + ": is not a match's line from 'oranje sim --json'"};
      return match[pointer].get<std::uint64_t>();
    };
    constexpr int most_goals = 10'000;
    const std::uint64_t seed = count_at("/seed", UINT64_MAX);
    series_.add(static_cast<int>(count_at("/home/goals", most_goals)),
                static_cast<int>(count_at("/away/goals", most_goals)));
    if (const auto [first, is_new] = places_.try_emplace(seed, place); !is_new)
      throw std::invalid_argument{fmt::format("{}: seed {} is also at {}", place, seed, first->second)};
    for (const std::size_t side : {0, 1}) {
      for (const auto& [key, value] : match[side == 0 ? "home" : "away"].items()) {
        if (value.is_number()) means_of(key)[side].add(value.get<double>());
      }
    }
  }

  bool empty() const { return places_.empty(); }

  std::string summary() const {
    const std::uint64_t first = places_.begin()->first;
    const std::uint64_t last = places_.rbegin()->first;
    const std::uint64_t missing = last - first - (places_.size() - 1);
    std::string text = fmt::format("seeds {} to {}, {} missing\n{}{:20}{:>10}{:>10}\n", first, last,
                                   missing == 0 ? "none" : std::to_string(missing),
                                   series_.summary("home", "away"), "mean of a match", "home", "away");
    for (const auto& [key, sides] : means_)
      text += fmt::format("{:20}{:>10}{:>10}\n", key, sides[0].text(), sides[1].text());
    return text;
  }

 private:
  struct Average {
    double sum = 0;
    int count = 0;
    void add(double value) {
      sum += value;
      ++count;
    }
    std::string text() const { return count == 0 ? "-" : fmt::format("{:.3f}", sum / count); }
  };
  using Row = std::pair<std::string, std::array<Average, 2>>;

  std::array<Average, 2>& means_of(const std::string& key) {
    const auto found = std::ranges::find(means_, key, &Row::first);
    return (found != means_.end() ? *found : means_.emplace_back(key, Row::second_type{})).second;
  }

  Series series_;
  std::map<std::uint64_t, std::string> places_;
  std::vector<Row> means_;
};

}  // namespace

std::string summary_of_results(const std::vector<std::string>& files) {
  constexpr std::size_t longest_file = std::size_t{64} << 20U;
  MergedSeries series;
  for (const std::string& file : files) {
    std::istringstream lines{read_text_file(file, longest_file)};
    int number = 1;
    for (std::string line; std::getline(lines, line); ++number) {
      if (line.find_first_not_of(" \t") != std::string::npos)
        series.add(line, fmt::format("{}:{}", file, number));
    }
  }
  if (series.empty()) throw std::invalid_argument{fmt::format("{}: holds no match", fmt::join(files, ", "))};
  return series.summary();
}

}  // namespace oranje::sim
