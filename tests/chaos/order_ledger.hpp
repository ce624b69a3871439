#pragma once

#include <filesystem>

#include "chaos/verdict.hpp"

namespace oranje::chaos {

/// Reads the probes' journal. No order may be carried out twice, nor be reported done without that.
void audit_orders(const std::filesystem::path& journal, Verdict& verdict);

}  // namespace oranje::chaos
