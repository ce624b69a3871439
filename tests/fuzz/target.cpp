#include "fuzz/target.hpp"

#include <algorithm>

#include "support/scratch.hpp"

namespace oranje::fuzz {
namespace {

const support::Scratch& own_folder() {
  static const support::Scratch folder;
  return folder;
}

}  // namespace

const Targets& all_targets() {
  static const Targets all = [] {
    Targets joined;
    for (const Targets& some : {bus_targets(), board_targets(), message_targets(), file_targets()})
      joined.insert(joined.end(), some.begin(), some.end());
    return joined;
  }();
  return all;
}

void require(bool holds, const char* promise) {
  if (!holds) throw std::logic_error{std::string{"a promise is broken: "} + promise};
}

std::filesystem::path as_file(std::string_view name, std::string_view content) {
  // Some file systems write a file out at once if it is truncated and written again.
  vacant_path(name);
  return own_folder().write(name, content);
}

std::filesystem::path vacant_path(std::string_view name) {
  std::filesystem::remove_all(own_folder() / name);
  return own_folder() / name;
}

bool accepts(const std::string& origin, const std::function<void()>& read) {
  constexpr std::size_t longest_message = 2000;
  try {
    read();
    return true;
  } catch (const std::invalid_argument& error) {
    const std::string_view message = error.what();
    require(message.starts_with(origin) && message.size() > origin.size() + 2,
            "a refusal names place and cause");
    require(message.size() < longest_message, "a refusal is short");
    return false;
  }
}

std::vector<std::string_view> pieces_of(std::string_view input) {
  std::vector<std::string_view> pieces;
  while (!input.empty()) {
    pieces.push_back(input.substr(1, static_cast<std::uint8_t>(input[0])));
    input.remove_prefix(1 + pieces.back().size());
  }
  return pieces;
}

std::string from_pieces(const Seeds& pieces) {
  std::string input;
  for (const std::string& piece : pieces) {
    require(piece.size() <= UINT8_MAX, "a piece's length fits a byte");
    input += static_cast<char>(piece.size()) + piece;
  }
  return input;
}

}  // namespace oranje::fuzz
