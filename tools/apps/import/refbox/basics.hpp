#pragma once

#include <array>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace oranje::refbox {

/// Unix time by the box's clock, or a span of it.
using Millis = std::int64_t;

/// The box's team A, cyan or left, and its team B, magenta or right.
enum Side : std::uint8_t { left, right };
inline constexpr std::array<Side, 2> sides{left, right};
constexpr Side other(Side side) { return side == left ? right : left; }
constexpr const char* colour_of(Side side) { return side == left ? "cyan" : "magenta"; }

/// What was wrong with the input, and what became of it.
using Notes = std::vector<std::string>;

/// Gathers a file's unreadable parts into one note.
class Losses {
 public:
  void add(std::size_t line, const std::string& cause);
  void report(const std::string& file, std::string_view parts, Notes& notes) const;

 private:
  std::size_t count_ = 0;
  std::string first_;
};

/// Empty unless all of `text` is a time from 1970 to 2096.
std::optional<Millis> time_in(std::string_view text);
/// Without white space and control characters at its ends.
std::string_view trimmed(std::string_view text);
/// The box writes in its machine's encoding. What is not UTF-8 is taken for Latin-1.
std::string in_utf8(std::string_view text);
/// A short piece of UTF-8 that is safe to print.
std::string as_label(std::string_view text);

}  // namespace oranje::refbox
