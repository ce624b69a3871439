#include "cli/commands.hpp"
#include "emulators/emulation.hpp"
#include "motion/settings.hpp"

namespace oranje::cli {

Action emulate_command(CLI::App& command) {
  const auto options = std::make_shared<CommonOptions>();
  add_settings_options(command, *options);
  return [options] {
    sim::emulate(load_settings(options->settings), std::cout, std::cerr);
    return 0;
  };
}

}  // namespace oranje::cli
