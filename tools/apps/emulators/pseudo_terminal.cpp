#include "emulators/pseudo_terminal.hpp"

#include <fcntl.h>
#include <termios.h>

#include <array>
#include <cstdlib>

namespace oranje::sim {

PseudoTerminal::PseudoTerminal() : master_{::posix_openpt(O_RDWR | O_NOCTTY | O_NONBLOCK | O_CLOEXEC)} {
  std::array<char, 64> name{};
  if (!master_ || ::unlockpt(master_.get()) != 0 ||
      ::ptsname_r(master_.get(), name.data(), name.size()) != 0) {
    msgbus::throw_errno("cannot make a pseudo-terminal");
  }
  device_ = name.data();
  held_open_ = msgbus::FileDescriptor{::open(name.data(), O_RDWR | O_NOCTTY | O_CLOEXEC)};
  termios mode{};
  if (::tcgetattr(held_open_.get(), &mode) != 0) msgbus::throw_errno(device_);
  ::cfmakeraw(&mode);
  ::tcsetattr(held_open_.get(), TCSANOW, &mode);
}

std::string PseudoTerminal::read() {
  std::array<char, 1024> buffer{};
  const ssize_t size = ::read(master_.get(), buffer.data(), buffer.size());
  return size > 0 ? std::string(buffer.data(), size) : std::string{};
}

void PseudoTerminal::write(std::string_view bytes) {
  if (!bytes.empty() && ::write(master_.get(), bytes.data(), bytes.size()) < 0 && errno != EAGAIN)
    msgbus::throw_errno(device_);
}

}  // namespace oranje::sim
