#pragma once

#include <chrono>
#include <cstdint>
#include <functional>
#include <map>
#include <memory>

#include "console/server/access.hpp"

namespace oranje::console {

constexpr std::size_t largest_request_bytes = std::size_t{8} << 20U;
constexpr std::size_t largest_watcher_request_bytes = 4096;
constexpr int most_requests_per_second = 200;
/// From this machine, and as many again from others, who can thus never lock it out.
constexpr int most_connections = 32;

struct Page {
  std::string media_type;
  std::string content;
};

struct Visitor {
  bool may_control = false;
};

/// Serves fixed pages over HTTP, and answers requests on the WebSocket at /socket. It sends nothing unasked,
/// so a slow browser only gets less.
class Server {
 public:
  /// May be called later, and after the browser has gone.
  using Send = std::function<void(std::string)>;
  using Handler = std::function<void(const std::string& request, Visitor&, const Send&)>;
  struct Options {
    std::string address;
    std::uint16_t port = 0;
    bool any_port_will_do = false;  ///< if that one is taken
  };
  /// Throws std::invalid_argument if it cannot listen there.
  Server(const Options& options, const Access& access, std::map<std::string, Page> pages, Handler handler);
  ~Server();
  Server(const Server&) = delete;
  Server& operator=(const Server&) = delete;

  /// Where a browser on this machine finds the page.
  std::string url() const;
  std::uint16_t port() const;
  bool is_on_loopback() const;
  void serve_for(std::chrono::milliseconds span);

 private:
  struct Parts;
  std::unique_ptr<Parts> parts_;
};

}  // namespace oranje::console
