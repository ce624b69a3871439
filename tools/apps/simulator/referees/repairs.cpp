#include "simulator/referees/repairs.hpp"

#include <fmt/format.h>

namespace oranje::sim {

void Repairs::watch(double now) {
  constexpr double visible = 0.2;  // m or rad
  for (std::size_t robot = 0; robot < records_.size(); ++robot) {
    Record& record = records_[robot];
    const TrueRobot& body = physics_.scene().robots[robot];
    const Step step = record.pose.step_to(body.pose);
    const bool has_no_cause_to_move = body.sits_out && !is_out(robot);
    if (step.position.norm() + std::abs(step.heading) > visible || has_no_cause_to_move)
      std::tie(record.pose, record.moved_at) = std::pair{body.pose, now};
  }
}

std::vector<std::size_t> Repairs::begin_check(double now) {
  checked_.clear();
  checked_since_ = now;
  for (std::size_t robot = 0; robot < records_.size(); ++robot) {
    const Record& record = records_[robot];
    if (record.out_since ? now - *record.out_since >= settings_.rules.repair_time
                         : now - record.moved_at > settings_.simulator.lifeless_time)
      checked_.push_back(robot);
  }
  return checked_;
}

std::vector<std::string> Repairs::end_check(double now) {
  std::vector<std::string> calls;
  for (const std::size_t robot : std::exchange(checked_, {})) {
    Record& record = records_[robot];
    const bool alive = record.moved_at > checked_since_;
    if (alive != is_out(robot)) continue;
    record.out_since = alive ? std::nullopt : std::optional{now};
    const TrueRobot& body = physics_.scene().robots[robot];
    calls.push_back(
        fmt::format("{} {} {}", name_of(body.side), body.number, alive ? "is back" : "is out for repair"));
    FieldPose place = parking_place(robot);
    if (!alive) place.position.y += std::copysign(2 * settings_.field.border, place.position.y);
    physics_.place_robot(robot, place);
  }
  return calls;
}

FieldPose Repairs::parking_place(std::size_t robot) const {
  const TrueRobot& body = physics_.scene().robots[robot];
  const Field field{settings_.field};
  FieldPose place =
      field.parking_pose(body.number).value_or(FieldPose{{-field.half_length() / 2, -field.half_width()}});
  if (ends_changed_) place = on_other_touch_line(place);
  return seen_from(body.side, place);
}

}  // namespace oranje::sim
