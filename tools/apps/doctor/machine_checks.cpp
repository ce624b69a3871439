#include <arpa/inet.h>
#include <fmt/format.h>
#include <grp.h>
#include <ifaddrs.h>
#include <net/if.h>
#include <net/if_arp.h>
#include <pwd.h>
#include <sys/ioctl.h>
#include <sys/msg.h>
#include <sys/stat.h>

#include <cstring>
#include <fstream>

#include "doctor/checks.hpp"

namespace oranje::doctor {
namespace {

namespace fs = std::filesystem;

// Connecting a UDP socket looks the route up as the gateway's would, and sends nothing.
bool has_route(const std::string& destination, const std::string& interface) {
  const msgbus::FileDescriptor probe{::socket(AF_INET, SOCK_DGRAM | SOCK_CLOEXEC, 0)};
  const ip_mreqn through{.imr_ifindex = static_cast<int>(::if_nametoindex(interface.c_str()))};
  ::setsockopt(probe.get(), IPPROTO_IP, IP_MULTICAST_IF, &through, sizeof through);
  sockaddr_in address{.sin_family = AF_INET, .sin_port = htons(1)};
  return ::inet_pton(AF_INET, destination.substr(0, destination.find(':')).c_str(), &address.sin_addr) == 1 &&
         ::connect(probe.get(), reinterpret_cast<const sockaddr*>(&address), sizeof address) == 0;
}

}  // namespace

std::optional<Interface> find_interface(const std::string& name) {
  ifaddrs* list = nullptr;
  if (::getifaddrs(&list) != 0) msgbus::throw_errno("cannot list the network interfaces");
  std::optional<Interface> found;
  for (const ifaddrs* entry = list; entry != nullptr; entry = entry->ifa_next) {
    if (name != entry->ifa_name) continue;
    if (!found) found = Interface{entry->ifa_flags};
    if (entry->ifa_addr != nullptr && entry->ifa_addr->sa_family == AF_INET) found->has_address = true;
  }
  ::freeifaddrs(list);
  const msgbus::FileDescriptor probe{::socket(AF_INET, SOCK_DGRAM | SOCK_CLOEXEC, 0)};
  ifreq request{};
  name.copy(request.ifr_name, IFNAMSIZ - 1);
  if (found && ::ioctl(probe.get(), SIOCGIFHWADDR, &request) == 0)
    found->is_can = request.ifr_hwaddr.sa_family == ARPHRD_CAN;
  return found;
}

std::optional<Finding> access_problem(const std::string& check, const std::string& key,
                                      const fs::path& device) {
  struct stat info{};
  if (::stat(device.c_str(), &info) != 0) {
    return Finding{check, Level::failed, fmt::format("{}: {}", device.string(), std::strerror(errno)),
                   "plug it in, or correct " + key};
  }
  if (::access(device.c_str(), S_ISDIR(info.st_mode) ? R_OK : R_OK | W_OK) == 0) return std::nullopt;
  const group* owners = ::getgrgid(info.st_gid);
  const bool group_may = owners != nullptr && info.st_gid != 0 && (info.st_mode & S_IWGRP) != 0;
  return Finding{check, Level::failed, "you may not use " + device.string(),
                 group_may
                     ? fmt::format("sudo adduser $USER {}, then reboot", owners->gr_name)
                     : "give it to a group of yours; for a device, with a udev rule (see first-match.md)"};
}

Finding check_queues(const fs::path& kernel_settings) {
  constexpr long queues_for_a_robot = 16;
  msginfo usage{};
  ::msgctl(0, MSG_INFO, reinterpret_cast<msqid_ds*>(&usage));
  const std::map<std::string, long> least{{"msgmax", msgbus::max_queue_message_bytes},
                                          {"msgmnb", msgbus::queue_capacity_bytes},
                                          {"msgmni", usage.msgpool + queues_for_a_robot}};
  Words found;
  Words raises;
  for (const auto& [name, needed] : least) {
    long limit = 0;
    std::ifstream{kernel_settings / name} >> limit;
    found.push_back(fmt::format("{} {}", name, limit));
    if (limit < needed) raises.push_back(fmt::format("kernel.{}={}", name, needed));
  }
  Finding finding{"queues", Level::ok, fmt::format("{}", fmt::join(found, ", "))};
  if (raises.empty()) return finding;
  finding.level = Level::failed;
  finding.fix = fmt::format("sudo sysctl {}, and put the same in /etc/sysctl.conf", fmt::join(raises, " "));
  return finding;
}

Finding check_disk(const fs::path& log, double quota_mb) {
  constexpr double least_mb = 100;
  std::error_code error;
  fs::path folder = fs::absolute(log, error).lexically_normal();
  while (!fs::is_directory(folder, error) && folder.has_relative_path()) folder = folder.parent_path();
  if (::access(folder.c_str(), W_OK) != 0)
    return {"disk", Level::failed, "you may not write in " + folder.string(),
            "name another folder with --log"};
  const double free_mb = static_cast<double>(fs::space(folder).available) / 1e6;
  const std::string found = fmt::format("{:.0f} MB free in {}", free_mb, folder.string());
  if (free_mb >= std::max(quota_mb, least_mb)) return {"disk", Level::ok, found};
  return {"disk", free_mb < least_mb ? Level::failed : Level::warning, found,
          fmt::format("make room, or lower supervisor.log_quota from {:.0f} MB", quota_mb)};
}

std::string user_name() {
  const passwd* user = ::getpwuid(::getuid());
  return user != nullptr ? user->pw_name : std::to_string(::getuid());
}

Finding check_linger(const std::string& user, const fs::path& root) {
  std::error_code error;
  if (!fs::exists(root / "run/systemd/system", error))
    return {"linger", Level::ok, "not needed without systemd"};
  if (fs::exists(root / "var/lib/systemd/linger" / user, error))
    return {"linger", Level::ok, "is on for " + user};
  return {"linger", Level::warning,
          "is off for " + user +
              ": its service does not start at boot, and a log-out may end it and remove its queues",
          "sudo loginctl enable-linger " + user};
}

Finding judge_can_link(const MotionSettings& settings, const std::optional<Interface>& interface) {
  const std::string& name = settings.port;
  const auto failed = [&](const std::string& what, const std::string& fix) {
    return Finding{"CAN link", Level::failed, name + ' ' + what, fix};
  };
  const std::string bring_up = fmt::format("sudo ip link set {} up type can bitrate {} restart-ms 100", name,
                                           settings.odrive.bit_rate);
  if (!interface || !interface->is_can) {
    return failed(interface ? "is no CAN interface" : "does not exist",
                  "plug the adapter in, or set motion.port to one that 'ip link show type can' lists");
  }
  if ((interface->flags & IFF_UP) == 0) return failed("is down", bring_up);
  if ((interface->flags & IFF_RUNNING) == 0) {
    return failed(
        "is bus-off",
        fmt::format("check wiring, termination and bit rate; sudo ip link set {} down; {}", name, bring_up));
  }
  return {"CAN link", Level::ok, name + " is up"};
}

Finding check_network(const NetworkSettings& network) {
  const std::string& name = network.interface;
  const auto failed = [&](const std::string& what, const std::string& fix) {
    return Finding{"network", Level::failed, name + ' ' + what, fix};
  };
  const std::optional<Interface> interface = find_interface(name);
  if (!interface) return failed("does not exist", "set network.interface to one that 'ip link' lists");
  if ((interface->flags & IFF_UP) == 0) return failed("is down", "sudo ip link set " + name + " up");
  if ((interface->flags & IFF_RUNNING) == 0 || !interface->has_address)
    return failed("has no link or no IPv4 address", "join the team's network");
  if ((interface->flags & IFF_LOOPBACK) != 0) {
    return {"network", Level::warning, name + " reaches no other computer",
            "set network.interface to the team's, such as wlan0"};
  }
  for (const std::string& peer : network.peer_addresses()) {
    if (!has_route(peer, name))
      return failed("has no route to " + peer, "correct network.peers, or join their subnet");
  }
  if (!network.peers.empty()) return {"network", Level::ok, name + " has a route to every peer"};
  if ((interface->flags & IFF_MULTICAST) == 0 || !has_route(network.group(), name)) {
    return failed("has no multicast route to " + network.group(),
                  "sudo ip link set " + name + " multicast on, or list the team in network.peers");
  }
  return {"network", Level::ok, name + " has a multicast route to " + network.group()};
}

}  // namespace oranje::doctor
