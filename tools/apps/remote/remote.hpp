#pragma once

#include <atomic>
#include <functional>
#include <memory>
#include <optional>

#include "host/program.hpp"
#include "msgbus/sysv/endpoint.hpp"
#include "msgbus/sysv/stop_signal.hpp"
#include "msgbus/udp/gateway.hpp"

namespace oranje {

struct RemoteOptions {
  CommonOptions common;
  int to = 0;  ///< a robot to reach over the network; 0 for `common.robot` on this machine

  msgbus::RobotId robot() const { return static_cast<msgbus::RobotId>(to != 0 ? to : common.robot); }
};

/// Over the network a tool poses as a robot with a number that no real one has, which is put in `own_robot`.
std::unique_ptr<msgbus::Gateway> join_network(const std::string& bus, const NetworkSettings& network,
                                              msgbus::RobotId& own_robot);

/// What the gateway's drops say about keys; empty if nothing.
std::string key_trouble(const msgbus::Gateway& gateway);

/// A tool's line to one live robot. Each call blocks until it is over or the user interrupts it,
/// and throws std::runtime_error if the robot does not answer.
class Remote {
 public:
  explicit Remote(const RemoteOptions& options);

  std::string ask(const msgbus::Topic& topic, std::string query = {},
                  std::optional<msgbus::ModuleId> module = {});
  /// Waits for the end of the order. An interrupt cancels it; if this process dies, it ends after `lease`.
  msgbus::OrderReport order(const msgbus::Topic& topic, std::string payload, msgbus::Duration lease,
                            std::optional<msgbus::ModuleId> module = {});
  /// Passes each value on until `on_value` returns false or `duration` has passed.
  void follow(const msgbus::Topic& topic, const std::function<bool(const std::string&)>& on_value,
              std::optional<msgbus::Duration> duration, std::optional<msgbus::ModuleId> module = {});

  // For a conversation of several messages at once.
  msgbus::Node& node() { return endpoint_.node(); }
  msgbus::Target target(const msgbus::Topic& topic, std::optional<msgbus::ModuleId> module = {}) const;
  void run_until(const std::function<bool()>& done) { endpoint_.run(done); }

  bool interrupted() const { return interrupted_; }
  /// Null for a robot on this machine.
  const msgbus::Gateway* gateway() const { return gateway_.get(); }

 private:
  /// Adds to a failure what the gateway knows of its cause.
  std::string explained(const std::string& failure) const;
  /// Waits a moment for the reply of a second robot with the same number.
  bool has_reached_two();

  RemoteOptions options_;
  msgbus::RobotId own_robot_;
  std::unique_ptr<msgbus::Gateway> gateway_;
  msgbus::Endpoint endpoint_;
  std::atomic<bool> interrupted_ = false;
  msgbus::StopSignal stop_;
};

}  // namespace oranje
