#pragma once

#include <google/protobuf/arena.h>

#include <array>
#include <cstddef>
#include <optional>
#include <string>

namespace msgbus {

/// A short-lived message whose parts lie on the stack. Allocating each costs more than parsing it.
template <class Message>
class ScratchMessage {
 public:
  ScratchMessage() {}  // NOLINT(modernize-use-equals-default): that would have the block zeroed

  Message& operator*() { return *message_; }
  Message* operator->() { return message_; }

 private:
  alignas(std::max_align_t) std::array<char, 8192> block_;
  google::protobuf::Arena arena_{block_.data(), block_.size()};
  Message* message_ = google::protobuf::Arena::CreateMessage<Message>(&arena_);
};

/// In lockstep several modules of one thread read the same bytes in a row, so they are parsed only once.
template <class Message>
class LastParsed {
 public:
  /// Null if the bytes are no such message. Valid until this thread's next call.
  static const Message* of(const std::string& bytes) {
    thread_local LastParsed last;
    if (!last.message_ || last.bytes_ != bytes) {
      last.bytes_ = bytes;
      if (!last.message_.emplace()->ParseFromString(bytes)) last.message_.reset();
    }
    return last.message_ ? &**last.message_ : nullptr;
  }

 private:
  std::string bytes_;
  std::optional<ScratchMessage<Message>> message_;
};

}  // namespace msgbus
