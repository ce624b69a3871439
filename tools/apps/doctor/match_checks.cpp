#include "doctor/match_checks.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "basestation/settings.hpp"
#include "host/key_file.hpp"
#include "team_skills/settings.hpp"
#include "world_model/settings.hpp"

namespace oranje::doctor {
namespace {

std::string host_of(const std::string& address) { return address.substr(0, address.find(':')); }

/// One computer before one match.
class Inspection {
 public:
  Inspection(const Settings& settings, Machine machine, const MachineFacts& facts)
      : settings_{settings}, is_base_{machine == Machine::base_station}, facts_{facts} {
    const auto link = std::ranges::find(facts.links, network_.interface, &MachineFacts::Link::name);
    if (link != facts.links.end()) own_ = *link;
  }

  Finding team_number() const {
    constexpr const char* fix =
        "set network.team_number to the one that the league has given the team (4.2.5)";
    const int number = network_.team_number;
    if (number == 0) return {"team number", Level::failed, "is not set", fix};
    if (number < 33 || (number > 88 && number < 100))
      return {"team number", Level::warning, fmt::format("{} is none of the league's", number), fix};
    return {"team number", Level::ok, std::to_string(number)};
  }

  Finding addresses() const {
    const auto failed = [](const std::string& found, const std::string& fix) {
      return Finding{"addresses", Level::failed, found, fix + " (4.2.5)"};
    };
    const std::string prefix = network_.team_number != 0 ? network_.team_prefix() : "172.16.N.";
    const std::string readdress =
        fmt::format("give it only an address {}*, with the mask 255.255.0.0", prefix);
    if (own_.addresses.empty()) {
      return failed(network_.interface + " has no address on the field's network",
                    "name the team's interface in network.interface, and " + readdress);
    }
    for (const MachineFacts::Address& address : own_.addresses) {
      if (!address.own.starts_with(prefix) || (is_base_ && address.mask != "255.255.0.0"))
        return failed(fmt::format("{} has {} with the mask {}", own_.name, address.own, address.mask),
                      readdress);
    }
    for (const std::string& peer : network_.peer_addresses()) {
      if (!peer.starts_with(prefix))
        return failed("the peer " + peer + " is not the team's",
                      "list only " + prefix + "* in network.peers");
    }
    return {"addresses", Level::ok, own_.addresses.front().own};
  }

  Finding group() const {
    if (!network_.peers.empty()) return {"group", Level::ok, "none, with a list of peers"};
    if (network_.team_number != 0 && network_.group() == network_.team_group())
      return {"group", Level::ok, network_.group()};
    return {"group", Level::failed, network_.group() + " is not the team's",
            "set network.team_number, and leave network.multicast_group out (4.2.5)"};
  }

  Finding broadcast() const {
    for (const std::string& peer : network_.peer_addresses()) {
      if (host_of(peer).ends_with(".255") ||
          std::ranges::count(own_.addresses, host_of(peer), &MachineFacts::Address::broadcast) > 0) {
        return {"broadcast", Level::failed, "the peer " + peer + " is a broadcast address",
                "list each computer in network.peers, or none to use multicast (4.2.5)"};
      }
    }
    return {"broadcast", Level::ok, "none"};
  }

  Finding bandwidth() const {
    constexpr double allowed = 2200;
    const double expected = expected_kbit_per_second(settings_);
    const std::string found = fmt::format("{:.0f} kbit/s expected in play and {:.0f} seen now, of {:.0f}",
                                          expected, facts_.kbit_per_second, allowed);
    if (expected > allowed) {
      return {"bandwidth", Level::failed, found,
              network_.peers.empty()
                  ? "lower world_model.share_rate or team_skills.rate (4.2.5)"
                  : "leave network.peers out, since each gets a copy of everything (4.2.5)"};
    }
    if (facts_.kbit_per_second > allowed)
      return {"bandwidth", Level::failed, found, "end what else uses the network, such as a copy (4.2.5)"};
    return {"bandwidth", Level::ok, found};
  }

  // A robot may have a cable to a camera of its own.
  Finding interfaces() const {
    if (is_base_ && own_.is_wireless) {
      return {"interfaces", Level::failed, own_.name + " is wireless",
              "plug in the field's cable, and name its interface in network.interface (4.2.5)"};
    }
    Finding worst{"interfaces", Level::ok, "no other is in use"};
    for (const MachineFacts::Link& link : facts_.links) {
      if (link.name == own_.name || (!link.is_wireless && link.addresses.empty())) continue;
      const Level level = is_base_ || link.is_wireless ? Level::failed : Level::warning;
      if (level <= worst.level) continue;
      worst = {"interfaces", level,
               link.name + (link.is_wireless ? ", which is wireless, is up" : " is up too"),
               fmt::format("sudo ip link set {} down{} (4.2.5)", link.name,
                           level == Level::warning ? ", unless it only leads to a device on the robot" : "")};
    }
    return worst;
  }

  void add_ways_to_command(Findings& findings) const {
    static const Words commanding{"console", "game", "drive", "bus", "restart", "stop", "start", "calibrate"};
    const std::size_t before = findings.size();
    const auto add = [&](Level level, const std::string& found, const std::string& fix) {
      findings.push_back({"commands", level, found, fix + " (12.3.7)"});
    };
    if (!key_path(network_)) {
      add(Level::failed, "there is no team key, so anyone who reaches the port gives orders",
          "set network.interface, and make a key with 'oranje key'");
    }
    for (const MachineFacts::Process& program : facts_.own_programs) {
      if (std::ranges::count(commanding, program.arguments.at(0)) > 0)
        add(Level::failed, fmt::format("'oranje {}' is running", program.arguments[0]),
            fmt::format("kill {}", program.pid));
    }
    for (const std::string& gamepad : facts_.gamepads)
      add(Level::failed, gamepad + " is a gamepad", "unplug it");
    if (!facts_.open_ports.empty()) {
      add(Level::warning,
          fmt::format("other computers can connect to TCP port {}", fmt::join(facts_.open_ports, ", ")),
          "log out of it, and end what 'ss -ltnp' lists and you do not need");
    }
    if (findings.size() == before) findings.push_back({"commands", Level::ok, "only the referee's get in"});
  }

  Finding box() const {
    const std::string host = host_of(settings_.get<StationSettings>().refbox);
    if (host.starts_with("172.16.") && host.ends_with(".2")) return {"referee box", Level::ok, host};
    return {"referee box", Level::warning, host + " is not where the league has it",
            "set station.refbox to 172.16.F.2, for field F (4.2.5)"};
  }

  Finding lid() const {
    if (!facts_.sleeps_when_shut) return {"lid", Level::ok, "the computer stays awake"};
    return {
        "lid", Level::failed, "the computer sleeps when it is shut",
        "set HandleLidSwitch and its variants to ignore in /etc/systemd/logind.conf, and reboot (12.3.7)"};
  }

  Finding station_timeout() const {
    if (settings_.get<SupervisorSettings>().base_station_timeout > 0)
      return {"whistle", Level::ok, "it stops when the base station falls silent"};
    return {"whistle", Level::failed, "it plays on without the base station, and so past a STOP",
            "leave supervisor.base_station_timeout out (9.1.1)"};
  }

 private:
  const Settings& settings_;
  const NetworkSettings& network_ = settings_.get<NetworkSettings>();
  bool is_base_;
  const MachineFacts& facts_;
  MachineFacts::Link own_;
};

}  // namespace

double expected_kbit_per_second(const Settings& settings) {
  constexpr double report_bytes = 800;
  constexpr double plan_bytes = 300;
  constexpr double station_bytes_per_second = 12000;  // its copies of both, and its orders
  const double robot = settings.get<WorldModelSettings>().share_rate * report_bytes +
                       settings.get<TeamSkillsSettings>().rate * plan_bytes + station_bytes_per_second;
  const auto copies =
      static_cast<double>(std::max<std::size_t>(settings.get<NetworkSettings>().peers.size(), 2) - 1);
  return settings.get<StationSettings>().robots * robot * copies * 8 / 1000;
}

Findings judge_for_match(const Settings& settings, Machine machine, const MachineFacts& facts) {
  const Inspection inspection{settings, machine, facts};
  Findings findings{inspection.team_number(), inspection.addresses(), inspection.group(),
                    inspection.broadcast(),   inspection.bandwidth(), inspection.interfaces()};
  inspection.add_ways_to_command(findings);
  if (machine == Machine::base_station) {
    findings.insert(findings.end(), {inspection.box(), inspection.lid()});
  } else {
    findings.push_back(inspection.station_timeout());
  }
  return findings;
}

}  // namespace oranje::doctor
