#pragma once

#include <filesystem>

#include "oranje/base/settings.hpp"

// Where the paths in settings lead. Bad ones throw std::invalid_argument.
namespace oranje {

/// With the user's home folder for a leading "~/", which neither TOML nor --set expands.
std::filesystem::path with_home(const std::string& path);

/// The full path of what `written` names from `folder` or from the current one, so that it means the same to
/// every program. What is in neither place stays as it is written. Refuses a different thing in each.
std::string full_path(const std::string& written, const std::filesystem::path& folder, PathTo kind);

/// A log may come from another computer. A file that is not where it says is sought in the current folder.
Settings with_files_found_here(Settings recorded);

}  // namespace oranje
