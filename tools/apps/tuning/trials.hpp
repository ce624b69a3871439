#pragma once

#include <atomic>
#include <optional>

#include "simulator/match_setup.hpp"
#include "simulator/scenario/file.hpp"

namespace oranje::tuning {

/// What the home team is to be good at: beating each of `opponents`, or else passing the scenarios.
struct Task : sim::Pairing {
  Words opponents;
  Words scenario_names;
  double duration = 180;
  bool frames = false;

  /// The options that say it again.
  Words as_arguments() const;
};

/// One match or one scenario, with one set of values.
struct Trial {
  Words assignments;
  std::uint64_t seed = 0;  ///< it also chooses the opponent or the scenario
  bool beliefs = false;

  /// As one line of JSON, which no other trial has.
  std::string text() const;
  /// Throws std::invalid_argument.
  static Trial from_text(const std::string& text);
};

struct Outcome {
  double result = 0;  ///< the goal difference, or 1 for a scenario that passed
  double score = 0;   ///< what the search goes by
};

class TrialPlayer {
 public:
  /// Checks the task as a whole.
  explicit TrialPlayer(Task task);

  /// Empty if `stopping` cut it short.
  std::optional<Outcome> play(const Trial& trial, const std::atomic<bool>& stopping) const;
  /// The opponents or scenarios, which take turns.
  std::size_t cases() const { return std::max(scenarios_.size(), task_.opponents.size()); }
  bool has_scenarios() const { return !scenarios_.empty(); }
  /// A team has modules or programs of its own, which the beliefs tier would leave out.
  bool has_own_modules() const { return has_own_modules_; }
  /// Without any trial's values.
  const sim::Config& home() const { return home_; }
  /// Differs if anything differs that the trials read from files.
  std::uint32_t digest() const { return digest_; }
  const Task& task() const { return task_; }

 private:
  sim::MatchSetup setup_of(std::size_t which, const Words& assignments) const;

  Task task_;
  std::vector<sim::Scenario> scenarios_;
  sim::Config home_;
  bool has_own_modules_ = false;
  std::uint32_t digest_ = 0;
};

/// A trial's outcome as a line of JSON, for the journal or from a worker.
std::string outcome_line(const Trial& trial, const Outcome& outcome, std::uint32_t digest);
struct OutcomeLine {
  std::string trial;  ///< its text
  Outcome outcome;
  std::uint32_t digest = 0;
};
/// Finds one after whatever a launcher has put in front. Empty for any other line.
std::optional<OutcomeLine> outcome_in(std::string_view line);

}  // namespace oranje::tuning
