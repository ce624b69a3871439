#include "import/refbox/import.hpp"

#include <fmt/format.h>

#include <list>

#include "host/pending_file.hpp"
#include "import/refbox/transcript.hpp"
#include "oranje/base/field.hpp"

namespace oranje::refbox {
namespace {

constexpr std::array log_prefixes{"home-", "away-"};

// Also with other numbers, since the console would take them for part of this match.
void require_no_logs(const std::filesystem::path& out) {
  std::error_code ignored;
  for (const std::filesystem::path& path : std::filesystem::directory_iterator{out, ignored}) {
    const std::string name = path.filename();
    if (name.ends_with(".mcap") &&
        (name.starts_with(log_prefixes[left]) || name.starts_with(log_prefixes[right])))
      throw std::invalid_argument{path.string() + ": already exists, and a log is never overwritten"};
  }
}

Settings settings_of(const std::string& league, Side side, SettingsSources sources) {
  const bool is_file = league.find_first_of("./") != std::string::npos;
  sources.configs.insert(sources.configs.begin(), {is_file ? league : "leagues/" + league, "robots/msl"});
  sources.assignments.push_back(fmt::format("world_model.own_marker={}", colour_of(side)));
  return load_settings(sources);
}

/// The share of all poses in play that lie at the middle of a goal line of this league's field.
double share_in_goal(const Match& match, const std::vector<Standing>& course, const std::string& league) {
  constexpr double reach = 1.25;
  const FieldSettings field = settings_of(league, left, {}).get<FieldSettings>();
  double in_goal = 0;
  double all = 0;
  for (const TeamLog& team : match.teams) {
    auto now = course.begin();
    for (const TeamState& state : team.states) {
      while (std::next(now) != course.end() && std::next(now)->call.time <= state.received) ++now;
      if (now->phase != msg::GameState::PLAYING && !match.calls.empty()) continue;
      for (const Player& player : state.players) {
        if (!player.pose) continue;
        const FieldPoint at = player.pose->position;
        ++all;
        if (std::abs(-at.x - field.length / 2) < reach && std::abs(at.y) < field.goal_area_width / 2)
          ++in_goal;
      }
    }
  }
  return all > 0 ? in_goal / all : 0;
}

// The large field is tried first, since its defenders stand where the small one has its goal.
std::string league_played(const Match& match, const std::vector<Standing>& course, Notes& notes) {
  constexpr double least_share = 0.02;
  for (const char* league : {"msl", "msl-small"}) {
    if (share_in_goal(match, course, league) >= least_share) return league;
  }
  notes.emplace_back(
      "no keeper shows the field's size, so it is taken for msl's; give --league if it was another");
  return "msl";
}

std::string result_of(const Match& match, const std::vector<Standing>& course) {
  const auto starts_in_a_half = [](const Standing& before, const Standing& now) {
    return before.phase == msg::GameState::POSITIONING && now.phase == msg::GameState::PLAYING &&
           (now.period == Period::first_half || now.period == Period::second_half);
  };
  int restarts = 0;
  for (std::size_t i = 1; i < course.size(); ++i)
    restarts += starts_in_a_half(course[i - 1], course[i]) ? 1 : 0;
  const Standing& last = course.back();
  const bool had_shoot_out = std::ranges::count(course, Period::shoot_out, &Standing::period) > 0;
  return fmt::format(
      "{} v {}: {}{}, with {} restarts in the two halves", match.names[left], match.names[right],
      fmt::join(last.goals, "-"),
      had_shoot_out ? fmt::format(" (shoot-out {})", fmt::join(last.shoot_out_goals, "-")) : "", restarts);
}

}  // namespace

ImportedMatch import_match(const ImportOptions& options) {
  require_no_logs(options.out);
  settings_of(options.league.empty() ? "msl" : options.league, left,
              options.overrides);  // refused before the reading
  const Match match = read_match(options.source);
  const std::vector<Standing> course = course_of(match);
  ImportedMatch imported{result_of(match, course) + '\n', match.notes};
  const std::string league =
      options.league.empty() ? league_played(match, course, imported.notes) : options.league;
  const std::array settings{settings_of(league, left, options.overrides),
                            settings_of(league, right, options.overrides)};
  const FieldSettings& field = settings[left].get<FieldSettings>();
  imported.summary += fmt::format("{:g} x {:g} m ({}), {:.0f} s\n", field.length, field.width, league,
                                  static_cast<double>(match.ended - match.began) / 1000);

  make_folders(options.out);
  std::list<PendingFile> files;
  for (const Side side : sides) {
    const TeamLog& team = match.teams.at(side);
    const std::set<int> robots = team.numbers.empty() ? std::set{1} : team.numbers;
    const std::string prefix = options.out / log_prefixes.at(side);
    for (const int robot : robots) {
      const PendingFile& file = files.emplace_back(fmt::format("{}{}.mcap", prefix, robot));
      write_transcript(match, course, side, robot, settings.at(side), file.path());
    }
    imported.summary += fmt::format("{}N.mcap: {}, N = {}; {} world states\n", prefix, match.names.at(side),
                                    fmt::join(robots, ", "), team.states.size());
  }
  require_no_logs(options.out);
  for (PendingFile& file : files) file.commit();
  return imported;
}

}  // namespace oranje::refbox
