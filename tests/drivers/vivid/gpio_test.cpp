// The GPIO kicker on the kernel's driver for the CP2112, a USB adapter that this test plays through uhid.
// Debian's kernel has no simulated GPIO chip. The script `run` starts this in a virtual machine.
#include <fcntl.h>
#include <gmock/gmock.h>
#include <linux/gpio.h>
#include <linux/uhid.h>
#include <poll.h>
#include <sys/ioctl.h>
#include <sys/wait.h>

#include <atomic>
#include <csignal>
#include <filesystem>
#include <thread>

#include "drivers/kicker/gpio_kicker.hpp"
#include "support/refusal.hpp"

namespace drivers {
namespace {

constexpr const char* gpio_chip = "/dev/gpiochip0";

bool comes_true(const std::function<bool()>& condition) {
  for (int i = 0; i < 30'000 && !condition(); ++i) std::this_thread::sleep_for(std::chrono::milliseconds{1});
  return condition();
}

class Cp2112 {
 public:
  Cp2112() {
    constexpr std::array<std::uint8_t, 20> descriptor{0x06, 0x00, 0xFF, 0x09, 0x01, 0xA1, 0x01,
                                                      0x85, 0x02, 0x09, 0x01, 0x15, 0x00, 0x75,
                                                      0x08, 0x95, 0x04, 0xB1, 0x02, 0xC0};
    uhid_event event{.type = UHID_CREATE2};
    event.u.create2 = {
        .name = "cp2112", .rd_size = descriptor.size(), .bus = BUS_USB, .vendor = 0x10C4, .product = 0xEA90};
    std::ranges::copy(descriptor, event.u.create2.rd_data);
    send(event);
    EXPECT_TRUE(comes_true([] { return std::filesystem::exists(gpio_chip); }));
  }
  ~Cp2112() {
    server_ = {};
    ::close(fd_);
  }
  Cp2112(const Cp2112&) = delete;
  Cp2112& operator=(const Cp2112&) = delete;

  /// High at first, as a pin that a killed process left.
  std::atomic<std::uint8_t> levels = 0x04;
  std::atomic<int> rises = 0;
  std::atomic<double> last_pulse_seconds = 0;
  /// Gets this signal as a pin rises.
  std::atomic<pid_t> victim = 0;
  std::atomic<int> signal = 0;

 private:
  void send(const uhid_event& event) const { EXPECT_GT(::write(fd_, &event, sizeof event), 0); }

  void set_pins(std::uint8_t values, std::uint8_t mask) {
    const Clock::time_point now = Clock::now();
    if ((values & mask) != 0) {
      ++rises;
      risen_ = now;
    } else if ((levels & mask) != 0) {
      last_pulse_seconds = std::chrono::duration<double>{now - risen_}.count();
    }
    levels = static_cast<std::uint8_t>((levels & ~mask) | (values & mask));
  }

  // The reports are those of Silicon Labs' AN495, as the kernel's driver uses them.
  void serve() {
    const std::map<int, std::uint16_t> sizes{{2, 5}, {3, 2}, {5, 3}, {6, 14}, {0x20, 2}};
    pollfd readable{.fd = fd_, .events = POLLIN};
    uhid_event request{};
    if (::poll(&readable, 1, 20) != 1 || ::read(fd_, &request, sizeof request) <= 0) return;
    uhid_event reply{};
    if (request.type == UHID_GET_REPORT) {
      const std::uint8_t report = request.u.get_report.rnum;
      reply.type = UHID_GET_REPORT_REPLY;
      reply.u.get_report_reply = {.id = request.u.get_report.id, .size = sizes.at(report), .data = {report}};
      if (report == 3) reply.u.get_report_reply.data[1] = levels;
      send(reply);
    } else if (request.type == UHID_SET_REPORT) {
      const int rises_before = rises;
      if (request.u.set_report.rnum == 4)
        set_pins(request.u.set_report.data[1], request.u.set_report.data[2]);
      reply.type = UHID_SET_REPORT_REPLY;
      reply.u.set_report_reply.id = request.u.set_report.id;
      send(reply);
      if (rises != rises_before && victim != 0) ::kill(victim, signal);
    }
  }

  using Clock = std::chrono::steady_clock;
  Clock::time_point risen_;
  int fd_ = ::open("/dev/uhid", O_RDWR | O_CLOEXEC);
  std::jthread server_{[this](const std::stop_token& stop) {
    while (!stop.stop_requested()) serve();
  }};
};

class OnGpio : public testing::Test {
 protected:
  std::optional<Cp2112> adapter{std::in_place};
  GpioKickerConfig config{gpio_chip, 2, 5, {0.01, 0.2}};
};

TEST_F(OnGpio, LineIsLowExceptDuringAPulse) {
  GpioKicker kicker{config};
  EXPECT_EQ(adapter->levels, 0);
  EXPECT_TRUE(kicker.fire(0.5));
  EXPECT_EQ(adapter->levels, 0);
  EXPECT_EQ(adapter->rises, 1);
  EXPECT_GE(adapter->last_pulse_seconds, 0.105);
}

TEST_F(OnGpio, LobPulsesALineOfItsOwn) {
  EXPECT_FALSE(GpioKicker{config}.lob(0.5));
  config.lob_line = 3;
  GpioKicker kicker{config};
  adapter->levels = 1U << config.line;
  EXPECT_TRUE(kicker.lob(0.5));
  EXPECT_EQ(adapter->rises, 1);
  EXPECT_EQ(adapter->levels, 1U << config.line) << "the other line is left alone";
}

TEST_F(OnGpio, ActiveLowLinesRestHigh) {
  adapter->levels = 0;
  config.lob_line = 3;
  config.active_low = true;
  std::optional<GpioKicker> kicker{config};
  EXPECT_EQ(adapter->levels, 0x0C);
  EXPECT_EQ(adapter->last_pulse_seconds, 0) << "no line has fallen";
  EXPECT_TRUE(kicker->fire(0.5));
  EXPECT_GT(adapter->last_pulse_seconds, 0);
  EXPECT_FALSE(kicker->ball_line_is_high()) << "the sensor is not inverted";
  kicker.reset();
  EXPECT_EQ(adapter->levels, 0x0C);
}

// The CP2112 has no resistors to switch, so this shows only what the kernel was asked.
TEST_F(OnGpio, BallSensorGetsItsBias) {
  for (const auto& [bias, flag] : {std::pair{Bias::pull_up, GPIOLINE_FLAG_BIAS_PULL_UP},
                                   {Bias::pull_down, GPIOLINE_FLAG_BIAS_PULL_DOWN},
                                   {Bias::none, GPIOLINE_FLAG_BIAS_DISABLE}}) {
    config.ball_bias = bias;
    const GpioKicker kicker{config};
    gpioline_info line{.line_offset = 5};
    const int chip = ::open(gpio_chip, O_RDONLY);
    EXPECT_EQ(::ioctl(chip, GPIO_GET_LINEINFO_IOCTL, &line), 0);
    ::close(chip);
    EXPECT_EQ(line.flags, GPIOLINE_FLAG_KERNEL | flag);
  }
}

TEST_F(OnGpio, BallSensorIsRead) {
  GpioKicker kicker{config};
  EXPECT_FALSE(kicker.ball_line_is_high());
  adapter->levels = 1U << 5U;
  EXPECT_TRUE(kicker.ball_line_is_high());
}

TEST_F(OnGpio, FatalSignalDuringAPulseLeavesTheLineLow) {
  for (const int signal : {SIGSEGV, SIGABRT, SIGQUIT, SIGTERM}) {
    adapter->signal = signal;
    const int rises = adapter->rises;
    const pid_t child = ::fork();
    if (child == 0) {
      GpioKicker kicker{config};
      while (true) kicker.fire(1);
    }
    adapter->victim = child;
    int status = 0;
    ::waitpid(child, &status, 0);
    adapter->victim = 0;
    EXPECT_EQ(WTERMSIG(status), signal);
    EXPECT_GT(adapter->rises, rises);
    EXPECT_EQ(adapter->levels, 0) << ::strsignal(signal);
  }
}

TEST_F(OnGpio, LineThatCannotBeHadIsNamed) {
  const auto refusal = [](const GpioKickerConfig& wanted) {
    return support::refusal_of([&] { const GpioKicker kicker{wanted}; });
  };
  EXPECT_EQ(refusal({gpio_chip, 8}), "/dev/gpiochip0 line 8: there is no such line");
  EXPECT_EQ(refusal({"/dev/null", 0}), "/dev/null: is no GPIO chip");
  const GpioKicker first{config};
  EXPECT_THAT(refusal(config), testing::HasSubstr("line 2: Device or resource busy"));
}

}  // namespace
}  // namespace drivers
