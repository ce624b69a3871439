#include "basestation/station.hpp"

#include <fmt/format.h>

#include <ostream>

#include "basestation/settings.hpp"
#include "oranje/messages/convert.hpp"
#include "oranje/messages/devices.pb.h"

namespace oranje::station {
namespace {

using msgbus::Time;

constexpr std::chrono::milliseconds listening_period{5};
constexpr std::chrono::milliseconds view_period{100};
constexpr std::chrono::milliseconds plan_period{500};
constexpr std::chrono::seconds battery_period{2};
constexpr msgbus::Duration gone_after = msgbus::seconds(StationSettings::gone_after);

double unix_time() { return static_cast<double>(msgbus::wall_clock_ns()) / 1e9; }

}  // namespace

Station::Station(msgbus::Node& node, Settings settings, std::ostream& progress,
                 const std::filesystem::path& match_file)
    : node_{node},
      settings_{std::move(settings)},
      progress_{progress},
      started_{node.now()},
      link_{settings_.get<StationSettings>().refbox},
      match_{settings_} {
  if (!match_file.empty()) file_.emplace(match_file, settings_, progress_);
  const std::optional<double> resumed = file_ ? file_->resume(match_, unix_time()) : std::nullopt;
  first_second_ = resumed.value_or(0);
  for (int robot = 1; robot <= settings_.get<StationSettings>().robots; ++robot) {
    follow(static_cast<msgbus::RobotId>(robot));
    if (!resumed) ask_about_match(static_cast<msgbus::RobotId>(robot));
  }
  node.every(listening_period, [this](Time now) { listen(now); });
  node.every(StandingCommand::period, [this](Time now) { relay(now); });
  node.every(msgbus::seconds(1 / settings_.get<StationSettings>().report_rate),
             [this](Time now) { report(now); });
}

void Station::follow(msgbus::RobotId robot) {
  Robot& known = robots_[robot];
  known.view.robot = robot;
  known.command.emplace(node_, msgbus::Target{.robot = robot});
  node_.subscribe<msg::TeamReport>(
      [&known](const msg::TeamReport& report, Time now) {
        known.view.report = report;
        known.reported = now;
      },
      {{.robot = robot}, view_period});
  node_.subscribe<msg::TeamPlan>([&known](const msg::TeamPlan& plan, Time) { known.view.plan = plan; },
                                 {{.robot = robot}, plan_period});
  node_.every(battery_period, [this, robot, &known](Time) {
    node_.ask<msg::BaseStatus>(
        [&known](const msgbus::Answer<msg::BaseStatus>& base, Time) {
          if (base.value && base.value->battery_volts() > 0)
            known.view.battery_volts = base.value->battery_volts();
        },
        {{.robot = robot}});
  });
}

// A robot must be asked before it is told of a new match, which would make it forget.
void Station::ask_about_match(msgbus::RobotId robot) {
  robots_[robot].is_being_asked = true;
  node_.ask<msg::RobotStatus>(
      [this, robot](const msgbus::Answer<msg::RobotStatus>& status, Time now) {
        if (status.value) match_.take_over(status.value->game(), seconds_at(now));
        robots_[robot].is_being_asked = false;
        has_news_ = true;
      },
      {{.robot = robot}, std::chrono::seconds{1}});
}

void Station::on_answer(Robot& robot, Time now) {
  robot.answered = now;
  if (std::exchange(robot.boot, node_.delivery().incarnation) == node_.delivery().incarnation) return;
  robot.reported.reset();
  has_news_ = true;
}

void Station::listen(Time now) {
  const bool was_playing = match_.is_playing();
  const bool has_heard = link_.poll(match_, seconds_at(now));
  const Words news = link_.take_news();
  // No robot waits for the disk before it stops. The next station would hold play in any case.
  if (!news.empty())
    disk_waits_until_ = was_playing && news == Words{"STOP"} ? now + StandingCommand::period : now;
  for (const std::string& line : news) progress_ << line << '\n' << std::flush;
  if (std::exchange(has_news_, false) || has_heard) relay(now);
}

Presences Station::presences(Time now) const {
  Presences all;
  for (const auto& [number, robot] : robots_) {
    Presence& presence = all[number];
    presence = {msgbus::to_seconds(now - robot.answered.value_or(started_)), robot.boot};
    if (robot.reported && now - *robot.reported < gone_after && robot.view.report.has_pose())
      presence.place = pose_in<FieldFrame>(robot.view.report.pose()).position;
  }
  return all;
}

// The disk comes first, so that no robot knows more than the next station will.
void Station::relay(Time now) {
  match_.observe(presences(now), seconds_at(now));
  if (file_ && now >= disk_waits_until_) file_->keep(match_, seconds_at(now), unix_time());
  for (auto& [number, robot] : robots_) {
    const auto on_report = [this, &known = robot](const msgbus::OrderReport& report, Time then) {
      if (report.state != msgbus::OrderState::timed_out) on_answer(known, then);
    };
    if (!robot.is_being_asked) robot.command->repeat(match_.command_for(number, seconds_at(now)), on_report);
  }
  tell_news(now);
}

void Station::tell_news(Time now) {
  constexpr std::array duties{"plays", "leaves the field", "waits in the technical area",
                              "is called to the touch line", "is out"};
  if (std::exchange(changes_of_ends_, match_.changes_of_ends()) != match_.changes_of_ends())
    progress_ << fmt::format("changes of ends: {}\n", changes_of_ends_);
  for (auto& [number, robot] : robots_) {
    const bool present = robot.answered && now - *robot.answered < gone_after;
    if (std::exchange(robot.present, present) != present)
      progress_ << fmt::format("robot {} {}\n", number, present ? "answers" : "is silent");
    if (const Squad::Duty duty = match_.duty_of(number); std::exchange(robot.duty, duty) != duty)
      progress_ << fmt::format("robot {} {}\n", number, duties.at(static_cast<std::size_t>(duty)));
  }
  progress_.flush();
}

void Station::report(Time now) {
  match_.observe(presences(now), seconds_at(now));
  std::vector<RobotView> views;
  for (auto& [number, robot] : robots_) {
    if (!robot.reported || now - *robot.reported > gone_after) continue;
    robot.view.age = msgbus::to_seconds(now - *robot.reported);
    views.push_back(robot.view);
  }
  link_.send(world_report(views, settings_));
}

}  // namespace oranje::station
