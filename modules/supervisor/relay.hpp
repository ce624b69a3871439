#pragma once

#include <deque>

#include "oranje/messages/detail/pieces.hpp"

namespace oranje {

/// Lets a console on another computer ask the modules what does not travel between robots. It passes on no
/// orders.
class Relay {
 public:
  explicit Relay(msgbus::Node& node);
  Relay(const Relay&) = delete;
  Relay& operator=(const Relay&) = delete;

 private:
  struct Fetch {
    std::uint32_t serial = 0;
    std::optional<msgbus::Answer<std::string>> answer;
  };
  msg::Relayed answer(const msg::RelayQuery& query);
  /// Why not, if it cannot.
  std::string begin(const msg::RelayQuery& query);

  msgbus::Node& node_;
  std::deque<Fetch> fetches_;
  std::size_t waiting_ = 0;
};

}  // namespace oranje
