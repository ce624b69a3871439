#include "chaos/resource_audit.hpp"

#include <fmt/format.h>
#include <sys/msg.h>
#include <sys/wait.h>

#include <filesystem>
#include <fstream>

namespace oranje::chaos {
namespace {

std::vector<pid_t> other_processes() {
  std::vector<pid_t> pids;
  for (const auto& entry : std::filesystem::directory_iterator{"/proc"}) {
    const pid_t pid = std::atoi(entry.path().filename().c_str());
    if (pid > 1) pids.push_back(pid);
  }
  return pids;
}

/// The first word after `key`; empty if the process has gone.
std::string status_of(pid_t pid, const std::string& key) {
  std::ifstream status{fmt::format("/proc/{}/status", pid)};
  std::string word;
  while (status >> word && word != key) status.ignore(1000, '\n');
  return status >> word ? word : "";
}

}  // namespace

Census Census::take() {
  msginfo usage{};
  ::msgctl(0, MSG_INFO, reinterpret_cast<msqid_ds*>(&usage));
  Census census{other_processes().size(), static_cast<std::size_t>(usage.msgpool)};
  for (const auto& entry : std::filesystem::recursive_directory_iterator{"/dev/shm"}) {
    if (std::error_code ignored; !entry.is_directory(ignored)) ++census.files;
  }
  return census;
}

std::string Census::describe() const {
  return fmt::format("{} processes, {} queues and {} files", processes, queues, files);
}

void reap_orphans(const std::set<pid_t>& own) {
  for (const pid_t pid : other_processes()) {
    if (!own.contains(pid)) ::waitpid(pid, nullptr, WNOHANG);
  }
}

void MemoryAudit::sample() {
  const double allowed_megabytes = settling_time_ < full_settling_time ? 2 : 0.1;
  // A module may have a lock file or a log open for a moment.
  constexpr std::ptrdiff_t allowed_descriptors = 2;
  for (const pid_t pid : other_processes()) {
    const double megabytes = std::atof(status_of(pid, "RssAnon:").c_str()) * 1024 / 1e6;
    std::error_code gone;
    const std::ptrdiff_t descriptors =
        std::distance(std::filesystem::directory_iterator{fmt::format("/proc/{}/fd", pid), gone}, {});
    Settled& settled = processes_.try_emplace(pid, Settled{verdict_.now}).first->second;
    const double age = verdict_.now - settled.first_seen;
    if (age < settling_time_) {
      settled.megabytes = std::max(settled.megabytes, megabytes);
      settled.descriptors = std::max(settled.descriptors, descriptors);
      continue;
    }
    const std::string name = status_of(pid, "Name:");
    const double growth = megabytes - settled.megabytes;
    verdict_.exercise(Check::memory);
    verdict_.keep_largest("memory/oldest_process_s", age);
    verdict_.keep_largest("memory/growth_mb/" + name, growth);
    const bool has_grown =
        growth > allowed_megabytes || descriptors > settled.descriptors + allowed_descriptors;
    if (has_grown && !std::exchange(settled.has_violated, true)) {
      verdict_.violate(Check::memory, fmt::format("{} has grown by {:.2f} MB and {} descriptors in {:.0f} s",
                                                  name, growth, descriptors - settled.descriptors, age));
    }
  }
}

}  // namespace oranje::chaos
