#include "simulator/referees/cards.hpp"

#include <fmt/format.h>

namespace oranje::sim {

std::string Cards::punish(const Foul& foul, Tally& tally) {
  constexpr int suspensions_for_red = 3;
  const TrueRobot& robot = physics_.scene().robots.at(foul.robot);
  Book& book = books_.at(index_of(robot.side));
  const bool ignores_warning =
      foul.kind == Foul::Kind::distance && std::exchange(book.warned_of_distance, true);
  if (!ignores_warning && foul.kind != Foul::Kind::crash && foul.kind != Foul::Kind::delay &&
      tally.fouls % settings_.simulator.fouls_per_card != 0)
    return {};
  ++tally.cards;
  if (++book.yellows % 2 == 1) return fmt::format("yellow card for {}", name_of(robot.side));
  const bool is_red = ++book.suspensions % suspensions_for_red == 0;
  repairs_.ban(foul.robot, is_red ? HUGE_VAL : settings_.rules.suspension_time);
  return fmt::format("{} card for {}", is_red ? "red" : "second yellow", name_of(robot.side));
}

}  // namespace oranje::sim
