#include "chaos/hub.hpp"

#include <fmt/format.h>
#include <linux/if_packet.h>
#include <net/ethernet.h>
#include <net/if.h>
#include <netinet/ip.h>
#include <netinet/udp.h>

#include <algorithm>
#include <array>

#include "chaos/sandbox.hpp"

namespace oranje::chaos {
namespace {

constexpr std::size_t protocol_at = sizeof(ether_header) + offsetof(iphdr, protocol);
constexpr std::size_t checksum_at = sizeof(ether_header) + sizeof(iphdr) + offsetof(udphdr, check);
constexpr std::size_t payload_at = sizeof(ether_header) + sizeof(iphdr) + sizeof(udphdr);

std::string port_name(int host) { return fmt::format("port{}", host); }

}  // namespace

Hub::Hub(std::uint64_t seed)
    : random_{seed}, socket_{::socket(AF_PACKET, SOCK_RAW | SOCK_NONBLOCK | SOCK_CLOEXEC, htons(ETH_P_IP))} {
  if (!socket_) msgbus::throw_errno("cannot open a packet socket");
}

void Hub::lay_cable(int host, const std::filesystem::path& network_namespace) {
  execute({"ip", "link", "add", "name", port_name(host), "up", "type", "veth", "peer", "name", team_interface,
           "netns", network_namespace});
  ports_[host] = {static_cast<int>(::if_nametoindex(port_name(host).c_str()))};
}

// There is never a route for multicast, nor a default one.
void Hub::bring_up(int host, const std::filesystem::path& network_namespace) {
  execute({"nsenter", "--net=" + network_namespace.string(), "sh", "-c",
           fmt::format("ip address add 192.0.2.{0}/24 dev {1} && ip link set {1} up", 100 + host,
                       team_interface)});
}

void Hub::remove_cable(int host) {
  ports_.erase(host);
  execute({"ip", "link", "delete", port_name(host)});
}

bool Hub::connects(int from, int to) const {
  return ports_.contains(from) && ports_.contains(to) &&
         (!weather.deaf.contains(to) || weather.deaf.contains(from)) &&
         (!weather.mute.contains(from) || weather.mute.contains(to));
}

void Hub::relay(double now) {
  constexpr double chance_of_a_turn = 0.05;
  for (auto& [host, port] : ports_)
    port.in_burst = weather.bursts && port.in_burst != random_.chance(chance_of_a_turn);
  receive(now);
  if (weather.replay) replay(now);
  while (!in_the_air_.empty() && in_the_air_.begin()->first <= now) {
    const Frame frame = std::move(in_the_air_.extract(in_the_air_.begin()).mapped());
    if (!connects(frame.from, frame.to) || ports_.at(frame.to).in_burst) continue;
    const sockaddr_ll port{.sll_family = AF_PACKET, .sll_ifindex = ports_.at(frame.to).interface};
    ::sendto(socket_.get(), frame.bytes.data(), frame.bytes.size(), 0,
             reinterpret_cast<const sockaddr*>(&port), sizeof port);
  }
}

void Hub::receive(double now) {
  std::array<char, ETH_FRAME_LEN> buffer{};
  while (true) {
    sockaddr_ll source{};
    socklen_t source_size = sizeof source;
    const ssize_t size = ::recvfrom(socket_.get(), buffer.data(), buffer.size(), 0,
                                    reinterpret_cast<sockaddr*>(&source), &source_size);
    if (size < 0) return;
    const auto port = std::ranges::find_if(
        ports_, [&](const auto& each) { return each.second.interface == source.sll_ifindex; });
    if (port == ports_.end() || size <= ssize_t{payload_at} || buffer[protocol_at] != IPPROTO_UDP) continue;
    // The sender left the checksum to its hardware. Zero means that there is none.
    buffer[checksum_at] = buffer[checksum_at + 1] = 0;
    const Frame frame{.from = port->first, .bytes = {buffer.data(), static_cast<std::size_t>(size)}};
    record(frame);
    spread(frame, now);
  }
}

void Hub::spread(Frame frame, double now) {
  for (const auto& [host, port] : ports_) {
    frame.to = host;
    if (host == frame.from) continue;
    in_the_air_.emplace(weather.reorder ? now + random_.uniform(0, 0.3) : now, frame);
    if (weather.reorder && random_.chance(0.2)) in_the_air_.emplace(now + random_.uniform(0, 0.3), frame);
  }
}

void Hub::record(const Frame& frame) {
  constexpr std::size_t most_kept = 500;
  recent_.push_back(frame);
  if (recent_.size() <= most_kept) return;
  if (random_.chance(0.02)) archive_.push_back(recent_.front());
  recent_.pop_front();
  if (archive_.size() > most_kept) archive_.pop_front();
}

void Hub::replay(double now) {
  for (const std::deque<Frame>* recording : {&recent_, &archive_}) {
    if (recording->empty()) continue;
    Frame frame = recording->at(random_.bits() % recording->size());
    if (random_.chance(0.2))
      frame.bytes[payload_at + random_.bits() % (frame.bytes.size() - payload_at)] ^= 4;
    spread(frame, now);
  }
}

}  // namespace oranje::chaos
