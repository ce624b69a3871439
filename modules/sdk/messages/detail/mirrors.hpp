#pragma once

#include <algorithm>
#include <initializer_list>

namespace oranje::detail {

/// True if each plain value has its message's number, and these are all `count` that the message has.
template <class Plain, class Message>
constexpr bool mirrors(std::initializer_list<Plain> plain, std::initializer_list<Message> message,
                       int count) {
  return std::ssize(plain) == count &&
         std::ranges::equal(plain, message, [](Plain a, Message b) { return static_cast<int>(a) == b; });
}

}  // namespace oranje::detail
