#include "doctor/doctor.hpp"

#include <fmt/format.h>

#include <nlohmann/json.hpp>

#include "doctor/checks.hpp"
#include "doctor/match_checks.hpp"
#include "host/settings.hpp"
#include "motion/bases.hpp"

namespace oranje::doctor {
namespace {

Findings examine_base_station(const Settings& settings, bool is_running) {
  const auto& network = settings.get<NetworkSettings>();
  return {is_running ? Finding{"base station", Level::ok, "is running"}
                     : Finding{"base station", Level::failed, "is not running",
                               "systemctl --user enable --now oranje-base"},
          check_network(network), check_key_file(network), check_queues(), check_linger(user_name())};
}

Findings examine_robot(const Options& options, const Settings& settings, bool is_running) {
  Findings findings;
  if (const auto& motion = settings.get<MotionSettings>();
      is_on_can_interface(motion) && !motion.port.empty())
    findings.push_back(judge_can_link(motion, find_interface(motion.port)));
  if (!is_running) check_idle_devices(settings, findings);
  const Finding queues = check_queues();
  const Finding network = check_network(settings.get<NetworkSettings>());
  bool reaches_team = network.level != Level::failed;
  if (!is_running) {
    const Finding key = check_key_file(settings.get<NetworkSettings>());
    reaches_team = reaches_team && key.level != Level::failed;
    findings.insert(findings.end(), {network, key});
  }
  if (is_running || (reaches_team && queues.level != Level::failed)) {
    // A running robot holds the team's port, so its gateway does the asking.
    Remote remote{{options.common, is_running ? 0 : options.common.robot}};
    if (is_running) {
      check_live_robot(remote, settings, findings);
      findings.push_back(network);
    }
    if (reaches_team) check_team(remote, options.common.robot, is_running, options.team, settings, findings);
    if (remote.interrupted()) throw std::runtime_error{"interrupted"};
  }
  findings.push_back(queues);
  findings.push_back(check_linger(user_name()));
  findings.push_back(check_disk(options.log, settings.get<SupervisorSettings>().log_quota));
  return findings;
}

}  // namespace

Findings examine(const Options& options) {
  const msgbus::Place supervisor = options.common.place(module_id::supervisor);
  const msgbus::Place station = station_place(options.common.bus);
  const bool is_base_station =
      options.is_base_station || (options.is_for_match && station.holder() && !supervisor.holder());
  const msgbus::Place& place = is_base_station ? station : supervisor;
  const bool is_running = place.holder().has_value();
  Settings settings = load_settings(options.common.settings);
  if (is_running) settings = load_settings({.configs = {running_settings_path(place)}});
  start_text_log("oranje", "off");

  Findings findings = is_base_station ? examine_base_station(settings, is_running)
                                      : examine_robot(options, settings, is_running);
  if (!options.is_for_match) return findings;
  const MachineFacts facts = gather_facts(settings.get<NetworkSettings>().interface);
  std::ranges::copy(
      judge_for_match(settings, is_base_station ? Machine::base_station : Machine::robot, facts),
      std::back_inserter(findings));
  return findings;
}

bool has_failure(const Findings& findings) {
  return std::ranges::count(findings, Level::failed, &Finding::level) > 0;
}

void print(const Findings& findings, bool as_json, std::ostream& out) {
  constexpr std::array levels{"ok", "warning", "failed"};
  nlohmann::ordered_json checks = nlohmann::ordered_json::array();
  for (const Finding& finding : findings) {
    const char* level = levels.at(static_cast<std::size_t>(finding.level));
    checks.push_back(
        {{"check", finding.check}, {"level", level}, {"found", finding.found}, {"fix", finding.fix}});
    if (as_json) continue;
    out << fmt::format("{:<9}{:<15}{}\n", level, finding.check, finding.found);
    if (!finding.fix.empty()) out << fmt::format("{:<24}fix: {}\n", "", finding.fix);
  }
  if (!as_json) return;
  const nlohmann::ordered_json report{{"ok", !has_failure(findings)}, {"checks", checks}};
  out << report.dump(-1, ' ', false, nlohmann::json::error_handler_t::replace) << '\n';
}

}  // namespace oranje::doctor
