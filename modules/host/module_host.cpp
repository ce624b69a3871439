#include "host/module_host.hpp"

#include <boost/locale/encoding_utf.hpp>

#include "oranje/messages/convert.hpp"
#include "oranje/messages/inspection.pb.h"
#include "oranje/messages/table.hpp"

namespace oranje {
namespace {

// At a stoppage player skills find a lawful place even without an order, but only while their master lives.
void show_life(msgbus::Node& node, const msg::GameState& game) {
  if (game.phase() == msg::GameState::POSITIONING || game.phase() == msg::GameState::PARKING)
    node.ask<msg::Route>([](const msgbus::Answer<msg::Route>&, Time) {}, {.timeout = heartbeat_period});
}

}  // namespace

ModuleHost::ModuleHost(msgbus::Node& node, const Settings& settings, Wiring wiring,
                       const ModuleFactory& factory)
    : node_{node}, wiring_{std::move(wiring)}, settings_{node, settings} {
  node.on_order<msg::GameState>([this](const msg::GameState& state, Time now) { return hear(state, now); });
  // The heartbeat comes from the module's own loop, so it stops when the loop does.
  node.publish(msg::Heartbeat{});
  node.every(heartbeat_period, [this](Time) {
    node_.publish(msg::Heartbeat{});
    settings_.tell_changes();
    publish_reasons();
    if (node_.address().module == module_id::team_skills) show_life(node_, game_);
  });
  const auto entry = std::ranges::find(registry().modules(), node.address().module, &msgbus::ModuleInfo::id);
  module_ = (factory ? factory : entry->make)(*this);
}

msgbus::Verdict ModuleHost::hear(const msg::GameState& state, Time now) {
  if (state.since_ns() < game_.since_ns()) return msgbus::Verdict::refuse("a newer game state holds");
  node_.cancel_timer(lapse_);
  lapse_ = node_.after(game_state_lifetime, [this](Time then) {
    msg::GameState stopped = game_;
    stopped.set_phase(msg::GameState::STOPPED);
    adopt(stopped, then);
  });
  adopt(state, now);
  return msgbus::Verdict::accept();
}

void ModuleHost::adopt(const msg::GameState& state, Time now) {
  const bool changed = state.phase() != game_.phase() || state.since_ns() != game_.since_ns();
  game_ = state;
  if (!changed) return;
  for (const msgbus::TimeHandler& handler : on_game_state_) handler(now);
}

void ModuleHost::publish_reasons() {
  // Protobuf takes only UTF-8, and a text may have been cut within a letter.
  const auto valid = [](const std::string& text) { return boost::locale::conv::utf_to_utf<char>(text); };
  msg::Reasons message;
  for (const auto& [name, value] : reasons_.take()) {
    msg::Reasons::Reason& reason = *message.add_reasons();
    reason.set_name(valid(name));
    if (const auto* number = std::get_if<double>(&value)) reason.set_number(*number);
    if (const auto* text = std::get_if<std::string>(&value)) reason.set_text(valid(*text));
    if (const auto* drawing = std::get_if<Reasons::Drawing>(&value)) {
      for (const FieldPoint point : *drawing) fill(reason.add_points(), point);
    }
  }
  if (message.reasons_size() > 0) node_.publish(message);
}

}  // namespace oranje
