#include "world_model/pose/refiner.hpp"

#include <bit>
#include <limits>

namespace oranje::world {
namespace {

// x, y, heading, then the camera's pitch and roll.
using Vector5d = Eigen::Matrix<double, 5, 1>;
using Matrix5d = Eigen::Matrix<double, 5, 5>;

/// The likelihood of an outlier, against 1 for a perfect fit.
constexpr double outlier_likelihood = 0.03;
constexpr double goal_outlier_likelihood = 0.0005;
constexpr double goal_sigma = 0.06;

struct Residual {
  double miss = 0;  ///< measured less predicted
  double variance = 1;
  Vector5d jacobian = Vector5d::Zero();
};

/// Of a symmetric matrix, by its blocks, whose inverses have closed forms.
Matrix5d inverse_of(const Matrix5d& matrix) {
  const Eigen::Matrix2d shake = matrix.bottomRightCorner<2, 2>().inverse();
  const Eigen::Matrix<double, 3, 2> through_shake = matrix.topRightCorner<3, 2>() * shake;
  const Matrix3d pose =
      Matrix3d{matrix.topLeftCorner<3, 3>() - through_shake * matrix.bottomLeftCorner<2, 3>()}.inverse();
  const Eigen::Matrix<double, 3, 2> both = -pose * through_shake;
  Matrix5d inverse;
  inverse << pose, both, both.transpose(), shake - through_shake.transpose() * both;
  return inverse;
}

/// The sums of one pass over the evidence.
struct NormalEquations {
  bool wants_fit = true;
  Matrix5d upper_information = Matrix5d::Zero();
  Vector5d gradient = Vector5d::Zero();
  double fit = 0;
  double outliers = 0;
  double items = 0;

  Matrix5d information() const { return upper_information.selfadjointView<Eigen::Upper>(); }

  /// `doubt` is how unsure the state still is, which makes a large miss forgivable.
  template <std::size_t count>
  void add(const std::array<Residual, count>& residuals, const Matrix5d& doubt, double weight, double floor) {
    double forgiven = 0;
    double strict = 0;
    for (const auto& [miss, variance, jacobian] : residuals) {
      double doubted = variance;
#pragma GCC unroll 5
      for (int row = 0; row < 5; ++row) {
        double sum = doubt(row, row) * jacobian[row] / 2;
#pragma GCC unroll 5
        for (int column = 0; column < row; ++column) sum += doubt(row, column) * jacobian[column];
        doubted += 2 * sum * jacobian[row];
      }
      forgiven += square(miss) / doubted;
      strict += square(miss) / variance;
    }
    const double likelihood = likelihood_of(forgiven);
    const double inlier = likelihood / (likelihood + floor);
    // Huber's weight keeps one far point from dragging the pose while all are forgiven.
    const double pull = weight * inlier * (strict > 9 ? 3 / std::sqrt(strict) : 1);
    for (const auto& [miss, variance, jacobian] : residuals) {
#pragma GCC unroll 5
      for (int column = 0; column < 5; ++column) {
        const double weighed = pull / variance * jacobian[column];
#pragma GCC unroll 5
        for (int row = 0; row <= column; ++row) upper_information(row, column) += weighed * jacobian[row];
        gradient[column] += miss * weighed;
      }
    }
    if (wants_fit) fit += weight * std::log((likelihood_of(strict) + floor) / (1 + floor));
    outliers += inlier < 0.5 ? weight : 0;
    items += weight;
  }

 private:
  static double likelihood_of(double sigmas_squared) {
    return sigmas_squared > 1400 ? 0 : std::exp(-sigmas_squared / 2);
  }
};

/// One edge point as it falls on the field for one state.
class PlacedPoint {
 public:
  PlacedPoint(const Evidence& evidence, const Evidence::Point& point, const FieldPose& pose, FieldPoint ahead,
              const Eigen::Vector2d& shake, double edge_sigma) {
    const auto to_field = [&](RobotPoint vector) { return ahead * vector.x + ahead.left() * vector.y; };
    const double tilt = shake.x() * point.pitch_share + shake.y() * point.roll_share;
    const double shrink =
        point.range / std::max(point.range + tilt * point.range_per_radian, point.range / 2);
    const double per_radian = point.range_per_radian * square(shrink);
    ray_ = to_field(point.direction);
    arm_ = to_field(evidence.eye) + ray_ * (point.range * shrink);
    position_ = pose.position + arm_;
    per_shake_ = {-per_radian * point.pitch_share, -per_radian * point.roll_share};
    along_variance_ = square(per_radian * evidence.angle_sigma) + square(edge_sigma);
    across_variance_ = square(point.range * evidence.angle_sigma) + square(edge_sigma);
  }

  /// The misses across the likeliest edge and beyond its end.
  std::array<Residual, 2> match(const FieldMap& map, Edge edge, double slack) const {
    const double widest = 1.001 * (std::max(along_variance_, across_variance_) + slack);
    const std::vector<FieldMap::Piece>& pieces = map.pieces(edge);
    const bool is_sure = edge == Edge::line && slack < square(FieldMap::near_reach);
    const std::uint32_t near = is_sure ? map.lines_near(position_) : ~std::uint32_t{0};
    FieldPoint normal{1, 0};
    double across = 1000;
    double beyond = 0;
    double least = std::numeric_limits<double>::max();
    if (edge == Edge::line && (near & FieldMap::circle_bit) != 0) {
      normal = position_.unit();
      across = position_.norm() - map.field().circle_line();
      least = square(across) / (variance_towards(normal) + slack);
    }
    for (std::uint32_t left = near & ((std::uint32_t{1} << pieces.size()) - 1); left != 0; left &= left - 1) {
      const FieldMap::Piece& piece = pieces[std::countr_zero(left)];
      const FieldPoint offset = position_ - piece.from;
      const double along = offset.dot(piece.along);
      const double over = along - std::clamp(along, 0.0, piece.length);
      const double off = offset.dot(piece.along.left());
      if ((square(off) + square(over)) > least * widest) continue;  // spares most pieces the divisions
      const double cost = square(off) / (variance_towards(piece.along.left()) + slack) +
                          (over == 0 ? 0 : square(over) / (variance_towards(piece.along) + slack));
      if (cost >= least) continue;
      least = cost;
      normal = piece.along.left();
      across = off;
      beyond = over;
    }
    return {residual(normal, across), beyond == 0 ? Residual{} : residual(-normal.left(), beyond)};
  }

 private:
  double variance_towards(FieldPoint normal) const {
    return across_variance_ + square(normal.dot(ray_)) * (along_variance_ - across_variance_);
  }
  Residual residual(FieldPoint normal, double offset) const {
    const double outwards = normal.dot(ray_);
    return {
        -offset,
        variance_towards(normal),
        {normal.x, normal.y, normal.dot(arm_.left()), outwards * per_shake_.x(), outwards * per_shake_.y()}};
  }

  FieldPoint ray_;
  FieldPoint arm_;
  FieldPoint position_;
  Eigen::Vector2d per_shake_;
  double along_variance_;
  double across_variance_;
};

NormalEquations weigh_view(const FieldMap& map, const WorldModelSettings& settings, const Evidence& evidence,
                           const FieldPose& pose, const Eigen::Vector2d& shake, const Matrix5d& doubt,
                           bool wants_fit) {
  NormalEquations sums{wants_fit};
  const double weight =
      std::min(1.0, settings.independent_points / static_cast<double>(evidence.points.size() + 1));
  const FieldPoint ahead = FieldPoint::polar(1, pose.heading);
  for (const Evidence::Point& point : evidence.points) {
    if (point.edge == Edge::wall && !map.field().size().walled) continue;
    const double slack = doubt(0, 0) + doubt(1, 1) + doubt(2, 2) * square(point.range);
    const auto [across, beyond] =
        PlacedPoint{evidence, point, pose, ahead, shake, settings.edge_sigma}.match(map, point.edge, slack);
    if (beyond.miss == 0) {
      sums.add<1>({across}, doubt, weight, outlier_likelihood);
    } else {
      sums.add<2>({across, beyond}, doubt, weight, outlier_likelihood);
    }
  }
  const FieldPose at_capture = pose.moved(evidence.then);
  for (const SeenGoal& goal : evidence.goals) {
    const double miss = goal_miss(map, at_capture, goal);
    if (miss == 0) continue;
    const FieldPoint ray = map.field().goal_centre(map.end_of(goal.colour)) - at_capture.position;
    const double range_squared = std::max(ray.dot(ray), 0.25);
    Residual residual{miss, square(goal_sigma)};
    residual.jacobian << ray.y / range_squared, -ray.x / range_squared, -1, 0, 0;
    // The wrong goal must outweigh any number of well-fitting lines, which are symmetric.
    const double before = sums.outliers;
    sums.add<1>({residual}, doubt, 1, goal_outlier_likelihood);
    if (sums.outliers > before) sums.outliers = sums.items;
  }
  return sums;
}

NormalEquations weigh_landmarks(const Evidence& evidence, const FieldPose& pose, const Matrix5d& doubt,
                                double gate) {
  NormalEquations sums;
  for (const auto& [seen, position] : evidence.landmarks) {
    const RangeBearing model{seen, pose, evidence.then, position};
    Residual range{model.miss.x(), square(seen.range_sigma)};
    Residual bearing{model.miss.y(), square(seen.bearing_sigma)};
    range.jacobian.head<3>() = model.jacobian.row(0);
    bearing.jacobian.head<3>() = model.jacobian.row(1);
    sums.add<2>({range, bearing}, doubt, 1, std::exp(-square(std::min(gate, 30.0)) / 2));
  }
  return sums;
}

}  // namespace

Refinement Refiner::refine(const PoseEstimate& prior, const Evidence& evidence) const {
  constexpr int most_rounds = 7;
  constexpr double annealing = 0.25;
  Matrix5d prior_covariance = Matrix5d::Identity() * square(evidence.tilt_sigma);
  prior_covariance.topLeftCorner<3, 3>() = prior.covariance;
  Matrix5d prior_information = Matrix5d::Identity() / square(evidence.tilt_sigma);
  prior_information.topLeftCorner<3, 3>() = prior.covariance.inverse();

  // A wide prior takes more rounds to narrow down.
  const double width =
      std::max(prior.sigma(), 3 * std::sqrt(prior.covariance(2, 2))) / settings_.world_model.edge_sigma;
  const int rounds = std::clamp(static_cast<int>(std::log2(std::max(width, 1.0))) + 2, 2, most_rounds);
  Vector5d offset = Vector5d::Zero();
  Matrix5d doubt = prior_covariance;
  Matrix5d covariance = prior_covariance;
  double annealed = annealing;
  Refinement result;
  for (int round = 1; round <= rounds; ++round) {
    const FieldPose pose = shifted(prior.pose, offset.head<3>());
    const NormalEquations view =
        weigh_view(map_, settings_.world_model, evidence, pose, offset.tail<2>(), doubt, round == rounds);
    const NormalEquations marks = weigh_landmarks(evidence, pose, doubt, settings_.sightings.outlier_gate);
    const Matrix5d seen = view.information();
    covariance = inverse_of(prior_information + seen + marks.information());
    if (round == rounds) {
      const Eigen::Matrix2d shake_information =
          seen.bottomRightCorner<2, 2>() + prior_information.bottomRightCorner<2, 2>();
      const Eigen::Matrix<double, 3, 2> through_shake =
          seen.topRightCorner<3, 2>() * shake_information.inverse();
      const Eigen::Vector2d shake_gradient =
          view.gradient.tail<2>() - prior_information.bottomRightCorner<2, 2>() * offset.tail<2>();
      result.fix = {pose, seen.topLeftCorner<3, 3>() - through_shake * seen.bottomLeftCorner<2, 3>(),
                    view.gradient.head<3>() - through_shake * shake_gradient};
      result.surprise = offset.dot(prior_information * offset);
      result.fit = view.fit + marks.fit - result.surprise / 2;
      result.unexplained = (view.outliers + marks.outliers) / std::max(view.items + marks.items, 1.0);
      result.misfit = std::max(result.unexplained - stray_share, 0.0) / (1 - stray_share);
    }
    offset += covariance * (view.gradient + marks.gradient - prior_information * offset);
    doubt = covariance + (round + 1 < rounds ? annealed : 0) * prior_covariance;
    annealed *= annealing;
  }
  const Matrix3d pose_covariance = covariance.topLeftCorner<3, 3>();
  result.estimate = {shifted(prior.pose, offset.head<3>()),
                     (pose_covariance + pose_covariance.transpose()) / 2};
  result.tilt = {offset(3), offset(4)};
  result.marginal_fit =
      result.fit + std::log(pose_covariance.determinant() / prior.covariance.determinant()) / 2;
  return result;
}

}  // namespace oranje::world
