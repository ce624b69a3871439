#pragma once

#include <cstddef>
#include <cstdint>
#include <filesystem>
#include <string>
#include <string_view>
#include <vector>

namespace oranje {

/// A text file as UTF-8 with "\n" line ends and no byte-order mark, whether it was saved as UTF-8 or UTF-16.
/// Throws std::invalid_argument, naming the file, if it is unreadable or longer than `max_bytes`.
std::string read_text_file(const std::filesystem::path& path, std::size_t max_bytes);

/// The candidate that takes the fewest edits to reach.
std::string nearest_word(std::string_view word, const std::vector<std::string>& candidates);

/// Throws std::invalid_argument, with the nearest of `known`, unless `word` is one of them.
/// `what` says what the word names.
void require_known(std::string_view what, std::string_view word, const std::vector<std::string>& known);

std::string in_lower_case(std::string name);

/// An enumerator's name for people to read: "FREE_KICK" gives "free kick".
std::string in_words(std::string name);

/// The same on every machine and in every release, since ids follow from it.
std::uint32_t hash_of(std::string_view text);

/// `word` as a POSIX shell must be given it.
std::string shell_quoted(std::string_view word);

}  // namespace oranje
