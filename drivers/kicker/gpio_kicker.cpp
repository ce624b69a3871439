#include "drivers/kicker/gpio_kicker.hpp"

#include <gpiod.h>

#include <array>
#include <atomic>
#include <csignal>
#include <cstring>
#include <stdexcept>
#include <system_error>
#include <thread>

namespace drivers {
namespace {

std::atomic<gpiod_line*> guarded_line = nullptr;

constexpr std::array fatal_signals{SIGHUP,  SIGINT,  SIGQUIT, SIGILL,    SIGTRAP, SIGABRT, SIGBUS,
                                   SIGFPE,  SIGUSR1, SIGSEGV, SIGUSR2,   SIGPIPE, SIGALRM, SIGTERM,
                                   SIGXCPU, SIGXFSZ, SIGPROF, SIGVTALRM, SIGPWR,  SIGSYS,  SIGTSTP};

// Setting a value is one ioctl, which a signal handler may make.
void lower_line_and_pass_on(int signal) {
  if (gpiod_line* line = guarded_line) ::gpiod_line_set_value(line, 0);
  if (signal != SIGTSTP) std::signal(signal, SIG_DFL);
  std::raise(signal == SIGTSTP ? SIGSTOP : signal);
}

/// A signal that has a handler already does not end the process at once, so the pulse ends as usual.
void guard(gpiod_line* line) {
  guarded_line = line;
  for (const int signal : fatal_signals) {
    struct sigaction present{};
    ::sigaction(signal, nullptr, &present);
    if (present.sa_handler == SIG_DFL) std::signal(signal, lower_line_and_pass_on);
  }
}

int flag_for(Bias bias) {
  if (bias == Bias::pull_up) return GPIOD_LINE_REQUEST_FLAG_BIAS_PULL_UP;
  if (bias == Bias::pull_down) return GPIOD_LINE_REQUEST_FLAG_BIAS_PULL_DOWN;
  return bias == Bias::none ? GPIOD_LINE_REQUEST_FLAG_BIAS_DISABLE : 0;
}

}  // namespace

GpioKicker::GpioKicker(const GpioKickerConfig& config)
    : config_{config}, chip_{::gpiod_chip_open(config.chip.c_str()), ::gpiod_chip_close} {
  if (!chip_) {
    const bool is_other_file = errno == ENOTTY || errno == ENODEV;
    throw std::invalid_argument{config.chip + ": " +
                                (is_other_file ? "is no GPIO chip" : std::strerror(errno))};
  }
  const auto request = [&](unsigned offset, int direction, int flags) {
    const gpiod_line_request_config wanted{
        .consumer = "oranje-kicker", .request_type = direction, .flags = flags};
    gpiod_line* line = ::gpiod_chip_get_line(chip_.get(), offset);
    if (line != nullptr && ::gpiod_line_request(line, &wanted, 0) == 0) return line;
    throw std::invalid_argument{config.chip + " line " + std::to_string(offset) + ": " +
                                (line == nullptr ? "there is no such line" : std::strerror(errno))};
  };
  // The kernel inverts the values, so 0 is the line at rest either way.
  const int sense = config.active_low ? GPIOD_LINE_REQUEST_FLAG_ACTIVE_LOW : 0;
  line_ = request(config.line, GPIOD_LINE_REQUEST_DIRECTION_OUTPUT, sense);
  if (config.ball_line)
    ball_line_ = request(*config.ball_line, GPIOD_LINE_REQUEST_DIRECTION_INPUT, flag_for(config.ball_bias));
  if (config.lob_line) lob_line_ = request(*config.lob_line, GPIOD_LINE_REQUEST_DIRECTION_OUTPUT, sense);
  guard(line_);
}

GpioKicker::~GpioKicker() {
  guarded_line = nullptr;
  ::gpiod_line_set_value(line_, 0);
  if (lob_line_ != nullptr) ::gpiod_line_set_value(lob_line_, 0);
}

// The pulse is waited out here, so that no other code can throw or dawdle while the line is active.
bool GpioKicker::pulse(gpiod_line* line, double strength) const {
  guarded_line = line;
  const bool raised = ::gpiod_line_set_value(line, 1) == 0;
  if (raised) std::this_thread::sleep_for(std::chrono::duration<double>{config_.pulse.seconds_for(strength)});
  if (::gpiod_line_set_value(line, 0) != 0)
    throw std::system_error{errno, std::generic_category(), config_.chip};
  return raised;
}

bool GpioKicker::ball_line_is_high() {
  const int level = ball_line_ != nullptr ? ::gpiod_line_get_value(ball_line_) : 0;
  if (level < 0) throw std::system_error{errno, std::generic_category(), config_.chip};
  return level == 1;
}

}  // namespace drivers
