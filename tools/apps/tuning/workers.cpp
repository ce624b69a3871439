#include "tuning/workers.hpp"

#include <fmt/format.h>

#include <csignal>
#include <fstream>
#include <map>
#include <thread>

#include "apps/temporary_folder.hpp"
#include "host/child_process.hpp"
#include "host/pending_file.hpp"
#include "oranje/base/detail/installation.hpp"
#include "oranje/base/detail/text.hpp"
#include "simulator/parallel.hpp"

namespace oranje::tuning {
namespace {

using Open = std::map<std::string, Trial>;

std::string commands_for(const Task& task, const Open& trials) {
  Words words = task.as_arguments();
  words.insert(words.begin(), {program_path("oranje"), "tune"});
  for (std::string& word : words) word = shell_quoted(word);
  const std::string start = fmt::format("cd {} && {}", shell_quoted(std::filesystem::current_path().string()),
                                        fmt::join(words, " "));
  if (start.find('\n') != std::string::npos)
    throw std::invalid_argument{"with --launcher, no path or option may hold a line break"};
  std::string commands;
  for (const auto& [text, trial] : trials)
    commands += fmt::format("{} {}\n", start, shell_quoted("--trial=" + text));
  return commands;
}

/// With all that it has started.
class Launch {
 public:
  Launch(const std::string& launcher, const std::filesystem::path& commands,
         const std::filesystem::path& output)
      : shell_{{"/bin/sh", "-c", "exec <\"$0\"\n" + launcher, commands}, {output}} {}
  ~Launch() {
    if (!shell_.poll()) ::kill(-shell_.pid(), SIGTERM);
  }
  Launch(const Launch&) = delete;
  Launch& operator=(const Launch&) = delete;

  std::optional<Exit> poll() { return shell_.poll(); }

 private:
  ChildProcess shell_;
};

/// Returns how the launcher ended.
std::string launch_once(const std::string& launcher, const TrialPlayer& player, Open& open,
                        const std::atomic<bool>& stopping, const OnOutcome& on_outcome) {
  const TemporaryFolder folder{"tune"};
  write_whole_file(folder.path() / "commands", commands_for(player.task(), open));
  write_whole_file(folder.path() / "output", "");
  std::ifstream output{folder.path() / "output"};
  Launch launch{launcher, folder.path() / "commands", folder.path() / "output"};
  std::string line;
  while (!stopping) {
    const std::optional<Exit> exit = launch.poll();
    for (std::string piece; std::getline(output, piece);) {
      line += piece;
      if (output.eof()) break;
      const std::optional<OutcomeLine> told = outcome_in(std::exchange(line, {}));
      if (!told || !open.contains(told->trial)) continue;
      if (told->digest != player.digest())
        throw std::runtime_error{
            "a machine of --launcher has other settings, scenarios or another version than this one"};
      on_outcome(open.extract(told->trial).mapped(), told->outcome);
    }
    output.clear();
    if (exit) return exit->describe();
    std::this_thread::sleep_for(std::chrono::milliseconds{20});
  }
  return {};
}

}  // namespace

void play_here(const TrialPlayer& player, const std::vector<Trial>& trials, const std::atomic<bool>& stopping,
               const OnOutcome& on_outcome) {
  const auto count = static_cast<int>(trials.size());
  sim::run_in_order(count, std::min(sim::usable_cores(), count), stopping, [&](int index) {
    return [&, index, outcome = player.play(trials[index], stopping)] {
      if (outcome) on_outcome(trials[index], *outcome);
    };
  });
}

void play_through(const std::string& launcher, const TrialPlayer& player, std::vector<Trial> trials,
                  const std::atomic<bool>& stopping, const OnOutcome& on_outcome) {
  constexpr int most_in_vain = 3;
  Open open;
  for (Trial& trial : trials) open.try_emplace(trial.text(), std::move(trial));
  for (int in_vain = 0; !open.empty() && !stopping;) {
    const std::size_t before = open.size();
    const std::string end = launch_once(launcher, player, open, stopping, on_outcome);
    in_vain = open.size() == before ? in_vain + 1 : 0;
    if (in_vain == most_in_vain && !stopping) {
      throw std::runtime_error{fmt::format(
          "--launcher {} with no result, {} times. It must run each line of its standard input as a shell "
          "command, "
          "where this program and its files have the same paths. The same command resumes the search",
          end, most_in_vain)};
    }
  }
}

}  // namespace oranje::tuning
