#pragma once

#include <memory>

#include "basestation/match_state.hpp"

namespace oranje::station {

/// The connection to the referee box. No call blocks, and it reconnects by itself.
class BoxLink {
 public:
  /// `address` is HOST or HOST:PORT. Throws std::invalid_argument if it is neither.
  explicit BoxLink(const std::string& address);
  ~BoxLink();
  BoxLink(const BoxLink&) = delete;
  BoxLink& operator=(const BoxLink&) = delete;

  /// Call often. Passes on what has come, and says if anything did.
  bool poll(MatchState& match, double now);
  /// Dropped while there is no connection, or while the box has not taken the last one.
  void send(const std::string& json);
  /// Lines for the user, since it was last asked.
  std::vector<std::string> take_news();

 private:
  class Connection;
  std::unique_ptr<Connection> connection_;
};

}  // namespace oranje::station
