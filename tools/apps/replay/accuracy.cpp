#include "replay/accuracy.hpp"

#include <limits>

#include "oranje/messages/convert.hpp"
#include "oranje/messages/table.hpp"

namespace oranje {

void Mean::add(double sample) {
  sum_ += sample;
  ++count_;
}

Mean& Mean::operator+=(const Mean& other) {
  sum_ += other.sum_;
  count_ += other.count_;
  return *this;
}

std::optional<double> Mean::value() const {
  return count_ > 0 ? std::optional{sum_ / static_cast<double>(count_)} : std::nullopt;
}

std::optional<double> Mean::root() const {
  return count_ > 0 ? std::optional{std::sqrt(*value())} : std::nullopt;
}

double position_sigma(const msg::WorldState& state) {
  return std::sqrt(double{state.pose_spread().xx()} + state.pose_spread().yy());
}

void Accuracy::add(const msg::WorldState& estimate, const msg::Truth& truth) {
  constexpr double localised_within_m = 0.5;
  const double miss =
      distance(pose_in<FieldFrame>(estimate.pose()).position, pose_in<FieldFrame>(truth.pose()).position);
  const double sigma = position_sigma(estimate);
  error.add(miss);
  squared_error.add(square(miss));
  variance.add(square(sigma));
  within_3_sigma.add(miss <= 3 * sigma ? 1 : 0);
  localised.add(estimate.localised() && miss <= localised_within_m ? 1 : 0);
  if (truth.has_ball() && estimate.ball().has_position()) {
    ball_error.add(
        distance(point_in<FieldFrame>(estimate.ball().position()), point_in<FieldFrame>(truth.ball())));
  }
}

Accuracy& Accuracy::operator+=(const Accuracy& other) {
  for (const auto mean : {&Accuracy::error, &Accuracy::squared_error, &Accuracy::variance,
                          &Accuracy::within_3_sigma, &Accuracy::localised, &Accuracy::ball_error}) {
    this->*mean += other.*mean;
  }
  return *this;
}

TruthScorer::TruthScorer(const std::filesystem::path& log)
    : log_{log}, upcoming_{log_.next(module_id::truth)} {}

void TruthScorer::score_before(std::int64_t time_ns) {
  for (; upcoming_ && upcoming_->event.time_ns() < time_ns; upcoming_ = log_.next(module_id::truth)) {
    msg::Truth truth;
    if (held_ && truth.ParseFromString(upcoming_->event.sample().payload()) && truth.has_pose()) {
      accuracy_.add(*held_, truth);
    }
  }
}

void TruthScorer::hold(const msg::WorldState& estimate, std::int64_t time_ns) {
  score_before(time_ns);
  if (upcoming_) held_ = estimate;
}

Accuracy TruthScorer::finish() {
  score_before(std::numeric_limits<std::int64_t>::max());
  return accuracy_;
}

}  // namespace oranje
