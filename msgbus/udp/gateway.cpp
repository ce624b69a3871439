#include "msgbus/udp/gateway.hpp"

#include <net/if.h>
#include <spdlog/spdlog.h>

#include <atomic>
#include <charconv>
#include <mutex>
#include <stdexcept>
#include <thread>
#include <utility>

#include <boost/asio/io_context.hpp>
#include <boost/asio/ip/udp.hpp>
#include <boost/asio/steady_timer.hpp>

#include "msgbus/sysv/queue.hpp"
#include "msgbus/udp/datagram.hpp"
#include "msgbus/udp/guard.hpp"
#include "msgbus/udp/number_watch.hpp"

namespace msgbus {
namespace {

namespace asio = boost::asio;
using asio::ip::udp;

udp::endpoint parse_endpoint(const std::string& text, std::uint16_t default_port) {
  const std::size_t colon = text.find(':');
  boost::system::error_code error;
  const asio::ip::address_v4 address = asio::ip::make_address_v4(text.substr(0, colon), error);
  std::uint16_t port = default_port;
  bool port_read = true;
  if (colon != std::string::npos) {
    const char* end = text.data() + text.size();
    const auto result = std::from_chars(text.data() + colon + 1, end, port);
    port_read = result.ec == std::errc{} && result.ptr == end;
  }
  if (error || !port_read || port == 0) {
    throw std::invalid_argument{"'" + text + "' is not an IPv4 address with a port, like 192.0.2.7:47001"};
  }
  return {address, port};
}

std::vector<udp::endpoint> parse_destinations(const GatewayConfig& config) {
  std::vector<udp::endpoint> destinations;
  destinations.reserve(config.peers.size());
  for (const std::string& peer : config.peers) destinations.push_back(parse_endpoint(peer, config.port));
  if (destinations.empty()) {
    destinations.push_back(parse_endpoint(config.multicast_group, config.port));
    if (!destinations.front().address().is_multicast()) {
      throw std::invalid_argument{"'" + config.multicast_group + "' is not a multicast address"};
    }
  }
  return destinations;
}

template <class Value>
void set_ip_option(udp::socket& socket, int option, const Value& value) {
  if (::setsockopt(socket.native_handle(), IPPROTO_IP, option, &value, sizeof value) != 0)
    throw_errno("multicast");
}

}  // namespace

class Gateway::Parts {
 public:
  Parts(const Catalogue& catalogue, Claim claim, GatewayConfig config)
      : catalogue_{catalogue},
        config_{std::move(config)},
        destinations_{parse_destinations(config_)},
        inbox_{std::move(claim)},
        robot_{inbox_.place().address().robot},
        outbox_{inbox_.place().bus(), robot_},
        codec_{inbox_.place().bus()} {
    if (config_.key) {
      guard_.emplace(inbox_.place().bus(), *config_.key, robot_,
                     [this](const std::string& datagram) { transmit(datagram); });
    } else if (config_.interface != "lo") {
      throw std::invalid_argument{"a team key is required on " + config_.interface};
    }
    keep_socket_open();
    network_thread_ = std::thread{[this] { io_.run(); }};
    queue_thread_ = std::thread{[this] { pump_queue(); }};
  }

  ~Parts() {
    stopping_ = true;
    inbox_.nudge();
    queue_thread_.join();
    io_.stop();
    network_thread_.join();
  }

  std::uint16_t port() const { return port_; }
  std::optional<std::uint16_t> key_id() const {
    return config_.key ? std::optional{config_.key->id()} : std::nullopt;
  }

  GatewayCounters counters() const {
    GatewayCounters counters{sent_, received_};
    for (std::size_t cause = 0; cause < drop_causes; ++cause)
      counters.rejected += counters.by_cause[cause] = dropped_[cause];
    return counters;
  }

  std::vector<RobotId> shared_numbers() {
    const std::scoped_lock lock{mutex_};
    return numbers_.shared(monotonic_now());
  }

 private:
  // An interface that is unplugged and comes back has a new index and has lost its membership.
  void keep_socket_open() {
    const std::scoped_lock lock{mutex_};
    const unsigned index = ::if_nametoindex(config_.interface.c_str());
    if (!socket_.is_open() || index != interface_index_) {
      try {
        open_socket(index);
        if (std::exchange(complained_, false)) spdlog::info("the team link on {} is up", config_.interface);
      } catch (const std::exception& error) {
        socket_ = udp::socket{io_};
        port_ = 0;
        if (!std::exchange(complained_, true)) {
          spdlog::warn("no team link on {} port {}: {}; will keep trying", config_.interface, config_.port,
                       error.what());
        }
      }
    }
    if (const std::optional<Envelope> notice = numbers_.notice(monotonic_now()))
      send(notice->SerializeAsString());
    watchdog_.expires_after(std::chrono::seconds{1});
    watchdog_.async_wait([this](const boost::system::error_code& error) {
      if (!error) keep_socket_open();
    });
  }

  void open_socket(unsigned index) {
    if (index == 0) throw std::runtime_error{"no such interface"};
    socket_ = udp::socket{io_};
    socket_.assign(udp::v4(), ::socket(AF_INET, SOCK_DGRAM | SOCK_CLOEXEC, 0));
    socket_.non_blocking(true);
    if (config_.peers.empty()) {
      join_group(index);
    } else {
      const bool loopback = config_.interface == "lo";
      socket_.bind({loopback ? asio::ip::address_v4::loopback() : asio::ip::address_v4::any(), config_.port});
    }
    interface_index_ = index;
    port_ = socket_.local_endpoint().port();
    await_datagram();
  }

  void join_group(unsigned index) {
    const udp::endpoint& group = destinations_.front();
    socket_.set_option(udp::socket::reuse_address{true});
    socket_.bind(group);
    ip_mreqn membership{};
    membership.imr_multiaddr.s_addr = htonl(group.address().to_v4().to_uint());
    membership.imr_ifindex = static_cast<int>(index);
    set_ip_option(socket_, IP_MULTICAST_ALL, 0);
    set_ip_option(socket_, IP_MULTICAST_IF, membership);
    set_ip_option(socket_, IP_ADD_MEMBERSHIP, membership);
  }

  void await_datagram() {
    socket_.async_receive(asio::buffer(buffer_),
                          [this](const boost::system::error_code& error, std::size_t size) {
                            const std::scoped_lock lock{mutex_};
                            if (error == asio::error::operation_aborted || !socket_.is_open()) return;
                            if (!error) admit({buffer_.data(), size});
                            await_datagram();
                          });
  }

  void admit(std::string_view datagram) {
    Guard::Admission admission;
    if (guard_) {
      admission = guard_->admit(datagram, monotonic_now());
      keep_challenging();
    } else {
      admission.drop = codec_.fault_of(datagram);
      if (!admission.drop) admission.envelope = datagram.substr(datagram_header_bytes);
    }
    if (admission.drop) count(*admission.drop);
    if (admission.envelope) deliver(*admission.envelope);
  }

  void count(Drop cause) { ++dropped_.at(static_cast<std::size_t>(cause)); }

  void keep_challenging() {
    if (!guard_->awaits_echo() || std::exchange(challenging_, true)) return;
    challenge_timer_.expires_after(Guard::challenge_period);
    challenge_timer_.async_wait([this](const boost::system::error_code& error) {
      if (error) return;
      const std::scoped_lock lock{mutex_};
      challenging_ = false;
      guard_->repeat_challenges(monotonic_now());
      keep_challenging();
    });
  }

  void deliver(std::string_view bytes) {
    Envelope envelope;
    const Topic* topic = decode(bytes, envelope) ? catalogue_.find_topic(envelope.topic()) : nullptr;
    if (topic == nullptr || topic->reach != Reach::team || envelope.to_module() == gateway_module) {
      count(Drop::malformed);
      return;
    }
    numbers_.on_heard(envelope, monotonic_now());
    const Address to = receiver_of(envelope);
    if (envelope.from_robot() == robot_ || (to.robot != robot_ && to.robot != every_robot)) return;
    ++received_;
    envelope.set_to_robot(robot_);
    outbox_.send(to.module, envelope, topic->urgent);
  }

  void pump_queue() {
    try {
      while (!stopping_) {
        const std::string_view bytes = inbox_.wait();
        if (bytes.empty() || bytes.size() + keyed_overhead_bytes > max_datagram_bytes) continue;
        // Sent from this thread, so that a flood backs up in the queue, which is bounded.
        const std::scoped_lock lock{mutex_};
        send(bytes);
      }
    } catch (const std::exception& error) {
      spdlog::error("the team link has stopped sending: {}", error.what());
    }
  }

  void send(std::string_view bytes) {
    if (guard_) return guard_->send(bytes, monotonic_now());
    // Without a key, a datagram has no sender's id by which we would know it for our own.
    if (Envelope envelope; decode(bytes, envelope)) numbers_.on_sent(envelope);
    transmit(codec_.pack(bytes));
  }

  void transmit(const std::string& datagram) {
    for (const udp::endpoint& destination : destinations_) {
      boost::system::error_code error;
      if (socket_.send_to(asio::buffer(datagram), destination, 0, error) > 0) ++sent_;
    }
  }

  const Catalogue& catalogue_;
  GatewayConfig config_;
  std::vector<udp::endpoint> destinations_;
  Inbox inbox_;
  RobotId robot_;
  Outbox outbox_;
  DatagramCodec codec_;
  std::mutex mutex_;  ///< of the guard, the watch and the socket, which both threads use
  NumberWatch numbers_{robot_, static_cast<std::uint64_t>(wall_clock_ns())};
  std::optional<Guard> guard_;
  asio::io_context io_;
  udp::socket socket_{io_};
  asio::steady_timer watchdog_{io_};
  asio::steady_timer challenge_timer_{io_};
  bool challenging_ = false;
  std::array<char, max_datagram_bytes + 1> buffer_{};
  unsigned interface_index_ = 0;
  bool complained_ = false;
  std::atomic<std::uint16_t> port_ = 0;
  std::atomic<std::uint64_t> sent_ = 0;
  std::atomic<std::uint64_t> received_ = 0;
  std::array<std::atomic<std::uint64_t>, drop_causes> dropped_{};
  std::atomic<bool> stopping_ = false;
  std::thread network_thread_;
  std::thread queue_thread_;
};

Gateway::Gateway(const Catalogue& catalogue, Claim claim, const GatewayConfig& config)
    : parts_{std::make_unique<Parts>(catalogue, std::move(claim), config)} {}

Gateway::~Gateway() = default;

std::uint16_t Gateway::port() const { return parts_->port(); }
GatewayCounters Gateway::counters() const { return parts_->counters(); }
std::optional<std::uint16_t> Gateway::key_id() const { return parts_->key_id(); }
std::vector<RobotId> Gateway::shared_numbers() const { return parts_->shared_numbers(); }

}  // namespace msgbus
