#include "simulator/radio.hpp"

#include <array>
#include <boost/asio/io_context.hpp>
#include <boost/asio/ip/udp.hpp>
#include <map>
#include <utility>

#include "msgbus/udp/datagram.hpp"

namespace oranje::sim {

using boost::asio::ip::udp;

struct Radio::Parts {
  msgbus::RadioModel model;
  boost::asio::io_context io;
  udp::socket socket{io, udp::endpoint{boost::asio::ip::address_v4::loopback(), 0}};
  std::map<udp::endpoint, msgbus::RobotId> robots;  ///< numbered as they were first heard
  std::multimap<msgbus::Time, std::pair<udp::endpoint, std::string>> in_the_air;
};

Radio::Radio(const msgbus::RadioFaults& faults, std::uint64_t seed)
    : parts_{std::make_unique<Parts>(msgbus::RadioModel{seed, faults})} {
  parts_->socket.non_blocking(true);
}

Radio::~Radio() = default;

std::uint16_t Radio::port() const { return parts_->socket.local_endpoint().port(); }

void Radio::relay() {
  std::array<char, msgbus::max_datagram_bytes> datagram{};
  const msgbus::Time now = msgbus::monotonic_now();
  boost::system::error_code error;
  while (true) {
    udp::endpoint sender;
    const std::size_t size = parts_->socket.receive_from(boost::asio::buffer(datagram), sender, 0, error);
    if (error) break;
    bytes_heard_ += size;
    const msgbus::RobotId from =
        parts_->robots.try_emplace(sender, static_cast<msgbus::RobotId>(parts_->robots.size())).first->second;
    for (const auto& [robot, to] : parts_->robots) {
      if (const std::optional<msgbus::Time> arrival =
              robot != sender ? parts_->model.arrival(from, to, now) : std::nullopt)
        parts_->in_the_air.emplace(*arrival, std::pair{robot, std::string{datagram.data(), size}});
    }
  }
  // A datagram has already waited half a step of the match for this call.
  constexpr std::chrono::milliseconds waited{5};
  for (auto& air = parts_->in_the_air; !air.empty() && air.begin()->first <= now + waited;
       air.erase(air.begin())) {
    const auto& [robot, bytes] = air.begin()->second;
    parts_->socket.send_to(boost::asio::buffer(bytes), robot, 0, error);
  }
}

}  // namespace oranje::sim
