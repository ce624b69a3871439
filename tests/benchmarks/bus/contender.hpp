#pragma once

#include <array>
#include <cstdint>
#include <cstring>
#include <functional>

namespace benchmarks {

struct Payload {
  std::uint64_t serial = 0;
  std::array<char, 248> filler{};

  static Payload at(const void* bytes) {
    Payload payload;
    std::memcpy(&payload, bytes, sizeof payload);
    return payload;
  }
};
static_assert(sizeof(Payload) == 256);

/// A question that is lost while the two sides find each other is asked again after this long.
constexpr int repeat_ms = 100;

/// Times each question until its answer.
class Asker {
 public:
  virtual ~Asker() = default;
  virtual const Payload& question() const = 0;
  /// True if the next question is to be asked now.
  virtual bool take(const Payload& answer) = 0;
};

using Deliver = std::function<void(const Payload&)>;
/// Sends the notifications, and calls `end_burst` before it waits for the subscribers.
using Feed = std::function<void(const Deliver& send, const std::function<void()>& end_burst)>;

/// One way to carry messages. Each function is the whole life of a process, which is killed in the end.
struct Contender {
  const char* name;
  void (*answer)();
  void (*ask)(Asker&);
  void (*publish)(const Feed&);
  void (*subscribe)(int number, const Deliver&);
  /// How many notifications a subscriber's buffers hold without loss.
  unsigned window;
  void (*broker)() = nullptr;
};

Contender oranje_bus();
Contender bare_queues();
Contender lcm();
Contender zeromq();
Contender cyclone_dds();
Contender iceoryx();

}  // namespace benchmarks
