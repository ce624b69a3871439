#include "msgbus/protocol/timers.hpp"

#include <algorithm>
#include <stdexcept>

namespace msgbus::protocol {
namespace {

/// An id is the timer's serial number, and then its place.
constexpr TimerId places = TimerId{1} << 22U;

}  // namespace

Timers::Timer* Timers::find(TimerId id) {
  return id != 0 && id % places < timers_.size() && timers_[id % places].id == id ? &timers_[id % places]
                                                                                  : nullptr;
}

TimerId Timers::add(Time due, Duration period, TimeHandler handler) {
  if (free_places_.empty()) {
    if (timers_.size() == places) throw std::length_error{"a module may have at most 4194304 timers"};
    free_places_.push_back(timers_.size());
    timers_.emplace_back();
  }
  const TimerId id = ++added_ * places + free_places_.back();
  free_places_.pop_back();
  timers_[id % places] = period == Duration::zero()
                             ? Timer{id, period, std::move(handler)}
                             : Timer{id, period, {}, std::make_shared<TimeHandler>(std::move(handler))};
  schedule(due, id);
  return id;
}

void Timers::schedule(Time due, TimerId id) {
  heap_.push_back({due, id});
  std::ranges::push_heap(heap_, std::greater{});
  next_due_ = heap_.front().due;
}

void Timers::cancel(TimerId id) {
  Timer* timer = find(id);
  if (timer == nullptr) return;
  *timer = {};
  free_places_.push_back(id % places);
  drop_cancelled();
}

void Timers::drop_cancelled() {
  constexpr std::size_t most_cancelled = 64;
  const auto is_cancelled = [this](const Appointment& each) { return find(each.id) == nullptr; };
  if (heap_.size() > 2 * timers_.size() + most_cancelled) {
    std::erase_if(heap_, is_cancelled);
    std::ranges::make_heap(heap_, std::greater{});
  }
  for (; !heap_.empty() && is_cancelled(heap_.front()); heap_.pop_back())
    std::ranges::pop_heap(heap_, std::greater{});
  next_due_ = heap_.empty() ? never : heap_.front().due;
}

void Timers::fire_due(Time now) {
  while (next_due_ <= now) {
    const auto [due, id] = heap_.front();
    const Duration period = find(id)->period;
    if (period == Duration::zero()) {
      const TimeHandler handler = std::move(find(id)->once);
      cancel(id);
      handler(now);
      continue;
    }
    const std::shared_ptr<TimeHandler> handler = find(id)->repeated;
    std::ranges::pop_heap(heap_, std::greater{});
    heap_.pop_back();
    // Missed periods are skipped, so that a stall is not followed by a burst.
    schedule(due + ((now - due) / period + 1) * period, id);
    drop_cancelled();
    (*handler)(now);
  }
}

}  // namespace msgbus::protocol
