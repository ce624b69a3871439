#include "oranje/base/detail/text.hpp"

#include <fmt/format.h>
#include <iconv.h>

#include <algorithm>
#include <array>
#include <cstring>
#include <fstream>
#include <numeric>
#include <stdexcept>

namespace oranje {
namespace {

// Without a mark, UTF-16 shows in the zero half of its first ASCII character.
const char* utf16_variant(std::string_view bytes) {
  if (bytes.size() < 2) return nullptr;
  if (bytes.starts_with("\xFF\xFE") || (bytes[0] != 0 && bytes[1] == 0)) return "UTF-16LE";
  if (bytes.starts_with("\xFE\xFF") || (bytes[0] == 0 && bytes[1] != 0)) return "UTF-16BE";
  return nullptr;
}

bool convert_to_utf8(std::string& text, const char* encoding) {
  std::string converted(text.size() / 2 * 3, '\0');
  char* in = text.data();
  char* out = converted.data();
  std::size_t in_left = text.size();
  std::size_t out_left = converted.size();
  iconv_t converter = ::iconv_open("UTF-8", encoding);
  ::iconv(converter, &in, &in_left, &out, &out_left);
  ::iconv_close(converter);
  converted.resize(converted.size() - out_left);
  text = std::move(converted);
  return in_left == 0;
}

void unify_line_ends(std::string& text) {
  std::size_t kept = 0;
  for (std::size_t i = 0; i < text.size(); ++i) {
    if (text[i] == '\r' && text[i + 1] == '\n') continue;
    text[kept++] = text[i] == '\r' ? '\n' : text[i];
  }
  text.resize(kept);
}

std::size_t edit_distance(std::string_view from, std::string_view to) {
  std::vector<std::size_t> row(to.size() + 1);
  std::iota(row.begin(), row.end(), 0);
  for (const char letter : from) {
    std::size_t diagonal = row[0]++;
    for (std::size_t j = 1; j < row.size(); ++j) {
      const std::size_t replaced = diagonal + (std::tolower(static_cast<unsigned char>(letter)) ==
                                                       std::tolower(static_cast<unsigned char>(to[j - 1]))
                                                   ? 0
                                                   : 1);
      diagonal = row[j];
      row[j] = std::min({row[j] + 1, row[j - 1] + 1, replaced});
    }
  }
  return row.back();
}

}  // namespace

std::string read_text_file(const std::filesystem::path& path, std::size_t max_bytes) {
  const auto refuse = [&](std::string_view cause) {
    return std::invalid_argument{fmt::format("{}: {}", path.string(), cause)};
  };
  std::error_code ignored;
  if (std::filesystem::is_directory(path, ignored)) throw refuse("is a folder, not a file");
  std::ifstream file{path, std::ios::binary};
  if (!file) throw refuse(std::strerror(errno));
  const auto too_long = [&] {
    return refuse(fmt::format("is larger than the limit of {} KiB", max_bytes / 1024));
  };
  const auto no_text = [&] { return refuse("is not text in UTF-8 or UTF-16"); };
  const std::uintmax_t size =
      std::filesystem::is_regular_file(path, ignored) ? std::filesystem::file_size(path, ignored) : 0;
  if (size > max_bytes) throw too_long();

  std::string text;
  text.reserve(size);
  std::array<char, 65536> block{};
  while (file.read(block.data(), block.size()).gcount() > 0) {
    text.append(block.data(), static_cast<std::size_t>(file.gcount()));
    if (text.size() > max_bytes) throw too_long();
    // Neither encoding has three zeros in a row, so most other files need not be read to their end.
    if (text.size() <= block.size() && text.find(std::string(3, '\0')) != std::string::npos) throw no_text();
  }
  const char* encoding = utf16_variant(text);
  if ((encoding != nullptr && !convert_to_utf8(text, encoding)) || text.find('\0') != std::string::npos)
    throw no_text();
  if (text.starts_with("\xEF\xBB\xBF")) text.erase(0, 3);
  unify_line_ends(text);
  return text;
}

std::string nearest_word(std::string_view word, const std::vector<std::string>& candidates) {
  constexpr std::size_t longest_compared = 200;
  word = word.substr(0, longest_compared);
  // A right name in the wrong section, or in none, is a near miss too.
  const auto name_of = [](std::string_view key) { return key.substr(key.rfind('.') + 1); };
  const auto cost = [&](const std::string& candidate) {
    const std::size_t whole = edit_distance(word, candidate);
    return std::pair{std::min(whole, 2 * edit_distance(name_of(word), name_of(candidate)) + 3), whole};
  };
  return candidates.empty() ? std::string{} : *std::ranges::min_element(candidates, {}, cost);
}

void require_known(std::string_view what, std::string_view word, const std::vector<std::string>& known) {
  constexpr std::size_t most_listed = 13;
  if (std::ranges::find(known, word) != known.end()) return;
  const std::string all = known.size() <= most_listed ? fmt::format(" of {}", fmt::join(known, ", ")) : "";
  throw std::invalid_argument{
      fmt::format("unknown {} '{:.200}'; the nearest{} is '{}'", what, word, all, nearest_word(word, known))};
}

std::uint32_t hash_of(std::string_view text) {
  std::uint32_t hash = 0;
  for (const char letter : text) hash = 31 * hash + static_cast<unsigned char>(letter);
  return hash;
}

std::string in_lower_case(std::string name) {
  for (char& letter : name) letter = static_cast<char>(std::tolower(static_cast<unsigned char>(letter)));
  return name;
}

std::string in_words(std::string name) {
  name = in_lower_case(std::move(name));
  std::ranges::replace(name, '_', ' ');
  return name;
}

std::string shell_quoted(std::string_view word) {
  const auto is_plain = [](unsigned char letter) {
    return std::isalnum(letter) != 0 || std::strchr("/._-=+:,", letter) != nullptr;
  };
  if (!word.empty() && std::ranges::all_of(word, is_plain)) return std::string{word};
  std::string quoted = "'";
  for (const char letter : word) quoted += letter == '\'' ? std::string{"'\\''"} : std::string{letter};
  return quoted + "'";
}

}  // namespace oranje
