// Prints the figures in the docs that take more than a match to measure.
#include <fmt/format.h>

#include <CLI/CLI.hpp>
#include <iostream>

#include "scenarios/msl_trials.hpp"
#include "scenarios/realism.hpp"
#include "scenarios/skill_trials.hpp"
#include "scenarios/world_trials.hpp"

namespace oranje::scenarios {
namespace {

void print_carried(const Cast& cast, int count) {
  std::vector<double> times;
  for (const std::optional<double>& time : carry_robots(cast, count, 5)) {
    if (time) times.push_back(*time);
  }
  std::ranges::sort(times);
  fmt::print("found within 5 s: {} of {}; median of those {:.2f} s\n", times.size(), count,
             times.empty() ? std::nan("") : times[times.size() / 2]);
}

void print_rolling(Cast cast, int count) {
  constexpr double speed = 2.3;
  double tracked = 0;
  double sum = 0;
  double miss = 0;
  int within = 0;
  for (int roll = 0; roll < count; ++roll, ++cast.seed) {
    const std::optional<double> ratio = roll_ball_past(cast, speed);
    if (!ratio) continue;
    ++tracked;
    sum += *ratio;
    miss += std::abs(*ratio - 1);
    within += std::abs(*ratio - 1) <= 0.05 ? 1 : 0;
  }
  fmt::print("{} m/s: mean estimate {:.2f} m/s, mean error {:.1f}%; tracked {}, within 5% {} of {}\n", speed,
             speed * sum / tracked, 100 * miss / tracked, tracked, within, count);
}

Cast in_msl(const Cast& cast) {
  Cast result = Cast::of_msl(cast.seed, cast.away == Cast{}.away ? "default" : cast.away);
  std::tie(result.home, result.settings, result.percepts) = std::tie(cast.home, cast.settings, cast.percepts);
  result.world = cast.world;
  return result;
}

template <int first>
void print_set_pieces(const Cast& common, int count) {
  fmt::print("| Set piece | Taker legal | Defender legal | Taken in time |\n|---|---|---|---|\n");
  for (int number = first; number <= msg::SetPiece::SHOOT_OUT; ++number) {
    const auto kind = static_cast<msg::SetPiece::Kind>(number);
    std::array<int, 3> good{};
    for (Cast cast = in_msl(common); cast.seed < common.seed + count; ++cast.seed) {
      const sim::Restart restart = play_set_piece(cast, kind);
      const std::string& by_taker = restart.offences.at(index_of(restart.side));
      const std::string& by_defender = restart.offences.at(index_of(other(restart.side)));
      const bool in_time = restart.taken || kind == msg::SetPiece::DROPPED_BALL;
      good = {good[0] + (by_taker.empty() ? 1 : 0), good[1] + (by_defender.empty() ? 1 : 0),
              good[2] + (in_time ? 1 : 0)};
      if (!in_time || !by_taker.empty() || !by_defender.empty())
        fmt::print(stderr, "seed {}: taker '{}', defender '{}'{}\n", cast.seed, by_taker, by_defender,
                   in_time ? "" : ", not taken");
    }
    fmt::print("| {} | {} | {} | {} |\n", msg::SetPiece::Kind_Name(kind), good[0], good[1], good[2]);
    std::fflush(stdout);
  }
}

void print_substitutions(const Cast& common, int count) {
  int in_time = 0;
  int collisions = 0;
  double longest = 0;
  for (Cast cast = in_msl(common); cast.seed < common.seed + count; ++cast.seed) {
    const SubstitutionRecord record = substitute_from_anywhere(cast);
    const bool is_in_time =
        record.left_after.value_or(HUGE_VAL) <= 15 && record.ready_after.value_or(HUGE_VAL) <= 20;
    in_time += is_in_time ? 1 : 0;
    collisions += record.collided ? 1 : 0;
    longest = std::max(longest, record.left_after.value_or(HUGE_VAL));
    if (!is_in_time || record.collided)
      fmt::print(stderr, "seed {}: {}\n", cast.seed, is_in_time ? "collided" : "late");
  }
  fmt::print("in time: {} of {}; off after at most {:.1f} s; {} collided\n", in_time, count, longest,
             collisions);
}

void print_keepers(const Cast& common, int count) {
  int in_time = 0;
  int fouls = 0;
  double longest = 0;
  for (Cast cast = in_msl(common); cast.seed < common.seed + count; ++cast.seed) {
    const KeeperRecord record = lose_keeper(cast);
    const double time = record.manned_after.value_or(HUGE_VAL);
    in_time += time <= 5 ? 1 : 0;
    fouls += record.fouls;
    longest = std::max(longest, time);
    if (time > 5 || record.fouls > 0)
      fmt::print(stderr, "seed {}: {:.1f} s, {} fouls\n", cast.seed, time, record.fouls);
  }
  fmt::print("manned within 5 s: {} of {}; after at most {:.1f} s; {} fouls\n", in_time, count, longest,
             fouls);
}

void print_msl_poses(const Cast& common, int count) {
  for (Cast cast = in_msl(common); cast.seed < common.seed + count; ++cast.seed) {
    const PoseRecord record = record_poses(cast, 60);
    fmt::print("seed {}: localised {:.4f}, {:.3f} m off, {:.0f} kbit/s, wrong half for at most {:.2f} s\n",
               cast.seed, record.localised_fraction, record.pose_error, record.team_kbit_s,
               record.longest_in_wrong_half);
    std::fflush(stdout);
  }
}

void print_reboots(const Cast& common, int count) {
  fmt::print("| Robot | Team-mates | Wrong half | Kicked at its own goal | Found in 10 s | Median |\n");
  for (const auto& [carried, robots] : {std::pair{false, 1}, {false, 5}, {true, 1}, {true, 5}}) {
    std::vector<double> times;
    int wrong = 0;
    int kicked = 0;
    for (Cast cast = in_msl(common); cast.seed < common.seed + count; ++cast.seed) {
      std::tie(cast.home_robots, cast.away_robots, cast.refereed) = std::tuple{robots, 2, false};
      if (robots == 1) cast.settings.emplace_back("team_skills.keeper=0");
      const RebootRecord record = reboot_anywhere(cast, carried);
      wrong += record.was_in_wrong_half ? 1 : 0;
      kicked += record.kicked_at_own_goal ? 1 : 0;
      if (record.found_after) times.push_back(*record.found_after);
      if (record.was_in_wrong_half || record.kicked_at_own_goal || (!carried && !record.found_after))
        fmt::print(stderr, "seed {}: {}\n", cast.seed,
                   record.was_in_wrong_half ? "wrong half" : "lost or kicked");
    }
    std::ranges::sort(times);
    fmt::print("| {} | {} | {} | {} | {} | {:.2f} s |\n", carried ? "carried" : "left", robots - 1, wrong,
               kicked, times.size(), times.empty() ? std::nan("") : times[times.size() / 2]);
    std::fflush(stdout);
  }
}

template <auto trial>
void print_successes(Cast cast, int count) {
  int successes = 0;
  double sum = 0;
  for (int attempt = 0; attempt < count; ++attempt, ++cast.seed) {
    const std::optional<double> result = trial(cast);
    successes += result ? 1 : 0;
    sum += result.value_or(0);
  }
  fmt::print("succeeded {} of {}; mean {:.3f} {}\n", successes, count, sum / successes,
             trial == turn_and_pass ? "m off" : "s");
}

}  // namespace
}  // namespace oranje::scenarios

int main(int argc, char** argv) {
  using namespace oranje::scenarios;
  const std::map<std::string, std::function<void(const Cast&, int)>> trials{
      {"carried", print_carried},
      {"rolling", print_rolling},
      {"set_pieces", print_set_pieces<oranje::msg::SetPiece::KICKOFF>},
      {"shoot_outs", print_set_pieces<oranje::msg::SetPiece::SHOOT_OUT>},
      {"substitutions", print_substitutions},
      {"keepers", print_keepers},
      {"msl_poses", print_msl_poses},
      {"reboots", print_reboots},
      {"realism", [](const Cast& cast, int count) { print_realism(in_msl(cast), count); }},
      {"solo", print_successes<score_alone>},
      {"pass", print_successes<turn_and_pass>},
      {"intercept", print_successes<intercept_crossing_ball>}};
  Cast cast{.percepts = false, .world = ""};
  std::string name;
  int count = 100;
  CLI::App app{"Simulated experiments"};
  app.add_option("trial", name)->required()->check(CLI::IsMember(trials));
  app.add_option("--count", count)->check(CLI::PositiveNumber);
  app.add_option("--home", cast.home);
  app.add_option("--away", cast.away);
  app.add_option("--world", cast.world);
  app.add_option("--seed", cast.seed);
  app.add_option("--set", cast.settings);
  app.add_flag("--percepts", cast.percepts);
  CLI11_PARSE(app, argc, argv);
  try {
    trials.at(name)(cast, count);
  } catch (const std::invalid_argument& error) {
    std::cerr << error.what() << '\n';
    return 2;
  }
}
