#pragma once

#include <gmock/gmock.h>

#include "emulators/emulation.hpp"
#include "host/settings_files.hpp"
#include "motion/motion.hpp"
#include "oranje/messages/convert.hpp"
#include "simulator/settings.hpp"
#include "support/bench.hpp"

namespace oranje {

/// The motion module, a real driver and an emulated board, joined by a cable that a test may abuse.
class Rig : public testing::Test, protected support::Bench {
 protected:
  class Cable : public drivers::SerialLink {
   public:
    explicit Cable(Rig& rig) : rig_{rig} { rig.arrived.clear(); }
    void write(std::string_view bytes, Time /*now*/) override { rig_.exchange(bytes); }
    std::string read() override {
      rig_.exchange({});
      std::string bytes = rig_.arrived.substr(0, rig_.arrived.size() - rig_.bytes_held_back());
      rig_.arrived.erase(0, bytes.size());
      return bytes;
    }
    std::string fault() const override { return {}; }

   private:
    Rig& rig_;
  };

  ~Rig() override { motion.reset(); }

  void build(const std::string& robot, const Words& assignments = {}) {
    settings = load_settings({{"robots/" + robot}, assignments});
    switch_on();
  }
  void switch_on() {
    board = registry().make<drivers::Board>(settings.motion.driver, Device{settings});
    switched_on = bus.now();
  }
  void start_motion() {
    if (motion) {
      const bool was_plugged = std::exchange(plugged, false);  // it is killed, and says no goodbye
      motion.reset();
      plugged = was_plugged;
      bus.remove(address);
    }
    motion.emplace(bus.add(address), settings, ModuleHost::Wiring{.cable = std::make_shared<Cable>(*this)});
  }
  void run(Duration span) {
    constexpr std::chrono::milliseconds tick{10};
    for (const Time end = bus.now() + span; bus.now() < end;) {
      if (command) tool.order(*command);
      bus.run_for(tick);
      exchange({});
      const double elapsed =
          msgbus::to_seconds(bus.now() - std::max(switched_on, std::exchange(looked, bus.now())));
      speed = board->take_motion(board_time());
      truth = truth.moved(Twist{speed.forward, speed.turn, speed.left}.over(elapsed));
    }
  }
  /// Runs until motion reports no fault, for at most five seconds.
  bool gets_ready() {
    for (int i = 0; i < 100; ++i) {
      run(std::chrono::milliseconds{50});
      if (fault().empty()) return true;
    }
    return false;
  }
  /// Keeps ordering this speed, as player skills do, until `command` is reset.
  void play_at(Twist wanted) {
    if (!command) tell(module_id::motion, msg::GameState::PLAYING);
    command.emplace().set_forward(static_cast<float>(wanted.forward));
    command->set_turn(static_cast<float>(wanted.turn));
    command->set_left(static_cast<float>(wanted.left));
  }
  std::string fault() { return ask<msg::BaseStatus>().fault(); }
  OdometryPose odometry() { return pose_in<OdometryFrame>(ask<msg::Odometry>().pose()); }
  bool is_at_rest() const { return speed.forward == 0 && speed.turn == 0 && speed.left == 0; }
  void come_to_rest() {
    command.reset();
    run(std::chrono::seconds{2});
    EXPECT_TRUE(is_at_rest());
  }
  void expect_true_odometry(double tolerance) {
    come_to_rest();
    const Step error = odometry().step_to(truth);
    EXPECT_LT(error.position.norm(), tolerance);
    EXPECT_LT(std::abs(error.heading), tolerance);
  }

  static constexpr msgbus::Address address{1, module_id::motion};
  sim::Config settings;
  std::unique_ptr<drivers::Board> board;
  std::optional<ModuleHost> motion;
  std::optional<msg::Drive> command;
  bool plugged = true;
  bool splits = false;
  std::function<void(std::string&)> mangle_reply;
  std::string written;
  drivers::Velocity speed;
  OdometryPose truth;

 private:
  double board_time() const { return msgbus::to_seconds(bus.now() - switched_on); }
  std::size_t bytes_held_back() { return splits ? std::min(arrived.size() / 2, ++reads % 17) : 0; }
  void exchange(std::string_view bytes) {
    std::string reply = board->receive(plugged ? bytes : "", board_time());
    if (mangle_reply && !reply.empty()) mangle_reply(reply);
    if (plugged) arrived += reply;
    if (plugged) written += bytes;
  }

  std::string arrived;
  std::size_t reads = 0;
  Time switched_on;
  Time looked = bus.now();
};

}  // namespace oranje
