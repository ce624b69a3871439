#include "bus/confinement.hpp"

#include <arpa/inet.h>
#include <net/if.h>
#include <net/route.h>
#include <sched.h>
#include <sys/ioctl.h>
#include <sys/mount.h>

#include <cstring>
#include <fstream>

#include "harness.hpp"

namespace benchmarks {
namespace {

constexpr int namespaces = CLONE_NEWUSER | CLONE_NEWNET | CLONE_NEWNS | CLONE_NEWIPC;

sockaddr address_of(const char* dotted) {
  const sockaddr_in address{.sin_family = AF_INET, .sin_addr = {::inet_addr(dotted)}};
  sockaddr general{};
  std::memcpy(&general, &address, sizeof general);
  return general;
}

bool route_multicast_to_loopback() {
  const msgbus::FileDescriptor socket{::socket(AF_INET, SOCK_DGRAM, 0)};
  ifreq loopback{};
  std::strcpy(loopback.ifr_name, "lo");
  loopback.ifr_flags = IFF_UP | IFF_MULTICAST;
  rtentry route{.rt_dst = address_of("224.0.0.0"),
                .rt_genmask = address_of("240.0.0.0"),
                .rt_flags = RTF_UP,
                .rt_dev = loopback.ifr_name};
  return ::ioctl(socket.get(), SIOCSIFFLAGS, &loopback) == 0 && ::ioctl(socket.get(), SIOCADDRT, &route) == 0;
}

bool enter_namespaces() {
  const uid_t user = ::geteuid();
  const gid_t group = ::getegid();
  if (::unshare(namespaces) != 0) return false;
  std::ofstream{"/proc/self/setgroups"} << "deny";
  std::ofstream{"/proc/self/uid_map"} << "0 " + std::to_string(user) + " 1";
  std::ofstream{"/proc/self/gid_map"} << "0 " + std::to_string(group) + " 1";
  return ::mount("tmpfs", "/tmp", "tmpfs", 0, nullptr) == 0 &&
         ::mount("tmpfs", "/dev/shm", "tmpfs", 0, nullptr) == 0 && route_multicast_to_loopback();
}

}  // namespace

// A child tries first: some systems refuse only halfway, and there is no way back.
bool confine() {
  const pid_t scout = ::fork();
  if (scout == 0) ::_exit(enter_namespaces() ? 0 : 1);
  int status = 1;
  if (scout < 0 || ::waitpid(scout, &status, 0) != scout || status != 0) return false;
  if (!enter_namespaces()) msgbus::throw_errno("cannot make the namespaces");
  return true;
}

}  // namespace benchmarks
