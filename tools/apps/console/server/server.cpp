#include "console/server/server.hpp"

#include <fmt/format.h>

#include <array>
#include <boost/asio/ip/tcp.hpp>
#include <boost/beast/core.hpp>
#include <boost/beast/http.hpp>
#include <boost/beast/websocket.hpp>
#include <deque>

// NOLINTBEGIN(misc-no-recursion): each completion starts the next operation, and returns
namespace oranje::console {
namespace {

namespace asio = boost::asio;
namespace beast = boost::beast;
namespace http = beast::http;
using asio::ip::tcp;
using beast::error_code;

constexpr std::chrono::seconds silence_limit{10};
constexpr std::size_t most_unsent_bytes = std::size_t{32} << 20U;

struct Site {
  const Access& access;
  std::map<std::string, Page> pages;
  Server::Handler handler;
  std::array<int, 2> connections{};  ///< from elsewhere, and from this machine
};

bool is_loopback(const asio::ip::address& address) {
  if (address.is_v6() && address.to_v6().is_v4_mapped())
    return make_address_v4(asio::ip::v4_mapped, address.to_v6()).is_loopback();
  return address.is_loopback();
}

/// One page, or one WebSocket.
class Connection : public std::enable_shared_from_this<Connection> {
 public:
  Connection(tcp::socket socket, Site& site, bool is_local)
      : socket_{std::move(socket)},
        site_{site},
        count_{site.connections.at(is_local ? 1 : 0)},
        visitor_{is_local} {
    ++count_;
  }
  ~Connection() { --count_; }
  Connection(const Connection&) = delete;
  Connection& operator=(const Connection&) = delete;

  void start() {
    socket_.next_layer().expires_after(silence_limit);
    http::async_read(socket_.next_layer(), buffer_, request_,
                     [self = shared_from_this()](error_code error, std::size_t) {
                       if (!error) self->route();
                     });
  }

 private:
  std::string header(http::field name) const { return std::string{request_[name]}; }

  void route() {
    const std::string target{request_.target()};
    const std::string path = target.substr(0, target.find('?'));
    const std::string host = header(http::field::host);
    const auto page = site_.pages.find(path);
    if (!site_.access.knows_host(host)) {
      refuse(http::status::forbidden,
             "The console is not known by this name. Use its IP address, or give --host.");
    } else if (!Access::is_own_page(header(http::field::origin), host)) {
      refuse(http::status::forbidden, "The console answers only its own page.");
    } else if (path == "/socket" && beast::websocket::is_upgrade(request_)) {
      upgrade();
    } else if (request_.method() != http::verb::get) {
      refuse(http::status::method_not_allowed, "Only GET is served.");
    } else if (page == site_.pages.end()) {
      refuse(http::status::not_found, "There is no such page.");
    } else {
      respond(http::status::ok, page->second);
    }
  }

  void refuse(http::status status, const std::string& reason) {
    respond(status, {"text/plain", reason + '\n'});
  }

  void respond(http::status status, const Page& page) {
    response_.result(status);
    response_.keep_alive(false);
    response_.set(http::field::content_type, page.media_type + "; charset=utf-8");
    response_.set(http::field::cache_control, "no-store");
    response_.set("X-Content-Type-Options", "nosniff");
    response_.set("Content-Security-Policy",
                  "default-src 'self'; img-src 'self' data:; frame-ancestors 'none'");
    response_.body() = page.content;
    response_.prepare_payload();
    http::async_write(socket_.next_layer(), response_,
                      [self = shared_from_this()](error_code, std::size_t) {});
  }

  void upgrade() {
    socket_.next_layer().expires_never();
    socket_.set_option(beast::websocket::stream_base::timeout{silence_limit, silence_limit, true});
    socket_.async_accept(request_, [self = shared_from_this()](error_code error) {
      if (!error) self->listen();
    });
  }

  void listen() {
    buffer_.clear();
    socket_.read_message_max(visitor_.may_control ? largest_request_bytes : largest_watcher_request_bytes);
    socket_.async_read(buffer_, [self = shared_from_this()](error_code error, std::size_t) {
      if (!error) self->on_request();
    });
  }

  void on_request() {
    const auto second =
        std::chrono::floor<std::chrono::seconds>(std::chrono::steady_clock::now().time_since_epoch());
    if (std::exchange(second_, second) != second) requests_ = 0;
    if (++requests_ > most_requests_per_second) {
      socket_.async_close({beast::websocket::close_code::policy_error, "too many requests a second"},
                          [self = shared_from_this()](error_code) {});
      return;
    }
    site_.handler(beast::buffers_to_string(buffer_.data()), visitor_,
                  [weak = weak_from_this()](std::string text) {
                    if (const auto self = weak.lock()) self->send(std::move(text));
                  });
    listen();
  }

  void send(std::string text) {
    unsent_bytes_ += text.size();
    if (unsent_bytes_ > most_unsent_bytes) {
      socket_.next_layer().close();
      return;
    }
    unsent_.push_back(std::move(text));
    if (unsent_.size() == 1) write();
  }

  void write() {
    socket_.async_write(asio::buffer(unsent_.front()),
                        [self = shared_from_this()](error_code error, std::size_t) {
                          if (error) return;
                          self->unsent_bytes_ -= self->unsent_.front().size();
                          self->unsent_.pop_front();
                          if (!self->unsent_.empty()) self->write();
                        });
  }

  beast::websocket::stream<beast::tcp_stream, false> socket_;
  Site& site_;
  int& count_;
  Visitor visitor_;
  beast::flat_buffer buffer_;
  http::request<http::empty_body> request_;
  http::response<http::string_body> response_;
  std::deque<std::string> unsent_;
  std::size_t unsent_bytes_ = 0;
  std::chrono::seconds second_{};
  int requests_ = 0;
};

}  // namespace

struct Server::Parts {
  Site site;
  asio::io_context io{1};
  tcp::acceptor acceptor{io};

  void accept() {
    acceptor.async_accept([this](error_code error, tcp::socket socket) {
      const bool is_local = !error && is_loopback(socket.remote_endpoint(error).address());
      if (!error && site.connections.at(is_local ? 1 : 0) < most_connections) {
        socket.set_option(tcp::no_delay{true}, error);
        std::make_shared<Connection>(std::move(socket), site, is_local)->start();
      }
      accept();
    });
  }
};

Server::Server(const Options& options, const Access& access, std::map<std::string, Page> pages,
               Handler handler)
    : parts_{std::make_unique<Parts>(Site{access, std::move(pages), std::move(handler)})} {
  error_code error;
  const tcp::endpoint where{asio::ip::make_address(options.address, error), options.port};
  if (error)
    throw std::invalid_argument{fmt::format("--listen: '{:.100}' is not an IP address", options.address)};
  tcp::acceptor& acceptor = parts_->acceptor;
  acceptor.open(where.protocol());
  ::fcntl(acceptor.native_handle(), F_SETFD, FD_CLOEXEC);
  acceptor.set_option(tcp::acceptor::reuse_address{true});
  acceptor.bind(where, error);
  if (error == asio::error::address_in_use && options.any_port_will_do)
    acceptor.bind({where.address(), 0}, error);
  if (!error) acceptor.listen(tcp::acceptor::max_listen_connections, error);
  if (error) {
    throw std::invalid_argument{
        fmt::format("cannot listen on {}, port {}: {}", options.address, options.port, error.message())};
  }
  parts_->accept();
}

Server::~Server() = default;

std::string Server::url() const {
  const asio::ip::address address = parts_->acceptor.local_endpoint().address();
  const std::string host = address.is_unspecified() ? "127.0.0.1"
                           : address.is_v6()        ? '[' + address.to_string() + ']'
                                                    : address.to_string();
  return fmt::format("http://{}:{}/", host, port());
}

std::uint16_t Server::port() const { return parts_->acceptor.local_endpoint().port(); }
bool Server::is_on_loopback() const { return is_loopback(parts_->acceptor.local_endpoint().address()); }
void Server::serve_for(std::chrono::milliseconds span) { parts_->io.run_for(span); }

}  // namespace oranje::console
// NOLINTEND(misc-no-recursion)
