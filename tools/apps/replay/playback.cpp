#include "replay/playback.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "host/program.hpp"
#include "oranje/messages/table.hpp"
#include "replay/output_check.hpp"

namespace oranje {

using msgbus::Event;

namespace {

msgbus::Place place_of(const Playback::Context& context, const msgbus::StepReader& steps) {
  return {context.options.bus, {steps.log().header().robot, context.module}};
}

// A log may come from anyone, so only the user's own settings can name a program to run.
Words command_for(const Playback::Context& context, const msgbus::StepReader& steps) {
  const SettingsSources& own = context.options.settings;
  Words command = daemon_command(place_of(context, steps), laid_over(own).get<ProgramSettings>());
  command.emplace_back("--replay");
  std::ranges::copy(own.as_arguments(), std::back_inserter(command));
  return command;
}

}  // namespace

Playback::Playback(const std::string& log, LogTime shift, const Context& context)
    : context_{context},
      steps_{log, context.module},
      shift_{shift},
      process_{place_of(context, steps_), command_for(context, steps_),
               [&context] { return context.interrupted.load(); }},
      random_{Random{context.options.seed}.bits() + steps_.log().header().robot},
      as_recorded_{context.options.check || (context.team.size() == 1 && context.options.settings.empty() &&
                                             context.options.loss == 0)},
      report_{.log = log, .robot = steps_.log().header().robot} {
  if (context.module == module_id::world_model) scorer_.emplace(log);
  first_ns_ = now_ns_ = steps_.upcoming()->time_ns();
  read_ahead();
}

bool Playback::is_withheld(const Event& cause) {
  if (context_.options.check || cause.consumed().kind() != msgbus::Envelope::BROADCAST) return false;
  return context_.team.contains(msgbus::sender_of(cause.consumed()).robot) ||
         random_.chance(context_.options.loss);
}

void Playback::read_ahead() {
  while ((upcoming_ = steps_.next())) {
    const Event& cause = upcoming_->events(0);
    if (cause.has_lost()) {
      report_.lost_events += cause.lost();
    } else if (!is_withheld(cause)) {
      return;
    }
  }
}

// A module that was dead or hung at the time takes no steps of its own until the log has it back.
bool Playback::is_alive() const {
  constexpr LogTime longest_silence = std::chrono::seconds{10};
  const Event& next = upcoming_->events(0);
  return !next.has_start() && next.time_ns() - now_ns_ < longest_silence.count();
}

std::pair<std::int64_t, Playback::Cause> Playback::next_cause() const {
  std::pair next{upcoming_->events(0).time_ns(), Cause::log};
  if (as_recorded_ || !is_alive()) return next;
  if (!heard_.empty()) next = std::min(next, {heard_.front().time_ns(), Cause::teammate});
  // A timer that read a device must fire in the logged step, which has the reading.
  if (std::ranges::none_of(upcoming_->events(), &Event::has_sample))
    next = std::min(next, {deadline_ns_, Cause::timer});
  return next;
}

std::optional<LogTime> Playback::next_time() const {
  return upcoming_ ? std::optional{LogTime{next_cause().first} + shift_} : std::nullopt;
}

void Playback::hear(msgbus::Envelope broadcast, LogTime arrival) {
  if (random_.chance(context_.options.loss) || !upcoming_ || !is_alive()) return;
  broadcast.set_to_robot(report_.robot);
  Event event;
  event.set_time_ns((arrival - shift_).count());
  *event.mutable_consumed() = std::move(broadcast);
  heard_.insert(std::ranges::upper_bound(heard_, event.time_ns(), {}, &Event::time_ns), std::move(event));
}

void Playback::begin_step() {
  const auto [time_ns, cause] = next_cause();
  now_ns_ = std::max(now_ns_, time_ns);
  current_.Clear();
  if (cause == Cause::log) {
    current_.Swap(&*upcoming_);
    const Event* next = steps_.upcoming();
    may_be_cut_short_ = next == nullptr || next->has_start() || next->has_lost();
    while (!heard_.empty() && heard_.front().time_ns() < time_ns) heard_.pop_front();
  } else if (cause == Cause::teammate) {
    *current_.add_events() = std::move(heard_.front());
    heard_.pop_front();
  } else {
    Event* wake = current_.add_events();
    wake->set_time_ns(time_ns);
    wake->set_wake(Event::TIMER);
  }
  process_.send(current_);
  if (cause == Cause::log) read_ahead();
}

std::vector<msgbus::Envelope> Playback::end_step() {
  msgbus::wire::Step outputs;
  try {
    outputs = process_.receive();
  } catch (const std::runtime_error& error) {
    throw std::runtime_error{fmt::format("{}: {}, {}", report_.log, moment(), error.what())};
  }
  deadline_ns_ = outputs.next_deadline_ns();
  ++report_.steps;
  report_.outputs += outputs.events_size();
  if (as_recorded_) compare(outputs);
  std::vector<msgbus::Envelope> broadcasts;
  for (const Event& output : outputs.events()) {
    if (output.produced().kind() == msgbus::Envelope::BROADCAST) broadcasts.push_back(output.produced());
    if (scorer_) note_estimate(output);
  }
  return broadcasts;
}

std::string Playback::moment() const {
  return fmt::format("{:.3f} s in", msgbus::to_seconds(LogTime{now_ns_ - first_ns_}));
}

void Playback::fail_check(const std::string& cause) {
  if (!context_.options.check) {
    as_recorded_ = false;
  } else if (!report_.check_failure) {
    report_.check_failure = cause;
  }
}

void Playback::compare(const msgbus::wire::Step& outputs) {
  if (report_.check_failure) return;
  if (const std::optional<std::string> difference = output_difference(current_, outputs, may_be_cut_short_)) {
    fail_check(moment() + ", " + *difference);
  } else if (report_.lost_events > 0) {
    fail_check(fmt::format("{}, the log misses {} events, so the rest cannot be checked", moment(),
                           report_.lost_events));
  }
}

void Playback::note_estimate(const Event& output) {
  static const std::uint32_t world_state = catalogue().topic_of(msg::WorldState::descriptor()).id;
  const msgbus::Envelope& envelope = output.produced();
  if (envelope.kind() != msgbus::Envelope::NOTIFICATION || envelope.topic() != world_state) return;
  msg::WorldState state;
  state.ParseFromString(envelope.payload());
  scorer_->hold(state, output.time_ns());
  if (context_.poses != nullptr)
    context_.poses->add(LogTime{output.time_ns()} + shift_, report_.robot, state);
}

LogReport Playback::finish(std::ostream& warnings) {
  const msgbus::mcap::Damage damage = steps_.log().damage();
  report_.seconds = msgbus::to_seconds(LogTime{now_ns_ - first_ns_});
  report_.cut_off = damage.cut_off_at.has_value();
  if (scorer_) report_.accuracy = scorer_->finish();
  if (report_.cut_off) warnings << fmt::format("{}: is cut off; replayed up to there\n", report_.log);
  if (report_.lost_events > 0) {
    warnings << fmt::format("{}: {} events were lost in recording\n", report_.log, report_.lost_events);
  }
  if (damage.skipped > 0) {
    warnings << fmt::format("{}: skipped {} damaged parts; the first: {}\n", report_.log, damage.skipped,
                            damage.first_problem);
    fail_check("the log is damaged");
  }
  return report_;
}

}  // namespace oranje
