#pragma once

#include <string>

namespace drivers {

/// A few bytes that outlast a reboot.
class Memo {
 public:
  static constexpr std::size_t capacity = 200;

  virtual ~Memo() = default;
  /// Empty if there are none.
  virtual std::string read() = 0;
  /// Never blocks.
  virtual void write(const std::string& bytes) = 0;
};

}  // namespace drivers
