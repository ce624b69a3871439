#include "simulator/referees/bench.hpp"

#include <fmt/format.h>

#include <numeric>
#include <utility>

namespace oranje::sim {

// The robots know their keeper by its number, so only a breakdown takes that one off.
bool Bench::needs_relief(std::size_t robot, double now) const {
  const TrueRobot& body = physics_.scene().robots[robot];
  const Config& team = sides_[index_of(body.side)];
  if (body.sits_out || is_leaving(robot)) return false;
  return repairs_.is_out(robot) ||
         (body.number != team.team_skills.keeper && now - changed_at_[robot] >= team.simulator.shift_time);
}

void Bench::pick(double now) {
  picked_at_ = now;
  const std::vector<TrueRobot>& robots = physics_.scene().robots;
  std::vector<std::size_t> queue(robots.size());
  std::iota(queue.begin(), queue.end(), 0);
  std::ranges::stable_sort(
      queue, {}, [&](std::size_t robot) { return std::pair{!repairs_.is_out(robot), changed_at_[robot]}; });
  for (const std::size_t off : queue) {
    int& made = made_[index_of(robots[off].side)];
    if (!needs_relief(off, now) || made >= sides_[0].rules.substitutions) continue;
    const auto spare = std::ranges::find_if(queue, [&](std::size_t on) {
      return robots[on].side == robots[off].side && robots[on].sits_out && !repairs_.is_out(on) &&
             std::ranges::count(changes_, on, &Change::on) == 0;
    });
    if (spare == queue.end()) continue;
    changes_.push_back({off, *spare});
    ++made;
  }
}

std::vector<std::string> Bench::make_changes(double now) {
  constexpr double parked_within = 0.25;
  const std::vector<TrueRobot>& robots = physics_.scene().robots;
  std::vector<std::string> calls;
  for (const auto [off, on] : std::exchange(changes_, {})) {
    const FieldPose place = repairs_.parking_place(off);
    if (!repairs_.is_out(off) && distance(robots[off].pose.position, place.position) > parked_within) {
      if (now - picked_at_ < sides_[0].rules.substitution_time) {
        changes_.push_back({off, on});
        continue;
      }
      physics_.place_robot(off, place);
    }
    physics_.set_sits_out(off, true);
    physics_.set_sits_out(on, false);
    changed_at_[off] = changed_at_[on] = now;
    calls.push_back(fmt::format("{} {} comes on for {}", name_of(robots[on].side), robots[on].number,
                                robots[off].number));
  }
  return calls;
}

bool Bench::is_leaving(std::size_t robot) const {
  return std::ranges::count(changes_, robot, &Change::off) > 0;
}

}  // namespace oranje::sim
