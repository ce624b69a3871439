#include <fmt/format.h>

#include "cli/commands.hpp"
#include "host/key_file.hpp"

namespace oranje::cli {

Action key_command(CLI::App& command) {
  const auto out = std::make_shared<std::string>();
  command.add_option("FILE,--out", *out, "The new file; ~/.config/oranje/team.key by default")
      ->type_name("FILE");
  command.footer("A team has one key: make it once, and copy the file to every robot and laptop.");
  return [out] {
    const std::filesystem::path path = out->empty() ? default_key_path() : std::filesystem::path{*out};
    const std::string id = shown_key_id(create_key_file(path).id());
    std::cerr << fmt::format("Made team key {}. Copy this file to every robot and laptop of the team{}:\n",
                             id, out->empty() ? "" : ", and name it in network.key_file");
    std::cout << path.string() << '\n';
    return 0;
  };
}

}  // namespace oranje::cli
