#include "supervisor/daemon_process.hpp"

#include <boost/locale/encoding_utf.hpp>
#include <csignal>
#include <fstream>

namespace oranje {

DaemonProcess::DaemonProcess(const CommonOptions& options, const ProgramSettings& programs,
                             msgbus::ModuleId module)
    : place_{options.place(module)},
      command_{daemon_command(place_, programs)},
      is_shipped_{programs.of(catalogue().module_name(module)).empty()} {
  std::ranges::copy(options.settings.as_arguments(), std::back_inserter(command_));
  command_.insert(command_.end(), {"--parent", std::to_string(::getpid())});
}

Words DaemonProcess::command(const char* flag) const {
  Words words = command_;
  words.emplace_back(flag);
  return words;
}

// A program of the first release leaves no such file, and knows neither of the flags below.
bool DaemonProcess::knows_flags() const {
  std::error_code ignored;
  return is_shipped_ || exists(module_file(place_, last_good_suffix), ignored);
}

void DaemonProcess::launch(Reading reading) {
  child_.emplace(reading == Reading::last_good && knows_flags() ? command("--last-good") : command_);
}

// The program itself is asked, since a new build may know keys that the supervisor does not.
void DaemonProcess::begin_check() {
  if (checker_) checker_->signal(SIGKILL);
  checker_.reset();
  objection_.clear();
  if (!knows_flags()) return;
  try {
    const std::filesystem::path errors = module_file(place_, "check", true);
    resize_file(errors, 0);
    checker_.emplace(command("--check"), ChildProcess::Redirects{.errors = errors});
  } catch (const std::system_error& error) {
    objection_ = error.what();
  }
}

std::optional<std::string> DaemonProcess::take_objection() {
  constexpr std::size_t longest = 600;  // it must fit a datagram
  if (!checker_) return objection_;
  const std::optional<Exit> exit = checker_->poll();
  if (!exit) return std::nullopt;
  checker_.reset();
  const std::filesystem::path errors = module_file(place_, "check");
  std::string said;
  std::getline(std::ifstream{errors}, said);
  std::error_code ignored;
  remove(errors, ignored);
  if (exit->status == 0 && exit->signal == 0) return "";
  return said.empty() ? "its program " + exit->describe()
                      : boost::locale::conv::utf_to_utf<char>(said.substr(0, longest));
}

void DaemonProcess::kill() { child_->signal(SIGKILL); }

std::optional<std::string> DaemonProcess::take_exit() {
  const std::optional<Exit> exit = child_->poll();
  if (!exit) return std::nullopt;
  child_.reset();
  msgbus::Claim::take(place_);  // removes the queue of a module that could not
  return exit->describe();
}

}  // namespace oranje
