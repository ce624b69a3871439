#pragma once

#include <map>
#include <set>

#include "msgbus/sysv/endpoint.hpp"
#include "simulator/match.hpp"
#include "support/stand_in_box.hpp"
#include "system/harness.hpp"

namespace oranje::system {

/// A small field with one team's robots and base station as processes, and a stand-in for the box.
/// Its frame is the one in which the team should now play. What goes wrong throws std::runtime_error.
class TournamentField {
 public:
  static constexpr int robots = 4;
  explicit TournamentField(std::uint64_t seed);
  ~TournamentField();
  TournamentField(const TournamentField&) = delete;
  TournamentField& operator=(const TournamentField&) = delete;

  /// The box says it, whether or not the station is there.
  void call(const std::string& name, const std::string& target = {}, int robot = 0);
  void reset_box();
  void change_ends();
  void await(const std::string& what, const std::function<bool()>& condition);
  void run_for(double seconds);

  void kill_station();
  void start_station();
  void switch_off(int robot);
  void switch_on(int robot);
  /// Beside the own half, by the tables.
  void put_down(int robot);

  /// The robot's own, if it has answered since it was switched on.
  const msg::GameState& game(int robot) const { return robots_.at(robot).game; }
  bool is_localised(int robot) const;
  bool is_on_field(int robot) const { return field_.contains(place(robot)); }
  bool is_in_technical_area(int robot) const;
  bool is_by_the_line(int robot) const;
  bool keeps_goal(int robot) const;
  /// How many players the station last told the box to be where they are, or at the mirror image.
  int reported_players() const;
  double kbit_per_second() const { return match_.radio_kbit_per_second(sim::Side::home); }

  std::set<int> players{1, 2, 3};  ///< no other may be on the field

 private:
  struct Robot {
    Words command;
    std::optional<Program> program;  ///< empty while it is the simulator's
    std::optional<msgbus::Endpoint> line;
    msg::GameState game;
    bool is_on = true;
    bool is_mirrored = false;
  };
  msgbus::Place supervisor(int robot) const;
  FieldPoint place(int robot) const { return match_.scene().robots.at(robot - 1).pose.position; }
  void step();
  [[noreturn]] void fail(const std::string& what) const;

  const support::Scratch scratch_;
  const sim::MatchSetup setup_;
  const Field field_{setup_.sides[0].field};
  sim::Match match_{setup_};
  support::StandInBox box_;
  std::map<int, Robot> robots_;
  Words station_command_;
  std::optional<Program> station_;
  FieldPoint technical_corner_{-1, -1};
  bool is_in_play_ = false;
  Json report_ = Json::object();
  std::string story_;
};

}  // namespace oranje::system
