#include "vision/taught/ball_spots.hpp"

#include "vision/taught/likeness.hpp"

namespace oranje::vision {
namespace {

constexpr std::uint8_t weakest_spot = 12;
constexpr double spot_radius_in_cells = 2.2;
constexpr double smallest_share = 0.25;
constexpr double flying_merit = 0.7;

}  // namespace

BallSpots::Level::Level(int cell_pixels, int column_count, int row_count)
    : cell{cell_pixels},
      columns{column_count},
      rows{row_count},
      stride{columns + 2 * margin},
      likeness(stride * (rows + 2 * margin)),
      blurred(likeness),
      strength(likeness) {}

BallSpots::BallSpots(const Config& settings, const Perspective& perspective, std::size_t most)
    : perspective_{perspective},
      table_{ball_likeness(settings.taught.colours)},
      ball_radius_{settings.field.ball_radius},
      highest_rise_{std::sin(radians(settings.taught.highest_ball_deg))},
      most_{most} {
  const CameraModel& camera = perspective.camera();
  const auto is_too_high = [&](int y) {
    for (int x = 0; x < camera.width(); x += 8) {
      if (perspective.at({x + 0.5, y + 0.5}).rise < highest_rise_) return false;
    }
    return true;
  };
  while (top_ + drivers::shortest_side < camera.height() && is_too_high(top_)) top_ += 2;
  levels_.emplace_back(2, camera.width() / 2, (camera.height() - top_) / 2);
  while (levels_.back().cell * 24 < std::max(camera.width(), camera.height())) {
    const Level& finer = levels_.back();
    levels_.emplace_back(2 * finer.cell, (finer.columns + 1) / 2, (finer.rows + 1) / 2);
  }
  spots_.reserve(most + 1);
  windows_.reserve(most);
}

void BallSpots::offer(const Window& window, double merit) {
  if (spots_.size() == most_ && merit <= spots_.front().merit) return;
  const Perspective::Place place = perspective_.at(window.centre);
  // A flying ball looks larger than one on the floor behind it, and a half-hidden one only somewhat smaller.
  const double on_floor = perspective_.ball_radius_at(place, ball_radius_);
  if (place.rise > highest_rise_ || window.radius < smallest_share * on_floor) return;
  if (window.radius > 2 * on_floor + 6) merit *= flying_merit;
  if (!perspective_.camera().shows(window.centre)) return;

  spots_.push_back({merit, window});
  std::ranges::push_heap(spots_, std::greater{}, &Spot::merit);
  if (spots_.size() <= most_) return;
  std::ranges::pop_heap(spots_, std::greater{}, &Spot::merit);
  spots_.pop_back();
}

void BallSpots::collect(const Level& level) {
  const int end = level.index(0, level.rows);
  const std::uint8_t* strength = level.strength.data();
  const int stride = level.stride;
  for (int i = level.index(0, 0); (i += find_between(strength + i, end - i, weakest_spot, 255)) < end; ++i) {
    const std::uint8_t* at = strength + i;
    if (*at <= std::max({at[-1], at[-stride - 1], at[-stride], at[-stride + 1]}) ||
        *at < std::max({at[1], at[stride - 1], at[stride], at[stride + 1]})) {
      continue;
    }
    // Blurring moved each cell's middle to its lower right corner.
    const int column = i % stride - margin + 1;
    const int row = i / stride - margin + 1;
    const CameraModel& camera = perspective_.camera();
    const ImagePoint centre{std::min(column * level.cell + 0.0, camera.width() - 1.0),
                            std::min(top_ + row * level.cell - 0.5, camera.height() - 1.0)};
    if (column <= level.columns)
      offer({centre, spot_radius_in_cells * level.cell}, *at + level.blurred[i] / 2.0);
  }
}

std::span<const Window> BallSpots::find(const Frame& frame, double gain) {
  Level& finest = levels_.front();
  for (int row = 0; row < finest.rows; ++row) {
    look_up_pairs(&frame.bytes[(top_ + 2 * row) * frame.stride], finest.columns,
                  static_cast<int>(std::lround(gain * unit_gain)), table_.data(),
                  &finest.likeness[finest.index(0, row)]);
  }
  spots_.clear();
  const Level* finer = nullptr;
  for (Level& level : levels_) {
    for (int row = 0; finer != nullptr && row < level.rows; ++row) {
      const std::uint8_t* from = &finer->blurred[finer->index(0, 2 * row)];
      std::uint8_t* to = &level.likeness[level.index(0, row)];
      for (int column = 0, columns = level.columns; column < columns; ++column) to[column] = from[2 * column];
    }
    const int first = level.index(0, 0);
    const int count = level.rows * level.stride;
    blur_cells(&level.likeness[first], count, level.stride, &level.blurred[first]);
    spot_strength(&level.blurred[first], count, level.stride, &level.strength[first]);
    collect(level);
    finer = &level;
  }
  windows_.clear();
  for (const Spot& spot : spots_) windows_.push_back(spot.window);
  return windows_;
}

}  // namespace oranje::vision
