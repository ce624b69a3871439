#include "supervisor/settings_digest.hpp"

#include <zlib.h>

#include "oranje/base/detail/installation.hpp"

namespace oranje {
namespace {

Words lines_that_fit(const Settings& settings, std::string_view prefix) {
  constexpr std::size_t most_checksums = 300;
  Words lines = settings_lines(settings, prefix);
  lines.resize(std::min(lines.size(), most_checksums));
  return lines;
}

std::uint32_t checksum_of(const std::string& line) {
  return static_cast<std::uint32_t>(::crc32_z(0, reinterpret_cast<const Bytef*>(line.data()), line.size()));
}

}  // namespace

msg::SettingsDigest digest_of(const Settings& settings, std::string_view prefix) {
  msg::SettingsDigest digest;
  digest.set_software(software_version());
  for (const std::string& line : lines_that_fit(settings, prefix)) digest.add_checksums(checksum_of(line));
  return digest;
}

Words differing_keys(const Settings& ours, std::string_view prefix, const msg::SettingsDigest& theirs) {
  Words keys;
  for (const std::string& line : lines_that_fit(ours, prefix)) {
    if (std::ranges::count(theirs.checksums(), checksum_of(line)) == 0)
      keys.push_back(line.substr(0, line.find(' ')));
  }
  return keys;
}

}  // namespace oranje
