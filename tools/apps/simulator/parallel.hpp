#pragma once

#include <atomic>
#include <functional>

namespace oranje::sim {

int usable_cores();

/// Does jobs 0 to `count` - 1 on `workers` threads. Each job returns what reports its result, and those are
/// called one at a time in the jobs' order. No job begins after one has thrown, or once `stopping` is set.
void run_in_order(int count, int workers, const std::atomic<bool>& stopping,
                  const std::function<std::function<void()>(int index)>& job);

}  // namespace oranje::sim
