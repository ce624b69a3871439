#pragma once

#include <gmock/gmock.h>

#include "basestation/match_state.hpp"
#include "host/settings_files.hpp"
#include "support/stand_in_box.hpp"

namespace oranje::station {

using Command = msg::RefereeCommand;
using Piece = msg::SetPiece;

/// Five robots on the field and one in the technical area. Each command takes a second.
class HeardFromTheBox : public testing::Test {
 protected:
  static constexpr const char* us = support::StandInBox::them;  // the one that ends in :1
  static constexpr const char* them = support::StandInBox::us;
  static constexpr FieldPoint in_area{-7, -8.5};
  static constexpr FieldPoint by_the_line{-3, -7.5};

  HeardFromTheBox() { begin(); }
  void begin(Words changes = {}) {
    changes.insert(changes.begin(), "station.robots=6");
    settings = load_settings({{"leagues/msl"}, changes});
    match = MatchState{settings};
    for (unsigned robot = 1; robot <= 6; ++robot)
      robots[robot] = {0, 1, robot == 6 ? in_area : FieldPoint{-1.0 * robot, 2}};
    hear({{"WELCOME", us}});
  }
  void pass(int seconds) {
    for (int second = 0; second < seconds; ++second) {
      for (auto& [robot, presence] : robots) presence.silent_for += presence.silent_for > 0 ? 1 : 0;
      match.observe(robots, ++now);
    }
  }
  void hear(const std::vector<BoxCommand>& commands) {
    for (const BoxCommand& command : commands) {
      pass(1);
      match.hear(command, now);
      match.observe(robots, now);
    }
  }
  void lose_box(int seconds) {
    match.on_hang_up();
    pass(seconds);
    hear({{"WELCOME", us}});
  }
  void switch_off(unsigned robot) {
    robots[robot] = {1, robots[robot].boot};
    pass(2);
  }
  void switch_on(unsigned robot, std::optional<FieldPoint> place) {
    robots[robot] = {0, robots[robot].boot + 1, place};
    pass(1);
  }
  void move(unsigned robot, std::optional<FieldPoint> place) {
    robots[robot].place = place;
    pass(1);
  }

  std::string told(unsigned robot = 2) const {
    const Command command = match.command_for(robot, now);
    std::string words = Command::Command_Name(command.command());
    if (command.has_set_piece())
      words +=
          (command.set_piece().ours() ? " our " : " their ") + Piece::Kind_Name(command.set_piece().kind());
    if (command.sideline().place() != msg::Sideline::PARKING_POSE)
      words += ' ' + msg::Sideline::Place_Name(command.sideline().place());
    return words;
  }
  /// Those that answer, and are told to line up or play.
  std::vector<unsigned> players() const {
    std::vector<unsigned> found;
    for (const auto& [robot, presence] : robots) {
      const Command::Command word = match.command_for(robot, now).command();
      if (presence.silent_for == 0 && (word == Command::POSITION || word == Command::START))
        found.push_back(robot);
    }
    return found;
  }

  Settings settings;
  MatchState match{settings};
  Presences robots;
  double now = 0;
};

}  // namespace oranje::station
