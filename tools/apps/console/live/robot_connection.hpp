#pragma once

#include <memory>

#include "console/source.hpp"
#include "msgbus/sysv/endpoint.hpp"

namespace oranje::console {

/// The way to one robot, on this machine or over the network. No handler runs after it has gone.
class RobotConnection {
 public:
  using OnAnswer = std::function<void(const msgbus::Answer<std::string>&)>;
  /// The failure is empty if the order was carried out.
  using OnOutcome = std::function<void(const std::string& failure)>;

  RobotConnection(std::shared_ptr<msgbus::Endpoint> endpoint, int robot)
      : endpoint_{std::move(endpoint)}, robot_{static_cast<msgbus::RobotId>(robot)} {}
  RobotConnection(const RobotConnection&) = delete;
  RobotConnection& operator=(const RobotConnection&) = delete;

  int robot() const { return robot_; }
  bool is_remote() const { return endpoint_->place().address().robot != robot_; }
  /// A robot on this machine whose supervisor has ended, and its modules with it.
  bool is_switched_off() const {
    return !is_remote() && robot_ != 0 && !endpoint_->place().with_module(module_id::supervisor).holder();
  }
  void go_through(std::shared_ptr<msgbus::Endpoint> endpoint) { endpoint_ = std::move(endpoint); }
  msgbus::Node& node() { return endpoint_->node(); }

  /// Through the supervisor's relay if the message does not travel between robots.
  void ask(const msgbus::Topic& topic, const OnAnswer& done);
  /// Gathers the pieces of a SettingsText or a PicturePart.
  void collect(const msgbus::Topic& topic, msgbus::ModuleId module, const OnAnswer& done);
  void order(const google::protobuf::Message& order, const OnOutcome& done,
             std::optional<msgbus::ModuleId> module = {});

 private:
  struct Collection;
  void ask_directly(const msgbus::Topic& topic, msgbus::ModuleId module, std::string query,
                    const OnAnswer& done);
  void ask_for_piece(const std::shared_ptr<Collection>& collection);
  void add_piece(const std::shared_ptr<Collection>& collection, const std::string& bytes);

  std::shared_ptr<msgbus::Endpoint> endpoint_;
  msgbus::RobotId robot_;
  std::shared_ptr<bool> alive_ = std::make_shared<bool>();
};

}  // namespace oranje::console
