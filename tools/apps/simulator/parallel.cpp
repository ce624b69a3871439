#include "simulator/parallel.hpp"

#include <sched.h>

#include <future>
#include <map>
#include <mutex>
#include <vector>

namespace oranje::sim {

int usable_cores() {
  cpu_set_t cores;
  return sched_getaffinity(0, sizeof cores, &cores) == 0 ? CPU_COUNT(&cores) : 1;
}

void run_in_order(int count, int workers, const std::atomic<bool>& stopping,
                  const std::function<std::function<void()>(int index)>& job) {
  std::atomic<int> next_job = 0;
  std::mutex reporting;
  std::map<int, std::function<void()>> waiting;
  int next_report = 0;
  const auto work = [&] {
    for (int index = next_job++; index < count && !stopping; index = next_job++) {
      std::function<void()> report;
      try {
        report = job(index);
      } catch (...) {
        next_job = count;
        throw;
      }
      const std::scoped_lock lock{reporting};
      for (waiting[index] = std::move(report); waiting.contains(next_report); ++next_report)
        waiting.extract(next_report).mapped()();
    }
  };
  std::vector<std::future<void>> threads;
  for (int worker = 1; worker < workers; ++worker) threads.push_back(std::async(std::launch::async, work));
  work();
  for (std::future<void>& thread : threads) thread.get();
}

}  // namespace oranje::sim
