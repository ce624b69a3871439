#include "console/live/roster.hpp"

#include <fmt/format.h>

#include "remote/remote.hpp"

namespace oranje::console {
namespace {

constexpr int highest_number_sought = 15;

bool is_held(const std::string& bus, int robot, msgbus::ModuleId module) {
  constexpr std::size_t longest_name = 48;
  return bus.size() <= longest_name &&
         msgbus::Place{bus, {static_cast<msgbus::RobotId>(robot), module}}.holder();
}

}  // namespace

Roster::Roster(const CommonOptions& options, bool only_network)
    : options_{options}, network_{load_settings(options.settings).network}, only_network_{only_network} {
  options.place(module_id::supervisor);  // refuses a bad name
  search();
}

std::shared_ptr<msgbus::Endpoint> Roster::open(const std::string& bus, int robot) {
  auto endpoint = std::make_shared<msgbus::Endpoint>(
      catalogue(), msgbus::Claim::take_tool(bus, static_cast<msgbus::RobotId>(robot)));
  endpoints_.push_back(endpoint);
  return endpoint;
}

void Roster::work() {
  if (msgbus::monotonic_now() - searched_ > std::chrono::milliseconds{500}) search();
  std::erase_if(endpoints_, [](const auto& endpoint) { return endpoint.expired(); });
  for (const auto& endpoint : endpoints_) endpoint.lock()->poll();
}

void Roster::search() {
  searched_ = msgbus::monotonic_now();
  if (!only_network_) search_machine();
  if (only_network_ || network_.interface != "lo" || !network_.peers.empty()) search_network();
}

void Roster::search_machine() {
  for (std::size_t side = 0; side < teams_.size(); ++side) {
    const std::string bus = side == 0 ? options_.bus : options_.bus + "-away";
    for (int number = 1; number <= max_robot_number; ++number) {
      const auto known = teams_.at(side).find(number);
      if ((known != teams_.at(side).end() && !known->second.line().is_remote()) ||
          !is_held(bus, number, module_id::supervisor))
        continue;
      teams_.at(side).erase(number);
      teams_.at(side).try_emplace(number, open(bus, number), number);
    }
  }
  has_simulator_ = is_held(options_.bus, 0, module_id::truth);
  if (has_simulator_ && !simulator_) simulator_.emplace(open(options_.bus, 0), 0);
}

// With a list of peers only one socket on this machine gets the answers, and a base station or robot needs
// them more. The console then goes through theirs.
std::optional<msgbus::RobotId> Roster::other_gateway() const {
  if (network_.peers.empty()) return std::nullopt;
  for (int robot = 1; robot < msgbus::every_robot; ++robot) {
    const bool is_own = gateway_ && robot == posing_as_;
    if (!is_own && is_held(options_.bus, robot, msgbus::gateway_module))
      return static_cast<msgbus::RobotId>(robot);
  }
  return std::nullopt;
}

void Roster::search_network() {
  const std::optional<msgbus::RobotId> other = other_gateway();
  if (other ? !gateway_ && other == posing_as_ : gateway_ != nullptr) return;
  std::erase_if(teams_[0], [](const auto& entry) { return entry.second.line().is_remote(); });
  posing_as_ = other.value_or(0);
  gateway_ = other ? nullptr : join_network(options_.bus, network_, *posing_as_);
  const std::shared_ptr<msgbus::Endpoint> endpoint = open(options_.bus, *posing_as_);
  for (int number = 1; number <= highest_number_sought; ++number)
    teams_[0].try_emplace(number, endpoint, number);
  teams_[0].try_emplace(options_.robot, endpoint, options_.robot);
}

Roster::Team& Roster::team(std::size_t index) {
  if (index >= teams_.size()) throw std::invalid_argument{"there is no such team"};
  return teams_.at(index);
}

LiveRobot& Roster::robot(const Focus& focus) {
  const auto found = team(focus.team).find(focus.robot);
  if (found == team(focus.team).end())
    throw std::invalid_argument{fmt::format("there is no robot {}", focus.robot)};
  return found->second;
}

}  // namespace oranje::console
