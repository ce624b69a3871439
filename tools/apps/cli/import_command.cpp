#include "cli/options.hpp"
#include "import/mrclam_import.hpp"

namespace oranje::cli {

Action import_command(CLI::App& command) {
  struct Options {
    CommonOptions common;
    std::string folder;
    std::string out;
  };
  const auto options = std::make_shared<Options>();
  require_verb(command);
  CLI::App* mrclam = command.add_subcommand("mrclam", "A run of the UTIAS multi-robot data set");
  mrclam->add_option("DIR", options->folder, "The run's folder of .dat files")->required();
  mrclam->add_option("--out", options->out, "The folder for robot1.mcap, robot2.mcap, ...")
      ->type_name("DIR")
      ->required();
  add_settings_options(*mrclam, options->common);
  return [options] {
    for (const ImportedLog& log : import_mrclam(options->folder, options->out, options->common.settings)) {
      std::cout << log.describe() << '\n';
    }
    return 0;
  };
}

}  // namespace oranje::cli
