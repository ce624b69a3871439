#pragma once

#include <deque>
#include <functional>
#include <memory>

#include "lift.hpp"

namespace lift {

/// Robots 1 and 2 on one of the transports, run from the test's own thread.
class Network {
 public:
  virtual ~Network() = default;
  virtual Node& start(Address address) = 0;
  virtual void kill(Address address) = 0;
  virtual void freeze(Address address, bool frozen) = 0;
  /// False if `condition` did not come true within `patience`.
  [[nodiscard]] virtual bool run_until(const std::function<bool()>& condition) = 0;
};

/// A UDP port that is free on 127.0.0.1. Holding it on 127.0.0.2 keeps parallel tests from choosing it too.
class ReservedPort {
 public:
  ReservedPort();
  std::uint16_t number() const { return number_; }
  std::string peer() const { return "127.0.0.1:" + std::to_string(number_); }
  /// Sends a datagram to whoever has the port on 127.0.0.1.
  void send(std::string_view datagram) const;

 private:
  FileDescriptor socket_;
  std::uint16_t number_ = 0;
};

[[nodiscard]] bool eventually(const std::function<bool()>& condition);

enum class Route : std::uint8_t { lockstep_same_robot, lockstep_other_robot, sysv, udp, keyed_udp };

/// A planner on robot 1 and a hoist at the other end of the route.
class Bus : public testing::TestWithParam<Route> {
 protected:
  Bus();

  CallOptions to_hoist(Duration timeout = patience) const { return {{hoist_at.robot, hoist}, timeout}; }
  void restart_hoist();
  void restart_planner();
  /// The hoist accepts every Move and notes it in `moves`.
  void obey_moves();
  /// Call after giving an order. Between robots, lets the clock reading that precedes it through first.
  void freeze_hoist_before_the_order();
  /// Gives a long order whose lease is short enough to wait out. If a stall lets it lapse, tries a longer
  /// one.
  const Reports& begin_briefly_leased_move();
  /// Runs until the order has ended.
  template <class Order>
  const Reports& give(const Order& order, Duration timeout = patience) {
    Reports& reports = given.emplace_back();
    planner_node->order(order, reports.handler(), to_hoist(timeout));
    EXPECT_TRUE(network->run_until([&] { return reports.ended(); }));
    return reports;
  }
  template <class Reply, class... Query>
  Answer<Reply> ask(Duration timeout = patience, const Query&... query) {
    std::optional<Answer<Reply>> heard;
    planner_node->ask<Reply>(
        query..., [&](const Answer<Reply>& answer, Time) { heard = answer; }, to_hoist(timeout));
    EXPECT_TRUE(network->run_until([&] { return heard.has_value(); }));
    return heard.value();
  }
  /// A round trip, after which all that either side sent earlier has been handled.
  void settle() { ask<Load>(); }
  /// Runs until the planner's clock has advanced by `span`.
  void pass(Duration span);

  Catalogue table = make_catalogue();
  const Address planner_at{1, planner};
  const Address hoist_at;
  std::vector<int> moves;
  std::deque<Reports> given;
  std::unique_ptr<Network> network;
  Node* planner_node;
  Node* hoist_node;
};

}  // namespace lift
