// --gtest_random_seed=N plays another match.
#include <gmock/gmock.h>

#include "system/tournament_field.hpp"

namespace oranje::system {
namespace {

using State = msg::GameState;

class WholeMatch : public testing::Test {
 protected:
  static constexpr const char* us = support::StandInBox::us;
  static constexpr const char* them = support::StandInBox::them;

  int any_player() {
    return *std::next(field.players.begin(), static_cast<int>(random.bits() % field.players.size()));
  }
  bool all_players(const std::function<bool(int)>& holds) const {
    return std::ranges::all_of(field.players, holds);
  }

  void kill_something() {
    field.run_for(random.uniform(0, 0.6));
    if (random.chance(0.5)) {
      field.kill_station();
      field.start_station();
    } else {
      const int robot = any_player();
      field.switch_off(robot);
      field.switch_on(robot);
    }
  }

  /// All are in the right half, one keeps goal, and the spare is on the bench.
  void line_up(const std::string& piece, const std::string& team) {
    field.call(piece, team);
    field.await("the team is ready for " + piece, [&] {
      return all_players([&](int robot) {
               return field.game(robot).phase() == State::POSITIONING && field.is_localised(robot) &&
                      field.is_on_field(robot);
             }) &&
             std::ranges::count_if(field.players, [&](int robot) { return field.keeps_goal(robot); }) == 1 &&
             field.is_in_technical_area(spare);
    });
  }

  void start() {
    field.call("START");
    field.await("all play", [&] {
      return all_players([&](int robot) { return field.game(robot).phase() == State::PLAYING; });
    });
  }

  void kick_off(const std::string& team, const std::string& half) {
    line_up("KICKOFF", team);
    field.call(half);
    start();
    field.run_for(1);
    kill_something();
    field.call("STOP");
  }

  void substitute(int leaver) {
    field.call("SUBSTITUTION", us, leaver);
    field.await("the leaver sets out", [&] { return field.game(leaver).phase() == State::PARKING; });
    kill_something();
    field.await("the leaver is in the technical area", [&] {
      EXPECT_FALSE(field.is_by_the_line(spare) && field.is_on_field(leaver));
      return field.is_in_technical_area(leaver);
    });
    field.players.erase(leaver);
    field.await("the substitute is ready", [&] { return field.is_by_the_line(spare); });
    field.players.insert(std::exchange(spare, leaver));
    line_up("DROP_BALL", "");
    start();
    field.call("RESET");
    field.run_for(0.5);
    EXPECT_EQ(field.game(any_player()).phase(), State::PLAYING) << "the box has not hung up";
    field.call("STOP");
  }

  void repair(int robot) {
    field.switch_off(robot);
    field.put_down(robot);
    field.players.erase(robot);
    field.call("DROP_BALL");
    field.call("REPAIR", us);
    start();
    field.switch_on(robot);
    field.await("it knows where it is", [&] { return field.is_localised(robot); });
    field.call("REPAIR_END", us);
    field.run_for(1);
    field.call("STOP");
    field.players.insert(robot);
  }

  /// A robot is off meanwhile.
  void half_time(bool is_heard) {
    const int robot = any_player();
    field.switch_off(robot);
    if (!is_heard) field.kill_station();
    field.call("HALF_TIME");
    field.change_ends();
    if (is_heard) field.kill_station();
    field.switch_on(robot);
    field.start_station();
  }

  void toss_changes_ends() {
    for (const int robot : field.players) field.switch_off(robot);
    field.change_ends();
    for (const int robot : field.players) field.put_down(robot);
    for (const int robot : field.players) field.switch_on(robot);
    await_reports();
    field.run_for(2);  // people leave the field, and the robots compare their halves
  }

  void await_reports() {
    field.await("the station has heard where all are", [&] { return field.reported_players() == 3; });
  }

  void shoot_out() {
    for (const unsigned turn : {1U, 2U}) {
      line_up("PENALTY", us);
      const msg::SetPiece piece = field.game(any_player()).set_piece();
      EXPECT_EQ(piece.kind(), msg::SetPiece::SHOOT_OUT);
      EXPECT_EQ(piece.turn(), turn);
      start();
      field.call("STOP");
      kill_something();
    }
  }

  const std::uint64_t seed = std::max(GTEST_FLAG_GET(random_seed), 1);
  Random random{seed};
  TournamentField field{seed};
  int spare = 4;
};

TEST_F(WholeMatch, NeedsNoHandThoughStationAndRobotsAreKilled) {
  await_reports();
  kick_off(us, "FIRST_HALF");
  substitute(seed % 2 == 1 ? 1 : any_player());
  half_time(seed % 3 == 0);
  kick_off(them, "SECOND_HALF");
  repair(any_player());
  line_up("DROP_BALL", "");
  field.call("END_GAME");
  if (seed % 4 != 0) toss_changes_ends();
  kick_off(them, "FIRST_HALF_OVERTIME");
  half_time(seed % 3 != 0);
  kick_off(us, "SECOND_HALF_OVERTIME");
  field.call("END_GAME");
  shoot_out();
  field.call("GAMEOVER");
  field.reset_box();
  field.await("the next match has had no change of ends", [&] {
    return all_players([&](int robot) {
      return field.game(robot).match() != 0 && field.game(robot).changes_of_ends() == 0;
    });
  });
  RecordProperty("team_kbit_s", static_cast<int>(field.kbit_per_second()));
}

}  // namespace
}  // namespace oranje::system
