#pragma once

#include <string_view>
#include <vector>

#include "oranje/soccer/strategy.hpp"
#include "team_skills/joint/settings.hpp"

namespace oranje::team::joint {

/// How far a commitment has come. It only ever grows. A behaviour's own states count from `first_state`.
using Stage = unsigned;
constexpr Stage requested = 0;
constexpr Stage accepted = 1;
constexpr Stage first_state = 2;
constexpr Stage failed = 254;
constexpr Stage done = 255;

constexpr unsigned anyone = 0;

/// What one of the two robots decides by.
struct PartnerView {
  const Game& game;
  const Config& settings;
  /// Its role, or if it has the ball, its role until then, was to defend.
  bool defends = false;
  unsigned other = anyone;
  bool initiates = false;
  /// Of the action of the present state.
  Progress::State outcome = Progress::State::running;

  const Situation& situation() const { return game.situation; }
};

/// One joint behaviour (Van der Vecht 4.1): when it starts, and each state's skills and way on.
/// An aborted skill fails the commitment by itself.
struct Behaviour {
  struct State {
    /// An action without a skill fails the commitment.
    Action (*action)(const PartnerView&);
    std::optional<Stage> (*next)(const PartnerView&);
  };
  std::string_view name;
  /// The robot to ask, if this one wants to start.
  std::optional<unsigned> (*request)(const PartnerView&);
  bool (*accept)(const PartnerView&);
  std::vector<State> states;
};

// Each is one file, and one line in registration.cpp.
Behaviour simple_pass();
Behaviour integrated_pass();
Behaviour first_home();

}  // namespace oranje::team::joint
