#include "chaos/faults.hpp"

#include "oranje/messages/table.hpp"

namespace oranje::chaos {
namespace {

using namespace module_id;
using Modules = std::vector<msgbus::ModuleId>;

constexpr msgbus::ModuleId order_taker = first_extra + 1;
const Modules chain_of_command{motion, player_skills, world_model, team_skills};
const Modules running_modules{motion, player_skills,     world_model, team_skills,
                              kicker, module_id::vision, first_extra, order_taker};

msgbus::ModuleId pick(const Occasion& at, const Modules& modules) {
  const msgbus::ModuleId module = modules.at(at.random.bits() % modules.size());
  at.verdict.tell("  " + (module == msgbus::gateway_module ? "gateway" : catalogue().module_name(module)));
  return module;
}

void freeze_for(const Occasion& at, msgbus::ModuleId module, double seconds) {
  at.robot.freeze(module);
  at.arena.after(seconds, [at, module] { at.robot.thaw(module); });
}

void restart_after(const Occasion& at, double seconds) {
  at.arena.after(seconds, [at] { at.robot.start(); });
}

void hold_weather(const Occasion& at, bool Hub::Weather::* kind) {
  at.arena.hub.weather.*kind = true;
  at.arena.after(at.random.uniform(1.5, 3), [at, kind] { at.arena.hub.weather.*kind = false; });
}

void kill_module(const Occasion& at) { at.robot.kill(pick(at, running_modules)); }

template <msgbus::ModuleId module>
void freeze_module(const Occasion& at) {
  freeze_for(at, module, at.random.uniform(0.7, 2));
}

// Motion wakes to a queue of old commands, and no new ones follow.
void freeze_motion_and_its_master(const Occasion& at) {
  freeze_for(at, motion, at.random.uniform(0.3, 0.75));
  at.arena.after(0.1, [at] { freeze_for(at, player_skills, 1.5); });
}

void kill_supervisor(const Occasion& at) {
  at.robot.kill(supervisor);
  restart_after(at, at.random.uniform(0.1, 1.5));
}

void freeze_supervisor(const Occasion& at) { freeze_for(at, supervisor, at.random.uniform(1, 3)); }

void reboot(const Occasion& at) {
  const auto gaps = static_cast<int>(at.random.bits() % 5);
  at.robot.cut_power(gaps * clock_gap_seconds);
  at.robot.set_wall_clock(-gaps * clock_gap_seconds);
  restart_after(at, at.random.uniform(0.5, 2));
}

// Someone who keeps recordings has a go at a gateway that has just started.
void replay(const Occasion& at) {
  hold_weather(at, &Hub::Weather::replay);
  kill_supervisor(at);
}

void partition(const Occasion& at) {
  Hub::Weather& weather = at.arena.hub.weather;
  std::set<int> apart{at.robot.number()};
  if (at.random.chance(0.3)) apart.insert(Hub::station);
  const std::uint64_t ways = at.random.bits() % 4;
  if (ways != 0) weather.deaf = apart;
  if (ways != 1) weather.mute = apart;
  at.arena.after(at.random.uniform(2.5, 5.5), [&weather] { weather.deaf = weather.mute = {}; });
}

// The taker carries orders out, nobody hears of it, and the repeats reach its successor.
void lose_confirmations(const Occasion& at) {
  at.arena.after(0, [at] { at.arena.hub.weather.bursts = at.arena.hub.weather.reorder = true; });
  for (const double delay : {0.7, 1.4}) at.arena.after(delay, [at] { at.robot.kill(order_taker); });
  at.arena.after(2, [at] { at.arena.hub.weather.bursts = at.arena.hub.weather.reorder = false; });
}

void unplug(const Occasion& at) {
  at.arena.hub.remove_cable(at.robot.number());
  at.arena.after(at.random.uniform(1, 3), [at] { at.arena.plug_in(at.robot); });
}

// A module that starts after the step has an older incarnation than its predecessor, half of the time.
void step_clock(const Occasion& at) {
  at.robot.set_wall_clock(static_cast<std::int64_t>(at.random.uniform(-30, 30)) * clock_gap_seconds);
  at.arena.after(0.5, [at, module = pick(at, chain_of_command)] { at.robot.kill(module); });
}

void flood(const Occasion& at) {
  Modules queues = chain_of_command;
  queues.insert(queues.end(), {supervisor, msgbus::gateway_module});
  at.arena.during(1.5, [at, module = pick(at, queues)] {
    if (at.robot.flood(module)) at.verdict.count("run/queue_full");
  });
}

void fill_disk(const Occasion& at) {
  at.arena.during(2, [at] { at.robot.fill_disk(); });
  at.arena.after(2, [at] { at.robot.free_disk(); });
}

void start_on_full_disk(const Occasion& at) {
  fill_disk(at);
  at.robot.kill(supervisor);
  restart_after(at, 0.3);
}

void blind(const Occasion& at) {
  at.robot.blind = true;
  at.arena.after(at.random.uniform(2, 3), [at] { at.robot.blind = false; });
}

void blank(const Occasion& at) {
  at.robot.blank = true;
  at.arena.after(at.random.uniform(3, 9), [at] { at.robot.blank = false; });
}

void reboot_in_their_half(const Occasion& at) {
  if (at.robot.ailment().empty()) {
    at.arena.carry(at.robot,
                   {{at.random.uniform(1, 8), at.random.uniform(-6, 6)}, at.random.uniform(-pi, pi)});
  }
  at.arena.after(at.random.uniform(0.3, 1.5), [at] { reboot(at); });
}

void stop_order(const Occasion& at) {
  at.robot.give_stop_order(at.arena.station());
  at.arena.after(at.random.uniform(2, 3), [at] { at.arena.start_again(at.robot); });
}

// A whole robot only, since a supervisor that starts refuses the file.
void typo(const Occasion& at) {
  if (at.robot.ailment().empty()) at.robot.save_typo();
  kill_module(at);
}

void stop_switch(const Occasion& at) {
  at.robot.set_stop_switch(true);
  at.arena.after(0.3, [at] { at.robot.set_stop_switch(false); });
  at.arena.after(at.random.uniform(2, 3), [at] { at.robot.power_cycle_motors(); });
}

}  // namespace

const std::vector<Fault>& all_faults() {
  static const std::vector<Fault> faults{
      {"kill_module", kill_module, true},
      {"freeze_motion", freeze_module<motion>, true},
      {"freeze_player_skills", freeze_module<player_skills>, true},
      {"freeze_world_model", freeze_module<world_model>, true},
      {"freeze_team_skills", freeze_module<team_skills>, true},
      {"freeze_motion_and_its_master", freeze_motion_and_its_master, true},
      {"kill_supervisor", kill_supervisor, true},
      {"freeze_supervisor", freeze_supervisor},
      {"reboot", reboot, true},
      {"burst_loss", [](const Occasion& at) { hold_weather(at, &Hub::Weather::bursts); }},
      {"reorder", [](const Occasion& at) { hold_weather(at, &Hub::Weather::reorder); }},
      {"replay", replay, true},
      {"partition", partition},
      {"lose_confirmations", lose_confirmations, true},
      {"unplug", unplug},
      {"step_clock", step_clock, true},
      {"flood", flood},
      {"fill_disk", fill_disk, true},
      {"start_on_full_disk", start_on_full_disk, true},
      {"blind", blind},
      {"freeze_vision", freeze_module<module_id::vision>, true},
      {"blank", blank},
      {"stop_order", stop_order},
      {"typo", typo, true},
      {"reboot_in_their_half", reboot_in_their_half, true, true},
      {"stop_switch", stop_switch, false, true}};
  return faults;
}

}  // namespace oranje::chaos
