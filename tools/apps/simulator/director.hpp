#pragma once

#include "msgbus/sysv/endpoint.hpp"
#include "simulator/match.hpp"

namespace oranje::sim {

/// Shows a real-time match to consoles, and lets them pause it and move things. It is robot 0 of the home
/// team's bus, which no module can reach.
class Director {
 public:
  Director(Match& match, const std::string& bus, const FieldSettings& field);
  Director(const Director&) = delete;
  Director& operator=(const Director&) = delete;

  /// Never blocks.
  void serve() { endpoint_.poll(); }

 private:
  Match& match_;
  Field field_;
  msgbus::Endpoint endpoint_;
};

}  // namespace oranje::sim
