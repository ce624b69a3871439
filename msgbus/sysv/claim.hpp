#pragma once

#include <sys/types.h>

#include <filesystem>
#include <optional>
#include <string>
#include <string_view>

#include "msgbus/address.hpp"
#include "msgbus/sysv/file_descriptor.hpp"
#include "msgbus/time.hpp"

namespace msgbus {

/// An address on a named bus of this user on this machine.
class Place {
 public:
  /// Throws std::invalid_argument unless the bus name is 1 to 48 letters, digits, '-' or '_'.
  Place(std::string bus, Address address);

  const std::string& bus() const { return bus_; }
  Address address() const { return address_; }
  Place with_module(ModuleId module) const { return {bus_, {address_.robot, module}}; }

  key_t queue_key() const;
  /// A run-time file that belongs to whoever claims this place, and goes when they do.
  std::filesystem::path file(std::string_view suffix) const;
  /// The same file, made if need be so that only its owner can use it.
  std::filesystem::path create_file(std::string_view suffix) const;
  /// The process that holds the claim, if any.
  std::optional<pid_t> holder() const;

 private:
  std::string bus_;
  Address address_;
};

/// The sole right to a place. It is a file lock, so the kernel releases it when the process dies.
/// Taking and releasing it both remove the place's queue and files.
class Claim {
 public:
  /// Empty if another holds it for longer than `patience`.
  static std::optional<Claim> take(const Place& place, Duration patience = {});
  /// The first free tool address. Throws if there is none.
  static Claim take_tool(const std::string& bus, RobotId robot);

  Claim(Claim&&) = default;
  Claim& operator=(Claim&&) = delete;
  ~Claim();

  const Place& place() const { return place_; }

 private:
  Claim(Place place, FileDescriptor lock);
  void remove_belongings() const;

  Place place_;
  FileDescriptor lock_;
};

/// Removes the queues and files that this user's killed processes left, on any bus.
void sweep_abandoned_places();
/// The same on one bus only.
void sweep_abandoned_places(std::string_view bus);

}  // namespace msgbus
