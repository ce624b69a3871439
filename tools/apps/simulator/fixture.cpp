#include "simulator/fixture.hpp"

#include <fmt/format.h>

#include <atomic>
#include <nlohmann/json.hpp>
#include <ostream>

#include "host/child_process.hpp"
#include "msgbus/sysv/stop_signal.hpp"
#include "oranje/base/detail/installation.hpp"
#include "simulator/director.hpp"
#include "simulator/parallel.hpp"
#include "simulator/series.hpp"

namespace oranje::sim {
namespace {

using Json = nlohmann::ordered_json;

Json rounded(std::optional<double> value) { return value ? Json(std::round(*value * 1e4) / 1e4) : Json(); }

Json side_result(const Match& match, Side side) {
  const Tally& tally = match.tally(side);
  const Scorer& scorer = match.scorer(side);
  Json result{{"goals", tally.goals},
              {"own_goals", tally.own_goals},
              {"goals_disallowed", tally.goals_disallowed},
              {"cards", tally.cards},
              {"shots", tally.shots},
              {"fouls", tally.fouls},
              {"contacts", match.physics().contacts_caused(side)},
              {"passes_attempted", tally.passes_attempted},
              {"passes_completed", tally.passes_completed},
              {"localised_fraction", rounded(scorer.localised_fraction())},
              {"wrong_half_s", rounded(scorer.wrong_half_seconds())},
              {"pose_error_m", rounded(scorer.pose_error())},
              {"ball_error_m", rounded(scorer.ball_error())},
              {"phantom_fraction", rounded(scorer.phantom_fraction())},
              {"role_agreement", rounded(scorer.role_agreement())},
              {"role_changes", match.role_changes(side)},
              {"team_kbit_s", match.is_on_beliefs() ? Json() : rounded(match.radio_kbit_per_second(side))}};
  if (tally.shoot_out_goals) result["shoot_out_goals"] = *tally.shoot_out_goals;
  return result;
}

std::string as_table(const Fixture& fixture, const Json& result) {
  const auto cell = [](const Json& value) {
    if (value.is_null()) return std::string{"-"};
    return value.is_number_float() ? fmt::format("{:.3f}", value.get<double>()) : value.dump();
  };
  std::string text = fmt::format(
      "{} {} - {} {}  (seed {}; {:.0f} s simulated in {:.1f} s)\n{:20}{:>10}{:>10}\n", fixture.home,
      cell(result["home"]["goals"]), cell(result["away"]["goals"]), fixture.away, cell(result["seed"]),
      result["sim_seconds"].get<double>(), result["wall_seconds"].get<double>(), "", "home", "away");
  for (const auto& [key, value] : result["home"].items())
    text += fmt::format("{:20}{:>10}{:>10}\n", key, cell(value), cell(result["away"][key]));
  return text;
}

std::string commentary(const Fixture& fixture, const Match& match, const std::string& event) {
  const auto seconds = std::llround(match.time());
  const FieldPoint ball = match.scene().ball;
  return fmt::format("{:2}:{:02}  {} {} - {} {}  {}\n", seconds / 60, seconds % 60, fixture.home,
                     match.tally(Side::home).goals, match.tally(Side::away).goals, fixture.away,
                     !event.empty() ? event : fmt::format("ball at {:+.1f}, {:+.1f}", ball.x, ball.y));
}

Json play_one(const Fixture& fixture, const MatchSetup& setup, const std::atomic<bool>& stopping,
              std::ostream* progress) {
  Match match{setup};
  std::optional<Director> director;
  if (!setup.lockstep) director.emplace(match, setup.bus, setup.truth.field);
  const msgbus::Time started = msgbus::monotonic_now();
  const double comment_period = setup.lockstep ? 60 : 5;
  double next_comment = comment_period;
  int goals = 0;
  while (match.goes_on(fixture.duration) && !stopping) {
    if (director) director->serve();
    match.step();
    const int goals_now = match.tally(Side::home).goals + match.tally(Side::away).goals;
    const bool due = match.time() >= next_comment - Match::step_seconds / 2;
    Words events = match.referee().take_calls();
    if (goals_now > goals) events.insert(events.begin(), "GOAL");
    if (due && events.empty()) events.emplace_back();
    for (const std::string& event : events) {
      if (progress != nullptr) *progress << commentary(fixture, match, event) << std::flush;
    }
    if (due) next_comment += comment_period;
    goals = goals_now;
  }
  return {{"seed", setup.seed},
          {"sim_seconds", rounded(match.time())},
          {"wall_seconds", rounded(msgbus::to_seconds(msgbus::monotonic_now() - started))},
          {"home", side_result(match, Side::home)},
          {"away", side_result(match, Side::away)}};
}

MatchSetup common_setup(const Fixture& fixture) {
  MatchSetup setup = MatchSetup::of(fixture);
  setup.beliefs = fixture.tier == "beliefs";
  setup.lockstep = fixture.lockstep || setup.beliefs;
  setup.percepts = fixture.percepts;
  setup.radio.loss = fixture.loss;
  setup.bus = fixture.bus;
  setup.refbox = fixture.refbox;
  if (!fixture.refbox.empty() && (setup.lockstep || fixture.matches > 1 || !setup.truth.rules.set_pieces))
    throw std::invalid_argument{
        "--refbox needs one match in real time, of a league with set pieces such as --league msl"};
  if (setup.beliefs && (fixture.console || !fixture.log_folder.empty()))
    throw std::invalid_argument{
        "--tier beliefs has no bus, so nothing for --log or --console; use --lockstep --percepts"};
  return setup;
}

MatchSetup setup_of(const Fixture& fixture, const MatchSetup& common, int index) {
  MatchSetup setup = common.for_match(fixture.seed + index, fixture.duration);
  setup.log_folder = fixture.log_folder;
  if (!fixture.log_folder.empty() && fixture.matches > 1)
    setup.log_folder /= fmt::format("seed-{}", setup.seed);
  return setup;
}

}  // namespace

bool play(const Fixture& fixture, std::ostream& results, std::ostream& progress) {
  const MatchSetup common = common_setup(fixture);
  std::atomic<bool> stopping = false;
  const msgbus::StopSignal stop{[&] { stopping = true; }, 0, std::chrono::seconds{90}};
  const int workers = common.lockstep ? std::min(usable_cores(), fixture.matches) : 1;
  if (!common.lockstep) {
    progress << fmt::format("Starting {} robots. Meanwhile, try: oranje status --robot 1 --bus {}\n",
                            common.robots_of(Side::home) + common.robots_of(Side::away), fixture.bus);
  }
  std::optional<ChildProcess> console;
  if (fixture.console) {
    console.emplace(Words{program_path("oranje"), "console", "--open", "--bus=" + fixture.bus, "--parent",
                          std::to_string(::getpid())});
  }

  Series series;
  run_in_order(fixture.matches, workers, stopping, [&](int index) {
    return [&, result = play_one(fixture, setup_of(fixture, common, index), stopping,
                                 workers == 1 ? &progress : nullptr)] {
      results << (fixture.json ? result.dump() + '\n' : as_table(fixture, result)) << std::flush;
      series.add(result["home"]["goals"], result["away"]["goals"]);
    };
  });
  if (series.played() > 1 && !stopping)
    (fixture.json ? progress : results) << series.summary(fixture.home, fixture.away);
  return !stopping;
}

}  // namespace oranje::sim
