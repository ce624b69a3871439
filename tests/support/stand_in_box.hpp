#pragma once

#include <netinet/in.h>
#include <sys/socket.h>
#include <unistd.h>

#include <array>
#include <nlohmann/json.hpp>
#include <system_error>

namespace support {

/// A referee box on loopback, for one team. No call blocks.
class StandInBox {
 public:
  static constexpr const char* us = "224.16.32.127";
  static constexpr const char* them = "224.16.32.127:1";

  StandInBox() {
    sockaddr_in local{.sin_family = AF_INET, .sin_addr = {htonl(INADDR_LOOPBACK)}};
    socklen_t size = sizeof local;
    auto* const generic = reinterpret_cast<sockaddr*>(&local);
    if (::bind(listener_, generic, size) != 0 || ::listen(listener_, 1) != 0 ||
        ::getsockname(listener_, generic, &size) != 0)
      throw std::system_error{errno, std::generic_category(), "the stand-in box"};
    port_ = ntohs(local.sin_port);
  }
  ~StandInBox() {
    hang_up();
    ::close(listener_);
  }
  StandInBox(const StandInBox&) = delete;
  StandInBox& operator=(const StandInBox&) = delete;

  static std::string encode(const std::string& command, const std::string& target = {}, int robot = 0) {
    nlohmann::json message{{"command", command}, {"targetTeam", target}};
    if (robot != 0) message["robotID"] = robot;
    return message.dump() + '\0';
  }

  std::string address() const { return "127.0.0.1:" + std::to_string(port_); }
  bool has_team() {
    if (team_ < 0) team_ = ::accept4(listener_, nullptr, nullptr, SOCK_NONBLOCK | SOCK_CLOEXEC);
    return team_ >= 0;
  }
  void hang_up() {
    if (team_ >= 0) ::close(std::exchange(team_, -1));
    unread_.clear();
  }
  void send_bytes(const std::string& bytes) const { ::send(team_, bytes.data(), bytes.size(), MSG_NOSIGNAL); }
  void send(const std::string& command, const std::string& target = {}) const {
    send_bytes(encode(command, target));
  }

  /// The world states that have come since the last call.
  std::vector<nlohmann::json> take_reports() {
    std::array<char, 4096> bytes{};
    for (ssize_t size = 0; (size = ::read(team_, bytes.data(), bytes.size())) > 0;)
      unread_.append(bytes.data(), size);
    std::vector<nlohmann::json> reports;
    for (std::size_t end = 0; (end = unread_.find('\0')) != std::string::npos; unread_.erase(0, end + 1))
      reports.push_back(nlohmann::json::parse(unread_.substr(0, end)));
    return reports;
  }

 private:
  int listener_ = ::socket(AF_INET, SOCK_STREAM | SOCK_NONBLOCK | SOCK_CLOEXEC, 0);
  int team_ = -1;
  unsigned port_ = 0;
  std::string unread_;
};

}  // namespace support
