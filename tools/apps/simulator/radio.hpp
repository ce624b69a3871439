#pragma once

#include <cstdint>
#include <memory>

namespace oranje::sim {

/// A team's access point on loopback: passes each datagram on to the other robots it has heard, or loses it.
class Radio {
 public:
  Radio(double loss, std::uint64_t seed);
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
  double loss_;
  std::uint64_t bytes_heard_ = 0;
};

}  // namespace oranje::sim
