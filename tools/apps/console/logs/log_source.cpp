#include "console/logs/log_source.hpp"

#include <fmt/format.h>

#include "console/logs/incidents.hpp"
#include "console/logs/recorded_view.hpp"
#include "console/logs/rerun.hpp"
#include "oranje/base/detail/text.hpp"
#include "vision/settings.hpp"
#include "vision/vision.hpp"

namespace oranje::console {
namespace {

constexpr double series_length = 30;

class LogSource : public Source {
 public:
  LogSource(Recording recording, SettingsSources settings)
      : recording_{std::move(recording)}, settings_{std::move(settings)} {}

  Json describe() const override {
    Words names;
    for (const msgbus::Topic& message : catalogue().topics()) {
      if (message.type->field_count() > 0 && message.type != msg::CameraFrame::descriptor())
        names.push_back(message.name());
    }
    Json marks = Json::array();
    std::size_t logs = 0;
    for (const RecordedTeam& team : recording_.teams) {
      marks.push_back(marks_of(team));
      for (const RecordedRobot& robot : team.robots) logs += robot.parts.size();
    }
    return {{"mode", "logs"},    {"title", fmt::format("{} log{}", logs, logs == 1 ? "" : "s")},
            {"messages", names}, {"duration", rounded(recording_.duration)},
            {"marks", marks},    {"faults", recording_.faults}};
  }

  TeamView view(const Focus& focus) override {
    TeamView view{.truth = truth_at(recording_, focus.team, focus.time)};
    for (const RecordedTeam& team : recording_.teams) view.teams.push_back(team.name);
    const auto rerun = reruns_.find(focus.team);
    for (const RecordedRobot& robot : team_in(focus).robots) {
      RobotView& seen = view.robots.emplace_back(view_at(
          robot, focus.time, robot.number == focus.robot ? focus.messages : decltype(focus.messages){}));
      if (const Trail* trail = rerun != reruns_.end() ? rerun->second->trail_of(robot.number) : nullptr)
        seen.extras["rerun"] = trail_json(*trail, focus.time);
    }
    if (const auto rivals = view.truth ? std::nullopt : rivals_at(recording_, focus.team, focus.time))
      view.extras["rivals"] = tree_of(msg::Simulation::descriptor(), rivals->SerializeAsString());
    for (const Score& score : team_in(focus).scores()) {
      if (score.time > focus.time) break;
      const auto [ours, theirs] = score.board.shoot_out;
      view.extras["period"] =
          score.board.period + (ours + theirs > 0 ? fmt::format(" ({} – {})", ours, theirs) : "");
    }
    if (rerun != reruns_.end()) view.extras["rerun"] = rerun->second->status();
    return view;
  }

  void picture(const Focus& focus, unsigned camera,
               std::function<void(const msgbus::Answer<msg::Picture>&)> done) override {
    const RecordedRobot& robot = robot_in(focus);
    const VisionSettings& vision = robot.settings().get<VisionSettings>();
    if (!vision.record_frames)
      return done({{}, "this log holds no frames; record with vision.record_frames"});
    msgbus::Answer<msg::Picture> answer{{}, "no frame was recorded just then"};
    msg::CameraFrame latest;
    msg::CameraFrame chosen;
    msg::Percepts seen;
    // Only the percepts that follow a frame say which camera took it.
    const auto visitor = [&](const Record& record, double) {
      if (record.topic == &topic<msg::CameraFrame>()) latest.ParseFromString(record.payload);
      msg::Percepts percepts;
      if (record.topic == &topic<msg::Percepts>() && percepts.ParseFromString(record.payload) &&
          percepts.camera() == camera && percepts.time_ns() == latest.time_ns() && !latest.yuyv().empty()) {
        chosen.Swap(&latest);
        seen = percepts;
      }
    };
    robot.visit(focus.time - 0.3 - (vision.record_rate > 0 ? 1 / vision.record_rate : 0), focus.time, visitor,
                true);
    if (const std::optional<drivers::Frame> frame = frame_in(chosen))
      *answer.value.emplace(vision::picture_of(*frame)).mutable_percepts() = seen;
    done(answer);
  }

  void settings(const Focus& focus, std::function<void(const msgbus::Answer<SettingValues>&)> done) override {
    SettingValues values;
    add_setting_values(values, settings_lines(robot_in(focus).settings(), ""), "");
    done({values, {}});
  }

  void obey(const std::string& verb, const Json& request, const Focus& focus, const Reply& reply) override {
    require_known("request for logs", verb, {"series", "rerun"});
    if (verb == "series")
      return reply.succeed(series(focus, Json::json_pointer{request.at("path").get<std::string>()}));
    auto rerun = std::make_unique<Rerun>(team_in(focus), settings_, request.value("changes", Words{}));
    reruns_[focus.team] = std::move(rerun);
    reply.conclude({});
  }

  void work() override {
    for (const auto& [team, rerun] : reruns_) rerun->work();
  }

 private:
  const RecordedTeam& team_in(const Focus& focus) const {
    if (focus.team >= recording_.teams.size()) throw std::invalid_argument{"there is no such team"};
    return recording_.teams[focus.team];
  }

  const RecordedRobot& robot_in(const Focus& focus) const {
    const std::vector<RecordedRobot>& robots = team_in(focus).robots;
    const auto robot = std::ranges::find(robots, focus.robot, &RecordedRobot::number);
    if (robot == robots.end())
      throw std::invalid_argument{fmt::format("there is no log of robot {}", focus.robot)};
    return *robot;
  }

  /// One number of one message around the time in focus, as [time, value].
  Json series(const Focus& focus, const Json::json_pointer& path) const {
    if (focus.messages.size() != 1) throw std::invalid_argument{"a series is of one message"};
    std::map<double, double> values;
    robot_in(focus).visit(
        focus.time - series_length, focus.time + series_length, [&](const Record& record, double time) {
          if (record.topic != focus.messages.front()) return;
          const Json tree = tree_of(record.topic->type, record.payload);
          if (!tree.contains(path)) return;
          if (const Json& value = tree[path]; value.is_number() || value.is_boolean())
            values[rounded(time)] =
                value.is_number() ? value.get<double>() : static_cast<double>(value.get<bool>());
        });
    return values;
  }

  Recording recording_;
  SettingsSources settings_;
  std::map<std::size_t, std::unique_ptr<Rerun>> reruns_;
};

}  // namespace

std::unique_ptr<Source> watch_recording(Recording recording, const SettingsSources& settings) {
  return std::make_unique<LogSource>(std::move(recording), settings);
}

}  // namespace oranje::console
