#pragma once

#include "simulator/referees/foul.hpp"
#include "simulator/referees/referee.hpp"
#include "simulator/referees/repairs.hpp"

namespace oranje::sim {

/// Which fouls earn a card, and what two cards cost.
class Cards {
 public:
  Cards(const Config& settings, const Physics& physics, Repairs& repairs)
      : settings_{settings}, physics_{physics}, repairs_{repairs} {}

  /// Takes a foul that `tally` has counted, and says which card it earns; empty for none.
  std::string punish(const Foul& foul, Tally& tally);

 private:
  struct Book {
    bool warned_of_distance = false;
    int yellows = 0;
    int suspensions = 0;
  };
  const Config& settings_;
  const Physics& physics_;
  Repairs& repairs_;
  std::array<Book, 2> books_;
};

}  // namespace oranje::sim
