#include "simulator/scenario/playing.hpp"

#include <fmt/format.h>

#include <list>

#include "oranje/messages/table.hpp"
#include "simulator/scenario/conditions.hpp"

namespace oranje::sim {
namespace {

constexpr double reboot_time = 1;
/// A log goes on for this long after the verdict, to show what came of that moment.
constexpr double logged_aftermath = 1;

std::optional<SeedFailure> judge(const Scenario& scenario, const MatchSetup& setup, StagedMatch& staged,
                                 const std::atomic<bool>& stopping) {
  const Match& match = staged.match();
  std::list<Condition> awaited;
  std::list<Condition> forbidden;
  for (const std::string& name : scenario.eventually) awaited.emplace_back(name, setup.truth, match);
  for (const std::string& name : scenario.never) forbidden.emplace_back(name, setup.truth, match);
  const auto failure = [&](const Condition& condition, const std::string& how) {
    return SeedFailure{setup.seed, match.time(), condition.name(), condition.name() + ' ' + how};
  };
  const auto has_goal = [&](Side side) { return match.tally(side).goals > 0; };
  while (!staged.has_reached(scenario.duration) && !has_goal(Side::home) && !has_goal(Side::away) &&
         !stopping) {
    staged.step();
    for (Condition& condition : forbidden) {
      if (condition.watch())
        return failure(condition,
                       condition.detail().empty() ? "held" : fmt::format("held ({})", condition.detail()));
    }
    awaited.remove_if([](Condition& condition) { return condition.watch(); });
    const bool cannot_fail = awaited.empty() && forbidden.empty();
    if (cannot_fail && setup.log_folder.empty()) break;
  }
  if (awaited.empty()) return std::nullopt;
  for (const Side side : {Side::home, Side::away}) {
    if (has_goal(side))
      return failure(awaited.front(), fmt::format("had not held when {} scored", name_of(side)));
  }
  return failure(awaited.front(), "had not held by the end");
}

}  // namespace

StagedMatch::StagedMatch(const Scenario& scenario, const MatchSetup& setup)
    : scenario_{scenario}, match_{setup}, stage_{dynamic_cast<LockstepStage&>(match_.stage())} {
  apply(scenario.ball.value);
  msg::RefereeCommand stop;
  stop.set_command(msg::RefereeCommand::STOP);
  apply(stop);
}

void StagedMatch::step() {
  const std::vector<ScenarioEvent>& events = scenario_.events;
  for (; next_event_ < events.size() && has_reached(events[next_event_].at); ++next_event_)
    std::visit([this](const auto& what) { apply(what); }, events[next_event_].what);
  const auto is_over = [this](const Outage& outage) { return has_reached(outage.until); };
  for (auto over = std::ranges::find_if(outages_, is_over); over != outages_.end();
       over = std::ranges::find_if(outages_, is_over)) {
    const std::size_t robot = over->robot;
    outages_.erase(over);
    follow_outages(robot);
  }
  match_.step();
}

void StagedMatch::apply(const msg::RefereeCommand& call) {
  match_.referee().call_as_told(call, match_.time());
}

void StagedMatch::apply(const Breakdown& breakdown) {
  add({static_cast<std::size_t>(breakdown.robot - 1), breakdown.part, breakdown.until.value_or(HUGE_VAL)});
}

void StagedMatch::apply(const Reboot& reboot) {
  add({static_cast<std::size_t>(reboot.robot - 1), std::nullopt, match_.time() + reboot_time});
}

void StagedMatch::apply(const BallPlacement& ball) {
  match_.physics().place_ball(ball.at.value_or(match_.scene().ball), ball.velocity, ball.climb);
  match_.referee().on_ball_placed(match_.time());
}

void StagedMatch::add(Outage outage) { follow_outages(outages_.emplace_back(std::move(outage)).robot); }

void StagedMatch::follow_outages(std::size_t robot) {
  const auto is_out = [&](const std::optional<std::string>& part) {
    return std::ranges::any_of(
        outages_, [&](const Outage& outage) { return outage.robot == robot && outage.part == part; });
  };
  stage_.set_camera_working(robot, !is_out(Breakdown::camera));
  stage_.set_radio_working(robot, !is_out(Breakdown::radio));
  for (const msgbus::ModuleId module : stage_.modules(robot)) {
    const bool works = !is_out(std::nullopt) && !is_out(catalogue().module_name(module));
    if (works == stage_.is_running(robot, module)) continue;
    if (!works) {
      stage_.kill(robot, module);
      continue;
    }
    stage_.start(robot, module);
    if (module == module_id::supervisor) match_.remind(robot);
  }
}

std::optional<SeedFailure> play_seed(const Scenario& scenario, const MatchSetup& setup,
                                     const std::atomic<bool>& stopping) {
  StagedMatch staged{scenario, setup};
  std::optional<SeedFailure> failure = judge(scenario, setup, staged, stopping);
  const double end = std::min(staged.match().time() + logged_aftermath, scenario.duration);
  while (!setup.log_folder.empty() && !staged.has_reached(end)) staged.step();
  return failure;
}

}  // namespace oranje::sim
