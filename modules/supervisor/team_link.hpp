#pragma once

#include "messages/supervision.pb.h"
#include "msgbus/udp/gateway.hpp"

namespace oranje {

/// What a gateway has counted, as a status shows it.
msg::TeamLink team_link_of(const msgbus::Gateway& gateway);

}  // namespace oranje
