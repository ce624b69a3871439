#pragma once

#include <deque>
#include <string>

#include "oranje/base/random.hpp"
#include "team_skills/joint/behaviour.hpp"

namespace oranje::team::joint {

/// What a robot says of its commitment. The fields are those of the message Commitment.
struct Note {
  std::string behaviour;
  std::uint32_t id = 0;
  unsigned initiator = 0;
  unsigned partner = anyone;
  Stage stage = requested;
  std::uint32_t serial = 0;
};

/// Sets up commitments, keeps two robots in the same state and ends them, over a network that loses, repeats
/// and reorders (Van der Vecht 4.2, 5.4 and 5.5). A robot has one commitment at a time.
class Commitments {
 public:
  Commitments(std::vector<Behaviour> behaviours, const Config& settings, std::uint64_t seed)
      : behaviours_{std::move(behaviours)}, settings_{settings}, random_{seed} {}

  void hear(const Game& game, unsigned robot, const Note& note);
  /// Returns the action of the present state, if the robot is in one. Unless `allowed`, it leaves.
  std::optional<Action> update(const Game& game, bool allowed, bool defends);
  /// What must be sent now.
  std::optional<Note> take_note(double now);

  bool is_committed() const { return behaviour_ != nullptr; }
  /// Of the present commitment, or else of the last.
  const Note& own() const { return own_; }

 private:
  PartnerView view(const Game& game) const;
  void consider_request(const Game& game);
  void consider_accepting(const Game& game, const Note& request);
  void begin(const Behaviour& behaviour, Note note, double now);
  void enter(Stage stage, double now);
  bool has_timed_out(double now) const;
  bool is_enabled(const Behaviour& behaviour) const;

  std::vector<Behaviour> behaviours_;
  const Config& settings_;
  Random random_;
  bool allowed_ = false;
  bool defends_ = false;
  const Behaviour* behaviour_ = nullptr;
  Note own_;
  std::deque<std::uint32_t> past_ids_;
  std::uint32_t heard_serial_ = 0;
  double heard_at_ = 0;
  double entered_at_ = -1e9;
  double sent_at_ = -1e9;
  int repeats_left_ = 0;
  std::optional<std::string> ordered_;  ///< in the present state
};

}  // namespace oranje::team::joint
