#include "emulators/emulation.hpp"

#include <fmt/format.h>

#include <atomic>
#include <filesystem>
#include <thread>

#include "emulators/pseudo_terminal.hpp"
#include "msgbus/sysv/stop_signal.hpp"
#include "oranje/base/device.hpp"
#include "oranje/base/geometry.hpp"
#include "oranje/base/registry.hpp"

namespace oranje::sim {
namespace {

namespace fs = std::filesystem;

/// The link that stands where a device would. It replaces only what a killed emulator left.
class DeviceLink {
 public:
  DeviceLink(fs::path path, const fs::path& terminal) : path_{std::move(path)} {
    std::error_code error;
    const fs::path older = fs::read_symlink(path_, error);
    if (older.parent_path() == terminal.parent_path() && (older == terminal || !fs::exists(older, error)))
      fs::remove(path_, error);
    fs::create_symlink(terminal, path_, error);
    if (error)
      throw std::invalid_argument{
          fmt::format("motion.port: cannot make '{}': {}", path_.string(), error.message())};
  }
  ~DeviceLink() { ::unlink(path_.c_str()); }
  DeviceLink(const DeviceLink&) = delete;
  DeviceLink& operator=(const DeviceLink&) = delete;

 private:
  fs::path path_;
};

}  // namespace

void emulate(const Settings& all, std::ostream& poses, std::ostream& progress) {
  const auto& settings = all.get<MotionSettings>();
  if (!registry().has<drivers::Board>(settings.driver))
    throw std::invalid_argument{"motion.driver is " + settings.driver + ", so there is no board to emulate"};
  const auto board = registry().make<drivers::Board>(settings.driver, Device{all, settings.port});
  if (settings.port.find('/') == std::string::npos || settings.port.starts_with("/dev/"))
    throw std::invalid_argument{
        "motion.port must be a new path outside /dev, such as --set motion.port=./board"};
  std::atomic<bool> interrupted = false;
  const msgbus::StopSignal stop{[&] { interrupted = true; }, 0, std::chrono::seconds{2}};
  PseudoTerminal cable;
  const DeviceLink link{settings.port, cable.device()};
  progress << fmt::format("emulating motion.driver {} on {}; Ctrl-C ends it\n", settings.driver,
                          settings.port);

  constexpr double at_rest_after = 0.3;
  const msgbus::Time began = msgbus::monotonic_now();
  OdometryPose pose;
  double travelled = 0;
  double before = 0;
  double report_at = INFINITY;
  while (!interrupted) {
    std::this_thread::sleep_for(std::chrono::milliseconds{5});
    const double now = msgbus::to_seconds(msgbus::monotonic_now() - began);
    cable.write(board->receive(cable.read(), now));
    const drivers::Velocity motion = board->take_motion(now);
    const Step step = Twist{motion.forward, motion.turn, motion.left}.over(now - std::exchange(before, now));
    pose = pose.moved(step);
    travelled += step.position.norm();
    if (step.position.norm() > 0 || step.heading != 0) report_at = now + at_rest_after;
    if (now < report_at) continue;
    report_at = INFINITY;
    poses << fmt::format(R"({{"x":{:.4f},"y":{:.4f},"heading":{:.4f},"travelled":{:.4f}}})", pose.position.x,
                         pose.position.y, pose.heading, travelled)
          << '\n'
          << std::flush;
  }
}

}  // namespace oranje::sim
