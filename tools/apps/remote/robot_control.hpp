#pragma once

#include <ostream>
#include <string>

#include "oranje/base/geometry.hpp"
#include "oranje/messages/supervision.pb.h"
#include "remote/remote.hpp"

// What a person does to a live robot. Each throws std::runtime_error with the reason if the robot does not
// obey.
namespace oranje {

void print_status(const RemoteOptions& options, bool as_json, std::ostream& out);
/// Returns once the module runs, or has stopped.
void control_module(const RemoteOptions& options, const std::string& module,
                    msg::ControlModule::Action action);
/// The shell command that runs a stopped module in the supervisor's stead.
std::string by_hand_command(const RemoteOptions& options, const std::string& module);
/// As typed after `oranje game`. Throws std::invalid_argument for words that are no command.
msg::RefereeCommand command_in_words(const std::string& word, const std::string& side);
void referee(const RemoteOptions& options, const msg::RefereeCommand& order);
/// Keeps repeating the command as a base station does, until the user interrupts.
void hold_referee_command(const RemoteOptions& options, const msg::RefereeCommand& command);
void drive_by_hand(const RemoteOptions& options, Twist speed, double duration);

}  // namespace oranje
