#include <fmt/format.h>

#include <filesystem>
#include <iostream>

#include "cli/options.hpp"
#include "host/pending_file.hpp"
#include "oranje/base/detail/installation.hpp"
#include "oranje/base/detail/text.hpp"

namespace oranje::cli {
namespace {

void write_team(const std::filesystem::path& folder) {
  namespace fs = std::filesystem;
  const fs::path example = shipped_config_folder().parent_path() / "examples/team";
  try {
    if (fs::exists(folder) && (!fs::is_directory(folder) || !fs::is_empty(folder)))
      throw std::invalid_argument{folder.string() + ": is there already, and nothing is overwritten"};
    make_folders(folder);
    for (const fs::directory_entry& entry : fs::recursive_directory_iterator{example}) {
      const fs::path copy = folder / entry.path().lexically_relative(example);
      if (entry.is_directory()) {
        make_folders(copy);
      } else {
        write_whole_file(copy, read_text_file(entry, entry.file_size()));
      }
    }
  } catch (const fs::filesystem_error& error) {
    throw std::invalid_argument{fmt::format("{}: {}", error.path1().string(), error.code().message())};
  }
}

}  // namespace

Action new_command(CLI::App& command) {
  const auto folder = std::make_shared<std::string>();
  require_verb(command);
  command.add_subcommand("team", "Write a team's folder, with one addition of each kind")
      ->add_option("DIR", *folder, "A new or empty folder")
      ->required();
  return [folder] {
    write_team(*folder);
    const std::filesystem::path prefix = program_path("oranje").parent_path().parent_path();
    const bool has_sdk = std::filesystem::exists(prefix / "lib/cmake/Oranje");
    std::cerr << "Wrote the team's folder; its README.md is the place to start. To build it and play:\n";
    std::cout << fmt::format(
        "cmake -S {0} -B {0}/build -DCMAKE_PREFIX_PATH={1}\ncmake --build {0}/build\n"
        "{0}/build/bin/oranje sim --league msl --home {0}/team.toml --console\n",
        shell_quoted(std::filesystem::absolute(*folder).lexically_normal().string()),
        has_sdk ? shell_quoted(prefix.string()) : "PREFIX");
    return 0;
  };
}

}  // namespace oranje::cli
