#include "console/live/robot_finder.hpp"

#include <fmt/format.h>

#include "host/settings.hpp"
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

RobotFinder::RobotFinder(const CommonOptions& options, bool only_network)
    : options_{options},
      network_{load_settings(options.settings).get<NetworkSettings>()},
      only_network_{only_network || network_.interface != "lo" || !network_.peers.empty()} {
  options.place(module_id::supervisor);  // refuses a bad name
  search();
}

std::shared_ptr<msgbus::Endpoint> RobotFinder::open(const std::string& bus, int robot) {
  msgbus::Claim claim = msgbus::Claim::take_tool(bus, static_cast<msgbus::RobotId>(robot));
  return endpoints_.emplace_back(std::make_shared<msgbus::Endpoint>(catalogue(), std::move(claim)), searched_)
      .endpoint;
}

void RobotFinder::work() {
  const msgbus::Time now = msgbus::monotonic_now();
  try {
    if (now - searched_ > std::chrono::milliseconds{500}) search();
  } catch (const std::exception& error) {
    search_failure_ = error.what();
  }
  // One that no line uses any more stays until its conversations have timed out.
  constexpr std::chrono::seconds last_time_out{5};
  for (Opened& each : endpoints_) {
    if (each.endpoint.use_count() > 1) each.used = now;
    each.endpoint->poll();
  }
  endpoints_.remove_if([&](const Opened& each) { return now - each.used > last_time_out; });
}

void RobotFinder::search() {
  searched_ = msgbus::monotonic_now();
  only_network_ ? search_network() : search_machine();
  search_failure_.clear();
}

void RobotFinder::search_machine() {
  for (std::size_t side = 0; side < teams_.size(); ++side) {
    const std::string bus = side == 0 ? options_.bus : options_.bus + "-away";
    for (int number = 1; number <= max_robot_number; ++number) {
      if (!teams_.at(side).contains(number) && is_held(bus, number, module_id::supervisor))
        teams_.at(side).try_emplace(number, open(bus, number), number);
    }
  }
  const bool is_simulated = is_held(options_.bus, 0, module_id::truth);
  if (is_simulated && !simulator_) simulator_.emplace(open(options_.bus, 0), 0);
  has_simulator_ = is_simulated;
}

// With a list of peers only one socket on this machine gets the answers, and a base station or robot needs
// them more. The console then goes through theirs. Simulated robots have a network of their own.
std::optional<msgbus::RobotId> RobotFinder::other_gateway() const {
  if (network_.peers.empty()) return std::nullopt;
  const int first = is_held(options_.bus, 0, module_id::truth) ? max_robot_number + 1 : 1;
  for (int robot = first; robot < msgbus::every_robot; ++robot) {
    const bool is_own = gateway_ && robot == posing_as_;
    if (!is_own && is_held(options_.bus, robot, msgbus::gateway_module))
      return static_cast<msgbus::RobotId>(robot);
  }
  return std::nullopt;
}

void RobotFinder::search_network() {
  const std::optional<msgbus::RobotId> other = other_gateway();
  if (other ? !gateway_ && other == posing_as_ : gateway_ != nullptr) return;
  msgbus::RobotId robot = other.value_or(0);
  std::unique_ptr<msgbus::Gateway> gateway = other ? nullptr : join_network(options_.bus, network_, robot);
  const std::shared_ptr<msgbus::Endpoint> endpoint = open(options_.bus, robot);
  gateway_ = std::move(gateway);
  posing_as_ = robot;
  for (int number = 1; number <= max_robot_number; ++number) {
    if (number <= highest_number_sought || number == options_.robot)
      teams_[0].try_emplace(number, endpoint, number).first->second.connection().go_through(endpoint);
  }
}

std::string RobotFinder::trouble() const {
  return !search_failure_.empty() || !gateway_ ? search_failure_ : key_trouble(*gateway_);
}

RobotFinder::Team& RobotFinder::team(std::size_t index) {
  if (index >= teams_.size()) throw std::invalid_argument{"there is no such team"};
  return teams_.at(index);
}

LiveRobot& RobotFinder::robot(const Focus& focus) {
  const auto found = team(focus.team).find(focus.robot);
  if (found == team(focus.team).end())
    throw std::invalid_argument{fmt::format("there is no robot {}", focus.robot)};
  return found->second;
}

}  // namespace oranje::console
