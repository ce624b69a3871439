#pragma once

#include <cstdint>
#include <ostream>
#include <string>

#include "remote/remote.hpp"

// Any conversation on a live bus, with the messages in Protocol Buffers' JSON form, one a line.
namespace oranje {

struct BusRequest {
  RemoteOptions remote;
  std::string message;      ///< its name in the table
  std::string module;       ///< needed only for a message that every module has
  std::string json = "{}";  ///< an order's fields, or a question's arguments
};

/// The table of messages. It needs no live robot.
void list_messages(std::ostream& out);
/// A `count` or `duration` of 0 sets no limit. Throws std::runtime_error if the time passes in silence.
void echo_message(const BusRequest& request, std::uint64_t count, double duration, std::ostream& out);
void ask_message(const BusRequest& request, std::ostream& out);
/// Prints how the order ended, and returns whether it was carried out.
bool order_message(const BusRequest& request, std::ostream& out);

}  // namespace oranje
