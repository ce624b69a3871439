#include "cli/commands.hpp"

namespace oranje::cli {

Action settings_command(CLI::App& command) {
  struct Options {
    CommonOptions common;
    bool reference = false;
  };
  const auto options = std::make_shared<Options>();
  add_settings_options(command, options->common);
  command.add_flag("--reference", options->reference, "Print the reference page, in Markdown");
  command.footer([] { return "The settings and their defaults:\n" + settings_help(); });
  return [options] {
    std::cout << (options->reference ? settings_reference_page()
                                     : to_toml(load_settings(options->common.settings)));
    return 0;
  };
}

}  // namespace oranje::cli
