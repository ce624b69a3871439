#pragma once

#include <functional>

#include "tuning/trials.hpp"

namespace oranje::tuning {

/// Called for one trial at a time, in any order.
using OnOutcome = std::function<void(const Trial&, const Outcome&)>;

// Both return when all the trials have been played, or `stopping` is set.
void play_here(const TrialPlayer& player, const std::vector<Trial>& trials, const std::atomic<bool>& stopping,
               const OnOutcome& on_outcome);
/// `launcher` is a shell command that reads a command for each trial on its standard input, and prints what
/// they print. It is run again for those that it loses. Throws std::runtime_error if it keeps losing them
/// all.
void play_through(const std::string& launcher, const TrialPlayer& player, std::vector<Trial> trials,
                  const std::atomic<bool>& stopping, const OnOutcome& on_outcome);

}  // namespace oranje::tuning
