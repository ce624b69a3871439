#include "tuning/trials.hpp"

#include <fmt/format.h>

#include <nlohmann/json.hpp>

#include "host/program.hpp"
#include "oranje/base/detail/installation.hpp"
#include "oranje/base/detail/text.hpp"
#include "oranje/messages/table.hpp"
#include "simulator/scenario/playing.hpp"
#include "simulator/scenario/suite.hpp"

namespace oranje::tuning {
namespace {

using nlohmann::json;

/// Values that contradict each other are worse than any result.
constexpr Outcome unplayable{-100, -100};

bool runs_own_modules(const sim::Config& team) {
  const auto is_own = [](const std::string& name) { return daemon_named(name) >= module_id::first_extra; };
  return std::ranges::any_of(team.supervisor.modules, is_own) ||
         !std::ranges::all_of(team.programs.paths, &std::string::empty);
}

json shallow_json(std::string_view text) {
  constexpr std::size_t longest = 100'000;
  return text.size() > longest
             ? json{}
             : json::parse(text, [](int depth, json::parse_event_t, json&) { return depth <= 3; }, false);
}

}  // namespace

Words Task::as_arguments() const {
  Words arguments = Pairing::as_arguments();
  for (const std::string& team : opponents) arguments.push_back("--away=" + team);
  for (const std::string& name : scenario_names) arguments.push_back("--scenario=" + name);
  if (scenario_names.empty()) arguments.push_back(fmt::format("--duration={}", duration));
  if (frames) arguments.emplace_back("--frames");
  return arguments;
}

std::string Trial::text() const { return json{assignments, seed, beliefs}.dump(); }

Trial Trial::from_text(const std::string& text) try {
  const json parts = shallow_json(text);
  return {parts.at(0), parts.at(1), parts.at(2)};
} catch (const json::exception&) {
  throw std::invalid_argument{"--trial is for 'oranje tune' itself to write"};
}

TrialPlayer::TrialPlayer(Task task)
    : task_{std::move(task)}, scenarios_{sim::read_scenarios(task_.scenario_names)} {
  if (has_scenarios() && task_.opponents.size() > 1)
    throw std::invalid_argument{"with --scenario, --away may name only one team"};
  if (!has_scenarios() && task_.opponents.empty()) task_.opponents = {"default"};
  std::string all = software_version() + fmt::format("{} {}", task_.duration, task_.frames);
  for (std::size_t which = cases(); which-- > 0;) {
    const sim::MatchSetup setup = setup_of(which, {});
    home_ = setup.sides[0];
    has_own_modules_ = has_own_modules_ || std::ranges::any_of(setup.sides, runs_own_modules);
    all += to_toml(setup.truth) + to_toml(setup.sides[0]) + to_toml(setup.sides[1]);
    if (has_scenarios()) all += read_text_file(scenarios_[which].file, SIZE_MAX / 4);
  }
  digest_ = hash_of(all);
}

sim::MatchSetup TrialPlayer::setup_of(std::size_t which, const Words& assignments) const {
  if (has_scenarios()) {
    return sim::setup_for(scenarios_[which], {task_.home, task_.opponents.empty() ? "" : task_.opponents[0],
                                              task_.settings, task_.frames, task_.world, assignments});
  }
  sim::Pairing pairing = task_;
  pairing.away = task_.opponents[which];
  pairing.home_assignments = assignments;
  sim::MatchSetup setup = sim::MatchSetup::of(pairing);
  setup.percepts = !task_.frames;
  return setup;
}

// Shots come several times as often as goals, so a little of them makes the score less noisy.
std::optional<Outcome> TrialPlayer::play(const Trial& trial, const std::atomic<bool>& stopping) const {
  constexpr double worth_of_a_shot = 0.1;
  const std::size_t which = trial.seed % cases();
  sim::MatchSetup setup;
  try {
    setup = setup_of(which, trial.assignments);
  } catch (const std::invalid_argument&) {
    return unplayable;
  }
  setup.seed = trial.seed / cases();
  Outcome outcome;
  if (has_scenarios()) {
    outcome.score = outcome.result = sim::play_seed(scenarios_[which], setup, stopping) ? 0 : 1;
  } else {
    setup.beliefs = trial.beliefs;
    sim::Match match{setup.for_match(setup.seed, task_.duration)};
    while (match.goes_on(task_.duration) && !stopping) match.step();
    const sim::Tally& ours = match.tally(sim::Side::home);
    const sim::Tally& theirs = match.tally(sim::Side::away);
    outcome.result = ours.goals - theirs.goals;
    outcome.score = outcome.result + worth_of_a_shot * (ours.shots - theirs.shots);
  }
  return stopping ? std::nullopt : std::optional{outcome};
}

std::string outcome_line(const Trial& trial, const Outcome& outcome, std::uint32_t digest) {
  return fmt::format("{{\"trial\":{},\"result\":{},\"score\":{},\"digest\":{}}}\n", trial.text(),
                     outcome.result, outcome.score, digest);
}

std::optional<OutcomeLine> outcome_in(std::string_view line) try {
  const json parts = shallow_json(line.substr(std::min(line.rfind("{\"trial\":"), line.size())));
  return OutcomeLine{parts.at("trial").dump(), {parts.at("result"), parts.at("score")}, parts.at("digest")};
} catch (const json::exception&) {
  return std::nullopt;
}

}  // namespace oranje::tuning
