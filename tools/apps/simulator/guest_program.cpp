#include "simulator/guest_program.hpp"

#include <fmt/format.h>
#include <unistd.h>

#include <atomic>

#include "host/program.hpp"

namespace oranje::sim {
namespace {

constexpr std::chrono::seconds longest_step{20};

template <class Work>
auto naming_failure(const std::string& program, msgbus::Time& give_up, Work work) {
  give_up = msgbus::monotonic_now() + longest_step;
  try {
    return work();
  } catch (const std::runtime_error& error) {
    const bool hangs = msgbus::monotonic_now() > give_up;
    throw std::runtime_error{fmt::format("{}: {}", program, hangs ? "a step took over 20 s" : error.what())};
  }
}

}  // namespace

GuestProgram::GuestProgram(msgbus::Address address, const Config& settings, Rig& rig, msgbus::Time start)
    : name_{settings.programs.of(catalogue().module_name(address.module))}, rig_{rig}, start_{start} {
  // Each has a bus of its own, since both teams, and several matches, have the same addresses.
  static std::atomic<unsigned> started = 0;
  const msgbus::Place place{fmt::format("lockstep-{}-{}", ::getpid(), ++started), address};
  Words command = daemon_command(place, settings.programs);
  command.emplace_back("--lockstep");
  if (address.module == module_id::motion)
    command.push_back("--set=motion.port=" + cable_.emplace().device());
  if (cable_ && settings.handlers.is_fitted())
    command.push_back("--set=handlers.port=" + handler_cable_.emplace().device());
  naming_failure(name_, give_up_, [&] {
    process_.emplace(place, command, [this] { return msgbus::monotonic_now() > give_up_; });
  });
}

msgbus::wire::Step GuestProgram::operator()(const msgbus::wire::Step& step) {
  const double now = msgbus::to_seconds(msgbus::time_from_ns(step.events(0).time_ns()) - start_);
  if (cable_) cable_->write(rig_.board->receive(cable_->read(), now));
  if (handler_cable_) handler_cable_->write(rig_.handlers.receive(handler_cable_->read(), now));
  return naming_failure(name_, give_up_, [&] {
    process_->send(step);
    return process_->receive();
  });
}

}  // namespace oranje::sim
