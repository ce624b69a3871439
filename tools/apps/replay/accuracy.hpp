#pragma once

#include <cstdint>
#include <filesystem>
#include <optional>

#include "msgbus/log/log_reader.hpp"
#include "oranje/messages/devices.pb.h"
#include "oranje/messages/world.pb.h"

namespace oranje {

class Mean {
 public:
  void add(double sample);
  Mean& operator+=(const Mean& other);
  /// Both are empty without samples.
  std::optional<double> value() const;
  std::optional<double> root() const;

 private:
  double sum_ = 0;
  std::uint64_t count_ = 0;
};

/// How good a world model's estimates were.
struct Accuracy {
  Mean error, squared_error, variance, within_3_sigma;
  Mean localised;   ///< says that it is, and is within half a metre
  Mean ball_error;  ///< while it has the ball on the field

  void add(const msg::WorldState& estimate, const msg::Truth& truth);
  Accuracy& operator+=(const Accuracy& other);
};

/// The root of the summed x and y variances.
double position_sigma(const msg::WorldState& state);

/// Compares each true pose in a log with the estimate that the robot held at that moment.
class TruthScorer {
 public:
  explicit TruthScorer(const std::filesystem::path& log);

  /// In order of time, on the robot's clock.
  void hold(const msg::WorldState& estimate, std::int64_t time_ns);
  Accuracy finish();

 private:
  void score_before(std::int64_t time_ns);

  msgbus::LogReader log_;
  std::optional<msgbus::LogEntry> upcoming_;
  std::optional<msg::WorldState> held_;
  Accuracy accuracy_;
};

}  // namespace oranje
