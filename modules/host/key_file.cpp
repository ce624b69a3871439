#include "host/key_file.hpp"

#include <fmt/format.h>
#include <sys/stat.h>

#include <cstdlib>

#include "host/pending_file.hpp"
#include "host/settings_paths.hpp"
#include "oranje/base/detail/text.hpp"

namespace oranje {
namespace {

namespace fs = std::filesystem;

constexpr std::string_view key_file_version = "1:";
constexpr std::size_t max_key_file_bytes = 4096;

// Editors and mail programs add blanks, wrap lines and turn blanks into no-break spaces.
std::string without_blanks(std::string text) {
  for (std::size_t at = 0; (at = text.find("\u00A0", at)) != std::string::npos;) text.erase(at, 2);
  std::erase_if(text, [](unsigned char letter) { return std::isspace(letter) != 0; });
  return text;
}

}  // namespace

fs::path default_key_path() {
  const char* chosen = std::getenv("XDG_CONFIG_HOME");
  return (chosen != nullptr && *chosen == '/' ? fs::path{chosen} : with_home("~/.config")) /
         "oranje/team.key";
}

std::optional<fs::path> key_path(const NetworkSettings& network) {
  if (!network.key_file.empty()) return network.key_file;
  if (network.interface == "lo") return std::nullopt;
  return default_key_path();
}

msgbus::TeamKey create_key_file(const fs::path& path) {
  std::error_code ignored;
  if (fs::is_directory(path, ignored))
    throw std::invalid_argument{path.string() + ": is a folder, not a file"};
  if (fs::exists(fs::symlink_status(path, ignored)))
    throw std::invalid_argument{path.string() +
                                ": exists already; to change the team's key, remove it first"};
  make_folders(path.parent_path());
  const msgbus::TeamKey key = msgbus::TeamKey::generate();
  write_whole_file(path, fmt::format("{}{}{}\n", team_key_mark, key_file_version, key.secret_hex()),
                   PendingFile::Kind::secret);
  return key;
}

msgbus::TeamKey read_key_file(const fs::path& path) {
  const auto refuse = [&](std::string_view cause) {
    return std::invalid_argument{fmt::format("{}: {}", path.string(), cause)};
  };
  if (std::error_code error; !fs::exists(path, error) && !error) {
    throw refuse(
        "there is no team key here; copy the team's to this path or name it in network.key_file. "
        "If the team has none yet, 'oranje key' makes one");
  }
  const std::string text = without_blanks(read_text_file(path, max_key_file_bytes));
  if (!text.starts_with(team_key_mark)) throw refuse("is not a team key; 'oranje key' makes one");
  const std::string_view rest = std::string_view{text}.substr(team_key_mark.size());
  if (!rest.starts_with(key_file_version))
    throw refuse("is a team key of a version that this program does not read");
  const std::optional<msgbus::TeamKey> key = msgbus::TeamKey::from_hex(rest.substr(key_file_version.size()));
  if (!key) {
    throw refuse(fmt::format("the team key is damaged: it must end in {} hexadecimal digits; copy it again",
                             msgbus::TeamKey::hex_digits));
  }
  return *key;
}

bool is_open_to_others(const fs::path& path) {
  struct stat info{};
  return ::stat(path.c_str(), &info) == 0 && (info.st_mode & (S_IRWXG | S_IRWXO)) != 0;
}

std::string shown_key_id(std::uint16_t id) { return fmt::format("{:04x}", id); }

}  // namespace oranje
