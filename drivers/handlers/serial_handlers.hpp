#pragma once

#include <memory>

#include "drivers/base/serial_port.hpp"
#include "drivers/can/slcan.hpp"
#include "drivers/handlers/handlers.hpp"

// Lines of text, as docs/hardware.md gives them.
namespace drivers::handler_lines {

std::string encode(const Handlers::Command& command);
std::string encode(const Handlers::Arms& arms);
std::optional<Handlers::Command> command_in(std::string_view line);
std::optional<Handlers::Arms> arms_in(std::string_view line);

}  // namespace drivers::handler_lines

namespace drivers {

class SerialHandlers : public Handlers {
 public:
  explicit SerialHandlers(std::shared_ptr<SerialLink> link) : link_{std::move(link)} {}

  void drive(const Command& command, Time now) override { link_->write(handler_lines::encode(command), now); }
  std::optional<Arms> poll(Time now) override;
  std::string fault() const override { return link_->fault(); }

 private:
  std::shared_ptr<SerialLink> link_;
  slcan::LineReader lines_;
};

}  // namespace drivers
