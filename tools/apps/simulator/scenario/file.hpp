#pragma once

#include <array>
#include <filesystem>
#include <optional>
#include <variant>

#include "oranje/base/settings.hpp"
#include "oranje/messages/supervision.pb.h"
#include "simulator/ground_truth.hpp"

namespace oranje::sim {

/// A value with its line in the file, for the checks that need the league's settings. A default has line 0.
template <class Value>
struct Stated {
  Value value{};
  unsigned line = 0;
};

struct BallPlacement {
  std::optional<FieldPoint> at;  ///< if empty, where it lies
  FieldPoint velocity;
  double climb = 0;
};

/// A part of a home robot stops working.
struct Breakdown {
  static constexpr const char* camera = "camera";
  static constexpr const char* radio = "radio";

  int robot = 0;
  std::string part;  ///< one of those, or a module's name
  std::optional<double> until;
};

struct Reboot {
  int robot = 0;
};

struct ScenarioEvent {
  double at = 0;
  std::variant<msg::RefereeCommand, Breakdown, Reboot, BallPlacement> what;
  unsigned line = 0;
};

/// A staged situation, as docs/scenarios.md describes it. Places are in the home team's frame.
struct Scenario {
  std::filesystem::path file;
  Stated<std::string> league{"classic"};
  Stated<std::string> home{"default"};
  Stated<std::string> away{"idle"};
  double duration = 0;
  std::array<std::vector<Stated<FieldPose>>, 2> robots;  ///< by side
  std::vector<Stated<FieldPoint>> people;
  Stated<BallPlacement> ball;
  std::vector<ScenarioEvent> events;  ///< by time, and then as in the file
  Words eventually;
  Words never;
  double rate = 1;

  /// Throws std::invalid_argument with the file, the line and the cause.
  [[noreturn]] void refuse(unsigned line, const std::string& cause) const;
};

// Both refuse whatever is wrong in any league.
Scenario parse_scenario(std::string_view text, const std::filesystem::path& file);
Scenario read_scenario(const std::filesystem::path& file);

}  // namespace oranje::sim
