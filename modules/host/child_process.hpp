#pragma once

#include <sys/types.h>

#include <chrono>
#include <filesystem>
#include <optional>
#include <string>
#include <vector>

namespace oranje {

struct Exit {
  int status = 0;
  int signal = 0;  ///< non-zero if a signal ended the process

  std::string describe() const;
};

/// A process in a group of its own, so that Ctrl-C reaches only its parent, which then ends it in order.
class ChildProcess {
 public:
  struct Redirects {
    std::filesystem::path output;
    std::filesystem::path errors;
  };
  /// The first argument is the program's path. Throws std::system_error if it cannot be started.
  explicit ChildProcess(const std::vector<std::string>& arguments, const Redirects& redirects = {});
  /// Asks the process to stop, and kills it after 10 s.
  ~ChildProcess();
  ChildProcess(const ChildProcess&) = delete;
  ChildProcess& operator=(const ChildProcess&) = delete;

  pid_t pid() const { return pid_; }
  /// How it ended, if it has. Never blocks.
  std::optional<Exit> poll();
  void signal(int number);
  /// SIGTERM, which also reaches a stopped process.
  void ask_to_stop();
  /// Waits for the end, and kills the process once `patience` has run out.
  Exit wait(std::chrono::nanoseconds patience);

 private:
  void reap(int flags);

  pid_t pid_ = 0;
  std::optional<Exit> exit_;
};

}  // namespace oranje
