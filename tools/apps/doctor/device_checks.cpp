#include <fmt/format.h>

#include <thread>

#include "doctor/checks.hpp"
#include "drivers/sound/alsa_speaker.hpp"
#include "host/settings.hpp"
#include "kicker/kicker.hpp"
#include "kicker/settings.hpp"
#include "motion/bases.hpp"
#include "motion/settings.hpp"
#include "oranje/base/robot.hpp"
#include "sound/cues.hpp"
#include "sound/sound.hpp"
#include "vision/settings.hpp"
#include "vision/vision.hpp"

namespace oranje::doctor {
namespace {

bool poll_until(double seconds, const std::function<bool(Time)>& done) {
  const Time give_up = msgbus::monotonic_now() + msgbus::seconds(seconds);
  for (Time now = msgbus::monotonic_now(); now < give_up; now = msgbus::monotonic_now()) {
    if (done(now)) return true;
    std::this_thread::sleep_for(std::chrono::milliseconds{20});
  }
  return false;
}

std::string camera_name(unsigned number) {
  return number == 0 ? "camera" : fmt::format("camera{}", number + 1);
}

Finding try_camera(unsigned number, const std::string& source, const CameraSettings& optics,
                   const Settings& settings) {
  if (source.empty()) return judge_camera(number, source, {});
  const std::string key = number == 0 ? "vision.source" : camera_name(number) + ".source";
  if (auto problem = access_problem(camera_name(number), key, source); problem && optics.driver == "auto")
    return *problem;
  vision::Config alone{settings};
  alone.vision.source = source;
  alone.camera = optics;
  alone.further_cameras = {};
  try {
    check_cameras(alone);
    const auto camera = registry().make<drivers::Camera>(optics.driver, Device{settings, source, number});
    std::optional<drivers::Frame> frame;
    poll_until(5, [&](Time now) { return (frame = camera->newest(now)).has_value(); });
    if (!camera->fault().empty()) return judge_camera(number, source, camera->fault());
    return judge_camera(number, source,
                        frame ? stamp_fault(frame->captured, msgbus::monotonic_now()) : "no frame in 5 s");
  } catch (const std::invalid_argument& error) {
    return judge_camera(number, source, error.what());
  }
}

void try_base(Settings all, Findings& findings) {
  auto& settings = all.edit<MotionSettings>();
  // Starting an encoder would turn its wheel.
  const bool starts_encoders = std::exchange(settings.odrive.encoder_start, "none") != "none";
  auto base = registry().make<drivers::Base>(settings.driver, Device{all, settings.port});
  if (!base) base = std::make_unique<drivers::NoBase>();
  double volts = 0;
  if (settings.driver != "none" && !settings.port.empty()) {
    const auto problem =
        is_on_can_interface(settings) ? std::nullopt : access_problem("board", "motion.port", settings.port);
    if (problem) return findings.push_back(*problem);
    poll_until(4 + settings.odrive.watchdog_wait, [&](Time now) {
      if (const std::optional<drivers::BaseState> state = base->poll(now)) volts = state->battery_volts;
      return base->fault().empty() && volts > 0;
    });
  }
  if (starts_encoders && base->fault().ends_with("odrive.encoder_start")) {
    return findings.push_back({"board", Level::warning,
                               "answers, but arms only once the robot has started its encoders",
                               "check again while the robot runs"});
  }
  judge_base(settings, base->fault(), volts, findings);
}

Finding try_kicker(const Settings& all) {
  const auto& settings = all.get<KickerSettings>();
  if (settings.driver == "none") return {"kicker", Level::ok, "not fitted"};
  if (settings.driver == "pioneer") return {"kicker", Level::ok, "on the motor board; not fired"};
  if (auto problem = access_problem("kicker", "kicker.port", settings.port)) return *problem;
  try {
    registry().make<drivers::Kicker>(settings.driver, Device{all, settings.port});
    return {"kicker", Level::ok, settings.port + " opens; not fired"};
  } catch (const std::invalid_argument& error) {
    return {"kicker", Level::failed, error.what(),
            "correct kicker.port and its lines; 'gpioinfo' lists them, and who holds each"};
  }
}

}  // namespace

std::string stamp_fault(Time captured, Time now) {
  const double age = msgbus::to_seconds(now - captured);
  if (age > -0.1 && age < 3) return {};
  return fmt::format("its frames are stamped {:.1f} s {} the monotonic clock", std::abs(age),
                     age < 0 ? "ahead of" : "behind");
}

Finding judge_camera(unsigned number, const std::string& source, const std::string& fault) {
  const std::string name = camera_name(number);
  if (source.empty()) return {name, Level::failed, "none is set", "set vision.source, such as /dev/video0"};
  if (fault.empty()) return {name, Level::ok, source + " gives frames"};
  return {name, Level::failed, fault,
          fmt::format("check its cable and that no other program has it; 'v4l2-ctl --list-formats-ext' shows "
                      "what the [{}] settings may ask for",
                      name)};
}

void judge_base(const MotionSettings& settings, const std::string& fault, double volts, Findings& findings) {
  if (settings.driver == "none" || (settings.port.empty() && !fault.empty()))
    return findings.push_back({"board", Level::failed, "none is set", "set motion.driver and motion.port"});
  std::string fix =
      "check its power, cable and emergency stop; then motion.driver, motion.port and motion.baud";
  if (settings.driver == "odrive")
    fix = "check power, wiring, odrive.motors and the bit rate; set each controller up as hardware.md says";
  if (fault.ends_with("another program"))
    fix = "end that program; if it is this robot, give its --robot and --bus";
  findings.push_back(fault.empty()
                         ? Finding{"board", Level::ok, settings.driver + " answers on " + settings.port}
                         : Finding{"board", Level::failed, fault, fix});
  if (volts <= 0) return;
  const std::string found = fmt::format("{:.1f} V", volts);
  findings.push_back(
      volts >= settings.low_battery
          ? Finding{"battery", Level::ok, found}
          : Finding{"battery", Level::failed, found,
                    fmt::format("charge it; motion.low_battery is {} V", settings.low_battery)});
}

Finding judge_sound(const SoundSettings& settings, const std::string& fault) {
  if (fault.empty())
    return {"sound", Level::ok, settings.driver == "none" ? "not fitted" : settings.device + " plays"};
  return {"sound", Level::warning, fault,
          "set sound.device to one that 'aplay -L' lists, and join the group audio"};
}

void check_idle_devices(const Settings& settings, Findings& findings) {
  findings.push_back(
      try_camera(0, settings.get<VisionSettings>().source, settings.get<CameraSettings>(), settings));
  for (unsigned i = 0; i < settings.get<FurtherCameras>().size(); ++i) {
    const FurtherCameraSettings& further = settings.get<FurtherCameras>()[i];
    if (!further.source.empty())
      findings.push_back(try_camera(i + 1, further.source, further.camera, settings));
  }
  if (settings.get<ProgramSettings>().of("motion").empty()) {
    try_base(settings, findings);
  } else {
    findings.push_back({"board", Level::warning, "has your own driver", "check again while the robot runs"});
  }
  findings.push_back(try_kicker(settings));
  const SoundSettings& sound = settings.get<SoundSettings>();
  findings.push_back(judge_sound(
      sound, sound.driver != "alsa"
                 ? ""
                 : drivers::play_through_alsa(sound.device, sound_of(msg::PlaySound::READY, sound.volume))));
}

}  // namespace oranje::doctor
