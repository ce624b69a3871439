#pragma once

#include "oranje/base/percepts.hpp"
#include "oranje/messages/percepts.pb.h"

namespace oranje {

/// All but the time.
void fill(msg::Percepts* blank, const Percepts& percepts);
/// `time_ns` is the frame's capture.
msg::Percepts to_message(const Percepts& percepts, std::int64_t time_ns);
/// Leaves out whatever is not finite or has no valid uncertainty.
Percepts from_message(const msg::Percepts& message);

}  // namespace oranje
