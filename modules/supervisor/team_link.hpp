#pragma once

#include "msgbus/udp/gateway.hpp"
#include "oranje/messages/supervision.pb.h"

namespace oranje {

/// What a gateway has counted, as a status shows it.
msg::TeamLink team_link_of(const msgbus::Gateway& gateway);
/// Why a number that two robots use is of no use to either.
std::string shared_number_trouble(int robot);

}  // namespace oranje
