#pragma once

#include <cstddef>
#include <cstdint>
#include <string_view>

namespace oranje::sim {

struct Foul {
  enum class Kind : std::uint8_t { plain, pushing, crash, delay, distance };
  std::size_t robot = 0;
  std::string_view what;
  Kind kind = Kind::plain;
};

}  // namespace oranje::sim
