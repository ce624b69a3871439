#pragma once

#include <filesystem>
#include <optional>

#include "doctor/finding.hpp"
#include "oranje/base/settings.hpp"

// What the rule book forbids in a match, as far as one computer can tell.
namespace oranje::doctor {

/// What the rules care about on this computer.
struct MachineFacts {
  struct Address {
    std::string own, mask, broadcast;
  };
  /// A network interface that is up, apart from loopback.
  struct Link {
    std::string name;
    bool is_wireless = false;
    std::vector<Address> addresses;
  };
  struct Process {
    int pid = 0;
    Words arguments;
  };
  std::vector<Link> links;
  std::vector<Process> own_programs;  ///< each `oranje` that runs
  std::vector<int> open_ports;        ///< of TCP, to other computers
  Words gamepads;
  double kbit_per_second = 0;  ///< on the team's interface
  bool sleeps_when_shut = false;
};

/// Takes two seconds, in which it counts the traffic on `interface`. `root` stands for / in what files say.
MachineFacts gather_facts(const std::string& interface, const std::filesystem::path& root = "/");
bool sleeps_when_shut(const std::filesystem::path& root);

enum class Machine : bool { robot, base_station };
Findings judge_for_match(const Settings& settings, Machine machine, const MachineFacts& facts);

/// What the team and its base station will send in play, with all headers.
double expected_kbit_per_second(const Settings& settings);

}  // namespace oranje::doctor
