#pragma once

#include <filesystem>
#include <string>
#include <string_view>

namespace oranje {

/// "oranje" and its version.
std::string software_version();

// Everything is found relative to the running program, so a build or an installation can be moved.
std::filesystem::path program_path(std::string_view name);
std::filesystem::path plugin_path(std::string_view name);
std::filesystem::path shipped_config_folder();
/// A file of the console's page.
std::filesystem::path page_path(std::string_view name);

}  // namespace oranje
