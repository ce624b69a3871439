#include "import/refbox/clock.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <span>
#include <stdexcept>

namespace oranje::refbox {
namespace {

using Times = std::vector<Millis>;

constexpr Millis jitter = 2000;
constexpr Millis longest_silence = 3'600'000;
constexpr std::size_t most_steps = 100;

double in_seconds(Millis span) { return static_cast<double>(span) / 1000; }

void mend_strays(Readings& readings, Notes& notes) {
  Times& times = readings.times;
  std::size_t strays = 0;
  for (std::size_t i = 1; i + 1 < times.size(); ++i) {
    const auto strays_by = [&](Millis span) {
      return std::abs(times[i + 1] - times[i - 1]) < span && std::abs(times[i] - times[i - 1]) > 2 * span;
    };
    if (!strays_by(jitter) && !strays_by(longest_silence)) continue;
    times[i] = times[i - 1];
    ++strays;
  }
  if (strays > 0) {
    notes.push_back(fmt::format("{}: times far from both their neighbours, taken for the one before: {}",
                                readings.file, strays));
  }
}

struct ClockStep {
  Millis from = 0;
  Millis to = 0;

  /// The first of another file's entries that came after it.
  std::size_t place_in(const Readings& other) const {
    const Times& times = other.times;
    const Millis least_fall = other.game_clock.empty() ? 0 : jitter / 2;  // calls have no jitter
    for (std::size_t i = 0; i < times.size(); ++i) {
      const bool falls = i > 0 && times[i] < times[i - 1] - least_fall && times[i] >= to - jitter;
      if (times[i] > from + jitter || (to < from && falls)) return i;
    }
    const bool lies_after = to < from && !times.empty() && std::abs(times.front() - to) < from - times.back();
    return lies_after ? 0 : times.size();
  }

  bool is_missing_from(const Readings& other) const {
    const std::size_t place = place_in(other);
    return !other.game_clock.empty() && place > 0 && place < other.times.size() &&
           std::abs(other.times[place] - other.times[place - 1]) < jitter / 2;
  }
};

void shift(Times& times, std::size_t from, Millis by) {
  for (Millis& time : std::span{times}.subspan(from)) time += by;
}

/// The size of the step that was taken out before this entry, or 0.
Millis remove_step(std::vector<Readings>& files, Readings& readings, std::size_t entry) {
  constexpr Millis usual_gap = 100;
  const ClockStep step{readings.times[entry - 1], readings.times[entry]};
  const Millis played =
      readings.game_clock.empty() ? 0 : readings.game_clock[entry] - readings.game_clock[entry - 1];
  const bool game_runs_on = played > 0 && played < jitter / 2;
  // A step forward looks like a silence, unless the game clock says that there was none.
  if (step.to >= step.from - jitter && (step.to <= step.from + jitter || !game_runs_on)) return 0;
  const Millis size = step.to - step.from - (game_runs_on ? played : usual_gap);
  const bool is_in_all = std::ranges::none_of(
      files, [&](const Readings& other) { return &other != &readings && step.is_missing_from(other); });
  for (Readings& other : files) {
    if (is_in_all && &other != &readings) shift(other.times, step.place_in(other), -size);
  }
  shift(readings.times, entry, -size);
  return size;
}

void close_silences(std::vector<Readings>& files, Notes& notes) {
  Times all;
  for (const Readings& readings : files) all.insert(all.end(), readings.times.begin(), readings.times.end());
  std::ranges::sort(all, std::greater{});
  std::size_t closed = 0;
  for (std::size_t i = 1; i < all.size() && closed < most_steps; ++i) {
    const Millis silence = all[i - 1] - all[i];
    if (silence <= longest_silence) continue;
    for (Readings& readings : files)
      shift(readings.times, std::ranges::upper_bound(readings.times, all[i]) - readings.times.begin(),
            jitter - silence);
    notes.push_back(
        fmt::format("the box logged nothing for {:.0f} s, or its clock stepped; that time is left out",
                    in_seconds(silence)));
    ++closed;
  }
}

}  // namespace

void remove_clock_steps(std::vector<Readings>& files, Notes& notes) {
  for (Readings& readings : files) mend_strays(readings, notes);
  std::size_t steps = 0;
  for (Readings& readings : files) {
    for (std::size_t entry = 1; entry < readings.times.size(); ++entry) {
      const Millis size = remove_step(files, readings, entry);
      if (size == 0) continue;
      if (++steps > most_steps)
        throw std::invalid_argument{
            fmt::format("{}: the clock steps over {} times", readings.file, most_steps)};
      notes.push_back(fmt::format("{}: the clock steps by {:+.1f} s at entry {}; the step is taken out",
                                  readings.file, in_seconds(size), entry + 1));
    }
  }
  for (Readings& readings : files) {
    for (std::size_t i = 1; i < readings.times.size(); ++i)
      readings.times[i] = std::max(readings.times[i], readings.times[i - 1]);
  }
  close_silences(files, notes);
}

}  // namespace oranje::refbox
