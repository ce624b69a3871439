#pragma once

#include <functional>
#include <memory>

#include "msgbus/node.hpp"
#include "oranje/base/settings/settings.hpp"
#include "oranje/messages/table.hpp"

namespace oranje {

/// What a module's main is given to build the module from.
struct Wiring {
  msgbus::Node& node;
  const Settings& settings;
  /// In replay the log stands in for the device, which must be left alone.
  bool replaying = false;
  /// Makes the node's device handler run whenever this descriptor is readable.
  std::function<void(int fd)> watch_device;
};

using ModuleFactory = std::function<std::shared_ptr<void>(const Wiring&)>;

/// The whole life of a daemon: arguments, settings, bus, recording, signals and replay.
/// With `any_module`, the command line says which module it is.
int run_daemon(int argc, char** argv, msgbus::ModuleId module, const ModuleFactory& factory);

}  // namespace oranje
