#include "simulator/referees/bench.hpp"

#include <fmt/format.h>

#include <numeric>
#include <utility>

namespace oranje::sim {

bool Bench::is_tired(std::size_t robot, double now) const {
  const TrueRobot& body = physics_.scene().robots[robot];
  const Config& team = sides_[index_of(body.side)];
  return !repairs_.is_out(robot) && body.number != team.team_skills.keeper &&
         now - changed_at_[robot] >= team.simulator.shift_time &&
         made_[index_of(body.side)] < sides_[0].rules.substitutions;
}

void Bench::pick(double now) {
  picked_at_ = now;
  const std::vector<TrueRobot>& robots = physics_.scene().robots;
  std::vector<std::size_t> queue(robots.size());
  std::iota(queue.begin(), queue.end(), 0);
  std::ranges::stable_sort(
      queue, {}, [&](std::size_t robot) { return std::pair{!repairs_.is_out(robot), changed_at_[robot]}; });
  for (const std::size_t off : queue) {
    const Side side = robots[off].side;
    if (robots[off].sits_out || !(repairs_.has_served(off, now) || is_tired(off, now))) continue;
    const auto spare = std::ranges::find_if(queue, [&](std::size_t on) {
      return robots[on].side == side && robots[on].sits_out && !repairs_.is_out(on) &&
             std::ranges::count(changes_, on, &Change::on) == 0;
    });
    if (spare == queue.end()) continue;
    changes_.push_back({off, *spare, physics_.contacts_caused(side)});
    if (!repairs_.is_out(off)) ++made_[index_of(side)];
  }
}

// Where there is no technical area, beyond the lines will do.
bool Bench::has_left(std::size_t robot) const {
  const TrueRobot& body = physics_.scene().robots[robot];
  const FieldPoint own = seen_from(body.side, body.pose.position);
  const double radius = sides_[0].body.radius;
  if (repairs_.is_out(robot)) return true;
  if (sides_[0].field.technical_area_length == 0) return !physics_.field().contains(own, radius);
  return physics_.field().in_technical_area(repairs_.technical_corner(), own, -radius);
}

std::vector<std::string> Bench::make_changes(double now) {
  const std::vector<TrueRobot>& robots = physics_.scene().robots;
  const RuleSettings& rules = sides_[0].rules;
  std::vector<std::string> calls;
  for (Change change : std::exchange(changes_, {})) {
    const TrueRobot& on = robots[change.on];
    change.has_left = change.has_left || has_left(change.off);
    const bool has_failed =
        physics_.contacts_caused(on.side) > change.contacts_before ||
        now - picked_at_ > (change.has_left ? rules.substitution_time : rules.leaving_time);
    if (change.has_left &&
        physics_.field().contains(on.pose.position, sides_[0].field.border - sides_[0].body.radius)) {
      physics_.set_sits_out(change.off, true);
      physics_.set_sits_out(change.on, false);
      changed_at_[change.off] = changed_at_[change.on] = now;
      calls.push_back(
          fmt::format("{} {} comes on for {}", name_of(on.side), on.number, robots[change.off].number));
    } else if (has_failed) {
      calls.push_back("the substitution has failed; " +
                      repairs_.carry_off(repairs_.is_out(change.off) ? change.on : change.off, now));
    } else {
      changes_.push_back(change);
    }
  }
  return calls;
}

std::optional<msg::Sideline::Place> Bench::place_of(std::size_t robot) const {
  for (const Change& change : changes_) {
    if (robot == change.off) return msg::Sideline::TECHNICAL_AREA;
    if (robot == change.on && change.has_left) return msg::Sideline::TOUCH_LINE;
  }
  return std::nullopt;
}

}  // namespace oranje::sim
