#include "basestation/station.hpp"

#include <fmt/format.h>

#include <ostream>

#include "basestation/settings.hpp"
#include "oranje/messages/devices.pb.h"

namespace oranje::station {
namespace {

using msgbus::Time;

constexpr std::chrono::milliseconds listening_period{5};
constexpr std::chrono::milliseconds view_period{100};
constexpr std::chrono::milliseconds plan_period{500};
constexpr std::chrono::seconds battery_period{2};
constexpr std::chrono::seconds gone_after{2};

}  // namespace

Station::Station(msgbus::Node& node, Settings settings, std::ostream& progress)
    : node_{node},
      settings_{std::move(settings)},
      progress_{progress},
      started_{node.now()},
      link_{settings_.get<StationSettings>().refbox},
      match_{settings_} {
  for (int robot = 1; robot <= settings_.get<StationSettings>().robots; ++robot)
    follow(static_cast<msgbus::RobotId>(robot));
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

void Station::listen(Time now) {
  if (link_.poll(match_, seconds_at(now))) relay(now);
  for (const std::string& line : link_.take_news()) progress_ << line << '\n' << std::flush;
}

void Station::relay(Time now) {
  for (auto& [number, robot] : robots_) {
    const auto on_report = [&known = robot](const msgbus::OrderReport& report, Time then) {
      if (report.state != msgbus::OrderState::timed_out) known.answered = then;
    };
    robot.command->repeat(match_.command_for(number, seconds_at(now)), on_report);
    const bool present = robot.answered && now - *robot.answered < gone_after;
    if (std::exchange(robot.present, present) != present)
      progress_ << fmt::format("robot {} {}\n", number, present ? "answers" : "is silent") << std::flush;
  }
}

void Station::report(Time now) {
  std::vector<RobotView> views;
  for (auto& [number, robot] : robots_) {
    if (!robot.reported || now - *robot.reported > gone_after) continue;
    robot.view.age = msgbus::to_seconds(now - *robot.reported);
    views.push_back(robot.view);
  }
  link_.send(world_report(views, settings_));
}

}  // namespace oranje::station
