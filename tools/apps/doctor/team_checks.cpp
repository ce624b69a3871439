#include <fmt/format.h>

#include <set>

#include "doctor/checks.hpp"
#include "oranje/base/detail/installation.hpp"
#include "supervisor/settings_digest.hpp"
#include "supervisor/team_link.hpp"

namespace oranje::doctor {
namespace {

/// The beginnings of the keys on which a team must agree.
constexpr std::array team_settings{
    "field.",       "team_skills.",          "tactics.", "roles2001.", "formation.",
    "commitments.", "world_model.own_marker"};

std::map<int, msg::SettingsDigest> digests_from(Remote& network, const std::set<int>& robots,
                                                const char* prefix) {
  constexpr std::chrono::milliseconds patience{1500};
  msg::SettingsQuery query;
  query.set_prefix(prefix);
  std::map<int, msg::SettingsDigest> digests;
  std::size_t open = robots.size();
  for (const int robot : robots) {
    const auto on_answer = [&, robot](const msgbus::Answer<msg::SettingsDigest>& answer, msgbus::Time) {
      if (answer.value) digests[robot] = *answer.value;
      --open;
    };
    network.node().ask<msg::SettingsDigest>(query, on_answer,
                                            {{.robot = static_cast<msgbus::RobotId>(robot)}, patience});
  }
  network.run_until([&] { return open == 0; });
  if (open > 0) throw std::runtime_error{"interrupted"};
  return digests;
}

/// Of the gateway through which `network` reaches the team. A silent supervisor is another check's finding.
msg::TeamLink link_of(Remote& network) {
  if (network.gateway() != nullptr) return team_link_of(*network.gateway());
  std::optional<msg::TeamLink> link;
  network.node().ask<msg::RobotStatus>([&](const msgbus::Answer<msg::RobotStatus>& answer, msgbus::Time) {
    link = answer.value ? answer.value->link() : msg::TeamLink{};
  });
  network.run_until([&] { return link.has_value(); });
  if (!link) throw std::runtime_error{"interrupted"};
  return *link;
}

Finding judge_presence(const std::set<int>& heard, const std::set<int>& missing) {
  const std::string fix =
      "start them with this robot's --bus and [network] settings; if Wi-Fi drops multicast, "
      "list the team in network.peers";
  if (!missing.empty())
    return {"team-mates", Level::failed, fmt::format("no answer from {}", fmt::join(missing, ", ")), fix};
  if (heard.empty()) return {"team-mates", Level::warning, "none answers", fix};
  return {"team-mates", Level::ok, fmt::format("answers from {}", fmt::join(heard, ", "))};
}

}  // namespace

void check_team(Remote& network, int robot, bool is_running, const std::vector<int>& expected,
                const Settings& settings, Findings& findings) {
  std::set<int> asked;
  for (int number = 1; number <= max_robot_number; ++number) asked.insert(number);
  if (is_running) asked.erase(robot);
  std::set<int> heard;
  std::set<int> missing(expected.begin(), expected.end());
  missing.erase(robot);
  std::map<int, Words> differences;
  const msg::TeamLink link_before = link_of(network);
  for (const auto& [mate, digest] : digests_from(network, asked, "none")) {
    heard.insert(mate);
    missing.erase(mate);
    if (digest.software() != software_version())
      differences[mate].push_back("its version, " + digest.software());
  }
  if (heard.erase(robot) > 0) {
    findings.push_back({"number", Level::warning, fmt::format("a robot {} is on the network already", robot),
                        "give this robot's own number with --robot"});
  }
  const msg::TeamLink link = link_of(network);
  for (const std::uint32_t number : link.shared_numbers()) {
    findings.push_back({"number", Level::failed, shared_number_trouble(static_cast<int>(number)),
                        "switch one of them off, or give it a number of its own with --robot"});
  }
  findings.push_back(judge_presence(heard, missing));
  if (const auto keys = judge_other_keys(link_before, link, heard.empty() || !missing.empty()))
    findings.push_back(*keys);
  if (heard.empty()) return;

  for (const char* prefix : team_settings) {
    const std::map<int, msg::SettingsDigest> digests = digests_from(network, heard, prefix);
    for (const int mate : heard) {
      const Words keys = digests.contains(mate) ? differing_keys(settings, prefix, digests.at(mate))
                                                : Words{std::string{prefix} + "* (no answer)"};
      for (const std::string& key : keys) differences[mate].push_back(key);
    }
  }
  if (differences.empty()) findings.push_back({"team settings", Level::ok, "the same on each"});
  for (const auto& [mate, keys] : differences) {
    findings.push_back({"team settings", Level::failed,
                        fmt::format("robot {} differs in {}", mate, fmt::join(keys, ", ")),
                        "give every robot the same package, league file and team file, and restart it"});
  }
}

}  // namespace oranje::doctor
