#include "drivers/handlers/serial_handlers.hpp"

#include <algorithm>
#include <charconv>
#include <cmath>

namespace drivers::handler_lines {
namespace {

constexpr double steps_per_rad_s = 100;

std::string line_of(char letter, std::initializer_list<int> numbers) {
  std::string line{letter};
  for (const int number : numbers) line += ' ' + std::to_string(number);
  return line + '\r';
}

template <std::size_t count>
std::optional<std::array<int, count>> numbers_in(std::string_view line, char letter) {
  if (line.starts_with('\n')) line.remove_prefix(1);  // of a board that ends its lines with both
  if (!line.starts_with(letter)) return std::nullopt;
  std::array<int, count> numbers{};
  const char* next = line.data() + 1;
  const char* end = line.data() + line.size();
  for (int& number : numbers) {
    if (next == end || *next != ' ') return std::nullopt;
    const auto [after, error] = std::from_chars(next + 1, end, number);
    if (error != std::errc{}) return std::nullopt;
    next = after;
  }
  return next == end ? std::optional{numbers} : std::nullopt;
}

}  // namespace

std::string encode(const Handlers::Command& command) {
  const auto steps = [](double speed) {
    return static_cast<int>(std::lround(std::clamp(speed * steps_per_rad_s, -32767.0, 32767.0)));
  };
  return line_of('H', {command.on ? 1 : 0, command.angles[0], command.angles[1], steps(command.speeds[0]),
                       steps(command.speeds[1])});
}

std::string encode(const Handlers::Arms& arms) { return line_of('A', {arms[0], arms[1]}); }

std::optional<Handlers::Command> command_in(std::string_view line) {
  const auto numbers = numbers_in<5>(line, 'H');
  if (!numbers) return std::nullopt;
  const auto [on, left_angle, right_angle, left, right] = *numbers;
  return Handlers::Command{
      on == 1, {left_angle, right_angle}, {left / steps_per_rad_s, right / steps_per_rad_s}};
}

std::optional<Handlers::Arms> arms_in(std::string_view line) { return numbers_in<2>(line, 'A'); }

}  // namespace drivers::handler_lines

std::optional<drivers::Handlers::Arms> drivers::SerialHandlers::poll(Time /*now*/) {
  std::optional<Arms> newest;
  for (const std::string_view line : lines_.take(link_->read())) {
    if (const std::optional<Arms> arms = handler_lines::arms_in(line)) newest = arms;
  }
  return newest;
}
