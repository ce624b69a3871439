#include "simulator/lockstep_stage.hpp"

#include <spdlog/spdlog.h>

#include "kicker/kicker.hpp"
#include "motion/motion.hpp"
#include "msgbus/log/log_writer.hpp"
#include "oranje/base/installation.hpp"
#include "oranje/base/random.hpp"
#include "player_skills/player_skills.hpp"
#include "supervisor/supervisor.hpp"
#include "team_skills/team_skills.hpp"
#include "vision/vision.hpp"
#include "world_model/world_model.hpp"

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
    replies_ += board_.receive(bytes, msgbus::to_seconds(now - start_));
  }
  std::string read() override { return std::exchange(replies_, {}); }
  std::string fault() const override { return {}; }

 private:
  drivers::Board& board_;
  Time start_;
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

class HandedCamera : public drivers::Camera {
 public:
  explicit HandedCamera(std::optional<drivers::Frame>& frame) : frame_{frame} {}
  int ready_fd() const override { return -1; }
  std::optional<drivers::Frame> newest(Time /*now*/) override { return std::exchange(frame_, std::nullopt); }

 private:
  std::optional<drivers::Frame>& frame_;
};

}  // namespace

struct LockstepStage::Robot {
  Rig& rig;
  const Settings& settings;
  msgbus::LockstepBus& bus;
  Time start;  ///< of the match, on this robot's clock
  std::optional<msgbus::LogWriter> log;
  std::map<msgbus::ModuleId, msgbus::DirectTracer> tracers;
  std::optional<drivers::Frame> frame;
  msgbus::Node* observer = nullptr;
  msgbus::Node* stand_in = nullptr;
  std::map<msgbus::ModuleId, std::shared_ptr<void>> modules;

  msgbus::Address address(msgbus::ModuleId module) const {
    return {static_cast<msgbus::RobotId>(rig.number), module};
  }
};

LockstepStage::LockstepStage(const MatchSetup& setup, std::deque<Rig>& rigs) : setup_{setup} {
  // Fifty modules would share one text log without saying whose line is whose.
  spdlog::set_level(spdlog::level::err);
  Random random{~setup.seed};
  for (auto& bus : buses_) {
    bus = std::make_unique<msgbus::LockstepBus>(catalogue(), random.bits(), bus_start);
    bus->set_faults(setup.radio);
  }
  for (Rig& rig : rigs) {
    const Duration ahead = setup.clock_skew * (rig.number - 1);
    Robot& robot = *robots_.emplace_back(std::make_unique<Robot>(
        rig, setup.sides[index_of(rig.side)], *buses_[index_of(rig.side)], match_start + ahead));
    const msgbus::RobotId id = robot.address(0).robot;
    robot.bus.set_clock_offset(id, ahead);
    if (!setup.log_folder.empty()) {
      robot.log.emplace(setup.log_path(rig.side, rig.number), catalogue(),
                        msgbus::LogHeader{id, -ahead, software_version(), to_toml(robot.settings)});
    }
    start(robots_.size() - 1, module_id::supervisor);
    for (const msgbus::ModuleId module : daemons) {
      if (module == module_id::sound) continue;
      if (module == module_id::vision && setup.percepts) {
        robot.stand_in = &robot.bus.add(robot.address(module));
      } else if (std::ranges::count(robot.settings.supervisor.modules, catalogue().module_name(module)) > 0) {
        start(robots_.size() - 1, module);
      }
    }
    robot.observer = &robot.bus.add(robot.address(msgbus::first_tool));
    rig.observe_through(*robot.observer);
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

std::shared_ptr<void> LockstepStage::build(Robot& robot, msgbus::Node& node) {
  const Settings& settings = robot.settings;
  switch (node.address().module) {
    case module_id::supervisor:
      return std::make_shared<GameKeeper>(node, Duration{}, settings.rules.set_pieces);
    case module_id::motion:
      return std::make_shared<Motion>(
          node, open_base(settings.motion, std::make_unique<BoardLink>(*robot.rig.board, robot.start)),
          settings.motion);
    case module_id::kicker:
      return std::make_shared<Kicker>(node, std::make_unique<RigKicker>(robot.rig), settings.kicker);
    case module_id::vision:
      return std::make_shared<Vision>(node, std::make_unique<HandedCamera>(robot.frame), settings);
    case module_id::world_model:
      return start_world_model(node, settings);
    case module_id::player_skills:
      return start_player_skills(node, settings);
    default:
      return start_team_skills(node, settings);
  }
}

void LockstepStage::start(std::size_t robot, msgbus::ModuleId module) {
  Robot& host = *robots_.at(robot);
  msgbus::Tracer* tracer =
      host.log ? &host.tracers.try_emplace(module, *host.log, module).first->second : nullptr;
  host.modules[module] =
      build(host, host.bus.add(host.address(module), tracer, host.log ? to_toml(host.settings) : ""));
}

void LockstepStage::kill(std::size_t robot, msgbus::ModuleId module) {
  Robot& host = *robots_.at(robot);
  host.modules.erase(module);
  host.bus.remove(host.address(module));
}

msgbus::Node& LockstepStage::observer(std::size_t robot) { return *robots_.at(robot)->observer; }

void LockstepStage::run_until(double time) {
  for (auto& bus : buses_) bus->run_until(match_start + msgbus::seconds(time));
}

void LockstepStage::show(std::size_t robot, const drivers::Picture& picture, double captured) {
  Robot& host = *robots_[robot];
  if (!host.modules.contains(module_id::vision)) return;
  host.frame = picture.view(host.start + msgbus::seconds(captured));
  host.bus.signal_device(host.address(module_id::vision));
  host.bus.run_for({});  // while the picture is still in the cache
}

void LockstepStage::tell(std::size_t robot, msg::Percepts percepts, double captured) {
  percepts.set_time_ns(msgbus::to_ns(robots_[robot]->start + msgbus::seconds(captured)));
  robots_[robot]->stand_in->publish(percepts);
}

void LockstepStage::command(std::size_t robot, const msg::RefereeCommand& command) {
  observer(robot).order(command);
}

void LockstepStage::log_truth(std::size_t robot, const msg::Truth& truth, double time) {
  Robot& host = *robots_[robot];
  host.log->write(module_id::truth, truth_event(truth, host.start + msgbus::seconds(time)));
}

}  // namespace oranje::sim
