#include "import/refbox/loose_json.hpp"

#include <nlohmann/json.hpp>

#include "import/refbox/basics.hpp"

namespace oranje::refbox {
namespace {

/// These copy what `text` begins with, mended, and return its length.
std::size_t copy_string(std::string_view text, std::string& strict) {
  std::size_t end = 1;
  for (strict += '"'; end < text.size() && text[end] != '"'; ++end) {
    if (text[end] == '\\' && end + 1 < text.size()) strict += text[end++];
    strict += static_cast<unsigned char>(text[end]) < ' ' ? ' ' : text[end];
  }
  strict += '"';
  return std::min(end + 1, text.size());
}

std::size_t copy_word(std::string_view text, std::string& strict) {
  const auto ends_word = [](char letter) {
    return letter <= ' ' || letter == ',' || letter == ']' || letter == '}';
  };
  const std::string_view word{text.begin(), std::find_if(text.begin() + 1, text.end(), ends_word)};
  const bool is_no_number = word.find_first_of("nNiI") != word.npos;  // nan, -inf, Infinity, and null itself
  strict += is_no_number ? "null" : word;
  return word.size();
}

}  // namespace

nlohmann::json first_object_in(std::string_view text) {
  text.remove_prefix(std::min(text.find('{'), text.size()));
  std::string strict;
  for (int depth = 0; !text.empty() && (depth > 0 || strict.empty());) {
    const char letter = text.front();
    std::size_t length = 1;
    if (letter == '"') {
      length = copy_string(text, strict);
    } else if (letter == '}' || letter == ']') {
      if (strict.ends_with(',')) strict.pop_back();
      strict += letter;
      --depth;
    } else if (letter == '{' || letter == '[' || letter == ',' || letter == ':') {
      strict += letter;
      depth += letter == '{' || letter == '[' ? 1 : 0;
    } else if (static_cast<unsigned char>(letter) > ' ') {
      length = copy_word(text, strict);
    }
    text.remove_prefix(length);
  }
  nlohmann::json object = nlohmann::json::parse(strict, nullptr, false);
  if (object.is_discarded()) return nlohmann::json::parse(in_utf8(strict), nullptr, false);
  return object;
}

}  // namespace oranje::refbox
