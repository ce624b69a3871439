#include "apps/stepped_process.hpp"

#include <unistd.h>

#include "host/program.hpp"

namespace oranje {

SteppedProcess::SteppedProcess(msgbus::Place place, Words command, std::function<bool()> is_interrupted)
    : place_{std::move(place)},
      is_interrupted_{std::move(is_interrupted)},
      link_{claim_or_refuse(place_.with_module(msgbus::first_tool), "a replay"), place_.address().module} {
  command.insert(command.end(), {"--parent", std::to_string(::getpid())});
  child_.emplace(command);
  receive();  // its greeting
}

SteppedProcess::~SteppedProcess() {
  child_.reset();
  msgbus::Claim::take(place_);  // removes the queue of a process that crashed
}

msgbus::wire::Step SteppedProcess::receive() {
  std::optional<msgbus::wire::Step> outputs =
      link_.receive([this] { return !is_interrupted_() && !child_->poll(); });
  if (outputs && !is_interrupted_()) return std::move(*outputs);
  const std::optional<Exit> exit = is_interrupted_() ? std::nullopt : child_->poll();
  throw std::runtime_error{exit ? catalogue().module_name(place_.address().module) + ' ' + exit->describe()
                                : "interrupted"};
}

}  // namespace oranje
