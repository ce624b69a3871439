#include "cli/options.hpp"
#include "simulator/merged_series.hpp"

namespace oranje::cli {

Action series_command(CLI::App& command) {
  const auto files = std::make_shared<Words>();
  command.add_option("FILE", *files, "What 'oranje sim --json' printed; each seed may occur once")
      ->required();
  return [files] {
    std::cout << sim::summary_of_results(*files);
    return 0;
  };
}

}  // namespace oranje::cli
