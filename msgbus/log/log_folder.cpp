#include "msgbus/log/log_folder.hpp"

#include <fmt/chrono.h>

#include <charconv>
#include <map>
#include <optional>
#include <stdexcept>

#include "msgbus/mcap/output_file.hpp"

namespace msgbus {
namespace {

constexpr std::string_view log_name_end = "Z.mcap";
constexpr std::size_t time_letters = std::string_view{"-20010804T120000"}.size();

std::optional<std::uint64_t> number_in_name(std::string_view name, const std::string& stem) {
  if (!name.starts_with(stem + '-') || !name.ends_with(log_name_end)) return std::nullopt;
  std::uint64_t number = 0;
  const auto [end, error] = std::from_chars(name.begin() + stem.size() + 1, name.end(), number);
  const bool time_follows = std::string_view{end, name.end()}.size() == time_letters + log_name_end.size();
  return error == std::errc{} && time_follows ? std::optional{number} : std::nullopt;
}

}  // namespace

LogFolder::LogFolder(std::filesystem::path folder, std::string stem, std::uint64_t quota_bytes)
    : folder_{std::move(folder)}, stem_{std::move(stem)}, quota_bytes_{quota_bytes} {
  std::error_code error;
  create_directories(folder_, error);
  if (error && !mcap::is_lack_of_room(error))
    throw std::invalid_argument{folder_.string() + ": cannot make the folder: " + error.message()};
}

std::filesystem::path LogFolder::make_room() const {
  create_directories(folder_);
  std::multimap<std::uint64_t, std::filesystem::path> logs;
  // A log passes its size by its last chunk.
  std::uint64_t bytes = 2 * file_bytes();
  for (const auto& entry : std::filesystem::directory_iterator{folder_}) {
    const std::optional<std::uint64_t> number = number_in_name(entry.path().filename().native(), stem_);
    if (!number || !entry.is_regular_file()) continue;
    logs.emplace(*number, entry.path());
    bytes += entry.file_size();
  }
  for (auto oldest = logs.begin(); oldest != logs.end() && bytes > quota_bytes_; ++oldest) {
    bytes -= file_size(oldest->second);
    std::filesystem::remove(oldest->second);
  }
  return folder_ / fmt::format("{}-{:05}-{:%Y%m%dT%H%M%S}{}", stem_,
                               logs.empty() ? 1 : logs.rbegin()->first + 1, fmt::gmtime(std::time(nullptr)),
                               log_name_end);
}

}  // namespace msgbus
