#pragma once

#include <optional>
#include <string>

#include "msgbus/envelope.hpp"

namespace oranje {

/// How a step's replayed outputs differ from the recorded ones, if they do.
/// `may_be_cut_short`: the module was killed, or the log ends, so the recorded outputs may be only the first
/// few.
std::optional<std::string> output_difference(const msgbus::wire::Step& recorded,
                                             const msgbus::wire::Step& replayed, bool may_be_cut_short);

}  // namespace oranje
