#pragma once

#include <cstdint>
#include <memory>

#include "msgbus/lockstep/radio_model.hpp"

namespace oranje::sim {

/// A team's access point on loopback: passes each datagram on to the other robots it has heard, late or not
/// at all.
class Radio {
 public:
  Radio(const msgbus::RadioFaults& faults, std::uint64_t seed);
  ~Radio();
  Radio(const Radio&) = delete;
  Radio& operator=(const Radio&) = delete;

  std::uint16_t port() const;
  /// Never blocks.
  void relay();
  std::uint64_t bytes_heard() const { return bytes_heard_; }

 private:
  struct Parts;
  std::unique_ptr<Parts> parts_;
  std::uint64_t bytes_heard_ = 0;
};

}  // namespace oranje::sim
