#pragma once

#include <string_view>

#include "msgbus/node.hpp"
#include "oranje/messages/inspection.pb.h"

// Answers that are too long for a datagram.
namespace oranje {

constexpr std::size_t piece_bytes = 1200;

msg::Piece piece_of(std::string_view whole, std::uint32_t serial, std::uint32_t offset);

}  // namespace oranje
