#pragma once

#include <set>

#include "import/refbox/basics.hpp"
#include "oranje/base/geometry.hpp"

namespace oranje::refbox {

// All in our axes. What a team gave as null, or far beyond any field, is empty.
struct Mover {
  FieldPoint position;
  std::optional<FieldPoint> velocity;
};

struct Player {
  int number = 0;
  bool holds_ball = false;
  std::uint8_t intention = 0;
  std::optional<FieldPose> pose;
  Twist velocity;
};

struct TeamState {
  Millis received = 0;
  Millis age = 0;
  Millis game_clock = 0;
  std::uint8_t intention = 0;
  std::vector<Player> players;
  std::optional<Mover> ball;
  std::vector<Mover> obstacles;
};

/// What one team told the box.
struct TeamLog {
  std::string file;
  std::string name_at_box;
  std::string own_name;
  std::vector<TeamState> states;
  std::set<int> numbers;
  std::vector<std::string> intentions{"other"};  ///< to which the states refer
};

/// Reads a team's file piece by piece. That is seldom valid JSON as a whole: the box neither escapes names
/// nor always closes the array. So each world state is found by its key, and a broken one costs no other.
class WorldStateReader {
 public:
  explicit WorldStateReader(std::string file) : log_{std::move(file)} {}

  /// Throws std::invalid_argument past a limit.
  void take(std::string_view bytes);
  TeamLog finish(Notes& notes);

 private:
  bool read_state(std::string_view text);
  void pass(std::size_t bytes);

  TeamLog log_;
  std::string buffer_;
  std::size_t start_ = 0;   ///< in the buffer, of what has not been read
  std::size_t sought_ = 0;  ///< up to here the buffer has no further key
  /// What stood before the world state that the buffer begins with, if it does.
  std::optional<std::string> heading_;
  std::size_t line_ = 1;
  std::size_t junk_bytes_ = 0;
  std::size_t items_ = 0;
  Losses lost_states_;
  Losses lost_robots_;
};

}  // namespace oranje::refbox
