#include "simulator/radio.hpp"

#include <array>
#include <boost/asio/io_context.hpp>
#include <boost/asio/ip/udp.hpp>
#include <set>
#include <utility>

#include "msgbus/udp/datagram.hpp"
#include "oranje/base/random.hpp"

namespace oranje::sim {

using boost::asio::ip::udp;

struct Radio::Parts {
  Random random;
  boost::asio::io_context io;
  udp::socket socket{io, udp::endpoint{boost::asio::ip::address_v4::loopback(), 0}};
  std::set<udp::endpoint> robots;
};

Radio::Radio(double loss, std::uint64_t seed) : parts_{std::make_unique<Parts>(Random{seed})}, loss_{loss} {
  parts_->socket.non_blocking(true);
}

Radio::~Radio() = default;

std::uint16_t Radio::port() const { return parts_->socket.local_endpoint().port(); }

void Radio::relay() {
  std::array<char, msgbus::max_datagram_bytes> datagram{};
  while (true) {
    udp::endpoint sender;
    boost::system::error_code error;
    const std::size_t size = parts_->socket.receive_from(boost::asio::buffer(datagram), sender, 0, error);
    if (error) return;
    bytes_heard_ += size;
    parts_->robots.insert(sender);
    for (const udp::endpoint& robot : parts_->robots) {
      if (robot != sender && !parts_->random.chance(loss_))
        parts_->socket.send_to(boost::asio::buffer(datagram, size), robot, 0, error);
    }
  }
}

}  // namespace oranje::sim
