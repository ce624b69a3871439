#pragma once

#include "msgbus/udp/gateway.hpp"
#include "oranje/messages/supervision.pb.h"

namespace oranje {

/// What a gateway has counted, as a status shows it.
msg::TeamLink team_link_of(const msgbus::Gateway& gateway);

}  // namespace oranje
