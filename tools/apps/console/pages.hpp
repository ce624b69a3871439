#pragma once

#include "oranje/base/detail/installation.hpp"
#include "oranje/base/detail/text.hpp"

namespace oranje::console {

inline std::string read_page_file(std::string_view name) {
  constexpr std::size_t largest = std::size_t{4} << 20U;
  return read_text_file(page_path(name), largest);
}

}  // namespace oranje::console
