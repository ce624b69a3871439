#pragma once

#include <memory>

#include "oranje/soccer/play.hpp"
#include "oranje/soccer/strategy.hpp"
#include "team_skills/settings.hpp"

namespace oranje::team {

/// Picks the play and shares out its roles. Each robot offers the play that is worth most to it, and all take
/// the best offer. Any robot that sees a clearly better assignment in the bids announces it with a higher
/// version, and all in that play follow the highest.
class Playbook : public Strategy {
 public:
  explicit Playbook(const Settings& all);

  /// Without `in_open_play`, it runs only the plays that are called.
  void choose_play(const Game& game, bool in_open_play);
  bool has_play() const { return play_ != nullptr; }
  bool is_called() const { return is_called_; }

  void hear(const Game& game, unsigned robot) override;
  void assign(const Game& game) override;
  Action choose(const Game& game) override;
  Plan tell(const Game& game) override;

 private:
  struct Entry {
    std::string name;
    std::unique_ptr<Play> play;
  };
  static bool can_run(const Play& play, const Game& game) {
    return !play.needs_pose_and_ball() || game.situation.ball_on_field();
  }
  const Entry* best_offer(const Game& game) const;
  void switch_to(const Entry* entry, const Game& game);
  double time_to_ball(const Game& game) const;
  std::map<unsigned, unsigned> best_slots(const Game& game) const;
  const Role& role_in(unsigned slot) const {
    return roles_.at(std::min<std::size_t>(slot, roles_.size() - 1));
  }

  const PlaybookSettings& values_;
  const TacticsSettings& tactics_;
  std::vector<Entry> entries_;
  Play* play_ = nullptr;
  bool is_called_ = false;
  double worth_ = 0;
  std::vector<Role> roles_;
  std::uint32_t version_ = 0;
  double changed_at_ = -HUGE_VAL;
};

}  // namespace oranje::team
