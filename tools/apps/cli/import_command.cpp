#include "cli/options.hpp"
#include "import/mrclam_import.hpp"
#include "import/refbox/import.hpp"

namespace oranje::cli {

Action import_command(CLI::App& command) {
  struct Options {
    CommonOptions common;
    std::string folder;
    std::string out;
    std::string league;
  };
  const auto options = std::make_shared<Options>();
  require_verb(command);
  CLI::App* mrclam = command.add_subcommand("mrclam", "A run of the UTIAS multi-robot data set");
  mrclam->add_option("DIR", options->folder, "The run's folder of .dat files")->required();
  mrclam->add_option("--out", options->out, "The folder for robot1.mcap, robot2.mcap, ...")
      ->type_name("DIR")
      ->required();
  add_settings_options(*mrclam, options->common);
  CLI::App* box = command.add_subcommand("refbox", "A match, as the league's referee box logged it");
  box->add_option("DIR", options->folder, "The match's folder of .msl files, one of those, or its zip")
      ->required();
  box->add_option("--out", options->out, "The folder for home-1.mcap, away-1.mcap, ...")
      ->type_name("DIR")
      ->required();
  box->add_option("--league", options->league,
                  "msl, msl-small or a settings file; by default by where the keepers stood");
  add_settings_options(*box, options->common);
  return [options, box] {
    if (box->parsed()) {
      const refbox::ImportedMatch match =
          refbox::import_match({options->folder, options->out, options->league, options->common.settings});
      for (const std::string& note : match.notes) std::cerr << note << '\n';
      std::cout << match.summary;
      return 0;
    }
    for (const ImportedLog& log : import_mrclam(options->folder, options->out, options->common.settings)) {
      std::cout << log.describe() << '\n';
    }
    return 0;
  };
}

}  // namespace oranje::cli
