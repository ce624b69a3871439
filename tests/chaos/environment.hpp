#pragma once

// The variables through which the chaos run reaches the processes that a supervisor starts.
namespace oranje::chaos {

/// A file of eight bytes: the seconds to add to the wall clock.
constexpr const char* wall_clock_variable = "ORANJE_CHAOS_WALL_CLOCK";
/// The file to which the probes add a line for each order that they carry out or see end.
constexpr const char* journal_variable = "ORANJE_CHAOS_JOURNAL";
/// If set, the probes misbehave.
constexpr const char* sabotage_variable = "ORANJE_CHAOS_SABOTAGE";

}  // namespace oranje::chaos
