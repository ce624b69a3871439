#pragma once

#include <functional>
#include <nlohmann/json.hpp>
#include <string>

#include "host/child_process.hpp"
#include "oranje/base/settings.hpp"
#include "support/scratch.hpp"

// Runs the real programs, as a user does.
namespace oranje::system {

using Json = nlohmann::json;

/// Only a test that is failing waits this long.
constexpr std::chrono::seconds patience{60};

[[nodiscard]] bool eventually(const std::function<bool()>& condition);

Words operator+(Words front, const Words& back);
/// The command line that runs the built `oranje` with these arguments.
Words oranje(const Words& arguments);

struct Outcome {
  int status = 0;  ///< as a shell has it: 128 and the number if a signal ended the program
  std::string out;
  std::string errors;

  /// Each line of the output.
  std::vector<Json> lines() const;
  /// The only line of a program that succeeded.
  Json json() const;
};

/// A program in the background, which ends with this object.
class Program {
 public:
  /// The first word is looked for on the PATH.
  explicit Program(const Words& command);

  pid_t pid() const { return process_.pid(); }
  void signal(int number) { process_.signal(number); }
  std::string output() const { return support::read_file(scratch_ / "out"); }
  std::string errors() const { return support::read_file(scratch_ / "errors"); }
  Outcome wait();
  Outcome end_with(int signal_number);

 private:
  support::Scratch scratch_;
  ChildProcess process_;
};

inline Outcome run(const Words& command) { return Program{command}.wait(); }

/// The queues, run-time files and processes of one bus, each in words.
Words traces_of(const std::string& bus);

}  // namespace oranje::system
