#include "replay/replayed_process.hpp"

#include <unistd.h>

#include "host/program.hpp"

namespace oranje {

ReplayedProcess::ReplayedProcess(msgbus::Place place, const SettingsSources& settings,
                                 const std::atomic<bool>& interrupted)
    : place_{std::move(place)},
      interrupted_{interrupted},
      link_{claim_or_refuse(place_.with_module(msgbus::first_tool), "a replay"), place_.address().module} {
  // A log may come from anyone, so only the user's own settings can name a program to run.
  const ProgramSettings programs = programs_named_in(settings);
  Words arguments = daemon_command(place_, programs);
  arguments.insert(arguments.end(), {"--replay", "--parent", std::to_string(::getpid())});
  for (const std::string& argument : settings.as_arguments()) arguments.push_back(argument);
  child_.emplace(arguments);
  receive();  // its greeting
}

ReplayedProcess::~ReplayedProcess() {
  child_.reset();
  msgbus::Claim::take(place_);  // removes the queue of a daemon that crashed
}

msgbus::wire::Step ReplayedProcess::receive() {
  std::optional<msgbus::wire::Step> outputs =
      link_.receive([this] { return !interrupted_ && !child_->poll(); });
  if (interrupted_) throw std::runtime_error{"interrupted"};
  if (!outputs) {
    throw std::runtime_error{catalogue().module_name(place_.address().module) + ' ' +
                             child_->poll()->describe()};
  }
  return std::move(*outputs);
}

}  // namespace oranje
