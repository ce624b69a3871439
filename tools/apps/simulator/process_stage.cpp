#include "simulator/process_stage.hpp"

#include <fmt/format.h>

#include <thread>

#include "drivers/camera/shared_frames.hpp"
#include "drivers/kicker/fifo_kicker.hpp"
#include "emulators/pseudo_terminal.hpp"
#include "host/child_process.hpp"
#include "host/program.hpp"
#include "msgbus/log/recorder.hpp"
#include "msgbus/sysv/endpoint.hpp"
#include "oranje/base/detail/installation.hpp"
#include "oranje/messages/percepts.hpp"
#include "simulator/radio.hpp"

namespace oranje::sim {
namespace {

using msgbus::monotonic_now;

msgbus::Place supervisor_place(const MatchSetup& setup, const Rig& rig) {
  return {rig.side == Side::home ? setup.bus : setup.bus + "-away",
          {static_cast<msgbus::RobotId>(rig.number), module_id::supervisor}};
}

/// One robot's processes, and the devices they are plugged into.
class RobotProcess {
 public:
  RobotProcess(const MatchSetup& setup, Rig& rig, std::uint16_t radio_port)
      : rig_{rig},
        supervisor_{supervisor_place(setup, rig)},
        tool_{catalogue(), msgbus::Claim::take_tool(supervisor_.bus(), supervisor_.address().robot)},
        kicker_{drivers::Fifo::make(tool_.place().file("kicker"))},
        modules_{setup.sides[index_of(rig.side)].supervisor.modules} {
    if (setup.percepts && setup.sides[index_of(rig.side)].programs.of("vision").empty()) {
      std::erase(modules_, "vision");
      stand_in_.emplace(catalogue(),
                        claim_or_refuse(supervisor_.with_module(module_id::vision), "vision of " + name()));
    }
    SettingsSources sources = setup.sources[index_of(rig.side)];
    sources.assignments.insert(sources.assignments.begin(), "supervisor.log_level=warning");
    for (int camera = 0; camera < setup.truth.simulator.cameras; ++camera) {
      const std::string number = camera == 0 ? "" : std::to_string(camera + 1);
      const std::filesystem::path file = tool_.place().file("frames" + number);
      const SimulatorSettings size = setup.truth.with_camera(camera).simulator;
      frames_.emplace_back(file, size.image_width, size.image_height);
      sources.assignments.push_back((camera == 0 ? "vision" : "camera" + number) +
                                    ".source=" + file.string());
    }
    if (setup.truth.body.active_handlers)
      sources.assignments.push_back("handlers.port=" + handler_cable_.emplace().device());
    sources.assignments.insert(
        sources.assignments.end(),
        {"motion.port=" + cable_.device(), "kicker.port=" + tool_.place().file("kicker").string(),
         "supervisor.pose_file=" + tool_.place().file("pose").string(), "network.interface=lo",
         "network.port=0", fmt::format("network.peers=['127.0.0.1:{}']", radio_port),
         modules_.empty() ? "supervisor.modules=[]"
                          : fmt::format("supervisor.modules=['{}']", fmt::join(modules_, "','"))});
    std::vector<std::string> arguments = sources.as_arguments();
    arguments.insert(arguments.begin(),
                     {program_path("oranje"), "run", "--robot", std::to_string(rig.number),
                      "--bus=" + supervisor_.bus(), "--parent", std::to_string(::getpid())});
    if (!setup.log_folder.empty())
      arguments.push_back("--log=" + setup.log_path(rig.side, rig.number).string());
    child_.emplace(arguments);
    rig.observe_through(tool_.node());
    tool_.node().every(std::chrono::milliseconds{100}, [this](msgbus::Time) {
      if (!ready_) ask_if_ready();
    });
  }

  std::string name() const { return fmt::format("robot {} on bus '{}'", rig_.number, supervisor_.bus()); }
  ChildProcess& child() { return *child_; }
  bool started() const { return ready_; }

  void serve(double time) {
    cable_.write(rig_.board->receive(cable_.read(), time));
    if (handler_cable_) handler_cable_->write(rig_.handlers.receive(handler_cable_->read(), time));
    for (const char kick : kicker_.take_all()) {
      if (kick == drivers::FifoKicker::lob_mark) {
        rig_.lob = true;
      } else {
        rig_.kick = drivers::FifoKicker::strength_of(kick);
      }
    }
    tool_.poll();
    if (stand_in_) stand_in_->poll();
  }

  void show(unsigned camera, const drivers::Picture& picture, msgbus::Time captured) {
    frames_.at(camera).put(picture, captured);
  }
  void tell(const msg::Percepts& percepts) {
    if (stand_in_) stand_in_->node().publish(percepts);
  }

  /// The referee repeats a command until it is heard, or a newer one replaces it.
  void command(const msg::RefereeCommand& command) {
    tool_.node().order(
        command, [this, command, serial = ++commands_](const msgbus::OrderReport& report, msgbus::Time) {
          if (report.state == msgbus::OrderState::timed_out && serial == commands_) this->command(command);
        });
  }

  void log(const msgbus::Event& event) {
    if (!truth_) truth_ = msgbus::TraceRing::open(msgbus::trace_ring_path(supervisor_, module_id::truth));
    if (truth_) truth_->record(event);
  }

 private:
  void ask_if_ready() {
    tool_.node().ask<msg::RobotStatus>([this](const msgbus::Answer<msg::RobotStatus>& answer, msgbus::Time) {
      if (!answer.value) return;
      const auto is_running = [](const msg::RobotStatus::Module& module) {
        return module.state() == "running";
      };
      ready_ = ready_ || std::ranges::count_if(answer.value->modules(), is_running) >= std::ssize(modules_);
    });
  }

  Rig& rig_;
  msgbus::Place supervisor_;
  msgbus::Endpoint tool_;
  std::deque<drivers::SharedFrames> frames_;
  drivers::Fifo kicker_;
  PseudoTerminal cable_;
  std::optional<PseudoTerminal> handler_cable_;
  Words modules_;
  std::optional<msgbus::Endpoint> stand_in_;
  std::unique_ptr<msgbus::TraceRing> truth_;
  std::optional<ChildProcess> child_;
  bool ready_ = false;
  unsigned commands_ = 0;
};

class ProcessStage : public Stage {
 public:
  ProcessStage(const MatchSetup& setup, std::deque<Rig>& rigs)
      : radios_{Radio{setup.radio, setup.seed}, Radio{setup.radio, ~setup.seed}} {
    for (const Rig& rig : rigs) {
      const msgbus::Place place = supervisor_place(setup, rig);
      if (const std::optional<pid_t> holder = place.holder()) {
        throw std::invalid_argument{
            fmt::format("robot {} is already running on bus '{}' as process {}; choose another with --bus",
                        rig.number, place.bus(), *holder)};
      }
    }
    for (Rig& rig : rigs) robots_.emplace_back(setup, rig, radios_[index_of(rig.side)].port());
    await_robots();
    start_ = monotonic_now();
    for (std::size_t side = 0; side < radios_.size(); ++side)
      bytes_before_[side] = radios_[side].bytes_heard();
  }

  ~ProcessStage() override {
    for (RobotProcess& robot : robots_) robot.child().ask_to_stop();
    for (RobotProcess& robot : robots_) robot.child().wait(std::chrono::seconds{20});
  }
  ProcessStage(const ProcessStage&) = delete;
  ProcessStage& operator=(const ProcessStage&) = delete;

  void run_until(double time) override {
    std::this_thread::sleep_until(at(time));
    serve(time);
  }
  bool is_behind(double time) const override {
    return monotonic_now() - at(time) > std::chrono::milliseconds{50};
  }
  void show(std::size_t robot, unsigned camera, const drivers::Picture& picture, double captured) override {
    robots_[robot].show(camera, picture, at(captured));
  }
  void tell(std::size_t robot, const Percepts& percepts, double captured) override {
    robots_[robot].tell(to_message(percepts, msgbus::to_ns(at(captured))));
  }
  void command(std::size_t robot, const msg::RefereeCommand& command) override {
    robots_[robot].command(command);
  }
  void log_truth(std::size_t robot, const msg::Truth& truth, double time) override {
    robots_[robot].log(truth_event(truth, at(time)));
  }
  std::uint64_t radio_bytes(Side side) const override {
    return radios_[index_of(side)].bytes_heard() - bytes_before_[index_of(side)];
  }

 private:
  msgbus::Time at(double time) const { return start_ + msgbus::seconds(time); }

  void serve(double time) {
    for (RobotProcess& robot : robots_) robot.serve(time);
    for (Radio& radio : radios_) radio.relay();
  }

  void await_robots() {
    const msgbus::Time deadline = monotonic_now() + std::chrono::seconds{60};
    for (RobotProcess& robot : robots_) {
      while (!robot.started()) {
        if (const std::optional<Exit> exit = robot.child().poll())
          throw std::runtime_error{robot.name() + ' ' + exit->describe()};
        if (monotonic_now() > deadline)
          throw std::runtime_error{"the modules of " + robot.name() + " did not start within a minute"};
        std::this_thread::sleep_for(std::chrono::milliseconds{10});
        serve(0);
      }
    }
  }

  std::array<Radio, 2> radios_;
  std::array<std::uint64_t, 2> bytes_before_{};
  std::deque<RobotProcess> robots_;
  msgbus::Time start_;
};

}  // namespace

std::unique_ptr<Stage> start_processes(const MatchSetup& setup, std::deque<Rig>& rigs) {
  return std::make_unique<ProcessStage>(setup, rigs);
}

}  // namespace oranje::sim
