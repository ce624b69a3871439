#pragma once

#include <string>
#include <string_view>
#include <utility>
#include <variant>
#include <vector>

#include "oranje/base/geometry.hpp"

namespace oranje {

/// Why a module, play or skill did what it did. Five times a second the latest of each name goes out as the
/// module's message Reasons, and so into the log. What is beyond the limits is cut off.
class Reasons {
 public:
  static constexpr std::size_t most_names = 32;
  static constexpr std::size_t longest_name = 40;
  static constexpr std::size_t longest_text = 160;
  static constexpr std::size_t most_points = 12;
  /// One point is a mark on the field, and more are a line.
  using Drawing = std::vector<FieldPoint>;
  using Value = std::variant<double, std::string, Drawing>;

  void note(std::string_view name, double number) { keep(name, number); }
  void note(std::string_view name, std::string_view text) {
    keep(name, std::string{text.substr(0, longest_text)});
  }
  void draw(std::string_view name, Drawing points) {
    if (points.size() > most_points) points.resize(most_points);
    keep(name, std::move(points));
  }
  /// All since the last call.
  std::vector<std::pair<std::string, Value>> take() { return std::exchange(kept_, {}); }

 private:
  void keep(std::string_view name, Value value) {
    name = name.substr(0, longest_name);
    const auto earlier = std::ranges::find_if(kept_, [&](const auto& each) { return each.first == name; });
    if (earlier != kept_.end()) {
      earlier->second = std::move(value);
    } else if (kept_.size() < most_names) {
      kept_.emplace_back(name, std::move(value));
    }
  }

  std::vector<std::pair<std::string, Value>> kept_;
};

}  // namespace oranje
