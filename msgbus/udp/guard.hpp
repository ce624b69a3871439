#pragma once

#include <deque>
#include <functional>
#include <map>

#include "msgbus/udp/datagram.hpp"
#include "msgbus/udp/serial_window.hpp"

namespace msgbus {

/// Lets in only what a holder of the key has just sent, and that only once. It has no socket and no clock.
///
/// A tag cannot tell a datagram from its recording. So a sender is believed only once it has echoed a
/// challenge, which is a reading of our own clock, and then only for serials after that of the echo.
class Guard {
 public:
  static constexpr std::chrono::milliseconds challenge_period{40};
  static constexpr std::chrono::seconds challenge_lifetime{2};
  /// Longer than a challenge lives, so that no echo outlasts the memory of what followed it.
  static constexpr std::chrono::seconds forget_after{4};
  static constexpr std::size_t max_believed = 1024;

  using Transmit = std::function<void(const std::string& datagram)>;
  Guard(std::string_view bus, const TeamKey& key, RobotId robot, Transmit transmit);

  /// Both are empty for a greeting, and for our own datagram coming back.
  struct Admission {
    std::optional<Drop> drop;
    std::optional<std::string_view> envelope;
  };
  Admission admit(std::string_view datagram, Time now);
  void send(std::string_view envelope, Time now);

  /// While this is true, call repeat_challenges every `challenge_period`.
  bool awaits_echo() const;
  void repeat_challenges(Time now);

 private:
  /// Times are readings of the challenger's clock; 0 for none.
  struct Greeting {
    SenderId to = 0;
    std::uint64_t challenge = 0;
    std::uint64_t echo = 0;
    RobotId from_robot = 0;
  };
  struct Believed {
    SerialWindow serials;
    Time heard;
  };
  struct Stranger {
    SenderId id = 0;
    Time challenged;
    int repeats_left = 0;
  };
  struct Sent {
    Time time;
    std::string envelope;
  };

  std::optional<Greeting> greeting_to_us(const KeyedDatagram& content) const;
  std::optional<Drop> check_freshness(const KeyedDatagram& content, std::uint64_t echo, Time now);
  void challenge(SenderId stranger, const Greeting& heard, Time now);
  void greet(SenderId to, std::uint64_t challenge, std::uint64_t echo);
  void send_again(RobotId to, Time now);

  KeyedCodec codec_;
  RobotId robot_;
  Transmit transmit_;
  SenderId id_;
  std::uint64_t serial_ = 0;
  std::map<SenderId, Believed> believed_;
  std::deque<Stranger> strangers_;
  std::deque<Sent> lately_sent_;
};

}  // namespace msgbus
