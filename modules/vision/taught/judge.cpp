#include "vision/taught/judge.hpp"

namespace oranje::vision {
namespace {

constexpr double hopeless_belief = -4;

Verdict verdict_of(const Placement& placement, std::span<const float> outputs) {
  const auto bounded = [&](Output output) { return std::clamp<double>(outputs[output], -1.5, 1.5); };
  const double radius = placement.right.norm();
  return {outputs[belief], placement.to_picture(bounded(seen_x), bounded(seen_y)),
          placement.to_picture(bounded(centre_x), bounded(centre_y)), radius * std::exp(bounded(log_radius)),
          radius * std::exp(bounded(log_half_height))};
}

Verdict mean_of(const Verdict& a, const Verdict& b) {
  return {(a.belief + b.belief) / 2, (a.seen + b.seen) / 2, (a.centre + b.centre) / 2,
          (a.radius + b.radius) / 2, (a.half_height + b.half_height) / 2};
}

}  // namespace

Judge::Judge(Network network, const Perspective& perspective, std::size_t most_windows,
             std::size_t most_things, double overlap)
    : network_{std::move(network)}, perspective_{perspective}, most_things_{most_things}, overlap_{overlap} {
  placements_.reserve(Network::batch);
  closer_.reserve(2 * most_things);
  verdicts_.reserve(std::max(most_windows, 2 * most_things));
}

void Judge::run(const ScannedFrame& scanned, std::span<const Window> windows) {
  verdicts_.clear();
  for (std::size_t first = 0; first < windows.size(); first += Network::batch) {
    const int count = std::min(static_cast<int>(windows.size() - first), Network::batch);
    placements_.clear();
    for (int slot = 0; slot < count; ++slot) {
      const Placement& placement =
          placements_.emplace_back(windows[first + slot], perspective_, scanned.boundary);
      cut_patch(scanned.frame, placement, network_.input(slot));
      finish_patch(placement, scanned.gain, network_.input(slot));
    }
    network_.run();
    for (int slot = 0; slot < count; ++slot)
      verdicts_.push_back(verdict_of(placements_[slot], network_.output(slot)));
  }
}

void Judge::keep_distinct() {
  std::erase_if(verdicts_, [](const Verdict& verdict) {
    return !std::isfinite(verdict.belief) || verdict.belief < hopeless_belief;
  });
  std::ranges::sort(verdicts_, std::greater{}, &Verdict::belief);
  std::size_t kept = 0;
  for (std::size_t i = 0; i < verdicts_.size() && kept < most_things_; ++i) {
    const auto is_same = [&](const Verdict& better) {
      return distance(better.seen, verdicts_[i].seen) <
             overlap_ * std::max(better.radius, verdicts_[i].radius);
    };
    if (std::ranges::none_of(std::span{verdicts_}.first(kept), is_same)) verdicts_[kept++] = verdicts_[i];
  }
  verdicts_.resize(kept);
}

std::span<const Verdict> Judge::judge(const ScannedFrame& scanned, std::span<const Window> windows) {
  run(scanned, windows);
  keep_distinct();

  // The second look is centred, and taken twice: the mirror image errs in other ways.
  closer_.clear();
  for (const Verdict& verdict : verdicts_) {
    for (const bool mirrored : {false, true}) closer_.push_back({verdict.seen, verdict.radius, mirrored});
  }
  run(scanned, closer_);
  for (std::size_t i = 0; i < closer_.size() / 2; ++i)
    verdicts_[i] = mean_of(verdicts_[2 * i], verdicts_[2 * i + 1]);
  verdicts_.resize(closer_.size() / 2);
  keep_distinct();
  return verdicts_;
}

}  // namespace oranje::vision
