#include "chaos/sandbox.hpp"

#include <fmt/format.h>
#include <sys/mount.h>

#include "host/child_process.hpp"
#include "msgbus/sysv/file_descriptor.hpp"

namespace oranje::chaos {
namespace {

Words in_sandbox(const Words& command) {
  Words words{"unshare", "--map-root-user", "--net",        "--mount",     "--ipc",
              "--pid",   "--fork",          "--kill-child", "--mount-proc"};
  words.insert(words.end(), command.begin(), command.end());
  return words;
}

}  // namespace

bool can_make_sandbox() {
  try {
    execute(in_sandbox({"unshare", "--time", "--fork", "ip", "link", "add", "type", "veth"}));
    return true;
  } catch (const std::runtime_error&) {
    return false;
  }
}

void enter_sandbox(const Words& command) {
  Words words = in_sandbox(command);
  std::vector<char*> argv;
  argv.reserve(words.size() + 1);
  for (std::string& word : words) argv.push_back(word.data());
  argv.push_back(nullptr);
  ::execvp(argv[0], argv.data());
  msgbus::throw_errno("cannot start unshare");
}

void require_sandbox() {
  if (::getpid() != 1) throw std::invalid_argument{"--inside is for the run's own use"};
}

void execute(const Words& command) {
  Words words{"/usr/bin/env"};
  words.insert(words.end(), command.begin(), command.end());
  const Exit exit = ChildProcess{words}.wait(std::chrono::minutes{1});
  if (exit.status != 0 || exit.signal != 0)
    throw std::runtime_error{fmt::format("'{}' {}", fmt::join(command, " "), exit.describe())};
}

void mount_memory_disk(const std::filesystem::path& folder, int megabytes) {
  create_directories(folder);
  if (::mount("chaos", folder.c_str(), "tmpfs", 0, fmt::format("size={}m", megabytes).c_str()) != 0)
    msgbus::throw_errno("cannot mount " + folder.string());
}

std::filesystem::path beside_this_program(const char* name) {
  return std::filesystem::read_symlink("/proc/self/exe").parent_path() / name;
}

}  // namespace oranje::chaos
