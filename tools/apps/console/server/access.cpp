#include "console/server/access.hpp"

#include <arpa/inet.h>
#include <fmt/format.h>

#include <algorithm>
#include <random>

namespace oranje::console {
namespace {

std::string lower_case(std::string_view text) {
  std::string lower{text};
  for (char& letter : lower) letter = static_cast<char>(std::tolower(static_cast<unsigned char>(letter)));
  return lower;
}

bool is_ip_address(const std::string& host) {
  in6_addr parsed{};
  if (host.starts_with('[') && host.ends_with(']'))
    return ::inet_pton(AF_INET6, host.substr(1, host.size() - 2).c_str(), &parsed) == 1;
  return ::inet_pton(AF_INET, host.c_str(), &parsed) == 1;
}

}  // namespace

Access::Access(std::vector<std::string> names) : names_{std::move(names)} {
  for (std::string& name : names_) name = lower_case(name);
  names_.emplace_back("localhost");
  std::random_device source;
  token_ = fmt::format("{:08x}{:08x}{:08x}{:08x}", source(), source(), source(), source());
}

bool Access::knows_host(std::string_view host_header) const {
  const std::size_t colon = host_header.find_last_not_of("0123456789");
  if (colon != std::string_view::npos && host_header[colon] == ':')
    host_header = host_header.substr(0, colon);
  const std::string host = lower_case(host_header);
  return is_ip_address(host) || std::ranges::count(names_, host) > 0;
}

bool Access::is_own_page(std::string_view origin_header, std::string_view host_header) {
  return origin_header.empty() || lower_case(origin_header) == "http://" + lower_case(host_header);
}

// Takes as long whichever letter is wrong.
bool Access::is_token(std::string_view text) const {
  if (text.size() != token_.size()) return false;
  int difference = 0;
  for (std::size_t i = 0; i < text.size(); ++i) difference |= text[i] ^ token_[i];
  return difference == 0;
}

}  // namespace oranje::console
