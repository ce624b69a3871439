#pragma once

#include "host/module_host.hpp"
#include "oranje/messages/table.hpp"

namespace oranje {

/// The whole life of a module's process: arguments, settings, bus, recording, signals, replay and lockstep.
/// With `any_module`, the command line says which module it is. Without a factory, it is the registered one.
int run_daemon(int argc, char** argv, msgbus::ModuleId module, const ModuleFactory& factory = {},
               const Factories& stand_ins = {});

}  // namespace oranje
