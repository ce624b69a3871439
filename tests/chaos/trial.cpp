#include "chaos/trial.hpp"

#include <fmt/format.h>

#include <csignal>
#include <fstream>

#include "chaos/faults.hpp"
#include "chaos/log_audit.hpp"
#include "chaos/order_ledger.hpp"
#include "chaos/resource_audit.hpp"
#include "chaos/sandbox.hpp"
#include "host/key_file.hpp"

namespace oranje::chaos {
namespace {

constexpr double agreement_limit = 2;
constexpr double recovery_limit = 20;

const Fault& fault_named(std::string_view name) {
  return *std::ranges::find(all_faults(), name, &Fault::name);
}

class Trial {
 public:
  Trial(const Setup& setup, Verdict& verdict)
      : setup_{setup},
        verdict_{verdict},
        arena_{setup, verdict},
        logs_{setup.folder, verdict},
        memory_{setup.sabotage ? 2 : std::clamp(setup.duration / 6, 20.0, MemoryAudit::full_settling_time),
                verdict} {}

  // The first robot has a network from the start, the second an interface that is down, the third none.
  void start() {
    arena_.plug_in(robot(1));
    arena_.hub.lay_cable(2, robot(2).network_namespace());
    for (Robot& each : arena_.robots) each.start();
    arena_.run_until([&] { return robot(3).status().modules_size() > 0 && robot(2).ailment().empty(); },
                     recovery_limit);
    arena_.hub.bring_up(2, robot(2).network_namespace());
    arena_.plug_in(robot(3));
    await_recovery();
    await_agreement("start");

    usual_ = {arena_.robots.size() * processes_per_robot, Census::take().queues, Census::take().files};
    memory_.sample();
  }

  void deal(const std::function<bool()>& interrupted) {
    std::vector<const Fault*> deck;
    for (bool is_first_deck = true; !interrupted(); deck.pop_back()) {
      if (deck.empty()) {
        is_first_deck = episodes_ == 0;
        deck = shuffled_deck();
      }
      if (!is_first_deck && verdict_.now > setup_.duration) return;
      const Fault& other = *shuffled_deck().back();
      const bool is_double = !is_first_deck && random_.chance(0.6) && &other != deck.back();
      episode(*deck.back(), is_double ? &other : nullptr);
    }
  }

  /// The settings and the probes do part of this.
  void sabotage() {
    for (const char* name : {"blind", "reboot", "blind"}) episode(fault_named(name), nullptr);
    arena_.hub.weather.mute = {1, 3};  // or they would correct it at once
    arena_.during(1.5, [this] {
      robot(2).tell_pose(arena_.station(), sim::seen_from(sim::Side::away, arena_.pose_of(robot(2))));
    });
    arena_.run_until([&] { return !arena_.has_plans(); }, HUGE_VAL);
    arena_.hub.weather.mute = {};
    arena_.carry(robot(2), {{-3, 2}, 0});
    verdict_.tell("sabotage: a partition that does not heal, a damaged log, a supervisor that is gone");
    arena_.hub.weather.deaf = arena_.hub.weather.mute = {3};
    // The roles may go on agreeing until each side has given the other up.
    for (const double end = verdict_.now + recovery_limit; verdict_.now < end;) {
      if (!await_agreement("partition")) break;
    }
    std::ofstream{setup_.folder / "robot1/disk/logs/a.mcap"} << "junk";
    ::kill(robot(3).supervisor(), SIGKILL);
    arena_.run_until([&] { return robot(3).supervisor() == 0; }, recovery_limit);
  }

  void shut_down() {
    for (Robot& each : arena_.robots) {
      count_drops(each);
      each.shut_down();
    }
    const auto is_down = [](const Robot& each) { return each.supervisor() == 0; };
    if (!arena_.run_until([&] { return std::ranges::all_of(arena_.robots, is_down); }, recovery_limit))
      verdict_.violate(Check::recovery, "a robot does not shut down");
    logs_.finish();
    audit_logs();
    logs_.finish();
  }

 private:
  static constexpr std::size_t processes_per_robot = 9;

  Robot& robot(int number) { return arena_.robots.at(number - 1); }

  std::vector<const Fault*> shuffled_deck() {
    std::vector<const Fault*> deck;
    for (const Fault& fault : all_faults()) {
      if (!setup_.only.empty() && std::ranges::count(setup_.only, fault.name) == 0) continue;
      if (fault.needs_msl && !setup_.is_msl()) continue;
      deck.push_back(&fault);
      std::swap(deck.back(), deck.at(random_.bits() % deck.size()));
    }
    return deck;
  }

  // The first robot keeps its processes for the whole run, or a slow leak would never show.
  Robot& victim_of(bool ends_processes) {
    const int first = ends_processes || setup_.sabotage ? 2 : 1;
    return robot(first + static_cast<int>(random_.bits() % (arena_.robots.size() + 1 - first)));
  }

  void episode(const Fault& fault, const Fault* other) {
    ++episodes_;
    Robot& victim = victim_of(fault.ends_processes || (other != nullptr && other->ends_processes));
    // Each fault has its own dice, so that the seed fixes them all whatever the timing.
    std::array dice{Random{random_.bits()}, Random{random_.bits()}};
    const auto begin = [&](const Fault& begun, Random& own_dice) {
      verdict_.tell(fmt::format("{} on {}", begun.name, victim.name()));
      verdict_.count(std::string{"faults/"} + begun.name);
      begun.begin({arena_, victim, own_dice, verdict_});
    };
    arena_.run_until([&] { return victim.wheels.is_driven(); }, setup_.sabotage ? recovery_limit : 1.5);
    count_drops(victim);
    begin(fault, dice[0]);
    if (other != nullptr) arena_.after(random_.uniform(0, 1), [&] { begin(*other, dice[1]); });
    arena_.run_until([&] { return !arena_.has_plans(); }, HUGE_VAL);

    const bool is_partition = other == nullptr && &fault == &fault_named("partition");
    if (!is_partition) await_recovery();
    await_agreement(is_partition ? "partition" : "other");
    audit_leaks();
    memory_.sample();
    if (!logs_.is_busy()) audit_logs();
  }

  void await_recovery() {
    const double began = verdict_.now;
    verdict_.exercise(Check::recovery);
    for (Robot& each : arena_.robots) {
      const auto is_whole = [&] {
        each.start();  // as its service would
        return each.ailment().empty();
      };
      if (!arena_.run_until(is_whole, recovery_limit))
        verdict_.violate(Check::recovery, each.name() + ' ' + each.ailment());
    }
    verdict_.keep_largest("recovery_s", verdict_.now - began);
  }

  bool await_agreement(const std::string& after) {
    const double healed = verdict_.now;
    if (!arena_.roles_agree(0)) verdict_.exercise(Check::roles);
    const bool agree =
        arena_.run_until([&] { return arena_.roles_agree(healed); }, agreement_limit + setup_.slack);
    if (!agree)
      verdict_.violate(Check::roles, fmt::format("no agreement in {:.2f} s:{}", verdict_.now - healed,
                                                 plans_since(healed)));
    verdict_.keep_largest("roles_s/after_" + after, verdict_.now - healed);
    return agree;
  }

  std::string plans_since(double since) const {
    std::string told;
    for (const Robot& each : arena_.robots) {
      const msg::TeamPlan* plan = each.plan_since(since);
      const bool is_lost = each.world() == nullptr || !each.world()->localised();
      told += fmt::format("\n  {}{}: {}", each.name(), is_lost ? ", lost" : "",
                          plan != nullptr ? plan->ShortDebugString() : "silent");
    }
    return told;
  }

  // The modules of a killed supervisor may take a second to go.
  void audit_leaks() {
    Census census;
    double next_count = 0;
    const auto is_as_usual = [&] {
      if (verdict_.now < next_count) return false;
      next_count = verdict_.now + 0.2;
      std::set<pid_t> supervisors;
      for (const Robot& each : arena_.robots) supervisors.insert(each.supervisor());
      reap_orphans(supervisors);
      census = Census::take();
      return census.processes <= usual_.processes && census.queues <= usual_.queues &&
             census.files <= usual_.files;
    };
    verdict_.exercise(Check::leaks);
    if (arena_.run_until(is_as_usual, 3)) return;
    verdict_.violate(Check::leaks, fmt::format("{}, not {}", census.describe(), usual_.describe()));
    usual_ = census;
  }

  void audit_logs() {
    std::vector<std::filesystem::path> closed;
    for (const Robot& each : arena_.robots) std::ranges::copy(each.closed_logs(), std::back_inserter(closed));
    logs_.begin(std::move(closed));
  }

  void count_drops(const Robot& each) {
    const msg::TeamLink::Dropped& dropped = each.status().link().dropped();
    verdict_.keep_largest("most_dropped/forged", static_cast<double>(dropped.forged()));
    verdict_.keep_largest("most_dropped/replayed", static_cast<double>(dropped.replayed()));
    verdict_.keep_largest("most_dropped/unproven", static_cast<double>(dropped.unproven()));
  }

  const Setup& setup_;
  Verdict& verdict_;
  Random random_{setup_.seed};
  Arena arena_;
  LogAudit logs_;
  MemoryAudit memory_;
  Census usual_;
  unsigned episodes_ = 0;
};

}  // namespace

Verdict run_trial(const Setup& setup, const std::function<bool()>& interrupted) {
  require_sandbox();
  mount_memory_disk("/dev/shm", 200);
  create_key_file(setup.key());
  std::ofstream{setup.journal()}.close();
  Verdict verdict;
  {
    Trial trial{setup, verdict};
    trial.start();
    if (setup.sabotage) {
      trial.sabotage();
    } else {
      trial.deal(interrupted);
    }
    trial.shut_down();
  }
  reap_orphans({});
  if (const Census left = Census::take(); left != Census{})
    verdict.violate(Check::leaks, left.describe() + " are left at the end");
  audit_orders(setup.journal(), verdict);
  return verdict;
}

}  // namespace oranje::chaos
