#pragma once

#include "host/settings_files.hpp"
#include "oranje/soccer/game.hpp"

namespace oranje {

/// What a Game refers to, for tests without a bus.
struct GameTable : Mail {
  explicit GameTable(const Settings& chosen = {}) : all{chosen} {}
  static Settings msl(const Words& assignments = {}) {
    return load_settings({{"leagues/msl", "robots/msl"}, assignments});
  }

  Game game_of(unsigned me) {
    return {.settings = soccer, .field = field, .reasons = reasons, .mail = *this, .me = me, .blind = false};
  }

  void send_bytes(const std::string& /*type*/, std::string /*bytes*/) override {}
  std::vector<std::pair<unsigned, std::string>> latest_bytes(const std::string& /*type*/) override {
    return {};
  }

  Settings all;
  SoccerSettings soccer{all};
  Field field{soccer.field};
  Reasons reasons;
};

}  // namespace oranje
