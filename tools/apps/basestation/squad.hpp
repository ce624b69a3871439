#pragma once

#include <map>
#include <optional>

#include "oranje/base/field.hpp"
#include "oranje/soccer/settings.hpp"

namespace oranje::station {

/// What the station has heard of one robot.
struct Presence {
  double silent_for = 0;
  std::uint64_t boot = 0;           ///< changes when it is switched on anew; 0 until it has answered
  std::optional<FieldPoint> place;  ///< empty unless it says now that it knows
};
using Presences = std::map<unsigned, Presence>;

/// Who plays. A team has so many places on the field, and a repair or a card closes one. The box names no
/// robot for those, so it is told from what becomes of them.
class Squad {
 public:
  enum class Duty : std::uint8_t {
    plays,
    leaves,  ///< for a substitute; it holds its place until it is in the technical area
    waits,   ///< in the technical area, or on its way there
    is_called,
    is_out  ///< in people's hands, or where they have put it down
  };
  enum class Cause : std::uint8_t { repair, suspension, red_card };
  struct Member {
    Duty duty = Duty::plays;
    double since = 0;
    bool has_just_left = false;
    std::uint64_t boot = 0;
  };
  struct Absence {
    Cause cause = Cause::repair;
    double called = 0;
    double played_before = 0;
    bool is_signalled = false;  ///< as over, by the box
    unsigned robot = 0;         ///< 0 until it shows
  };
  struct Record {
    std::map<unsigned, Member> members;
    std::vector<Absence> absences;
    bool is_in_play = false;
    double started = 0;
    double played = 0;  ///< before that
    double substitution_ends = 0;
  };
  explicit Squad(const Settings& settings);

  const Record& record() const { return state_; }
  void restore(const Record& record) { state_ = record; }
  void begin_match();

  void set_in_play(bool is_in_play, double now);
  /// Robots come on only now.
  void on_set_piece(double now);
  void substitute(unsigned robot, double now);
  void close_place(Cause cause, double now);
  void on_repair_end();
  void observe(const Presences& robots, FieldPoint technical_corner, double now);

  Duty duty_of(unsigned robot) const;
  /// It has been away, and has yet to show that it is on the field.
  bool is_in_doubt(unsigned robot) const { return signs_.contains(robot) && signs_.at(robot).is_in_doubt; }
  /// It may then drive although play is stopped.
  bool takes_part_in_substitution(unsigned robot, double now) const;
  std::vector<FieldPoint> places_of_players() const;

 private:
  struct Signs {
    bool is_silent = false;
    bool is_in_doubt = false;
    double booted = -1;
    std::optional<double> lost_since;
    std::optional<FieldPoint> last_place;
    std::optional<FieldPoint> place() const { return is_silent || lost_since ? std::nullopt : last_place; }
  };
  int count(Duty duty) const;
  int places() const;
  int vacancies() const { return places() - count(Duty::plays) - count(Duty::leaves); }
  double played(double now) const;
  bool is_on_field(const std::optional<FieldPoint>& place) const;
  bool may_come_on(unsigned robot, double now);
  unsigned next_to_come_on(std::initializer_list<Duty> among, double now);
  void assign(unsigned robot, Duty duty, double now);
  void note(unsigned robot, const Presence& presence, double now);
  void follow_leaver(unsigned robot, FieldPoint technical_corner, double now);
  void adopt_line_up(FieldPoint technical_corner, double now);
  void name_absentee(Absence& absence, double now);
  void on_found_on_field(unsigned robot);
  void send_surplus_off(double now);

  Field field_;
  RuleSettings rules_;
  double radius_;
  unsigned robots_;
  unsigned keeper_;
  Record state_;
  std::map<unsigned, Signs> signs_;
};

}  // namespace oranje::station
