#pragma once

#include <memory>
#include <vector>

#include "msgbus/conversation.hpp"

namespace msgbus::protocol {

/// Timers that fire in order of due time, then of creation. A handler may add or cancel any timer.
/// Most are cancelled at once, as when an order is confirmed, so neither that nor adding one allocates.
class Timers {
 public:
  /// A zero period fires once.
  TimerId add(Time due, Duration period, TimeHandler handler);
  void cancel(TimerId id);
  void fire_due(Time now);
  const Time& next_due() const { return next_due_; }

 private:
  struct Timer {
    TimerId id = 0;  ///< 0 while the place is free
    Duration period{};
    TimeHandler once;
    std::shared_ptr<TimeHandler> repeated;  ///< outlives a cancel from inside itself
  };
  struct Appointment {
    Time due;
    TimerId id;
    auto operator<=>(const Appointment&) const = default;
  };
  Timer* find(TimerId id);
  void schedule(Time due, TimerId id);
  void drop_cancelled();

  std::vector<Timer> timers_;
  std::vector<std::size_t> free_places_;
  std::vector<Appointment> heap_;  ///< with the cancelled ones, until they come to its top
  Time next_due_ = never;
  TimerId added_ = 0;
};

}  // namespace msgbus::protocol
