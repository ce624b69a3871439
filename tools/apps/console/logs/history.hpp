#pragma once

#include <array>
#include <map>
#include <optional>
#include <string>
#include <vector>

#include "apps/scoreboard.hpp"
#include "oranje/base/geometry.hpp"

// What is kept in memory of a robot's logs. Times are in seconds.
namespace oranje::console {

/// Something that is in one state at a time. Between spans nothing is known.
class Track {
 public:
  struct Span {
    double from = 0;
    double to = 0;
    std::string value;
  };
  /// In order of time. A state holds until the next, unless that comes over a second later.
  void note(double time, const std::string& value);
  const std::vector<Span>& spans() const { return spans_; }
  /// Null where nothing is known.
  const Span* at(double time) const;
  /// The seconds within `span` that each state took.
  std::map<std::string, double> seconds_within(const Span& span) const;
  void append(const Track& later, double shift);

 private:
  std::vector<Span> spans_;
};

struct TrailPoint {
  double time = 0;
  FieldPose pose;
};
using Trail = std::vector<TrailPoint>;
/// Keeps at most ten points a second.
void extend(Trail& trail, const TrailPoint& point);

struct Moment {
  double time = 0;
  std::string what;
};

struct Kickoff {
  double time = 0;
  bool ours = false;
  std::int64_t half = 0;  ///< changes with the ends
};

struct Score {
  double time = 0;
  Scoreboard board;
};

struct ModuleStart {
  double time = 0;
  std::string module;
  std::uint64_t incarnation = 0;
};

/// A report that a team-mate sent.
struct Arrival {
  double time = 0;
  int from = 0;
  std::optional<double> delay;  ///< empty if it never came
};

struct History {
  enum Aspect : std::uint8_t { game, strategy, role, action, possession, mode };
  static constexpr std::array aspect_names{"game", "strategy", "role", "action", "possession", "mode"};
  static constexpr double fix_cell = 0.25;
  /// How many in each cell of the field.
  using Cells = std::map<std::pair<int, int>, unsigned>;
  static std::pair<int, int> cell_of(FieldPoint point) {
    return {static_cast<int>(std::floor(point.x / fix_cell)),
            static_cast<int>(std::floor(point.y / fix_cell))};
  }

  double first = HUGE_VAL;
  double last = -HUGE_VAL;
  std::array<Track, aspect_names.size()> tracks;
  std::vector<ModuleStart> starts;
  std::vector<Kickoff> kickoffs;
  std::vector<Moment> set_pieces;  ///< as "our throw in"
  std::vector<Moment> passes;
  std::vector<Score> scores;  ///< each change; only in logs that were imported from a referee box
  Trail trail;
  Trail true_ball;
  std::vector<Arrival> arrivals;
  Cells fixes;
  std::map<std::string, std::vector<float>> latencies;
  std::uint64_t lost_events = 0;

  /// Adds a later log's, whose times are moved by `shift`.
  void append(const History& later, double shift);
  /// Every start of a module but its first.
  std::vector<ModuleStart> restarts() const;
};

}  // namespace oranje::console
