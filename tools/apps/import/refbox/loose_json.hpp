#pragma once

#include <nlohmann/json_fwd.hpp>
#include <string_view>

namespace oranje::refbox {

/// The object at the first brace of `text`; no object if that is broken. The box lets through what printf
/// makes, so this too takes nan and inf (as null), a comma before a closing bracket, and any bytes in a
/// string.
nlohmann::json first_object_in(std::string_view text);

}  // namespace oranje::refbox
