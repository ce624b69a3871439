#include "host/daemon.hpp"
#include "motion/motion.hpp"
#include "oranje/extension.hpp"

namespace oranje::extension {
namespace {

class TeamsBase : public drivers::Base {
 public:
  explicit TeamsBase(std::unique_ptr<extension::Base> base) : base_{std::move(base)} { base_->drive({}); }
  ~TeamsBase() override { base_->drive({}); }
  TeamsBase(const TeamsBase&) = delete;
  TeamsBase& operator=(const TeamsBase&) = delete;

  void drive(drivers::Velocity velocity, Time /*now*/) override {
    base_->drive({velocity.forward, velocity.left, velocity.turn});
  }
  void stop(Time /*now*/) override { base_->drive({}); }
  std::string fault() const override { return fault_; }

  std::optional<drivers::BaseState> poll(Time now) override {
    const Reading reading = base_->read();
    const Velocity& step = reading.travelled;
    const Velocity& speed = reading.velocity;
    const bool is_finite =
        std::isfinite(step.forward + step.left + step.turn + speed.forward + speed.left + speed.turn);
    fault_ = is_finite ? reading.fault : "the base reports a motion that is not a finite number";
    if (!reading.is_new || !is_finite) return std::nullopt;
    drivers::roll_on(state_, {step.forward, step.turn, step.left});
    state_.captured = now;
    state_.velocity = {speed.forward, speed.turn, speed.left};
    state_.battery_volts = reading.battery_volts;
    return state_;
  }

 private:
  std::unique_ptr<extension::Base> base_;
  drivers::BaseState state_;
  std::string fault_;
};

}  // namespace

int run_base(int argc, char** argv,
             const std::function<std::unique_ptr<Base>(const std::string& port)>& open) {
  Factories stand_ins;
  stand_ins.add<drivers::Base, Device>(ModuleHost::Wiring::stand_in, [&](const Device& device) {
    return std::make_unique<TeamsBase>(open(device.port));
  });
  return run_daemon(argc, argv, module_id::motion, {}, stand_ins);
}

}  // namespace oranje::extension
