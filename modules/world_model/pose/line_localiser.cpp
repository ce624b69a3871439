#include "world_model/pose/line_localiser.hpp"

#include "world_model/pose/straight_lines.hpp"

namespace oranje::world {

LineLocaliser::LineLocaliser(const FieldMap& map, const Config& settings)
    : map_{map}, settings_{settings}, refiner_{map, settings}, history_{settings.world_model_2001} {}

void LineLocaliser::advance(double now, const Step& step, const MotionNoise& /*noise*/) {
  history_.advance(now, step);
  for (Candidate& candidate : candidates_) candidate.pose = candidate.pose.moved(step);
  for (; !under_way_.empty() && under_way_.front().time + settings_.world_model_2001.fix_delay <= now;
       under_way_.pop_front()) {
    if (history_.apply_fix(under_way_.front().time, under_way_.front().pose)) ++lineage_;
  }
}

bool LineLocaliser::contradicts_goals(const FieldPose& pose, const Evidence& evidence) const {
  constexpr double widest_miss = 0.35;
  return std::ranges::any_of(evidence.goals, [&](const SeenGoal& goal) {
    return std::abs(goal_miss(map_, pose.moved(evidence.then), goal)) > widest_miss;
  });
}

std::optional<FieldPose> LineLocaliser::fix_from_lines(const Evidence& evidence) {
  constexpr double worst_misfit = 0.4;
  const std::vector<SeenLine> lines = find_straight_lines(evidence);
  if (candidates_.empty()) {
    for (const FieldPose& pose : match_lines(map_, lines)) candidates_.push_back({pose});
  }
  // The local method: each candidate is corrected, and dropped if the lines or the goals then disagree.
  std::vector<Candidate> survivors;
  for (const Candidate& candidate : candidates_) {
    const Refinement refined = refiner_.refine(PoseEstimate::around(candidate.pose, 0.15, 0.1), evidence);
    if (refined.misfit > worst_misfit || contradicts_goals(refined.estimate.pose, evidence)) continue;
    survivors.push_back({refined.estimate.pose, candidate.confirmations + 1});
  }
  candidates_ = std::move(survivors);
  if (candidates_.size() != 1 || candidates_.front().confirmations < 2 || !has_corner(lines))
    return std::nullopt;
  return candidates_.front().pose;
}

Correction LineLocaliser::observe(const Evidence& evidence) {
  if (contradicts_goals(history_.now().pose, evidence) && under_way_.empty()) history_.distrust();
  if (evidence.time < next_search_ || !(evidence.has_edges() || evidence.landmark_pair())) return {};
  next_search_ = evidence.time + settings_.world_model_2001.fix_period;
  if (const std::optional<FieldPose> fix =
          evidence.has_edges() ? fix_from_lines(evidence) : evidence.triangulate()) {
    under_way_.push_back({evidence.time, fix->moved(evidence.then)});
  }
  return {};
}

void LineLocaliser::place(const PoseEstimate& estimate) {
  history_.reset(estimate.pose, estimate.sigma());
  candidates_ = {{estimate.pose, 1}};
  under_way_.clear();
  ++lineage_;
}

void LineLocaliser::lose() {
  history_.distrust();
  candidates_.clear();
  under_way_.clear();
}

Belief LineLocaliser::belief() const {
  const PoseHistory::Entry& now = history_.now();
  return {PoseEstimate::around(now.pose, now.position_uncertainty / std::numbers::sqrt2,
                               std::min(now.heading_uncertainty, pi)),
          true, lineage_};
}

}  // namespace oranje::world
