#include "bus/trials.hpp"

#include <semaphore.h>

#include <atomic>
#include <chrono>
#include <deque>
#include <span>
#include <thread>

#include "harness.hpp"
#include "msgbus/sysv/claim.hpp"

namespace benchmarks {
namespace {

using Clock = std::chrono::steady_clock;

constexpr std::chrono::milliseconds warm_up{50};
constexpr std::chrono::milliseconds round_length{250};

/// Works between processes, if it lies in shared memory.
class Semaphore {
 public:
  Semaphore() { ::sem_init(&count_, 1, 0); }
  void post() { ::sem_post(&count_); }
  void wait(const char* who) {
    constexpr int patience_seconds = 20;
    timespec deadline{};
    ::clock_gettime(CLOCK_MONOTONIC, &deadline);
    deadline.tv_sec += patience_seconds;
    if (::sem_clockwait(&count_, CLOCK_MONOTONIC, &deadline) != 0)
      throw std::runtime_error{std::string{who} + " stalled, or lost a message"};
  }

 private:
  sem_t count_{};
};

/// One round's processes.
class Cast {
 public:
  explicit Cast(const Contender& contender) {
    if (contender.broker != nullptr) add(contender.broker);
  }
  ~Cast() {
    children_.clear();
    msgbus::sweep_abandoned_places(own_bus());
  }
  Cast(const Cast&) = delete;
  Cast& operator=(const Cast&) = delete;

  void add(const std::function<void()>& work) { children_.emplace_back(work); }

 private:
  std::deque<Child> children_;
};

struct TimingAsker : Asker {
  const Payload& question() const override { return current; }

  bool take(const Payload& answer) override {
    if (answer.serial != current.serial) return false;
    const Clock::time_point now = Clock::now();
    if (current.serial++ == 0) start = now + warm_up;
    if (asked > start) microseconds[count++] = std::chrono::duration<double, std::micro>{now - asked}.count();
    asked = now;
    if (now < start + round_length && count < microseconds.size()) return true;
    finished.post();
    return false;
  }

  Payload current;
  Clock::time_point start;
  Clock::time_point asked;
  std::array<double, 250'000> microseconds;
  std::size_t count = 0;
  Semaphore finished;
};

/// Not every contender holds a fast publisher back, so this does it for all alike: a subscriber gives
/// a credit for each burst that it has taken, and two bursts may be under way.
class Flow {
 public:
  void take(int subscriber, const Payload& payload, unsigned burst) {
    Follower& follower = followers_.at(subscriber);
    follower.joined = true;
    if (payload.serial == 0) return;
    if (payload.serial != ++follower.taken) {
      std::fputs("a notification is missing\n", stderr);
      ::_exit(1);
    }
    if (follower.taken % burst == 0) follower.credits.post();
  }

  void feed(int subscribers, unsigned burst, const Deliver& send, const std::function<void()>& end_burst) {
    const std::span followers{followers_.data(), static_cast<std::size_t>(subscribers)};
    Payload payload;
    while (!std::ranges::all_of(followers, [](const Follower& each) { return each.joined.load(); })) {
      send(payload);
      end_burst();
      std::this_thread::sleep_for(std::chrono::milliseconds{10});
    }
    const auto await_credits = [&] {
      for (Follower& follower : followers) follower.credits.wait("a subscriber");
    };
    for (const Clock::duration length : {warm_up, round_length}) {
      const Clock::time_point start = Clock::now();
      unsigned bursts = 0;
      for (; bursts == 0 || Clock::now() < start + length; ++bursts) {
        for (unsigned i = 0; i < burst; ++i) {
          ++payload.serial;
          send(payload);
        }
        end_burst();
        if (bursts > 0) await_credits();
      }
      await_credits();
      per_second = bursts * burst / std::chrono::duration<double>{Clock::now() - start}.count();
    }
    finished.post();
  }

  double per_second = 0;
  Semaphore finished;

 private:
  struct alignas(64) Follower {
    std::atomic<bool> joined = false;
    std::uint64_t taken = 0;
    Semaphore credits;
  };
  std::array<Follower, most_subscribers> followers_;
};

}  // namespace

std::vector<double> time_round_trips(const Contender& contender) {
  const Shared<TimingAsker> asker;
  Cast cast{contender};
  cast.add(contender.answer);
  cast.add([&] { contender.ask(*asker); });
  asker->finished.wait(contender.name);
  return {asker->microseconds.begin(), asker->microseconds.begin() + asker->count};
}

double count_notifications(const Contender& contender, int subscribers) {
  const unsigned burst = contender.window / 2;
  const Shared<Flow> flow;
  Cast cast{contender};
  cast.add([&] {
    contender.publish([&](const Deliver& send, const std::function<void()>& end_burst) {
      flow->feed(subscribers, burst, send, end_burst);
      ::pause();
    });
  });
  for (int number = 0; number < subscribers; ++number) {
    cast.add([&] {
      contender.subscribe(number, [&](const Payload& payload) { flow->take(number, payload, burst); });
    });
  }
  flow->finished.wait(contender.name);
  return flow->per_second;
}

}  // namespace benchmarks
