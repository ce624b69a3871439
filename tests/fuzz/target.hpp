#pragma once

#include <filesystem>
#include <functional>
#include <span>
#include <stdexcept>
#include <string>
#include <string_view>
#include <vector>

namespace oranje::fuzz {

using Seeds = std::vector<std::string>;

/// One parser, as libFuzzer and the ordinary tests both run it.
struct Target {
  std::string name;
  /// False if the parser made nothing of the input. Throws if it broke a promise.
  std::function<bool(std::string_view input)> run;
  /// Each is an input that the parser accepts.
  std::function<Seeds()> seeds;
};
using Targets = std::vector<Target>;

Targets board_targets();
Targets bus_targets();
Targets file_targets();
Targets message_targets();
const Targets& all_targets();

/// Throws std::logic_error unless `holds`.
void require(bool holds, const char* promise);

/// Puts `content` in a file of this process's own temporary folder.
std::filesystem::path as_file(std::string_view name, std::string_view content);
/// A path in that folder where nothing is.
std::filesystem::path vacant_path(std::string_view name);
/// False if `read` refuses its input. The message must begin with `origin`.
bool accepts(const std::string& origin, const std::function<void()>& read);

/// An input that stands for several messages or reads has a byte of length before each.
std::vector<std::string_view> pieces_of(std::string_view input);
std::string from_pieces(const Seeds& pieces);

/// No argument of a program holds a NUL.
inline std::string as_argument(std::string_view input) {
  return std::string{input.substr(0, input.find('\0'))};
}

inline std::span<const std::uint8_t> as_bytes(std::string_view text) {
  return {reinterpret_cast<const std::uint8_t*>(text.data()), text.size()};
}

}  // namespace oranje::fuzz
