#pragma once

#include <array>
#include <optional>
#include <string>

#include "oranje/messages/supervision.pb.h"

namespace oranje {

/// What a referee box knows and a robot is not told. An imported log has it as the supervisor's Reasons.
struct Scoreboard {
  std::string team;
  std::string period;
  std::string last_call;
  std::array<int, 2> goals{};  ///< for and against, without those of a shoot-out
  std::array<int, 2> shoot_out{};

  bool operator==(const Scoreboard&) const = default;

  msg::Reasons as_reasons() const {
    msg::Reasons reasons;
    each_entry(*this, [&]<class Value>(const char* name, const Value& value) {
      msg::Reasons::Reason& reason = *reasons.add_reasons();
      reason.set_name(name);
      if constexpr (std::is_same_v<Value, int>) {
        reason.set_number(value);
      } else {
        reason.set_text(value);
      }
    });
    return reasons;
  }

  static std::optional<Scoreboard> in(const msg::Reasons& reasons) {
    constexpr double most_goals = 10'000;
    Scoreboard board;
    for (const msg::Reasons::Reason& reason : reasons.reasons()) {
      each_entry(board, [&]<class Value>(const char* name, Value& value) {
        if (reason.name() != name) return;
        if constexpr (!std::is_same_v<Value, int>) {
          value = reason.text();
        } else if (reason.number() >= 0 && reason.number() <= most_goals) {
          value = static_cast<int>(reason.number());
        }
      });
    }
    return board.team.empty() ? std::nullopt : std::optional{board};
  }

 private:
  static void each_entry(auto& board, auto visit) {
    visit("referee.team", board.team);
    visit("referee.period", board.period);
    visit("referee.last_call", board.last_call);
    visit("referee.goals_for", board.goals[0]);
    visit("referee.goals_against", board.goals[1]);
    visit("referee.shoot_out_for", board.shoot_out[0]);
    visit("referee.shoot_out_against", board.shoot_out[1]);
  }
};

}  // namespace oranje
