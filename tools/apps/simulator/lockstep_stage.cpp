#include "simulator/lockstep_stage.hpp"

#include <spdlog/spdlog.h>

#include "drivers/kicker/kicker.hpp"
#include "drivers/memo.hpp"
#include "host/program.hpp"
#include "msgbus/log/log_writer.hpp"
#include "oranje/base/detail/installation.hpp"
#include "oranje/base/random.hpp"
#include "oranje/messages/convert.hpp"
#include "oranje/messages/percepts.hpp"
#include "simulator/guest_program.hpp"
#include "supervisor/game_keeper.hpp"
#include "supervisor/settings_relay.hpp"

namespace oranje::sim {
namespace {

constexpr Time bus_start = msgbus::time_from_ns(1'000'000'000);
/// The robots are switched on this long before the match.
constexpr std::chrono::milliseconds warm_up{500};
constexpr Time match_start = bus_start + warm_up;

class BoardLink : public drivers::SerialLink {
 public:
  BoardLink(drivers::Board& board, Time start) : board_{board}, start_{start} {}
  void write(std::string_view bytes, Time now) override {
    written_at_ = msgbus::to_seconds(now - start_);
    replies_ += board_.receive(bytes, written_at_);
  }
  // A board that streams is heard also while its driver is silent, as when that tests a watchdog.
  std::string read() override {
    return replies_.empty() ? board_.receive({}, written_at_) : std::exchange(replies_, {});
  }
  std::string fault() const override { return {}; }

 private:
  drivers::Board& board_;
  Time start_;
  double written_at_ = 0;
  std::string replies_;
};

class RigKicker : public drivers::Kicker {
 public:
  explicit RigKicker(Rig& rig) : rig_{rig} {}
  bool fire(double strength) override {
    rig_.kick = strength;
    return true;
  }
  bool lob(double strength) override {
    rig_.lob = true;
    return fire(strength);
  }

 private:
  Rig& rig_;
};

class RigHandlers : public drivers::Handlers {
 public:
  RigHandlers(drivers::HandlerBoard& board, Time start) : board_{board}, start_{start} {}
  void drive(const Command& command, Time now) override {
    board_.take(command, msgbus::to_seconds(now - start_));
  }
  std::optional<Arms> poll(Time /*now*/) override { return board_.arms; }

 private:
  drivers::HandlerBoard& board_;
  Time start_;
};

class HandedCamera : public drivers::Camera {
 public:
  explicit HandedCamera(std::optional<drivers::Frame>& frame) : frame_{frame} {}
  int ready_fd() const override { return -1; }
  std::optional<drivers::Frame> newest(Time /*now*/) override { return std::exchange(frame_, std::nullopt); }

 private:
  std::optional<drivers::Frame>& frame_;
};

class RigMemo : public drivers::Memo {
 public:
  explicit RigMemo(std::string& disk) : disk_{disk} {}
  std::string read() override { return disk_; }
  void write(const std::string& bytes) override { disk_ = bytes; }

 private:
  std::string& disk_;
};

/// What a supervisor does besides keeping processes alive.
struct Supervision : Module {
  Supervision(msgbus::Node& node, const std::vector<msgbus::ModuleId>& modules, const RuleSettings& rules)
      : game{node, modules, {}, rules.robots_place_themselves()}, settings{node, modules} {}
  GameKeeper game;
  SettingsRelay settings;
};

/// The newest of each simulated camera.
using Frames = std::vector<std::optional<drivers::Frame>>;

ModuleHost::Wiring wiring_to(Rig& rig, Time start, Frames& frames, std::string& disk) {
  constexpr const char* stand_in = ModuleHost::Wiring::stand_in;
  ModuleHost::Wiring wiring{.cable = std::make_shared<BoardLink>(*rig.board, start)};
  wiring.stand_ins.add<drivers::Kicker, Device>(
      stand_in, [&rig](const Device&) { return std::make_unique<RigKicker>(rig); });
  wiring.stand_ins.add<drivers::Handlers, Device>(
      stand_in, [&rig, start](const Device&) { return std::make_unique<RigHandlers>(rig.handlers, start); });
  wiring.stand_ins.add<drivers::Camera, Device>(stand_in, [&frames](const Device& device) {
    return device.number < frames.size() ? std::make_unique<HandedCamera>(frames[device.number]) : nullptr;
  });
  wiring.stand_ins.add<drivers::Memo, Device>(
      stand_in, [&disk](const Device&) { return std::make_unique<RigMemo>(disk); });
  return wiring;
}

/// The simulator has no loudspeaker.
std::vector<msgbus::ModuleId> modules_of(const Config& settings) {
  std::vector<msgbus::ModuleId> modules = supervised_modules(settings.programs);
  std::erase_if(modules, [&](msgbus::ModuleId module) {
    return module == module_id::sound ||
           (!is_extra(module) &&
            std::ranges::count(settings.supervisor.modules, catalogue().module_name(module)) == 0);
  });
  return modules;
}

}  // namespace

struct LockstepStage::Robot {
  Rig& rig;
  const Config& settings;
  msgbus::LockstepBus& bus;
  Time start;  ///< of the match, on this robot's clock
  std::optional<msgbus::LogWriter> log;
  std::map<msgbus::ModuleId, msgbus::DirectTracer> tracers;
  Frames frames;
  std::string disk;
  bool camera_works = true;
  msgbus::Node* observer = nullptr;
  msgbus::Node* stand_in = nullptr;
  std::map<msgbus::ModuleId, std::unique_ptr<Module>> modules;

  msgbus::Address address(msgbus::ModuleId module) const {
    return {static_cast<msgbus::RobotId>(rig.number), module};
  }
};

LockstepStage::LockstepStage(const MatchSetup& setup, std::deque<Rig>& rigs) : setup_{setup} {
  Random random{~setup.seed};
  for (auto& bus : buses_) {
    bus = std::make_unique<msgbus::LockstepBus>(catalogue(), random.bits(), bus_start);
    bus->set_faults(setup.radio);
  }
  for (Rig& rig : rigs) {
    const Duration ahead = setup.clock_skew * (rig.number - 1);
    Robot& robot = *robots_.emplace_back(std::make_unique<Robot>(
        rig, setup.sides[index_of(rig.side)], *buses_[index_of(rig.side)], match_start + ahead));
    robot.frames.resize(setup.truth.simulator.cameras);
    const msgbus::RobotId id = robot.address(0).robot;
    robot.bus.set_clock_offset(id, ahead);
    if (!setup.log_folder.empty()) {
      robot.log.emplace(setup.log_path(rig.side, rig.number), catalogue(),
                        msgbus::LogHeader{id, -ahead, software_version(), to_toml(robot.settings)});
    }
    for (const msgbus::ModuleId module : modules(robots_.size() - 1)) start(robots_.size() - 1, module);
    robot.observer = &robot.bus.add(robot.address(msgbus::first_tool));
    rig.observe_through(*robot.observer);
    if (setup.start_poses) {
      msg::SetPose order;
      fill(order.mutable_pose(),
           seen_from(rig.side, (*setup.start_poses)[index_of(rig.side)][rig.number - 1]));
      robot.observer->order(order);
    }
    // Real robots' timers are out of step with each other.
    robot.bus.run_for(msgbus::seconds(random.uniform(0, 0.03)));
  }
  for (auto& bus : buses_) bus->run_until(match_start);
}

LockstepStage::~LockstepStage() {
  for (const auto& robot : robots_) {
    robot->modules.clear();
    try {
      if (robot->log) robot->log->finish();
    } catch (const std::exception& error) {
      spdlog::error("{}", error.what());
    }
  }
}

std::vector<msgbus::ModuleId> LockstepStage::modules(std::size_t robot) const {
  std::vector<msgbus::ModuleId> all{module_id::supervisor};
  std::ranges::copy(modules_of(robots_.at(robot)->settings), std::back_inserter(all));
  return all;
}

bool LockstepStage::is_running(std::size_t robot, msgbus::ModuleId module) const {
  const Robot& host = *robots_.at(robot);
  return host.modules.contains(module) || (module == module_id::vision && host.stand_in != nullptr);
}

void LockstepStage::set_camera_working(std::size_t robot, bool working) {
  robots_.at(robot)->camera_works = working;
}

void LockstepStage::set_radio_working(std::size_t robot, bool working) {
  Robot& host = *robots_.at(robot);
  host.bus.set_radio_working(host.address(0).robot, working);
}

void LockstepStage::start(std::size_t robot, msgbus::ModuleId module) {
  Robot& host = *robots_.at(robot);
  if (module == module_id::vision && setup_.percepts && host.settings.programs.of("vision").empty()) {
    host.stand_in = &host.bus.add(host.address(module));
    return;
  }
  msgbus::Tracer* tracer =
      host.log ? &host.tracers.try_emplace(module, *host.log, module).first->second : nullptr;
  const msgbus::Address address = host.address(module);
  if (!host.settings.programs.of(catalogue().module_name(module)).empty()) {
    auto program = std::make_unique<GuestProgram>(address, host.settings, host.rig, host.start);
    host.bus.add_guest(address, std::ref(*program), tracer, to_toml(host.settings));
    host.modules[module] = std::move(program);
    return;
  }
  msgbus::Node& node = host.bus.add(address, tracer, host.log ? to_toml(host.settings) : "");
  if (module == module_id::supervisor) {
    host.modules[module] =
        std::make_unique<Supervision>(node, modules_of(host.settings), host.settings.rules);
  } else {
    host.modules[module] = std::make_unique<ModuleHost>(
        node, host.settings, wiring_to(host.rig, host.start, host.frames, host.disk));
  }
}

void LockstepStage::kill(std::size_t robot, msgbus::ModuleId module) {
  Robot& host = *robots_.at(robot);
  host.modules.erase(module);
  host.bus.remove(host.address(module));
  if (module == module_id::vision) host.stand_in = nullptr;
  if (module == module_id::world_model) host.rig.world = {};
}

msgbus::Node& LockstepStage::observer(std::size_t robot) { return *robots_.at(robot)->observer; }

void LockstepStage::run_until(double time) {
  for (auto& bus : buses_) bus->run_until(match_start + msgbus::seconds(time));
}

void LockstepStage::show(std::size_t robot, unsigned camera, const drivers::Picture& picture,
                         double captured) {
  Robot& host = *robots_[robot];
  if (!host.camera_works || !host.modules.contains(module_id::vision)) return;
  host.frames.at(camera) = picture.view(host.start + msgbus::seconds(captured));
  host.bus.signal_device(host.address(module_id::vision));
  host.bus.run_for({});  // while the picture is still in the cache
}

void LockstepStage::tell(std::size_t robot, const Percepts& percepts, double captured) {
  const Robot& host = *robots_[robot];
  if (!host.camera_works || host.stand_in == nullptr) return;
  msgbus::ScratchMessage<msg::Percepts> message;
  message->set_time_ns(msgbus::to_ns(host.start + msgbus::seconds(captured)));
  fill(&*message, percepts);
  host.stand_in->publish(*message);
}

void LockstepStage::command(std::size_t robot, const msg::RefereeCommand& command) {
  observer(robot).order(command);
}

void LockstepStage::log_truth(std::size_t robot, const msg::Truth& truth, double time) {
  Robot& host = *robots_[robot];
  host.log->write(module_id::truth, truth_event(truth, host.start + msgbus::seconds(time)));
}

}  // namespace oranje::sim
