#include "tuning/journal.hpp"

#include <fcntl.h>
#include <fmt/format.h>
#include <sys/file.h>

#include <cstring>
#include <fstream>

namespace oranje::tuning {

Journal::Journal(std::filesystem::path file, std::uint32_t fingerprint)
    : path_{std::move(file)},
      fingerprint_{fingerprint},
      file_{::open(path_.c_str(), O_WRONLY | O_APPEND | O_CREAT | O_CLOEXEC, 0666)} {
  const auto refuse = [&](const std::string& cause) {
    throw std::invalid_argument{path_.string() + ": " + cause};
  };
  if (file_.get() < 0) refuse(std::strerror(errno));
  if (::flock(file_.get(), LOCK_EX | LOCK_NB) != 0) refuse("another 'oranje tune' is writing it");
  const std::string heading = fmt::format(R"({{"version":1,"search":{}}})", fingerprint);
  std::ifstream lines{path_};
  std::string line;
  if (!std::getline(lines, line)) {
    append(heading + '\n');
    return;
  }
  if (line != heading && line != heading + '\r')
    refuse(
        "is of a search with other options, settings or code; choose another --out, or delete it to start "
        "again");
  bool is_torn = lines.eof();
  while (std::getline(lines, line)) {
    is_torn = lines.eof();
    if (const std::optional<OutcomeLine> known = outcome_in(line); known && known->digest == fingerprint)
      outcomes_[known->trial] = known->outcome;
  }
  if (is_torn) append("\n");
}

const Outcome* Journal::find(const Trial& trial) const {
  const auto found = outcomes_.find(trial.text());
  return found != outcomes_.end() ? &found->second : nullptr;
}

void Journal::add(const Trial& trial, const Outcome& outcome) {
  if (outcomes_.try_emplace(trial.text(), outcome).second) append(outcome_line(trial, outcome, fingerprint_));
}

void Journal::append(const std::string& text) const {
  if (::write(file_.get(), text.data(), text.size()) != std::ssize(text))
    throw std::runtime_error{path_.string() + ": cannot write; is the disk full?"};
}

}  // namespace oranje::tuning
