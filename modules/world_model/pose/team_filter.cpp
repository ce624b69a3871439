#include "world_model/pose/team_filter.hpp"

namespace oranje::world {

bool TeamFilter::follows(unsigned robot, std::uint32_t lineage) const {
  const auto member = members_.find(robot);
  return member != members_.end() && member->second.lineage == lineage;
}

void TeamFilter::join(unsigned robot, std::uint32_t lineage, const PoseEstimate& solo, const Mark& mark) {
  const Eigen::Index row = members_.contains(robot) ? members_.at(robot).row : covariance_.rows();
  if (row == covariance_.rows()) covariance_.conservativeResize(row + 3, row + 3);
  members_[robot] = {row, lineage, solo.pose, mark};
  covariance_.middleRows<3>(row).setZero();
  covariance_.middleCols<3>(row).setZero();
  covariance_.block<3, 3>(row, row) = solo.covariance;
}

void TeamFilter::advance(unsigned robot, double time, const Mark& mark, Twist velocity) {
  Member& member = members_.at(robot);
  const Step step = member.mark.pose.step_to(mark.pose);
  const FieldPoint offset = member.pose.direction_from_robot(step.position);
  const Eigen::Index heading = member.row + 2;
  covariance_.row(member.row) -= offset.y * covariance_.row(heading);
  covariance_.row(member.row + 1) += offset.x * covariance_.row(heading);
  covariance_.col(member.row) -= offset.y * covariance_.col(heading);
  covariance_.col(member.row + 1) += offset.x * covariance_.col(heading);
  covariance_.block<3, 3>(member.row, member.row) +=
      motion_covariance(member.pose, step, (mark.noise - member.mark.noise).cwiseMax(0));
  member.pose = member.pose.moved(step);
  member.pose.position = map_.within_walls(member.pose.position, settings_.body.radius);
  member.mark = mark;
  constexpr double least_gap = 0.02;
  if (std::abs(time - member.track.newest_time()) >= least_gap) member.track.add(time, mark.pose, velocity);
}

void TeamFilter::apply(unsigned robot, const Fix& fix) {
  Member& member = members_.at(robot);
  // The information form, because a frame of one wall says nothing along that wall.
  const Matrix3d damping =
      (Matrix3d::Identity() + fix.information * covariance_.block<3, 3>(member.row, member.row)).inverse();
  const Vector3d pull = damping * (fix.gradient + fix.information * difference(fix.at, member.pose));
  correct<3>(covariance_.middleCols<3>(member.row), pull, damping * fix.information);
  member.accusers.clear();
  member.contradictions = 0;
}

bool TeamFilter::apply(unsigned robot, const Measurement& seen) {
  constexpr double longest_silence = 1;
  constexpr double unreported_speed = 0.1;  // m/s by which a silent robot may stray from its last motion
  Member& observer = members_.at(robot);
  Member* target =
      seen.of_teammate && seen.id != robot && members_.contains(seen.id) ? &members_.at(seen.id) : nullptr;
  const double silence = target != nullptr ? std::max(seen.time - target->track.newest_time(), 0.0) : 0;
  std::optional<FieldPoint> position = seen.of_teammate ? std::nullopt : map_.field().landmark(seen.id);
  if (target != nullptr)
    position = target->pose.moved(target->mark.pose.step_to(target->track.at(seen.time))).position;
  if (!position || silence > longest_silence) return false;

  const RangeBearing model{seen, observer.pose, observer.mark.pose.step_to(seen.from), *position};
  Eigen::Matrix<double, 2, 3> of_target = Eigen::Matrix<double, 2, 3>::Zero();
  if (target != nullptr)
    of_target = -model.jacobian.leftCols<2>() * lever(*position - target->pose.position).topRows<2>();
  const Eigen::Index target_row = target != nullptr ? target->row : 0;
  const Eigen::MatrixX2d shared =
      covariance_.middleCols<3>(observer.row).lazyProduct(model.jacobian.transpose()) +
      covariance_.middleCols<3>(target_row).lazyProduct(of_target.transpose());
  const double strayed = square(silence * unreported_speed);
  Eigen::Matrix2d innovation =
      model.jacobian * shared.middleRows<3>(observer.row) + of_target * shared.middleRows<3>(target_row);
  innovation(0, 0) += square(seen.range_sigma) + strayed;
  innovation(1, 1) += square(seen.bearing_sigma) + strayed / square(seen.range);
  const Eigen::Matrix2d weight = innovation.inverse();

  if (!(model.miss.dot(weight * model.miss) <= square(settings_.sightings.outlier_gate))) {
    const double miss = std::hypot(model.miss.x(), model.miss.y() * seen.range);
    contradict(observer, target != nullptr ? seen.id : ~seen.id, miss);
    if (target != nullptr) contradict(*target, robot, miss);
    return false;
  }
  correct<2>(shared, weight * model.miss, weight);
  for (Member* member : {&observer, target}) {
    if (member == nullptr) continue;
    member->accusers.clear();
    member->contradictions = 0;
  }
  return true;
}

// One accuser may itself be the outlier. When two agree and nothing speaks for the robot, its pose is.
void TeamFilter::contradict(Member& member, unsigned accuser, double miss) {
  constexpr int enough_contradictions = 8;
  member.accusers.insert(accuser);
  if (++member.contradictions < enough_contradictions || member.accusers.size() < 2) return;
  const double sigma = std::min(miss, 2.0);
  covariance_.block<3, 3>(member.row, member.row) += PoseEstimate::around({}, sigma, sigma / 4).covariance;
  member.accusers.clear();
  member.contradictions = 0;
}

template <int size>
void TeamFilter::correct(const Eigen::Matrix<double, Eigen::Dynamic, size>& shared,
                         const Eigen::Vector<double, size>& pull,
                         const Eigen::Matrix<double, size, size>& weight) {
  if (!std::isfinite(shared.sum() * (pull.sum() + weight.sum()))) return;
  for (auto& [robot, member] : members_)
    member.pose = shifted(member.pose, shared.template middleRows<3>(member.row) * pull);
  const Eigen::Matrix<double, size, size> even = (weight + weight.transpose()) / 2;
  for (Eigen::Index i = 0; i < shared.rows(); ++i) {
    const Eigen::RowVector<double, size> weighed = shared.row(i) * even;
    for (Eigen::Index j = 0; j <= i; ++j) covariance_(i, j) = covariance_(j, i) -= weighed.dot(shared.row(j));
  }
}

PoseEstimate TeamFilter::estimate(unsigned robot) const {
  const Member& member = members_.at(robot);
  return {member.pose, covariance_.block<3, 3>(member.row, member.row)};
}

}  // namespace oranje::world
