#include <fmt/format.h>

#include "doctor/checks.hpp"
#include "host/settings.hpp"
#include "kicker/settings.hpp"
#include "motion/settings.hpp"
#include "oranje/base/robot.hpp"
#include "oranje/messages/devices.pb.h"
#include "oranje/messages/percepts.pb.h"
#include "oranje/messages/supervision.pb.h"
#include "sound/sound.hpp"
#include "vision/settings.hpp"

namespace oranje::doctor {
namespace {

/// Nothing, and a finding, if its module does not answer.
template <class Reply>
std::optional<Reply> answer_for(const char* check, Remote& robot, Findings& findings) {
  const msgbus::Topic& topic = catalogue().topic_of(Reply::descriptor());
  try {
    Reply reply;
    reply.ParseFromString(robot.ask(topic));
    return reply;
  } catch (const std::runtime_error& error) {
    findings.push_back({check, Level::failed, error.what(), "see 'oranje status' and the robot's text log"});
    return std::nullopt;
  }
}

Finding judge_modules(const msg::RobotStatus& status, const Words& wanted) {
  for (const msg::RobotStatus::Module& module : status.modules()) {
    const bool left_out = module.state() == "stopped" && std::ranges::count(wanted, module.name()) == 0 &&
                          std::ranges::count(daemon_names(), module.name()) > 0;
    if (module.state() == "running" || left_out) continue;
    const bool has_failed = module.state() != "stopped" && !module.last_failure().empty();
    return {"modules", Level::failed,
            fmt::format("{} is {}{}", module.name(), module.state(),
                        has_failed ? "; it " + module.last_failure() : ""),
            has_failed ? "the robot's text log has the cause" : "oranje start " + module.name()};
  }
  return {"modules", Level::ok, "all are running"};
}

void check_live_cameras(Remote& robot, const Settings& settings, Findings& findings) {
  const std::string own_program = settings.get<ProgramSettings>().of("vision");
  msg::CameraStatus status;
  status.add_cameras();
  if (own_program.empty())
    status = answer_for<msg::CameraStatus>("camera", robot, findings).value_or(msg::CameraStatus{});
  for (const msg::CameraStatus::Camera& camera : status.cameras()) {
    const unsigned number = camera.number();
    std::string source = number == 0 ? settings.get<VisionSettings>().source
                                     : settings.get<FurtherCameras>().at(number - 1).source;
    if (!own_program.empty()) source = own_program;
    int frames = 0;  // the first may be an old one
    std::string fault = camera.fault();
    const auto wants_more = [&](const std::string& bytes) {
      msg::Percepts percepts;
      if (!percepts.ParseFromString(bytes) || percepts.camera() != number) return true;
      if (++frames == 2)
        fault = stamp_fault(msgbus::time_from_ns(percepts.time_ns()), msgbus::monotonic_now());
      return frames < 2;
    };
    if (!source.empty() && camera.fault().empty())
      robot.follow(catalogue().topic_of(msg::Percepts::descriptor()), wants_more, std::chrono::seconds{5});
    findings.push_back(judge_camera(number, source, frames < 2 && fault.empty() ? "no frame in 5 s" : fault));
  }
}

}  // namespace

void check_live_robot(Remote& robot, const Settings& settings, Findings& findings) {
  if (const auto status = answer_for<msg::RobotStatus>("modules", robot, findings)) {
    findings.push_back(judge_modules(*status, settings.get<SupervisorSettings>().modules));
    findings.push_back(judge_running_key(status->link()));
  }
  check_live_cameras(robot, settings, findings);
  if (const auto base = answer_for<msg::BaseStatus>("board", robot, findings)) {
    MotionSettings motion = settings.get<MotionSettings>();
    if (const std::string own = settings.get<ProgramSettings>().of("motion"); !own.empty()) {
      motion.driver = own;
      if (motion.port.empty()) motion.port = "no port";
    }
    judge_base(motion, base->fault(), base->battery_volts(), findings);
    if (const std::string& fault = base->handlers().fault(); base->has_handlers()) {
      findings.push_back(fault.empty() ? Finding{"handlers", Level::ok, "both arms have been at rest"}
                                       : Finding{"handlers", Level::failed, fault,
                                                 "check their wiring and the [handlers] settings"});
    }
  }
  const bool has_kicker = settings.get<KickerSettings>().driver != "none";
  if (const auto kicker =
          has_kicker ? answer_for<msg::KickerState>("kicker", robot, findings) : msg::KickerState{}) {
    findings.push_back(kicker->fault().empty()
                           ? Finding{"kicker", Level::ok, has_kicker ? "answers; not fired" : "not fitted"}
                           : Finding{"kicker", Level::failed, kicker->fault(),
                                     "check its wiring and the [kicker] settings"});
  }
  const auto sound = settings.get<SoundSettings>().driver == "none"
                         ? std::optional{msg::SoundState{}}
                         : answer_for<msg::SoundState>("sound", robot, findings);
  if (sound) findings.push_back(judge_sound(settings.get<SoundSettings>(), sound->fault()));
}

}  // namespace oranje::doctor
