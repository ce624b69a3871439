#include "oranje/base/registry.hpp"

void register_team(oranje::Registry& /*registry*/) {}
