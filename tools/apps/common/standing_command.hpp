#pragma once

#include <deque>
#include <tuple>
#include <utility>

#include "msgbus/node.hpp"
#include "oranje/messages/supervision.pb.h"

namespace oranje {

/// A base station's latest command to one robot.
class StandingCommand {
 public:
  static constexpr std::chrono::milliseconds period{200};

  StandingCommand(msgbus::Node& node, msgbus::Target robot) : node_{node}, robot_{robot} {}

  /// Call every `period`, and at once when the command changes.
  void repeat(msg::RefereeCommand command, msgbus::ReportHandler on_report = {}) {
    // An order to another robot needs two round trips, which on a crowded Wi-Fi outlast a period.
    constexpr std::chrono::seconds patience{1};
    constexpr std::size_t most_open = 8;
    // Dates are only as exact as the network's delay, so an order still being repeated could undo the next.
    const Identity identity{command.command(), command.serial(), command.sideline().place()};
    const std::size_t kept = std::exchange(latest_, identity) == identity ? most_open - 1 : 0;
    for (; given_.size() > kept; given_.pop_front()) node_.cancel_order(given_.front());
    command.set_standing(true);
    given_.push_back(node_.order(command, std::move(on_report), {robot_, patience}));
  }

 private:
  using Identity = std::tuple<msg::RefereeCommand::Command, std::uint32_t, msg::Sideline::Place>;

  msgbus::Node& node_;
  msgbus::Target robot_;
  Identity latest_;
  std::deque<msgbus::OrderId> given_;
};

}  // namespace oranje
