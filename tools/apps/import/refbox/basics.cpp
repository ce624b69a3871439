#include "import/refbox/basics.hpp"

#include <fmt/format.h>

#include <charconv>
#include <nlohmann/json.hpp>

namespace oranje::refbox {
namespace {

bool continues_character(char byte) { return (static_cast<unsigned char>(byte) & 0xC0U) == 0x80U; }

}  // namespace

void Losses::add(std::size_t line, const std::string& cause) {
  if (count_++ == 0) first_ = fmt::format("{}: {}", line, cause);
}

void Losses::report(const std::string& file, std::string_view parts, Notes& notes) const {
  if (count_ > 0) notes.push_back(fmt::format("{}:{}; {} left out: {}", file, first_, parts, count_));
}

std::optional<Millis> time_in(std::string_view text) {
  constexpr Millis latest = 4'000'000'000'000;
  Millis time = -1;
  const auto [end, error] = std::from_chars(text.begin(), text.end(), time);
  return end == text.end() && time >= 0 && time <= latest ? std::optional{time} : std::nullopt;
}

std::string_view trimmed(std::string_view text) {
  const auto is_blank = [](unsigned char byte) { return byte <= ' '; };
  while (!text.empty() && is_blank(text.front())) text.remove_prefix(1);
  while (!text.empty() && is_blank(text.back())) text.remove_suffix(1);
  return text;
}

std::string in_utf8(std::string_view text) {
  using enum nlohmann::json::error_handler_t;
  const nlohmann::json string = text;
  if (string.dump(-1, ' ', false, replace) == string.dump(-1, ' ', false, ignore)) return std::string{text};
  std::string converted;
  for (const unsigned char byte : text) {
    if (byte >= 0x80U) converted += static_cast<char>(0xC0U | (byte >> 6U));
    converted += static_cast<char>(byte >= 0x80U ? 0x80U | (byte & 0x3FU) : byte);
  }
  return converted;
}

std::string as_label(std::string_view text) {
  constexpr std::size_t longest = 60;
  std::string label;
  for (const char byte : in_utf8(trimmed(text))) {
    if (label.size() >= longest && !continues_character(byte)) break;
    const auto code = static_cast<unsigned char>(byte);
    const bool is_high_control = label.ends_with('\xC2') && code < 0xA0U;
    if (is_high_control) label.pop_back();
    label += code < ' ' || code == 0x7FU || is_high_control ? ' ' : byte;
  }
  return std::string{trimmed(label)};
}

}  // namespace oranje::refbox
