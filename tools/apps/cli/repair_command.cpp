#include "cli/options.hpp"
#include "host/pending_file.hpp"
#include "msgbus/log/log_repair.hpp"

namespace oranje::cli {

Action repair_command(CLI::App& command) {
  struct Options {
    std::string log;
    std::string out;
  };
  const auto options = std::make_shared<Options>();
  command.add_option("LOG", options->log, "A log that was cut off or damaged; it is left as it is")
      ->required();
  command.add_option("--out", options->out, "The new log")->type_name("FILE")->required();
  return [options] {
    const std::filesystem::path out = options->out;
    if (std::error_code ignored; is_regular_file(out, ignored) && file_size(out) > 0)
      throw std::invalid_argument{options->out + ": already exists, and is never overwritten"};
    PendingFile file{out};
    const auto [messages, damage] = msgbus::repair_log(options->log, file.path());
    file.commit();
    if (damage.cut_off_at) {
      std::cerr << fmt::format("{}: is cut off at byte {}; left out the {} bytes from there\n", options->log,
                               *damage.cut_off_at,
                               std::filesystem::file_size(options->log) - *damage.cut_off_at);
    }
    if (damage.skipped > 0) {
      std::cerr << fmt::format("{}: left out {} damaged parts; the first: {}\n", options->log, damage.skipped,
                               damage.first_problem);
    }
    std::cerr << fmt::format("{}: has {} messages and an index\n", options->out, messages);
    return 0;
  };
}

}  // namespace oranje::cli
