#pragma once

#include "chaos/robot.hpp"

namespace oranje::chaos {

/// Starts a team, deals it faults until the time is up or `interrupted`, and shuts it down.
/// Each kind of fault comes at least once. Must run in the sandbox.
Verdict run_trial(const Setup& setup, const std::function<bool()>& interrupted);

}  // namespace oranje::chaos
