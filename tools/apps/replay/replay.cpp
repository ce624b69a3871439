#include "replay/replay.hpp"

#include <fmt/format.h>

#include <list>
#include <map>
#include <thread>

#include "host/program.hpp"
#include "msgbus/log/shared_time.hpp"
#include "msgbus/sysv/stop_signal.hpp"
#include "replay/playback.hpp"
#include "vision/settings.hpp"

namespace oranje {
namespace {

/// From one replayed robot to the others. Steps closer together than this cannot affect each other.
constexpr LogTime team_delay = std::chrono::milliseconds{5};

/// Returns the log's robot.
msgbus::RobotId require_replayable(const std::string& log, const ReplayOptions& options,
                                   msgbus::ModuleId module) {
  const auto refuse = [&](const std::string& cause) { return std::invalid_argument{log + ": " + cause}; };
  const std::string name = catalogue().module_name(module);
  msgbus::StepReader steps{log, module};
  const msgbus::RobotId robot = steps.log().header().robot;
  if (robot < 1 || robot > max_robot_number) throw refuse(fmt::format("there is no robot {}", robot));
  std::optional<msgbus::wire::Step> first = steps.next();
  while (first && !first->events(0).has_start()) first = steps.next();
  if (!first) {
    const msgbus::mcap::Damage damage = steps.log().damage();
    if (damage.skipped > 0)
      throw refuse(fmt::format("the start of {} is damaged: {}", name, damage.first_problem));
    throw refuse((damage.cut_off_at ? "is cut off before any run of " : "holds no run of ") + name);
  }
  if (const auto holder = msgbus::Place{options.bus, {robot, module}}.holder()) {
    throw refuse(fmt::format("{} of robot {} is already running on bus '{}' as process {}", name, robot,
                             options.bus, *holder));
  }
  const Settings recorded = parse_settings(first->events(0).start().settings(), log + " (its settings)");
  load_settings(options.settings, recorded);
  if (module == module_id::vision && !recorded.get<VisionSettings>().record_frames) {
    throw refuse("holds no frames; record with --set vision.record_frames=true to replay vision");
  }
  if (module == module_id::vision && options.check && recorded.get<VisionSettings>().record_rate > 0) {
    throw refuse("holds only some frames; record with --set vision.record_rate=0 to check vision");
  }
  if (options.check && std::ranges::none_of(first->events(), &msgbus::Event::has_produced)) {
    throw refuse("holds no outputs of " + name + " to check against; an imported log has only inputs");
  }
  return robot;
}

/// By log: from its robot's clock to the wall clock of the robot with the lowest number.
std::map<std::string, LogTime> shifts_of(const ReplayOptions& options, std::ostream& warnings) {
  struct Read {
    std::string path;
    msgbus::LogHeader header;
    msgbus::Broadcasts broadcasts;
  };
  const bool shares_time = options.logs.size() > 1 && (!options.check || !options.poses.empty());
  std::vector<Read> logs;
  for (const std::string& path : options.logs) {
    msgbus::LogReader reader{path};
    Read& log = logs.emplace_back(Read{path, reader.header()});
    while (const auto entry = shares_time ? reader.next() : std::nullopt) log.broadcasts.add(entry->event);
  }
  std::ranges::stable_sort(logs, {}, [](const Read& log) { return log.header.robot; });
  std::vector<msgbus::TimedLog> timed;
  timed.reserve(logs.size());
  for (const Read& log : logs) timed.push_back({&log.header, &log.broadcasts});
  const std::vector<msgbus::Placement> placements = msgbus::place_on_one_timeline(timed);

  constexpr double worth_telling = 0.1;
  std::map<std::string, LogTime> shifts;
  for (std::size_t each = 0; each < logs.size(); ++each) {
    const Read& log = logs[each];
    shifts[log.path] = placements[each].shift;
    const double ahead = msgbus::to_seconds(log.header.clock_offset - placements[each].shift);
    if (!placements[each].is_tied && !log.broadcasts.sent.empty()) {
      warnings << fmt::format(
          "{}: no broadcast ties it to {}, so the robots' wall clocks are taken to agree\n", log.path,
          logs.front().path);
    } else if (std::abs(ahead) > worth_telling) {
      warnings << fmt::format("{}: its clock was {:.3f} s {} that of {}, which is allowed for\n", log.path,
                              std::abs(ahead), ahead > 0 ? "ahead of" : "behind", logs.front().path);
    }
  }
  return shifts;
}

/// Holds replay back to a multiple of real time.
class Pace {
 public:
  Pace(double speed, const std::atomic<bool>& interrupted) : speed_{speed}, interrupted_{interrupted} {}

  void wait_for(LogTime time) {
    if (speed_ == 0) return;
    if (!first_) first_ = time;
    const double due = msgbus::to_seconds(time - *first_) / speed_;
    constexpr double longest_nap = 0.1;
    while (!interrupted_) {
      const double early = due - msgbus::to_seconds(msgbus::monotonic_now() - began_);
      if (early <= 0) return;
      std::this_thread::sleep_for(msgbus::seconds(std::min(early, longest_nap)));
    }
  }

 private:
  double speed_;
  const std::atomic<bool>& interrupted_;
  msgbus::Time began_ = msgbus::monotonic_now();
  std::optional<LogTime> first_;
};

std::optional<LogTime> earliest_step(const std::list<Playback>& team) {
  std::optional<LogTime> earliest;
  for (const Playback& robot : team) {
    const std::optional<LogTime> next = robot.next_time();
    if (next && (!earliest || *next < *earliest)) earliest = next;
  }
  return earliest;
}

void play_together(std::list<Playback>& team, Pace pace) {
  std::vector<std::pair<Playback*, LogTime>> stepping;
  while (const std::optional<LogTime> earliest = earliest_step(team)) {
    pace.wait_for(*earliest);
    stepping.clear();
    for (Playback& robot : team) {
      const std::optional<LogTime> next = robot.next_time();
      if (!next || *next >= *earliest + team_delay) continue;
      robot.begin_step();
      stepping.emplace_back(&robot, *next);
    }
    for (const auto& [sender, time] : stepping) {
      for (const msgbus::Envelope& broadcast : sender->end_step()) {
        for (Playback& receiver : team) {
          if (&receiver != sender) receiver.hear(broadcast, time + team_delay);
        }
      }
    }
  }
}

}  // namespace

ReplayReport replay_logs(const ReplayOptions& options, std::ostream& warnings) {
  const msgbus::ModuleId module = daemon_named(options.module);
  if (!options.poses.empty() && module != module_id::world_model) {
    throw std::invalid_argument{"--poses needs --module world_model"};
  }
  std::atomic<bool> interrupted = false;
  Playback::Context context{options, module, {}, nullptr, interrupted};
  std::map<msgbus::RobotId, std::string> log_of_robot;
  for (const std::string& log : options.logs) {
    const msgbus::RobotId robot = require_replayable(log, options, module);
    context.team.insert(robot);
    if (!log_of_robot.try_emplace(robot, log).second && (!options.check || !options.poses.empty())) {
      throw std::invalid_argument{
          fmt::format("{} and {} are both logs of robot {}; replay one team's at a time", log_of_robot[robot],
                      log, robot)};
    }
  }
  const std::map<std::string, LogTime> shifts = shifts_of(options, warnings);
  const msgbus::StopSignal stop{[&] { interrupted = true; }, 0, std::chrono::seconds{15}};
  std::optional<PoseFile> poses;
  if (!options.poses.empty()) context.poses = &poses.emplace(options.poses);
  msgbus::sweep_abandoned_places();

  ReplayReport report{catalogue().module_name(module), options.check, {}};
  const auto play = [&](const std::vector<std::string>& logs) {
    std::list<Playback> team;
    for (const std::string& log : logs) team.emplace_back(log, shifts.at(log), context);
    play_together(team, {options.speed, interrupted});
    for (Playback& robot : team) report.logs.push_back(robot.finish(warnings));
  };
  if (options.check) {
    for (const std::string& log : options.logs) play({log});
  } else {
    play(options.logs);
  }
  if (poses) poses->finish();
  return report;
}

}  // namespace oranje
