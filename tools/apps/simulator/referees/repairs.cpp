#include "simulator/referees/repairs.hpp"

#include <fmt/format.h>

namespace oranje::sim {

void Repairs::watch(double now, bool playing) {
  constexpr double visible = 0.2;  // m or rad
  const double elapsed = now - std::exchange(watched_at_, now);
  for (std::size_t robot = 0; robot < records_.size(); ++robot) {
    Record& record = records_[robot];
    if (playing && record.out_since) record.ban -= elapsed;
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
    if (record.out_since ? has_served(robot, now) : now - record.moved_at > settings_.simulator.lifeless_time)
      checked_.push_back(robot);
  }
  return checked_;
}

bool Repairs::has_served(std::size_t robot, double now) const {
  const Record& record = records_.at(robot);
  return record.out_since && now - *record.out_since >= settings_.rules.repair_time && record.ban <= 0;
}

// A team needs two players, and no match is abandoned here.
bool Repairs::can_be_spared(std::size_t robot) const {
  const std::vector<TrueRobot>& robots = physics_.scene().robots;
  int players = 0;
  for (std::size_t i = 0; i < robots.size(); ++i)
    players += robots[i].side == robots[robot].side && !robots[i].sits_out && !is_out(i) ? 1 : 0;
  return players > 2;
}

std::string Repairs::carry_off(std::size_t robot, double now) {
  records_[robot].out_since = now;
  FieldPose place = parking_place(robot);
  const FieldSettings& size = settings_.field;
  place.position.y +=
      std::copysign(size.border + std::max(size.border, size.technical_area_width), place.position.y);
  physics_.place_robot(robot, place);
  const TrueRobot& body = physics_.scene().robots[robot];
  return fmt::format("{} {} is {}", name_of(body.side), body.number,
                     records_[robot].ban > 0 ? "sent off" : "out for repair");
}

std::vector<std::string> Repairs::end_check(double now) {
  std::vector<std::string> calls;
  for (const std::size_t robot : std::exchange(checked_, {})) {
    const bool alive = records_[robot].moved_at > checked_since_;
    if (!alive && !is_out(robot)) calls.push_back(carry_off(robot, now));
    if (!alive || !is_out(robot)) continue;
    records_[robot].out_since.reset();
    physics_.place_robot(robot, parking_place(robot));
    const TrueRobot& body = physics_.scene().robots[robot];
    calls.push_back(fmt::format("{} {} is back", name_of(body.side), body.number));
  }
  for (std::size_t robot = 0; robot < records_.size(); ++robot) {
    if (is_out(robot) || records_[robot].ban <= 0) continue;
    if (can_be_spared(robot)) {
      calls.push_back(carry_off(robot, now));
    } else {
      records_[robot].ban = 0;
    }
  }
  return calls;
}

FieldPoint Repairs::technical_corner() const {
  return first_technical_corner(physics_.field()) * (ends_changed_ ? -1 : 1);
}

FieldPose Repairs::parking_place(std::size_t robot) const {
  const TrueRobot& body = physics_.scene().robots[robot];
  const Field& field = physics_.field();
  FieldPose place =
      field.parking_pose(body.number).value_or(FieldPose{{-field.half_length() / 2, -field.half_width()}});
  if (ends_changed_) place = on_other_touch_line(place);
  return seen_from(body.side, place);
}

}  // namespace oranje::sim
