#include "supervisor/team_link.hpp"

#include "host/key_file.hpp"

namespace oranje {

msg::TeamLink team_link_of(const msgbus::Gateway& gateway) {
  using msgbus::Drop;
  const msgbus::GatewayCounters counters = gateway.counters();
  msg::TeamLink link;
  link.set_up(gateway.port() != 0);
  if (const std::optional<std::uint16_t> id = gateway.key_id()) link.set_key_id(shown_key_id(*id));
  link.set_sent(counters.sent);
  link.set_received(counters.received);
  for (const msgbus::RobotId number : gateway.shared_numbers()) link.add_shared_numbers(number);
  msg::TeamLink::Dropped& dropped = *link.mutable_dropped();
  dropped.set_malformed(counters.dropped(Drop::malformed));
  dropped.set_wrong_version(counters.dropped(Drop::wrong_version));
  dropped.set_other_team(counters.dropped(Drop::other_team));
  dropped.set_no_key(counters.dropped(Drop::no_key));
  dropped.set_other_key(counters.dropped(Drop::other_key));
  dropped.set_forged(counters.dropped(Drop::forged));
  dropped.set_replayed(counters.dropped(Drop::replayed));
  dropped.set_unproven(counters.dropped(Drop::unproven));
  return link;
}

std::string shared_number_trouble(int robot) {
  return "two robots on the network have the number " + std::to_string(robot);
}

}  // namespace oranje
