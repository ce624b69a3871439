#include "world_model/pose/monte_carlo_localiser.hpp"

#include "world_model/pose/search.hpp"

namespace oranje::world {
namespace {

// Costs and leads are differences of log-likelihood.
constexpr double slip_cost = 1;
constexpr double shove_cost = 4;
constexpr double newcomer_cost = 2;
constexpr double clear_lead = 4.5;
constexpr double hopeless = 20;
/// The same view again and again would add up a difference that is only the map's imperfection.
constexpr double insignificant = 0.7;

constexpr double sure_misfit = 0.12;
constexpr double suspicious_misfit = 0.3;
constexpr double wrong_misfit = 0.55;
constexpr double misfit_smoothing = 0.25;
constexpr int frames_to_settle = 3;
/// A pose this vague may lock onto the wrong line.
constexpr double vaguest_settled_sigma = 1;

}  // namespace

MonteCarloLocaliser::MonteCarloLocaliser(const FieldMap& map, const Config& settings, std::uint64_t seed)
    : map_{map}, settings_{settings}, refiner_{map, settings}, random_{seed} {
  constexpr double usual_in_a_hall = 0.08;
  refiner_.stray_share = std::min(settings.world_model.most_stray, usual_in_a_hall);
}

void MonteCarloLocaliser::advance(double /*now*/, const Step& step, const MotionNoise& noise) {
  travelled_ += step.position.norm();
  turned_ += std::abs(step.heading);
  if (reckoned_) reckoned_ = reckoned_->moved(step);
  for (Hypothesis& hypothesis : hypotheses_) {
    hypothesis.estimate.move(step, noise);
    FieldPoint& position = hypothesis.estimate.pose.position;
    position = map_.within_walls(position, settings_.body.radius);
  }
}

void MonteCarloLocaliser::update(Hypothesis& hypothesis, const Evidence& evidence) const {
  const PoseEstimate predicted = hypothesis.estimate;
  Refinement best = refiner_.refine(predicted, evidence);
  hypothesis.correction = {};
  const auto consider = [&](double position_sigma, double heading_sigma, double cost) {
    const MotionNoise noise{square(position_sigma), square(position_sigma), square(heading_sigma)};
    PoseEstimate widened = predicted;
    widened.move({}, noise);
    Refinement other = refiner_.refine(widened, evidence);
    other.fit -= cost;
    other.marginal_fit -= cost;
    if (other.marginal_fit <= best.marginal_fit) return;
    best = other;
    hypothesis.correction.slip_noise = noise;
    hypothesis.correction.slip = predicted.pose.step_to(best.estimate.pose);
  };
  const bool as_expected = hypothesis.slipping == 0 && best.misfit < 0.05 && best.surprise < 5;
  if (evidence.points.size() >= 3 && !as_expected) {
    // Held back, or pushed along at walking pace. One slip makes the next likelier than not.
    consider(std::min(0.03 + 0.7 * travelled_, 1.0), std::min(0.02 + 0.5 * turned_ + 0.2 * travelled_, 0.6),
             hypothesis.slipping > 0 ? -slip_cost : slip_cost);
    if (best.misfit > suspicious_misfit && evidence.has_edges()) consider(0.35, 0.35, shove_cost);
    const bool slipped_far =
        hypothesis.correction.slip && (hypothesis.correction.slip->position.norm() > 0.03 ||
                                       std::abs(hypothesis.correction.slip->heading) > 0.03);
    hypothesis.slipping = slipped_far ? 4 : std::max(hypothesis.slipping - 1, 0);
  }
  if (evidence.landmark_pair() && best.misfit > wrong_misfit) {
    consider(0.35, 0.35, shove_cost);
    hypothesis.correction = {};  // the team's filter judges the landmarks for itself
  }
  hypothesis.estimate = best.estimate;
  hypothesis.fit = best.fit;
  hypothesis.frame_misfit = best.misfit;
  hypothesis.unexplained = best.unexplained;
  hypothesis.correction.tilt = best.tilt;
  if (!evidence.points.empty()) hypothesis.correction.fix = best.fix;
  const double telling = evidence.has_edges() || evidence.landmark_pair()
                             ? 1
                             : 0.1 * static_cast<double>(evidence.points.size());
  hypothesis.misfit += telling * misfit_smoothing * (best.misfit - hypothesis.misfit);
}

void MonteCarloLocaliser::add_from_search(const Evidence& evidence) {
  const WorldModelSettings& settings = settings_.world_model;
  const auto add = [&](const PoseEstimate& start) {
    Refinement found = refiner_.refine(start, evidence);
    const FieldPoint position = found.estimate.pose.position;
    if (found.misfit > suspicious_misfit || distance(position, map_.within_walls(position, 0)) > 0.1)
      return false;
    // The search's own guess is no evidence, so the uncertainty is what the frame alone leaves.
    const PoseEstimate open = PoseEstimate::around(found.estimate.pose, 2, 1);
    if (evidence.landmarks.empty())
      found.estimate.covariance = (open.covariance.inverse() + found.fix.information).inverse();
    hypotheses_.push_back({found.estimate, static_cast<std::uint32_t>(random_.bits()), -newcomer_cost,
                           found.misfit, 0, found.fit});
    return true;
  };
  for (const FieldPose& pose :
       search_poses(map_, evidence, settings.search_samples, settings.hypotheses / 2 + 1, random_)) {
    const double sigma = evidence.has_edges() ? 0.3 : 2;
    const bool added = add(PoseEstimate::around(pose, sigma, sigma / 2));
    if (evidence.landmarks.empty() && !map_.is_symmetric())
      add(PoseEstimate::around(mirrored(added ? hypotheses_.back().estimate.pose : pose), sigma, sigma / 2));
  }
}

void MonteCarloLocaliser::rank() {
  const double best_fit = std::ranges::max(hypotheses_, {}, &Hypothesis::fit).fit;
  std::vector<Hypothesis> distinct;
  // Older hypotheses come first, and absorb the newcomers that say nothing new.
  for (Hypothesis& hypothesis : hypotheses_) {
    hypothesis.weight += std::min(hypothesis.fit - best_fit + insignificant, 0.0);
    const auto same = std::ranges::find_if(distinct, [&](const Hypothesis& other) {
      return is_same_place(hypothesis.estimate.pose, other.estimate.pose) ||
             (map_.is_symmetric() && is_same_place(mirrored(hypothesis.estimate.pose), other.estimate.pose));
    });
    if (same == distinct.end()) {
      distinct.push_back(hypothesis);
    } else if (hypothesis.fit > same->fit + clear_lead) {
      *same = hypothesis;
    } else {
      same->weight = std::max(same->weight, hypothesis.weight);
    }
  }
  std::ranges::stable_sort(distinct, std::greater{}, &Hypothesis::weight);
  const double top = distinct.front().weight;
  for (Hypothesis& hypothesis : distinct) hypothesis.weight -= top;
  std::erase_if(distinct, [](const Hypothesis& hypothesis) { return hypothesis.weight < -hopeless; });
  distinct.resize(std::min<std::size_t>(distinct.size(), settings_.world_model.hypotheses));
  hypotheses_ = std::move(distinct);
}

void MonteCarloLocaliser::judge(const Evidence& evidence) {
  const Hypothesis& best = hypotheses_.front();
  if (settled_) {
    const bool too_vague = evidence.has_edges() && best.estimate.sigma() > vaguest_settled_sigma;
    settled_ = best.misfit < wrong_misfit && !too_vague;
    if (best.misfit < sure_misfit) reckoned_ = best.estimate.pose;
    frames_in_the_lead_ = 0;
    return;
  }
  if (!evidence.has_edges() && !evidence.landmark_pair()) return;
  // With lines alone a wrong place can fit most of a view, so the right one gets more time to be drawn.
  const bool lines_alone = map_.is_symmetric();
  const bool leads = best.misfit < (lines_alone ? sure_misfit : suspicious_misfit) &&
                     (hypotheses_.size() == 1 || hypotheses_[1].weight < -clear_lead);
  frames_in_the_lead_ = leads ? (best.id == leader_ ? frames_in_the_lead_ : 0) + 1 : 0;
  leader_ = best.id;
  settled_ = frames_in_the_lead_ >= frames_to_settle * (lines_alone ? 3 : 1) &&
             best.estimate.sigma() < settings_.world_model.lost_sigma;
  if (!settled_) return;
  hypotheses_.resize(1);
  if (map_.is_symmetric()) choose_half();
}

// One line can pass for another, so a wrong pose may fit most of what is seen. While part of the view stays
// unexplained, now and then a search looks for a pose that explains all of it.
void MonteCarloLocaliser::challenge(const Evidence& evidence) {
  constexpr double unexplained = 0.1;
  constexpr int frames_between = 3;
  constexpr int decisive = 2;
  const Hypothesis& held = hypotheses_.front();
  if (held.misfit < unexplained / 2) doubtful_frames_ = challenges_lost_ = 0;
  if (held.frame_misfit < unexplained || ++doubtful_frames_ % frames_between != 0) return;
  const Hypothesis champion = held;
  add_from_search(evidence);
  const bool beaten = std::ranges::any_of(hypotheses_, [&](const Hypothesis& rival) {
    const FieldPose& pose = rival.estimate.pose;
    return rival.misfit < champion.frame_misfit / 4 && rival.fit > champion.fit + 2 * insignificant &&
           !is_same_place(pose, champion.estimate.pose) &&
           !is_same_place(mirrored(pose), champion.estimate.pose);
  });
  challenges_lost_ = beaten ? challenges_lost_ + 1 : 0;
  if (challenges_lost_ < decisive) return hypotheses_.resize(1);
  settled_ = false;
  challenges_lost_ = 0;
  hypotheses_.front().weight = -newcomer_cost;
  rank();
}

// Odometry knows the half, unless the robot was carried. Robots are put on the field in their own half.
void MonteCarloLocaliser::choose_half() {
  constexpr double furthest_drift = 3;
  constexpr double furthest_turn = 1;
  const auto follows = [&](const FieldPose& pose) {
    return reckoned_ && distance(pose.position, reckoned_->position) < furthest_drift &&
           std::abs(wrap_angle(pose.heading - reckoned_->heading)) < furthest_turn;
  };
  const FieldPose found = hypotheses_.front().estimate.pose;
  const bool follows_found = follows(found);
  const bool was_carried = !follows_found && !follows(mirrored(found));
  if (was_carried) ++entries_;
  reckoned_ = found;
  if (was_carried ? found.position.x > 0 : !follows_found) mirror();
}

void MonteCarloLocaliser::mirror() {
  const Eigen::DiagonalMatrix<double, 3> half_turn{-1, -1, 1};
  if (reckoned_) reckoned_ = mirrored(*reckoned_);
  for (Hypothesis& hypothesis : hypotheses_) {
    hypothesis.estimate = {mirrored(hypothesis.estimate.pose),
                           half_turn * hypothesis.estimate.covariance * half_turn};
    hypothesis.id = static_cast<std::uint32_t>(random_.bits());
    hypothesis.correction = {};
  }
}

Correction MonteCarloLocaliser::observe(const Evidence& evidence) {
  if (evidence.empty()) return {};
  for (Hypothesis& hypothesis : hypotheses_) update(hypothesis, evidence);
  // No shove takes a robot this far between two frames. It has been carried, and one line passes for another.
  constexpr double longest_shove = 0.3;
  if (settled_ && map_.is_symmetric() && has_fitted_ &&
      hypotheses_.front().correction.slip.value_or(Step{}).position.norm() > longest_shove + travelled_)
    settled_ = false;
  if (!evidence.points.empty()) {
    travelled_ = turned_ = 0;
    has_fitted_ = true;
  }
  if (!settled_) add_from_search(evidence);
  if (hypotheses_.empty()) return {};
  rank();
  judge(evidence);
  if (settled_ && evidence.has_edges()) {
    // So slowly that a wrong pose is found out long before its misfit passes for the hall's.
    constexpr double learning = 0.005;
    const double stray = std::min(hypotheses_.front().unexplained, settings_.world_model.most_stray);
    refiner_.stray_share += learning * (stray - refiner_.stray_share);
    challenge(evidence);
  }
  return hypotheses_.front().correction;
}

void MonteCarloLocaliser::place(const PoseEstimate& estimate) {
  // Suspicious from the start, so that a wrong word is found out within two frames.
  hypotheses_ = {{estimate, static_cast<std::uint32_t>(random_.bits()), 0, suspicious_misfit}};
  reckoned_ = estimate.pose;
  settled_ = true;
  has_fitted_ = false;
}

void MonteCarloLocaliser::bump() {
  for (Hypothesis& hypothesis : hypotheses_) hypothesis.slipping = 12;
}

void MonteCarloLocaliser::lose() {
  hypotheses_.clear();
  settled_ = false;
}

Belief MonteCarloLocaliser::belief() const {
  if (hypotheses_.empty()) return {.entries = entries_};
  const Hypothesis& best = hypotheses_.front();
  Belief belief{best.estimate, settled_, best.id, entries_, best.misfit < sure_misfit};
  if (settled_) return belief;
  // The rivals are part of the uncertainty, and so is the chance that all of them are wrong.
  double total = 1;
  belief.estimate.covariance +=
      best.misfit * PoseEstimate::around({}, map_.field().half_width(), 1).covariance;
  for (std::size_t i = 1; i < hypotheses_.size(); ++i) {
    const Vector3d apart = difference(hypotheses_[i].estimate.pose, best.estimate.pose);
    const double share = std::exp(hypotheses_[i].weight);
    belief.estimate.covariance += share * (hypotheses_[i].estimate.covariance + apart * apart.transpose());
    total += share;
  }
  belief.estimate.covariance /= total;
  return belief;
}

}  // namespace oranje::world
