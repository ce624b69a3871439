#include "basestation/box_link.hpp"

#include <fmt/format.h>
#include <netinet/tcp.h>

#include <boost/asio/connect.hpp>
#include <boost/asio/io_context.hpp>
#include <boost/asio/ip/tcp.hpp>
#include <charconv>
#include <utility>

namespace oranje::station {
namespace {

namespace asio = boost::asio;
using asio::ip::tcp;
using boost::system::error_code;

std::pair<std::string, std::string> host_and_port(const std::string& address) {
  const std::size_t colon = address.find(':');
  const std::string host = address.substr(0, colon);
  const std::string port = colon == std::string::npos ? "28097" : address.substr(colon + 1);
  std::uint16_t number = 0;
  const char* const end = port.data() + port.size();
  if (host.empty() || std::from_chars(port.data(), end, number).ptr != end || number == 0)
    throw std::invalid_argument{fmt::format(
        "the referee box must be HOST or HOST:PORT, with a port of 1 to 65535, not '{:.100}'", address)};
  return {host, port};
}

std::string printable(std::string text) {
  constexpr std::size_t longest = 40;
  text.resize(std::min(text.size(), longest));
  std::ranges::replace_if(text, [](char letter) { return letter < ' ' || letter > '~'; }, '?');
  return text;
}

}  // namespace

class BoxLink::Connection {
 public:
  explicit Connection(const std::string& address) { std::tie(host_, port_) = host_and_port(address); }

  bool poll(MatchState& match, double now) {
    constexpr double retry_period = 1;
    constexpr double connect_patience = 3;
    if (state_ == State::down && now - tried_at_ >= retry_period) connect(now);
    if (state_ == State::connecting && now - tried_at_ > connect_patience) abandon_attempt();
    io_.restart();
    io_.poll();
    if (state_ != State::up) return false;
    const bool heard = read(match, now);
    flush();
    return heard;
  }

  void send(const std::string& json) {
    if (state_ != State::up || !unsent_.empty()) return;
    unsent_ = json + '\0';
    flush();
  }

  std::vector<std::string> news;

 private:
  enum class State : std::uint8_t { down, connecting, up };

  void connect(double now) {
    state_ = State::connecting;
    tried_at_ = now;
    resolver_.async_resolve(
        tcp::v4(), host_, port_, [this](error_code error, const tcp::resolver::results_type& found) {
          if (error) return on_connect(error);
          asio::async_connect(socket_, found,
                              [this](error_code failure, const tcp::endpoint&) { on_connect(failure); });
        });
  }

  void abandon_attempt() {
    error_code ignored;
    resolver_.cancel();
    socket_.close(ignored);
  }

  void on_connect(error_code error) {
    state_ = error ? State::down : State::up;
    if (error) {
      const std::string cause = error == asio::error::operation_aborted ? "no answer" : error.message();
      if (std::exchange(last_failure_, cause) != cause)
        news.push_back(fmt::format("waiting for the referee box at {}:{}: {}", host_, port_, cause));
      return;
    }
    // The box sends no heartbeat, so only unanswered reports show that a cable is out.
    constexpr unsigned silent_ms = 5000;
    ::setsockopt(socket_.native_handle(), IPPROTO_TCP, TCP_USER_TIMEOUT, &silent_ms, sizeof silent_ms);
    socket_.set_option(tcp::no_delay{true}, error);
    socket_.non_blocking(true, error);
    reader_ = {};
    unsent_.clear();
    last_failure_.clear();
    news.emplace_back("connected to the referee box; its operator must accept the team");
  }

  // One read a turn, so that a flood cannot hold up the robots' commands.
  bool read(MatchState& match, double now) {
    std::array<char, 16384> bytes;
    error_code error;
    const std::size_t size = socket_.read_some(asio::buffer(bytes), error);
    const std::size_t junk_before = reader_.junk();
    const std::vector<BoxCommand> commands = reader_.take({bytes.data(), size});
    for (const BoxCommand& command : commands) {
      const bool known = match.hear(command, now);
      const char* const side = command.target.empty()          ? ""
                               : match.is_ours(command.target) ? ", us"
                                                               : ", them";
      news.push_back(known ? command.name + side +
                                 (command.robot != 0 ? fmt::format(", robot {}", command.robot) : "")
                           : fmt::format("ignored '{}'", printable(command.name)));
    }
    if (reader_.junk() > junk_before) news.emplace_back("ignored something that is no command");
    if (error && error != asio::error::would_block) {
      news.push_back("lost the referee box: " + error.message());
      socket_.close(error);
      state_ = State::down;
      match.on_hang_up();
    }
    return !commands.empty();
  }

  // An error shows on the next read.
  void flush() {
    error_code ignored;
    if (state_ == State::up && !unsent_.empty())
      unsent_.erase(0, socket_.write_some(asio::buffer(unsent_), ignored));
  }

  std::string host_;
  std::string port_;
  asio::io_context io_;
  tcp::resolver resolver_{io_};
  tcp::socket socket_{io_};
  State state_ = State::down;
  double tried_at_ = -1e9;
  std::string last_failure_;
  CommandReader reader_;
  std::string unsent_;
};

BoxLink::BoxLink(const std::string& address) : connection_{std::make_unique<Connection>(address)} {}
BoxLink::~BoxLink() = default;
bool BoxLink::poll(MatchState& match, double now) { return connection_->poll(match, now); }
void BoxLink::send(const std::string& json) { connection_->send(json); }
std::vector<std::string> BoxLink::take_news() { return std::exchange(connection_->news, {}); }

}  // namespace oranje::station
