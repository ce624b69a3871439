#pragma once

#include <sys/mman.h>
#include <sys/prctl.h>
#include <sys/wait.h>

#include <algorithm>
#include <cmath>
#include <csignal>
#include <cstdio>
#include <functional>
#include <new>
#include <stdexcept>
#include <string>
#include <vector>

#include "msgbus/sysv/file_descriptor.hpp"

// What the benchmarks of several processes share.
namespace benchmarks {

/// Runs `work` in a process of its own for as long as this object lives.
class Child {
 public:
  explicit Child(const std::function<void()>& work) : pid_{::fork()} {
    if (pid_ < 0) msgbus::throw_errno("fork");
    if (pid_ > 0) return;
    ::prctl(PR_SET_PDEATHSIG, SIGKILL);
    ::dup2(STDERR_FILENO, STDOUT_FILENO);
    try {
      work();
    } catch (const std::exception& error) {
      std::fprintf(stderr, "%s\n", error.what());
    }
    ::_exit(0);
  }
  ~Child() {
    ::kill(pid_, SIGKILL);
    ::waitpid(pid_, nullptr, 0);
  }
  Child(const Child&) = delete;
  Child& operator=(const Child&) = delete;

 private:
  pid_t pid_;
};

/// An object that this process shares with the children it starts later.
template <class T>
class Shared {
 public:
  Shared() {
    void* memory = ::mmap(nullptr, sizeof(T), PROT_READ | PROT_WRITE, MAP_SHARED | MAP_ANONYMOUS, -1, 0);
    if (memory == MAP_FAILED) msgbus::throw_errno("mmap");
    object_ = new (memory) T{};
  }
  ~Shared() { ::munmap(object_, sizeof(T)); }
  Shared(const Shared&) = delete;
  Shared& operator=(const Shared&) = delete;

  T& operator*() const { return *object_; }
  T* operator->() const { return object_; }

 private:
  T* object_;
};

inline std::string own_bus() {
  static const std::string name = "benchmark-" + std::to_string(::getpid());
  return name;
}

inline double quantile(std::vector<double> values, double share) {
  if (values.empty()) throw std::runtime_error{"nothing was measured"};
  const auto place = values.begin() + std::lround(share * static_cast<double>(values.size() - 1));
  std::nth_element(values.begin(), place, values.end());
  return *place;
}

inline double median(std::vector<double> values) { return quantile(std::move(values), 0.5); }

/// Prints one figure as a JSON object; tools/benchmark joins them.
inline void report(const std::string& key, double value) {
  std::printf("{\"%s\": %.3f}\n", key.c_str(), value);
  std::fflush(stdout);
}

/// Runs the measurement that the program's only argument names.
inline int run_named(int argc, char** argv, const std::vector<std::pair<std::string, void (*)()>>& known) {
  std::string names;
  for (const auto& [name, measure] : known) {
    names += (names.empty() ? "" : "|") + name;
    if (argc != 2 || argv[1] != name) continue;
    own_bus();  // named after this process, not after a child
    try {
      measure();
      return 0;
    } catch (const std::exception& error) {
      std::fprintf(stderr, "%s: %s\n", name.c_str(), error.what());
      return 1;
    }
  }
  std::fprintf(stderr, "usage: %s %s\n", argv[0], names.c_str());
  return 2;
}

}  // namespace benchmarks
