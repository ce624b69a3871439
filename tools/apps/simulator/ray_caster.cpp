#include "simulator/ray_caster.hpp"

#include <functional>

#include "simulator/true_camera.hpp"

namespace oranje::sim {

struct Xyz {
  float x = 0;
  float y = 0;
  float z = 0;

  static Xyz of(FieldPoint point, double height) {
    return {static_cast<float>(point.x), static_cast<float>(point.y), static_cast<float>(height)};
  }
  Xyz operator+(Xyz other) const { return {x + other.x, y + other.y, z + other.z}; }
  Xyz operator-(Xyz other) const { return {x - other.x, y - other.y, z - other.z}; }
  Xyz operator*(float factor) const { return {x * factor, y * factor, z * factor}; }
  float dot(Xyz other) const { return x * other.x + y * other.y + z * other.z; }
};

/// Luminance, and chrominance around zero, so that light scales all three.
using Colour = Xyz;
constexpr Colour from_rgb(float red, float green, float blue) {
  const float luminance = 0.299F * red + 0.587F * green + 0.114F * blue;
  return {luminance, 0.564F * (blue - luminance), 0.713F * (red - luminance)};
}
constexpr Colour carpet = from_rgb(40, 130, 55);
constexpr Colour line_paint = from_rgb(220, 220, 220);
constexpr Colour wall_paint = from_rgb(200, 200, 198);
constexpr Colour hall_grey = from_rgb(92, 90, 94);
constexpr Colour yellow_paint = from_rgb(225, 205, 30);
constexpr Colour blue_paint = from_rgb(25, 60, 190);
constexpr Colour ball_orange = from_rgb(250, 110, 15);
constexpr Colour robot_black = from_rgb(26, 26, 28);
constexpr Colour dark_trousers = from_rgb(34, 34, 42);
constexpr std::array<Colour, 2> team_markers{from_rgb(0, 200, 210), from_rgb(210, 30, 190)};

constexpr float marker_bottom = 0.38F;
constexpr float marker_top = 0.46F;

/// The field in single precision. Lengths and widths are halved.
struct Hall {
  float length, width, line, circle, wall_height;
  float goal_width, goal_back, goal_height, area_width, area_front;
  float light_variation;
  Colour positive_goal, negative_goal;
  float penalty_width, penalty_front, corner, border;
  float inset;  ///< of the lines' middles
};

namespace {

Hall hall_of(const FieldSettings& field, float light_variation) {
  const auto single = [](double value) { return static_cast<float>(value); };
  const bool yellow = field.their_goal == "yellow";
  return {single(field.length / 2),
          single(field.width / 2),
          single(field.line_width / 2),
          single(field.circle_radius),
          single(field.wall_height),
          single(field.goal_width / 2),
          single(field.length / 2 + field.goal_depth),
          single(field.goal_height),
          single(field.goal_area_width / 2),
          single(field.length / 2 - field.goal_area_depth),
          light_variation,
          yellow ? yellow_paint : blue_paint,
          yellow ? blue_paint : yellow_paint,
          single(field.penalty_area_width / 2),
          single(field.length / 2 - field.penalty_area_depth),
          single(field.corner_radius),
          single(field.border),
          single(Field{field}.line_inset())};
}

/// The rays of a row of pixels.
struct PinholeRays {
  Xyz first, step;
  Xyz operator[](int column) const { return first + step * static_cast<float>(column); }
};
struct MirrorRays {
  const float* __restrict ahead;
  const float* __restrict left;
  const float* __restrict up;
  Xyz x_axis, y_axis, z_axis;
  Xyz operator[](int column) const {
    return x_axis * ahead[column] + y_axis * left[column] + z_axis * up[column];
  }
};

/// Bright and dim patches, from two Chebyshev polynomials.
inline float light_at(const Hall& hall, float x, float y) {
  const float along = x * (1 / hall.goal_back);
  const float across = y * (1 / hall.width);
  return 1 +
         hall.light_variation * (0.6F * along * (4 * along * along - 3) + 0.4F * (1 - 2 * across * across));
}

/// Negative on a line. Minima and maxima, unlike branches, vectorise.
inline float gap_to_lines(const Hall& hall, float signed_x, float signed_y) {
  const float x = std::abs(signed_x);
  const float y = std::abs(signed_y);
  const float circle = std::abs(std::sqrt(x * x + y * y) - hall.circle + hall.inset);
  const float area = std::abs(std::max(hall.area_front - x, y - hall.area_width) + hall.inset);
  const float goal_line = std::max(std::abs(x - hall.length + hall.inset), y - hall.goal_width + hall.line);
  return std::min(std::min(x, circle), std::min(area, goal_line)) - hall.line;
}

inline float gap_to_open_lines(const Hall& hall, float signed_x, float signed_y) {
  const float x = std::abs(signed_x);
  const float y = std::abs(signed_y);
  const float outside = std::max(x - hall.length, y - hall.width) + hall.inset;
  const float circle = std::abs(std::sqrt(x * x + y * y) - hall.circle + hall.inset);
  const float area = std::abs(std::max(hall.area_front - x, y - hall.area_width) + hall.inset);
  const float penalty = std::abs(std::max(hall.penalty_front - x, y - hall.penalty_width) + hall.inset);
  const float corner =
      std::abs(std::sqrt((x - hall.length) * (x - hall.length) + (y - hall.width) * (y - hall.width)) -
               hall.corner + hall.inset);
  return std::max(
             std::min(std::min(std::min(x, circle), std::min(area, penalty)), std::min(corner, -outside)),
             outside) -
         hall.line;
}

inline Colour either(bool first, Colour a, Colour b) {
  return {first ? a.x : b.x, first ? a.y : b.y, first ? a.z : b.z};
}

inline std::uint8_t to_byte(float level) {
  return static_cast<std::uint8_t>(static_cast<int>(std::min(level + 0.5F, 255.0F)));
}

template <class Rays>
PIXEL_LOOP void draw_open_hall_row(Hall hall, Xyz eye, Rays rays, int width,
                                   std::uint8_t* __restrict luminance, std::uint8_t* __restrict blueness,
                                   std::uint8_t* __restrict redness) {
  for (int column = 0; column < width; ++column) {
    const Xyz ray = rays[column];
    const Xyz hit = eye + ray * (eye.z / std::max(-ray.z, 1e-4F));
    const bool on_carpet =
        std::max(std::abs(hit.x) - hall.length, std::abs(hit.y) - hall.width) < hall.border;
    const Colour floor = either(gap_to_open_lines(hall, hit.x, hit.y) < 0, line_paint, carpet);
    const Colour lit = either(on_carpet, floor * light_at(hall, hit.x, hit.y), hall_grey);
    luminance[column] = to_byte(lit.x);
    blueness[column] = to_byte(lit.y + 128);
    redness[column] = to_byte(lit.z + 128);
  }
}

template <class Rays>
PIXEL_LOOP void draw_hall_row(Hall hall, Xyz eye, Rays rays, int width, std::uint8_t* __restrict luminance,
                              std::uint8_t* __restrict blueness, std::uint8_t* __restrict redness) {
  constexpr float tiny = 1e-6F;
  for (int column = 0; column < width; ++column) {
    const Xyz ray = rays[column];
    // With both axes mirrored to point along the ray, each wall is met at a positive coordinate.
    const float per_x = 1 / (std::abs(ray.x) + tiny);
    const float per_y = 1 / (std::abs(ray.y) + tiny);
    const float eye_x = ray.x < 0 ? -eye.x : eye.x;
    const float eye_y = ray.y < 0 ? -eye.y : eye.y;
    const float to_end = std::max((hall.length - eye_x) * per_x, 0.0F);
    const float to_side = (hall.width - eye_y) * per_y;
    const bool into_goal = std::max(to_end - to_side, std::abs(eye.y + ray.y * to_end) - hall.goal_width) < 0;
    const float to_goal_wall = std::min((hall.goal_back - eye_x) * per_x, (hall.goal_width - eye_y) * per_y);
    const float to_wall = into_goal ? to_goal_wall : std::min(to_end, to_side);
    const float to_floor = eye.z / std::max(-ray.z, tiny);
    const Xyz hit = eye + ray * std::min(to_wall, to_floor);

    const Colour upright =
        either(into_goal, either(ray.x > 0, hall.positive_goal, hall.negative_goal), wall_paint);
    const Colour far = either(hit.z > (into_goal ? hall.goal_height : hall.wall_height), hall_grey, upright);
    const Colour floor = either(gap_to_lines(hall, hit.x, hit.y) < 0, line_paint, carpet);
    const Colour lit = either(to_floor < to_wall, floor, far) * light_at(hall, hit.x, hit.y);
    luminance[column] = to_byte(lit.x);
    blueness[column] = to_byte(lit.y + 128);
    redness[column] = to_byte(lit.z + 128);
  }
}

inline std::uint8_t cover(bool covered, float level, std::uint8_t behind) {
  // A mask, since a conditional store does not vectorise.
  const unsigned mask = 0U - static_cast<unsigned>(covered);
  return static_cast<std::uint8_t>((to_byte(level) & mask) | (behind & ~mask));
}

template <class Rays>
PIXEL_LOOP void draw_ball_row(Xyz centre, float radius, Colour colour, Rays rays, int width,
                              std::uint8_t* __restrict luminance, std::uint8_t* __restrict blueness,
                              std::uint8_t* __restrict redness) {
  const float clearance = centre.dot(centre) - radius * radius;
  for (int column = 0; column < width; ++column) {
    const Xyz ray = rays[column];
    const float towards = ray.dot(centre);
    const float discriminant = towards * towards - ray.dot(ray) * clearance;
    const bool hit = std::min(discriminant, towards) >= 0;
    const float upwards =
        (ray.z * (towards - std::sqrt(std::max(discriminant, 0.0F))) / ray.dot(ray) - centre.z) / radius;
    const Colour lit = colour * (0.78F + 0.24F * std::min(std::max(upwards, -1.0F), 1.0F));
    luminance[column] = cover(hit, lit.x, luminance[column]);
    blueness[column] = cover(hit, lit.y + 128, blueness[column]);
    redness[column] = cover(hit, lit.z + 128, redness[column]);
  }
}

/// `foot` is where the robot's axis meets the floor, from the eye.
template <class Rays>
PIXEL_LOOP void draw_robot_row(Xyz foot, float radius, float height, Colour body, Colour marker, Rays rays,
                               int width, std::uint8_t* __restrict luminance,
                               std::uint8_t* __restrict blueness, std::uint8_t* __restrict redness) {
  const float clearance = foot.x * foot.x + foot.y * foot.y - radius * radius;
  for (int column = 0; column < width; ++column) {
    const Xyz ray = rays[column];
    const float towards = ray.x * foot.x + ray.y * foot.y;
    const float level = ray.x * ray.x + ray.y * ray.y;
    const float discriminant = towards * towards - level * clearance;
    const float half_chord = std::sqrt(std::max(discriminant, 0.0F));
    const float climb = ray.z / level;
    const float entry = climb * (towards - half_chord) - foot.z;
    const float lowest = std::min(entry, climb * (towards + half_chord) - foot.z);
    const bool hit = std::min(std::min(discriminant, towards), std::min(entry, height - lowest)) >= 0;
    const Colour lit = either(std::min(entry - marker_bottom, marker_top - entry) > 0, marker, body);
    luminance[column] = cover(hit, lit.x, luminance[column]);
    blueness[column] = cover(hit, lit.y + 128, blueness[column]);
    redness[column] = cover(hit, lit.z + 128, redness[column]);
  }
}

}  // namespace

struct RayCaster::View {
  Hall hall;
  FieldPose lens;
  Xyz eye;
  Xyz forward;
  Xyz right;  ///< per pixel of a pinhole, and otherwise of length 1
  Xyz down;
  Xyz corner;
};

RayCaster::RayCaster(const Config& settings)
    : field_{settings.field},
      camera_{settings.camera},
      robot_radius_{settings.body.radius},
      robot_height_{static_cast<float>(settings.body.height)},
      light_variation_{static_cast<float>(settings.simulator.light_variation)},
      tilt_{radians(settings.world.tilt_deg)},
      width_{settings.simulator.image_width},
      height_{settings.simulator.image_height},
      focal_length_{width_ / 2.0 / std::tan(radians(camera_.field_of_view_deg) / 2)} {
  for (std::vector<std::uint8_t>& plane : planes_) plane.resize(static_cast<std::size_t>(width_) * height_);
  if (camera_.lens != "mirror") return;
  mirror_.emplace(settings);
  focal_length_ = 1;
  trace_mirror();
}

void RayCaster::trace_mirror() {
  for (int y = 0; y < height_; ++y) {
    for (int x = 0; x < width_; ++x) {
      const RobotPoint offset{(height_ - 1) / 2.0 - y, x - (width_ - 1) / 2.0};
      const double angle = mirror_->angle_at(offset.norm());
      const RobotPoint flat = offset.unit() * std::sin(angle);
      mirror_rays_[0].push_back(static_cast<float>(flat.x));
      mirror_rays_[1].push_back(static_cast<float>(flat.y));
      mirror_rays_[2].push_back(static_cast<float>(-std::cos(angle)));
    }
  }
}

// The robot's own body lies in the middle, and the mirror ends at the rim.
void RayCaster::black_out_beyond_mirror() {
  const auto paint = [&](int y, double from, double to) {
    const auto column = [&](double offset) {
      return std::clamp<std::ptrdiff_t>(std::lround(width_ / 2.0 + offset), 0, width_);
    };
    for (std::size_t plane = 0; plane < planes_.size(); ++plane) {
      const auto row = planes_[plane].begin() + static_cast<std::ptrdiff_t>(y) * width_;
      std::fill(row + column(from), row + column(to), plane == 0 ? to_byte(robot_black.x) : 128);
    }
  };
  for (int y = 0; y < height_; ++y) {
    const auto half_chord = [&](double radius) {
      return std::sqrt(std::max(square(radius) - square(y - (height_ - 1) / 2.0), 0.0));
    };
    const double body = half_chord(camera_.ring[0] * width_ - 2);
    const double rim = std::min<double>(half_chord(camera_.ring[1] * width_ + 2), width_);
    paint(y, -body, body);
    paint(y, -width_, -rim);
    paint(y, rim, width_);
  }
}

template <class DrawRow>
void RayCaster::draw_rows(const View& view, Box box, DrawRow draw_row) {
  const int left = static_cast<int>(std::clamp<double>(box.left, 0, width_));
  const int count = static_cast<int>(std::clamp<double>(box.right + 1, 0, width_)) - left;
  const int bottom = static_cast<int>(std::clamp<double>(box.bottom + 1, 0, height_));
  for (int y = static_cast<int>(std::clamp<double>(box.top, 0, height_)); y < bottom && count > 0; ++y) {
    const std::size_t start = static_cast<std::size_t>(y) * width_ + left;
    const auto draw = [&](auto rays) {
      draw_row(rays, count, &planes_[0][start], &planes_[1][start], &planes_[2][start]);
    };
    if (mirror_) {
      draw(MirrorRays{&mirror_rays_[0][start], &mirror_rays_[1][start], &mirror_rays_[2][start],
                      view.down * -1, view.right * -1, view.forward * -1});
    } else {
      draw(
          PinholeRays{view.corner + view.right * static_cast<float>(left) + view.down * static_cast<float>(y),
                      view.right});
    }
  }
}

void RayCaster::cast(const GroundTruth& scene, std::size_t viewer, double pitch, double roll) {
  const FieldPose pose = scene.robots.at(viewer).pose.moved(mount_of(camera_));
  const FieldPoint lens = pose.position;
  const FieldPoint ahead = FieldPoint::polar(1, pose.heading);
  const Xyz level_right = Xyz::of(-ahead.left(), 0);
  const Xyz level_down = Xyz::of(ahead * -std::sin(pitch), -std::cos(pitch));
  const Xyz axis = Xyz::of(ahead * std::cos(pitch), -std::sin(pitch));
  const auto cos = static_cast<float>(std::cos(roll) / focal_length_);
  const auto sin = static_cast<float>(std::sin(roll) / focal_length_);
  View view{hall_of(field_, light_variation_),
            {lens, pose.heading},
            Xyz::of(lens, camera_.height),
            axis,
            level_right,
            level_down};
  // The robot rolls about its own length, which is a pinhole's axis and lies across a mirror's.
  Xyz& rolled = mirror_ ? view.forward : view.down;
  view.right = level_right * cos + rolled * sin;
  rolled = rolled * cos - level_right * sin;
  view.corner = view.forward - view.right * (static_cast<float>(width_ - 1) / 2) -
                view.down * (static_cast<float>(height_ - 1) / 2);

  draw_rows(view, {0, 0, HUGE_VAL, HUGE_VAL}, [&](auto... row) {
    if (field_.walled) {
      draw_hall_row(view.hall, view.eye, row...);
    } else {
      draw_open_hall_row(view.hall, view.eye, row...);
    }
  });
  draw_things(view, scene, viewer);
  if (mirror_) black_out_beyond_mirror();
}

// Far to near, by the length of the tangent, which orders discs that do not overlap.
void RayCaster::draw_things(const View& view, const GroundTruth& scene, std::size_t viewer) {
  std::vector<std::pair<double, std::function<void()>>> things;
  const auto add = [&](FieldPoint centre, double radius, std::function<void()> draw) {
    things.emplace_back(square(distance(centre, view.lens.position)) - square(radius), std::move(draw));
  };
  add(scene.ball, field_.ball_radius, [&] { draw_ball(view, scene.ball, scene.ball_height); });
  for (const FieldPoint shirt : scene.false_balls)
    add(shirt, field_.ball_radius, [&, shirt] { draw_ball(view, shirt, 0); });
  for (const FieldPoint feet : scene.people) add(feet, person_radius, [&, feet] { draw_person(view, feet); });
  for (const TrueRobot& robot : scene.robots) {
    if (&robot != &scene.robots[viewer])
      add(robot.pose.position, robot_radius_, [&] { draw_robot(view, robot); });
  }
  for (const FieldPoint corner : {FieldPoint{1, 1}, {1, -1}, {-1, 1}, {-1, -1}}) {
    const FieldPoint foot{corner.x * field_.length / 2,
                          corner.y * (field_.goal_width + field_.line_width) / 2};
    if (!field_.walled) add(foot, field_.line_width / 2, [&, foot] { draw_post(view, foot); });
  }
  std::ranges::stable_sort(things, [](const auto& a, const auto& b) { return a.first > b.first; });
  for (const auto& [order, draw] : things) draw();
}

std::optional<RayCaster::Box> RayCaster::box_in_pinhole(const View& view, FieldPoint centre, double radius,
                                                        double height) const {
  constexpr float nearest_depth = 0.02F;
  const auto to_pixels = static_cast<float>(square(focal_length_));
  Box box{1e9, 1e9, -1e9, -1e9};
  bool in_front = false;
  for (unsigned corner = 0; corner < 8; ++corner) {
    const FieldPoint foot =
        centre + FieldPoint{(corner & 1U) != 0 ? radius : -radius, (corner & 2U) != 0 ? radius : -radius};
    const Xyz offset = Xyz::of(foot, (corner & 4U) != 0 ? height : 0) - view.eye;
    in_front = in_front || offset.dot(view.forward) > nearest_depth;
    const float scale = to_pixels / std::max(offset.dot(view.forward), nearest_depth);
    const double x = offset.dot(view.right) * scale + static_cast<float>(width_) / 2;
    const double y = offset.dot(view.down) * scale + static_cast<float>(height_) / 2;
    box = {std::min(box.left, x), std::min(box.top, y), std::max(box.right, x), std::max(box.bottom, y)};
  }
  return in_front ? std::optional{box} : std::nullopt;
}

// A sector of a ring, with room for the shake.
RayCaster::Box RayCaster::box_in_mirror(const View& view, FieldPoint centre, double radius,
                                        double height) const {
  const double shake_room = 0.03 + tilt_;
  const RobotPoint offset = view.lens.to_robot(centre);
  const double range = offset.norm();
  const double half_span = range > radius ? std::asin(radius / range) : pi;
  const double top = std::max(std::atan2(range + radius, camera_.height - height),
                              std::atan2(range - radius, camera_.height - height));
  Box box{1e9, 1e9, -1e9, -1e9};
  for (const double angle : {std::atan2(range - radius, camera_.height) - shake_room, top + shake_room}) {
    for (const double share : {-1.0, -0.5, 0.0, 0.5, 1.0}) {
      const RobotPoint pixel =
          RobotPoint::polar(mirror_->radius_at(angle) + 2, offset.angle() + share * (half_span + shake_room));
      const double x = width_ / 2.0 + pixel.y;
      const double y = height_ / 2.0 - pixel.x;
      box = {std::min(box.left, x), std::min(box.top, y), std::max(box.right, x), std::max(box.bottom, y)};
    }
  }
  return box;
}

template <class DrawRow>
void RayCaster::draw_within(const View& view, FieldPoint centre, double radius, double height,
                            DrawRow draw_row) {
  const std::optional<Box> box =
      mirror_ ? box_in_mirror(view, centre, radius, height) : box_in_pinhole(view, centre, radius, height);
  if (!box) return;
  const Xyz foot = Xyz::of(centre, 0);
  const float light = light_at(view.hall, foot.x, foot.y);
  draw_rows(view, *box, [&](auto... row) { draw_row(light, row...); });
}

void RayCaster::draw_ball(const View& view, FieldPoint place, double height) {
  const auto radius = static_cast<float>(field_.ball_radius);
  const Xyz centre = Xyz::of(place, height + radius) - view.eye;
  draw_within(view, place, radius, height + 2 * radius,
              [&](float light, auto... row) { draw_ball_row(centre, radius, ball_orange * light, row...); });
}

void RayCaster::draw_robot(const View& view, const TrueRobot& robot) {
  const auto radius = static_cast<float>(robot_radius_);
  const Xyz foot = Xyz::of(robot.pose.position, 0) - view.eye;
  draw_within(view, robot.pose.position, radius, robot_height_, [&](float light, auto... row) {
    draw_robot_row(foot, radius, robot_height_, robot_black * light,
                   team_markers[index_of(robot.side)] * light, row...);
  });
}

void RayCaster::draw_person(const View& view, FieldPoint feet) {
  draw_within(view, feet, person_radius, person_height, [&](float light, auto... row) {
    draw_robot_row(Xyz::of(feet, 0) - view.eye, static_cast<float>(person_radius),
                   static_cast<float>(person_height), dark_trousers * light, dark_trousers * light, row...);
  });
}

void RayCaster::draw_post(const View& view, FieldPoint foot) {
  draw_within(view, foot, view.hall.line, view.hall.goal_height, [&](float light, auto... row) {
    draw_robot_row(Xyz::of(foot, 0) - view.eye, view.hall.line, view.hall.goal_height, wall_paint * light,
                   wall_paint * light, row...);
  });
}

}  // namespace oranje::sim
