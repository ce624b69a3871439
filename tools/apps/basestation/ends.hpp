#pragma once

#include "basestation/settings.hpp"
#include "oranje/base/field.hpp"
#include "oranje/messages/supervision.pb.h"

namespace oranje::station {

/// In the order of a match. It is `unknown` for a station that has joined one of which it knows nothing.
enum class Period : std::uint8_t {
  before,
  unknown,
  first_half,
  half_time,
  second_half,
  full_time,
  extra_first_half,
  extra_break,
  extra_second_half,
  shoot_out,
  over
};

/// The period of a match, and which way round the team plays in it. The box never repeats a message, so
/// what was missed is worked out from those that follow.
class Ends {
 public:
  struct Record {
    Period period = Period::before;
    double period_began = 0;
    bool is_guess = false;  ///< the last change of ends, which no message has shown yet
    bool we_kicked_off = false;
    bool was_deaf = false;  ///< in this period
    double deaf_for = 0;    ///< since play last started
    double deaf_since = 0;
    bool has_heard_goal = false;
    unsigned changes = 0;
    double changed_at = 0;
    int side = 0;  ///< the signs of y and x of the technical area
    int end = -1;
  };
  explicit Ends(const Settings& settings);

  const Record& record() const { return state_; }
  void restore(const Record& record) { state_ = record; }
  /// Goes on from what an earlier station has told a robot.
  void take_over(const msg::GameState& robot, double now);
  void begin_match();

  /// False if `name` says nothing of the period.
  bool hear(const std::string& name, double now);
  void on_set_piece(msg::SetPiece::Kind kind, bool ours, double now);
  void on_start(bool is_own_kickoff, double now);
  void on_goal() { state_.has_heard_goal = true; }
  /// The box could not be heard between these times.
  void on_gap(double since, double now);
  /// After a toss people put the players down by the tables, beside the half that they defend.
  void read_line_up(const std::vector<FieldPoint>& players, double now);

  /// Before a match the side is only that of the last one, unless a setting gives it.
  bool knows_side() const { return state_.period != Period::before || given_side_ != 0; }
  FieldPoint technical_corner() const { return {1.0 * state_.end, 1.0 * state_.side}; }

 private:
  bool is_in(std::initializer_list<Period> periods) const;
  bool may_have_missed_break() const;
  void enter(Period period, double now);
  void step_period(int steps);
  void change(double when);
  void on_half_time(double now);
  void on_second_half(bool of_extra_time, double now);
  void on_full_time(double now);
  void note_play(double now);
  void guess_at_break(bool is_kickoff, bool ours, double now);

  StationSettings settings_;
  double half_width_;
  int given_side_;
  Record state_;
};

}  // namespace oranje::station
