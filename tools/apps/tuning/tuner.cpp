#include "tuning/tuner.hpp"

#include <dlfcn.h>
#include <fmt/format.h>
#include <toml++/toml.h>

#include <fstream>
#include <numeric>
#include <span>
#include <sstream>

#include "apps/temporary_folder.hpp"
#include "host/pending_file.hpp"
#include "host/settings_paths.hpp"
#include "msgbus/sysv/stop_signal.hpp"
#include "oranje/base/detail/installation.hpp"
#include "oranje/base/detail/text.hpp"
#include "oranje/base/random.hpp"
#include "tuning/findings.hpp"
#include "tuning/journal.hpp"
#include "tuning/workers.hpp"

namespace oranje::tuning {
namespace {

namespace fs = std::filesystem;

NextGeneration load_cmaes() {
  void* library = ::dlopen(plugin_path("liboranje_cmaes.so").c_str(), RTLD_LAZY | RTLD_LOCAL);
  void* entry = library != nullptr ? ::dlsym(library, "oranje_next_generation") : nullptr;
  if (entry == nullptr)
    throw std::runtime_error{std::string{"cannot load the CMA-ES plugin: "} + ::dlerror()};
  return reinterpret_cast<NextGeneration>(entry);
}

/// How a budget of matches is spent.
struct Schedule {
  std::size_t population, pairs, seeds, generations;
  std::size_t surveyed;  ///< points from all over the ranges, which make the first generation

  Schedule(std::size_t budget, std::size_t dimensions, std::size_t cases) {
    constexpr std::size_t wanted_generations = 14;
    const auto in_whole_turns = [&](std::size_t count) {
      return std::max(count / cases, std::size_t{1}) * cases;
    };
    // Hansen's size, and larger against the noise.
    population = 6 + 2 * static_cast<std::size_t>(1.5 * std::log(static_cast<double>(dimensions)));
    pairs = std::max(in_whole_turns(std::min(budget / 32, std::size_t{500})), std::size_t{2});
    if (budget < 2 * pairs + population * cases)
      throw std::invalid_argument{
          fmt::format("--budget must be at least {} for this search", 2 * pairs + population * cases)};
    seeds = in_whole_turns((budget - 2 * pairs) / population / wanted_generations);
    generations = (budget - 2 * pairs) / population / seeds;
    const std::size_t for_survey = std::max(generations * 2 / 7, std::size_t{1});
    surveyed = for_survey * population;
    generations -= for_survey - 1;
  }
  std::size_t matches() const { return 2 * pairs + (surveyed + (generations - 1) * population) * seeds; }
};

/// `start`, and a Latin hypercube (McKay, Beckman and Conover, 1979). A weight that is far off may lie on a
/// plateau, from which CMA-ES would find no way.
std::vector<Point> survey(const Point& start, std::size_t count, Random random) {
  std::vector<Point> points(count, start);
  for (std::size_t axis = 0; axis < start.size(); ++axis) {
    for (std::size_t i = 1; i < count; ++i) {
      points[i][axis] = (static_cast<double>(i) - 0.5) / static_cast<double>(count - 1);
      std::swap(points[i][axis], points[1 + random.bits() % i][axis]);
    }
  }
  return points;
}

/// The fast tier runs only plays and skills.
bool needs_full_stack(const Request& request, const TrialPlayer& player) {
  const Words unread{"world_model", "odometry.", "sightings.", "camera",
                     "vision.",     "taught.",   "odrive.",    "pioneer."};
  const auto is_unread = [&](const std::string& key) {
    return std::ranges::any_of(unread, [&](const std::string& start) { return key.starts_with(start); });
  };
  return player.has_scenarios() || request.task.frames || std::ranges::any_of(request.vary, is_unread) ||
         player.has_own_modules();
}

bool searches_on_beliefs(const Request& request, const TrialPlayer& player) {
  if (request.tier == "beliefs" && (player.has_scenarios() || request.task.frames))
    throw std::invalid_argument{"--tier beliefs goes with neither --scenario nor --frames"};
  const auto is_of_vision = [](const std::string& key) {
    return key.starts_with("taught.") || key.starts_with("vision.");
  };
  if (!request.task.frames && std::ranges::any_of(request.vary, is_of_vision))
    throw std::invalid_argument{"--vary: vision runs only with --frames"};
  return request.tier == "auto" ? !needs_full_stack(request, player) : request.tier == "beliefs";
}

fs::path journal_for(const fs::path& out) {
  const fs::path journal = out.string() + ".trials";
  std::error_code ignored;
  for (const fs::path& file : {out, fs::path{out.string() + ".svg"}}) {
    if (fs::exists(file, ignored) && !fs::exists(journal, ignored))
      throw std::invalid_argument{file.string() +
                                  ": already exists, and is not overwritten; choose another --out"};
  }
  return journal;
}

std::uint32_t fingerprint_of(const Request& request, const TrialPlayer& player, bool beliefs) {
  std::ostringstream all;
  all << std::ifstream{program_path("oranje")}.rdbuf()
      << fmt::format("{} {} {} {} {}", player.digest(), fmt::join(request.vary, " "), request.budget,
                     request.seed, beliefs);
  return hash_of(all.str());
}

/// For a file in `folder`.
std::string settings_file(const std::string& home, const fs::path& folder, const Words& assignments,
                          const Words& findings) {
  std::string team = sim::config_named("teams", home);
  if (std::error_code ignored; fs::exists(with_home(team), ignored))
    team = fs::proximate(with_home(team), folder);
  std::ostringstream text;
  for (const std::string& line : findings) text << "# " << line << '\n';
  text << "version = " << settings_format_version << "\ninclude = " << toml::array{team} << "\n\n";
  for (std::string assignment : assignments)
    text << assignment.replace(assignment.find('='), 1, " = ") << '\n';
  return text.str();
}

/// Before the search, and not after it.
const Task& with_includable_home(const Task& task) {
  require_keys(sim::config_named("teams", task.home), {});
  const TemporaryFolder folder{"tune"};
  write_whole_file(folder.path() / "tuned.toml", settings_file(task.home, folder.path(), {}, {}));
  try {
    require_keys(folder.path() / "tuned.toml", {});
  } catch (const std::invalid_argument&) {
    throw std::invalid_argument{
        task.home + ": its includes are too deep for a file to include it; copy their values into it"};
  }
  return task;
}

class Tuner {
 public:
  Tuner(const Request& request, std::ostream& progress)
      : request_{request},
        progress_{progress},
        player_{with_includable_home(request.task)},
        knobs_{request.vary, player_.home()},
        schedule_{static_cast<std::size_t>(request.budget), knobs_.start().size(), player_.cases()},
        beliefs_{searches_on_beliefs(request, player_)},
        journal_{journal_for(request.out), fingerprint_of(request, player_, beliefs_)} {}

  bool run(std::ostream& results) {
    const msgbus::StopSignal stop{[this] { stopping_ = true; }, 0, std::chrono::seconds{90}};
    progress_ << fmt::format(
        "{} generations, of {} candidates and then of {}, on {} common seeds in the {}; 2 x {} matches "
        "confirm.\n",
        schedule_.generations, schedule_.surveyed, schedule_.population, schedule_.seeds,
        beliefs_ ? "beliefs tier" : "full stack", schedule_.pairs);
    if (journal_.size() > 0) progress_ << fmt::format("Resuming after {} matches.\n", journal_.size());
    while (generations_.size() < schedule_.generations) {
      if (!play_generation()) return false;
    }
    const Words tuned = knobs_.assignments_at(best());
    const Table outcomes = play({{}, tuned}, schedule_.pairs, false, &Outcome::result);
    if (stopping_) return false;
    const Words findings = Comparison{outcomes[0], outcomes[1]}.in_words(player_.has_scenarios());
    write_whole_file(request_.out, settings_file(request_.task.home, fs::absolute(request_.out).parent_path(),
                                                 tuned, findings));
    results << fmt::format("{0}\n{1}\nWrote {2} and {2}.svg\n", fmt::join(tuned, "\n"),
                           fmt::join(findings, "\n"), request_.out.string());
    return true;
  }

 private:
  /// One generation's centre is noisy, so those of the last quarter are averaged.
  Point best() const {
    const std::size_t count = (generations_.size() + 3) / 4;
    Point mean(knobs_.start().size());
    for (const Generation& generation : std::span{generations_}.last(count))
      std::ranges::transform(mean, generation.centre(), mean.begin(), [&](double sum, double share) {
        return sum + share / static_cast<double>(count);
      });
    return mean;
  }

  bool play_generation() {
    Generation generation{.parents = schedule_.population / 2};
    if (generations_.empty()) {
      generation.points = survey(search_.start, schedule_.surveyed, Random{request_.seed});
    } else {
      next_generation_(search_, generation.points);
    }
    std::vector<Words> candidates;
    candidates.reserve(generation.points.size());
    for (const Point& point : generation.points) candidates.push_back(knobs_.assignments_at(point));
    const Table scores = play(candidates, schedule_.seeds, beliefs_, &Outcome::score);
    if (stopping_) return false;
    for (const Numbers& own : scores)
      generation.scores.push_back(std::accumulate(own.begin(), own.end(), 0.0) /
                                  static_cast<double>(own.size()));
    if (generations_.empty()) {
      generation.parents = 1;
      search_.start = generation.centre();
    } else {
      std::ranges::copy(generation.scores, std::back_inserter(search_.scores));
    }
    generations_.push_back(generation);
    const auto [worst, top] = std::ranges::minmax(generation.scores);
    progress_ << fmt::format("generation {} of {}: scores {:+.2f} to {:+.2f}{}; {}\n", generations_.size(),
                             schedule_.generations, worst, top,
                             worst == top ? " (the values made no difference)" : "",
                             fmt::join(knobs_.assignments_at(generation.centre()), " "));
    write_whole_file(request_.out.string() + ".svg", plot(generations_, knobs_.axes()));
    return true;
  }

  /// Every candidate on the same seeds, which have not been used before.
  Table play(const std::vector<Words>& candidates, std::size_t seeds, bool beliefs, double Outcome::* part) {
    const std::uint64_t first = std::exchange(next_seed_, next_seed_ + seeds);
    std::vector<Trial> unplayed;
    for (const Words& assignments : candidates) {
      for (std::uint64_t seed = first; seed < next_seed_; ++seed) {
        if (const Trial trial{assignments, seed, beliefs}; journal_.find(trial) == nullptr)
          unplayed.push_back(trial);
      }
    }
    const OnOutcome keep = [this](const Trial& trial, const Outcome& outcome) {
      journal_.add(trial, outcome);
      tell_progress();
    };
    request_.launcher.empty() ? play_here(player_, unplayed, stopping_, keep)
                              : play_through(request_.launcher, player_, unplayed, stopping_, keep);
    Table table;
    for (const Words& assignments : candidates) {
      Numbers& row = table.emplace_back();
      for (std::uint64_t seed = first; seed < next_seed_ && !stopping_; ++seed)
        row.push_back(journal_.find({assignments, seed, beliefs})->*part);
    }
    return table;
  }

  void tell_progress() {
    constexpr std::chrono::seconds period{15};
    if (msgbus::monotonic_now() - told_ < period) return;
    told_ = msgbus::monotonic_now();
    progress_ << fmt::format("  {} of {} matches\n", journal_.size(), schedule_.matches());
  }

  const Request& request_;
  std::ostream& progress_;
  const TrialPlayer player_;
  const Knobs knobs_;
  const Schedule schedule_;
  const bool beliefs_;
  const NextGeneration next_generation_ = load_cmaes();
  Journal journal_;
  SearchSoFar search_{knobs_.start(), schedule_.population, request_.seed};
  std::vector<Generation> generations_;
  /// Far from the seeds that people type, which stay fresh.
  std::uint64_t next_seed_ = std::uint64_t{1'000'000} * (request_.seed + 1) * player_.cases();
  std::atomic<bool> stopping_ = false;
  msgbus::Time told_ = msgbus::monotonic_now();
};

}  // namespace

bool tune(const Request& request, std::ostream& results, std::ostream& progress) {
  const bool has_ended = Tuner{request, progress}.run(results);
  if (!has_ended) progress << "Stopped. The same command resumes the search.\n";
  return has_ended;
}

}  // namespace oranje::tuning
