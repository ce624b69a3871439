// Preloaded into a robot's processes, since a time namespace cannot move the wall clock.
#include <dlfcn.h>
#include <fcntl.h>
#include <sys/mman.h>
#include <unistd.h>

#include <cstdint>
#include <cstdlib>
#include <ctime>

#include "environment.hpp"

namespace {

const volatile std::int64_t* map_offset() {
  const char* path = std::getenv(oranje::chaos::wall_clock_variable);
  const int file = path == nullptr ? -1 : ::open(path, O_RDONLY | O_CLOEXEC);
  void* mapped = ::mmap(nullptr, sizeof(std::int64_t), PROT_READ, MAP_SHARED, file, 0);
  if (mapped == MAP_FAILED) std::abort();
  ::close(file);
  return static_cast<std::int64_t*>(mapped);
}

}  // namespace

// NOLINTBEGIN(readability-inconsistent-declaration-parameter-name): the C library's names are reserved
extern "C" int clock_gettime(clockid_t clock, timespec* reading) noexcept {
  static const auto real = reinterpret_cast<decltype(&clock_gettime)>(::dlsym(RTLD_NEXT, "clock_gettime"));
  static const volatile std::int64_t* const offset = map_offset();
  const int result = real(clock, reading);
  if (result == 0 && clock == CLOCK_REALTIME) reading->tv_sec += *offset;
  return result;
}

extern "C" time_t time(time_t* copy) noexcept {
  timespec reading{};
  clock_gettime(CLOCK_REALTIME, &reading);
  if (copy != nullptr) *copy = reading.tv_sec;
  return reading.tv_sec;
}
// NOLINTEND(readability-inconsistent-declaration-parameter-name)
