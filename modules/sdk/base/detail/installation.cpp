#include "oranje/base/detail/installation.hpp"

#include <dlfcn.h>
#include <link.h>

#include <algorithm>

namespace oranje {
namespace {

// In a team's own program this code is in the shared library, which the loader names; a program has no name.
std::filesystem::path prefix() {
  Dl_info symbol{};
  link_map* file = nullptr;
  ::dladdr1(reinterpret_cast<void*>(&prefix), &symbol, reinterpret_cast<void**>(&file), RTLD_DL_LINKMAP);
  const std::filesystem::path home = file != nullptr && *file->l_name != '\0'
                                         ? std::filesystem::weakly_canonical(file->l_name)
                                         : std::filesystem::read_symlink("/proc/self/exe");
  return home.parent_path().parent_path();
}

}  // namespace

std::string software_version() { return "oranje " ORANJE_VERSION; }

std::filesystem::path program_path(std::string_view name) { return prefix() / "bin" / name; }

std::filesystem::path plugin_path(std::string_view name) { return prefix() / "lib/oranje" / name; }

std::filesystem::path shipped_config_folder() { return prefix() / "share/oranje/config"; }

std::filesystem::path page_path(std::string_view name) { return prefix() / "share/oranje/console" / name; }

}  // namespace oranje
