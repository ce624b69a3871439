// A base driver for a robot that exists only on paper: it does exactly as it is told.
#include <chrono>
#include <oranje/extension.hpp>
#include <utility>

namespace {

using oranje::extension::Reading;
using oranje::extension::Velocity;
using Clock = std::chrono::steady_clock;

class PaperBase : public oranje::extension::Base {
 public:
  void drive(Velocity velocity) override { velocity_ = velocity; }

  Reading read() override {
    const Clock::time_point now = Clock::now();
    const double seconds = std::chrono::duration<double>{now - std::exchange(read_at_, now)}.count();
    Reading reading;
    reading.travelled = {velocity_.forward * seconds, velocity_.left * seconds, velocity_.turn * seconds};
    reading.velocity = velocity_;
    reading.is_new = true;
    return reading;
  }

 private:
  Velocity velocity_;
  Clock::time_point read_at_ = Clock::now();
};

}  // namespace

int main(int argc, char** argv) {
  return oranje::extension::run_base(
      argc, argv, [](const std::string& /*port*/) { return std::make_unique<PaperBase>(); });
}
