#pragma once

#include <bitset>
#include <cstdint>

namespace msgbus {

/// Accepts each of one sender's serial numbers at most once, in any order within `width` of the newest.
class SerialWindow {
 public:
  static constexpr std::size_t width = 256;

  /// `first` and all before it count as seen.
  explicit SerialWindow(std::uint64_t first) : newest_{first} { seen_.set(); }

  bool accept(std::uint64_t serial) {
    if (serial > newest_) {
      seen_ <<= serial - newest_;
      newest_ = serial;
    }
    const std::uint64_t age = newest_ - serial;
    if (age >= width || seen_[age]) return false;
    seen_.set(age);
    return true;
  }

 private:
  std::uint64_t newest_;
  std::bitset<width> seen_;
};

}  // namespace msgbus
