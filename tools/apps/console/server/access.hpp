#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace oranje::console {

/// Who may load the page, and who may control the robots.
class Access {
 public:
  /// `names` are those by which the console may be reached, besides localhost and any IP address.
  explicit Access(std::vector<std::string> names);

  /// A name that is not ours may belong to a site that has pointed it at this machine.
  bool knows_host(std::string_view host_header) const;
  /// Browsers always state the origin of a WebSocket, so one without is a script's.
  static bool is_own_page(std::string_view origin_header, std::string_view host_header);

  const std::string& token() const { return token_; }
  bool is_token(std::string_view text) const;

 private:
  std::vector<std::string> names_;
  std::string token_;
};

}  // namespace oranje::console
