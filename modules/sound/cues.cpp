#include "sound/cues.hpp"

#include "oranje/base/geometry.hpp"

namespace oranje {
namespace {

struct Note {
  double hertz;
  double seconds;
};

std::vector<Note> tune_of(msg::PlaySound::Cue cue) {
  switch (cue) {
    case msg::PlaySound::READY:
      return {{523, 0.12}, {659, 0.12}, {784, 0.25}};
    case msg::PlaySound::LOST:
      return {{659, 0.2}, {440, 0.35}};
    case msg::PlaySound::LOW_BATTERY:
      return {{330, 0.25}, {0, 0.1}, {330, 0.25}, {0, 0.1}, {330, 0.25}};
    default:
      return {{1047, 0.08}, {0, 0.05}, {1047, 0.08}};
  }
}

}  // namespace

drivers::Samples sound_of(msg::PlaySound::Cue cue, double volume) {
  constexpr double fade_seconds = 0.005;  // without which each note clicks
  drivers::Samples samples;
  for (const Note& note : tune_of(cue)) {
    const long count = std::lround(note.seconds * drivers::samples_per_second);
    for (long i = 0; i < count; ++i) {
      const double time = static_cast<double>(i) / drivers::samples_per_second;
      const double fade = std::min({1.0, time / fade_seconds, (note.seconds - time) / fade_seconds});
      samples.push_back(
          static_cast<std::int16_t>(INT16_MAX * volume * fade * std::sin(2 * pi * note.hertz * time)));
    }
  }
  return samples;
}

}  // namespace oranje
