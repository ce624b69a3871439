#include "host/settings_paths.hpp"

#include <fmt/format.h>
#include <pwd.h>
#include <unistd.h>

#include <algorithm>
#include <cstdlib>
#include <fstream>
#include <iterator>
#include <stdexcept>

namespace oranje {
namespace {

namespace fs = std::filesystem;

bool are_alike(const fs::path& one, const fs::path& other) {
  std::error_code ignored;
  if (fs::weakly_canonical(one, ignored) == fs::weakly_canonical(other, ignored)) return true;
  if (!fs::is_regular_file(one, ignored) || !fs::is_regular_file(other, ignored)) return false;
  std::ifstream first{one, std::ios::binary};
  std::ifstream second{other, std::ios::binary};
  using Bytes = std::istreambuf_iterator<char>;
  return std::equal(Bytes{first}, Bytes{}, Bytes{second}, Bytes{});
}

// The last part stays, since a link to a device may lead elsewhere tomorrow.
std::string from_root(const fs::path& path) {
  try {
    const fs::path full = fs::canonical(fs::absolute(path).parent_path()) / path.filename();
    static_cast<void>(full.u32string());  // throws unless it is UTF-8, which a log's settings must be
    return full;
  } catch (const fs::filesystem_error&) {
    return path;
  }
}

}  // namespace

fs::path with_home(const std::string& path) {
  if (!path.starts_with("~/")) return path;
  if (const char* home = std::getenv("HOME"); home != nullptr && *home != '\0') return home + path.substr(1);
  const passwd* user = ::getpwuid(::geteuid());
  if (user == nullptr) throw std::invalid_argument{path + ": you have no home folder"};
  return user->pw_dir + path.substr(1);
}

std::string full_path(const std::string& written, const fs::path& folder, PathTo kind) {
  const fs::path here = with_home(written);
  if (here.empty() || here.is_absolute()) return here;
  const auto is_there = [&](const fs::path& path) {
    std::error_code ignored;
    const bool may_be_a_name = kind == PathTo::device && !here.has_parent_path();
    return may_be_a_name ? fs::is_other(path, ignored) : fs::exists(path, ignored);
  };
  const fs::path beside = folder / here;
  if (!is_there(beside)) return is_there(here) ? from_root(here) : written;
  if (!folder.empty() && is_there(here) && !are_alike(beside, here)) {
    throw std::invalid_argument{fmt::format("'{}' may be {} or {}, which differ; write the full path",
                                            written, from_root(beside), from_root(here))};
  }
  return from_root(beside);
}

Settings with_files_found_here(Settings recorded) {
  const Declarations declared = recorded.bind();
  for (const Setting& setting : declared.all()) {
    if (setting.path_to != PathTo::file) continue;
    std::string& path = *std::get<std::string*>(setting.value);
    std::error_code ignored;
    if (fs::exists(path, ignored)) continue;
    // The longest end of the path that is there.
    for (std::size_t slash = path.find('/'); slash != std::string::npos; slash = path.find('/', slash + 1)) {
      if (!fs::is_regular_file(path.substr(slash + 1), ignored)) continue;
      path.erase(0, slash + 1);
      break;
    }
  }
  return recorded;
}

}  // namespace oranje
