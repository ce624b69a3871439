#pragma once

#include <string>
#include <string_view>

#include "msgbus/sysv/file_descriptor.hpp"

namespace oranje::sim {

/// The board's end of a serial cable. The other end may be opened and closed at will. No call blocks.
class PseudoTerminal {
 public:
  PseudoTerminal();

  const std::string& device() const { return device_; }
  std::string read();
  /// What does not fit is lost, as on a real cable.
  void write(std::string_view bytes);

 private:
  msgbus::FileDescriptor master_;
  msgbus::FileDescriptor held_open_;
  std::string device_;
};

}  // namespace oranje::sim
