#include "network.hpp"

#include <netinet/in.h>
#include <sys/socket.h>

#include <array>
#include <map>
#include <set>
#include <thread>

#include "msgbus/lockstep/lockstep_bus.hpp"
#include "msgbus/sysv/endpoint.hpp"
#include "msgbus/udp/gateway.hpp"
#include "support/scratch.hpp"

namespace lift {
namespace {

class LockstepNetwork : public Network {
 public:
  explicit LockstepNetwork(const Catalogue& table) : bus_{table, 1} { bus_.set_clock_offset(2, 1000s); }

  Node& start(Address address) override { return bus_.add(address); }
  void kill(Address address) override { bus_.remove(address); }
  void freeze(Address address, bool frozen) override { bus_.freeze(address, frozen); }
  bool run_until(const std::function<bool()>& condition) override {
    for (const Time give_up = bus_.now() + patience; bus_.now() < give_up;) {
      bus_.run_for(1ms);
      if (condition()) return true;
    }
    return false;
  }

 private:
  LockstepBus bus_;
};

class RealNetwork : public Network {
 public:
  RealNetwork(const Catalogue& table, const std::optional<TeamKey>& key) : table_{table}, key_{key} {}

  Node& start(Address address) override {
    Node& node = endpoints_.try_emplace(address, table_, claim(bus_, address)).first->second.node();
    // An order dated before its receiver's start would be turned down.
    for (auto& [other, endpoint] : endpoints_) endpoint.node().advance_clock(monotonic_now());
    return node;
  }
  void kill(Address address) override {
    endpoints_.erase(address);
    frozen_.erase(address);
  }
  void freeze(Address address, bool frozen) override {
    frozen_.erase(address);
    if (frozen) frozen_.insert(address);
  }
  bool run_until(const std::function<bool()>& condition) override {
    return eventually([&] {
      for (auto& [address, endpoint] : endpoints_) {
        if (!frozen_.contains(address)) endpoint.poll();
      }
      return condition();
    });
  }

 private:
  Gateway gateway(RobotId robot, const ReservedPort& own, const ReservedPort& peer) const {
    return {catalogue(),
            claim(bus_, {robot, gateway_module}),
            {.port = own.number(), .peers = {peer.peer()}, .key = key_}};
  }

  const Catalogue& table_;
  std::optional<TeamKey> key_;
  std::string bus_ = support::unique_bus();
  std::array<ReservedPort, 2> ports_;
  std::array<Gateway, 2> gateways_{gateway(1, ports_[0], ports_[1]), gateway(2, ports_[1], ports_[0])};
  std::map<Address, Endpoint> endpoints_;
  std::set<Address> frozen_;
};

std::unique_ptr<Network> network_for(Route route, const Catalogue& table) {
  if (route == Route::sysv || route == Route::udp) return std::make_unique<RealNetwork>(table, std::nullopt);
  if (route == Route::keyed_udp) return std::make_unique<RealNetwork>(table, TeamKey::generate());
  return std::make_unique<LockstepNetwork>(table);
}

RobotId robot_across(Route route) {
  return route == Route::lockstep_same_robot || route == Route::sysv ? 1 : 2;
}

std::string route_name(const testing::TestParamInfo<Route>& route) {
  constexpr std::array names{"lockstep_same_robot", "lockstep_other_robot", "sysv", "udp", "keyed_udp"};
  return names.at(static_cast<std::size_t>(route.param));
}

}  // namespace

ReservedPort::ReservedPort() : socket_{::socket(AF_INET, SOCK_DGRAM | SOCK_CLOEXEC, 0)} {
  sockaddr_in address{.sin_family = AF_INET, .sin_addr = {htonl(INADDR_LOOPBACK + 1)}};
  socklen_t size = sizeof address;
  auto* generic = reinterpret_cast<sockaddr*>(&address);
  if (::bind(socket_.get(), generic, size) != 0 || ::getsockname(socket_.get(), generic, &size) != 0) {
    throw_errno("cannot reserve a port");
  }
  number_ = ntohs(address.sin_port);
}

void ReservedPort::send(std::string_view datagram) const {
  const sockaddr_in to{
      .sin_family = AF_INET, .sin_port = htons(number_), .sin_addr = {htonl(INADDR_LOOPBACK)}};
  const auto* generic = reinterpret_cast<const sockaddr*>(&to);
  if (::sendto(socket_.get(), datagram.data(), datagram.size(), 0, generic, sizeof to) < 0)
    throw_errno("sendto");
}

bool eventually(const std::function<bool()>& condition) {
  for (const Time give_up = monotonic_now() + patience; !condition(); std::this_thread::sleep_for(200us)) {
    if (monotonic_now() > give_up) return false;
  }
  return true;
}

Bus::Bus()
    : hoist_at{robot_across(GetParam()), hoist},
      network{network_for(GetParam(), table)},
      planner_node{&network->start(planner_at)},
      hoist_node{&network->start(hoist_at)} {}

void Bus::restart_hoist() {
  network->kill(hoist_at);
  hoist_node = &network->start(hoist_at);
}

void Bus::restart_planner() {
  network->kill(planner_at);
  planner_node = &network->start(planner_at);
}

void Bus::obey_moves() {
  hoist_node->on_order<Move>([this](const Move& move, Time) {
    moves.push_back(move.floor());
    return Verdict::accept();
  });
}

void Bus::freeze_hoist_before_the_order() {
  if (hoist_at.robot != planner_at.robot) {
    network->freeze(planner_at, true);
    EXPECT_TRUE(network->run_until([&] { return hoist_node->delivery().from == planner_at; }));
    network->freeze(planner_at, false);
  }
  network->freeze(hoist_at, true);
}

const Reports& Bus::begin_briefly_leased_move() {
  for (Duration lease = 100ms;; lease *= 2) {
    Reports& reports = given.emplace_back();
    planner_node->order(Move{}, reports.handler(), to_hoist(lease));
    EXPECT_TRUE(network->run_until([&] { return !reports.states.empty(); }));
    if (!reports.ended() || lease > patience) return reports;
  }
}

void Bus::pass(Duration span) {
  const Time end = planner_node->now() + span;
  EXPECT_TRUE(network->run_until([&] { return planner_node->now() >= end; }));
}

INSTANTIATE_TEST_SUITE_P(On, Bus,
                         testing::Values(Route::lockstep_same_robot, Route::lockstep_other_robot, Route::sysv,
                                         Route::udp, Route::keyed_udp),
                         route_name);

}  // namespace lift
