#include "host/child_process.hpp"

#include <fcntl.h>
#include <spawn.h>
#include <sys/wait.h>
#include <unistd.h>

#include <csignal>
#include <cstring>
#include <system_error>
#include <thread>

namespace oranje {

std::string Exit::describe() const {
  if (signal == 0) return "exited with status " + std::to_string(status);
  return "died of signal " + std::to_string(signal) + " (" + ::strsignal(signal) + ")";
}

ChildProcess::ChildProcess(const std::vector<std::string>& arguments, const Redirects& redirects) {
  std::vector<std::string> storage = arguments;
  std::vector<char*> argv;
  argv.reserve(storage.size() + 1);
  for (std::string& argument : storage) argv.push_back(argument.data());
  argv.push_back(nullptr);

  posix_spawn_file_actions_t actions;
  ::posix_spawn_file_actions_init(&actions);
  ::posix_spawn_file_actions_addopen(&actions, STDIN_FILENO, "/dev/null", O_RDONLY, 0);
  for (const auto& [fd, path] :
       {std::pair{STDOUT_FILENO, redirects.output.c_str()}, {STDERR_FILENO, redirects.errors.c_str()}}) {
    if (*path != '\0')
      ::posix_spawn_file_actions_addopen(&actions, fd, path, O_WRONLY | O_CREAT | O_APPEND, 0666);
  }
  ::posix_spawn_file_actions_addclosefrom_np(&actions, STDERR_FILENO + 1);
  posix_spawnattr_t attributes;
  ::posix_spawnattr_init(&attributes);
  ::posix_spawnattr_setflags(&attributes, POSIX_SPAWN_SETPGROUP);

  const int error = ::posix_spawn(&pid_, argv[0], &actions, &attributes, argv.data(), environ);
  ::posix_spawnattr_destroy(&attributes);
  ::posix_spawn_file_actions_destroy(&actions);
  if (error != 0)
    throw std::system_error{error, std::generic_category(), "cannot start " + arguments.front()};
}

ChildProcess::~ChildProcess() {
  ask_to_stop();
  wait(std::chrono::seconds{10});
}

void ChildProcess::reap(int flags) {
  int status = 0;
  pid_t result = 0;
  do {
    result = ::waitpid(pid_, &status, flags);
  } while (result < 0 && errno == EINTR);
  if (result != 0)
    exit_ = WIFSIGNALED(status) ? Exit{.signal = WTERMSIG(status)} : Exit{.status = WEXITSTATUS(status)};
}

std::optional<Exit> ChildProcess::poll() {
  if (!exit_) reap(WNOHANG);
  return exit_;
}

void ChildProcess::signal(int number) {
  if (!poll()) ::kill(pid_, number);
}

void ChildProcess::ask_to_stop() {
  signal(SIGTERM);
  signal(SIGCONT);
}

Exit ChildProcess::wait(std::chrono::nanoseconds patience) {
  const auto give_up = std::chrono::steady_clock::now() + patience;
  while (!poll() && std::chrono::steady_clock::now() < give_up)
    std::this_thread::sleep_for(std::chrono::milliseconds{2});
  if (!exit_) {
    ::kill(pid_, SIGKILL);
    reap(0);
  }
  return *exit_;
}

}  // namespace oranje
