#include "simulator/physics.hpp"

#include <box2d/box2d.h>

#include <map>
#include <utility>

namespace oranje::sim {
namespace {

constexpr double robot_mass = 25;
constexpr double ball_mass = 0.43;
constexpr double robot_restitution = 0.15;
constexpr double turn_grip = 30;  // rad/s²

b2Vec2 to_box(FieldPoint point) { return {static_cast<float>(point.x), static_cast<float>(point.y)}; }
FieldPoint from_box(b2Vec2 point) { return {point.x, point.y}; }

FieldPoint at_most(FieldPoint vector, double length) {
  return vector.norm() > length ? vector.unit() * length : vector;
}

void attach(b2Body& body, const b2Shape& shape, double density, double friction, double restitution) {
  b2FixtureDef fixture;
  fixture.shape = &shape;
  fixture.density = static_cast<float>(density);
  fixture.friction = static_cast<float>(friction);
  fixture.restitution = static_cast<float>(restitution);
  fixture.restitutionThreshold = 0.15F;
  body.CreateFixture(&fixture);
}

// It leaves each team's technical area open. Here the two teams' tables are on opposite sides.
std::vector<FieldSegment> fence(const Field& field) {
  const FieldSettings& size = field.size();
  const double x = field.half_length() + size.border;
  const double y = field.half_width() + size.border;
  std::vector<FieldPoint> posts{{x, -y}, {x, y}, {-x, y}};
  if (size.technical_area_length > 0) {
    const double inner = x - size.technical_area_length;
    const double back = y + size.technical_area_width;
    posts = {{x, -y}, {x, back}, {inner, back}, {inner, y}, {-x, y}};
  }
  const FieldPoint corner = first_technical_corner(field);
  for (FieldPoint& post : posts) post.y *= corner.x * corner.y;
  std::vector<FieldSegment> walls;
  for (const double side : {1.0, -1.0}) {
    for (std::size_t i = 1; i < posts.size(); ++i) walls.push_back({posts[i - 1] * side, posts[i] * side});
  }
  return walls;
}

b2CircleShape disc(FieldPoint centre, double radius) {
  b2CircleShape shape;
  shape.m_p = to_box(centre);
  shape.m_radius = static_cast<float>(radius);
  return shape;
}

}  // namespace

FieldPoint first_technical_corner(const Field& field) {
  const std::optional<FieldPose> parked = field.parking_pose(1);
  return {-1, parked ? std::copysign(1.0, parked->position.y) : -1};
}

WheelErrors WheelErrors::draw(double share, Random& random) {
  constexpr double side = 4;
  // An error of a radians at each corner, or along each side, ends 2√2·side·a from the start.
  const double per_corner = std::numbers::sqrt2 * share;
  const double from_track = random.uniform();
  const auto either_way = [&] { return random.chance(0.5) ? 1.0 : -1.0; };
  return {1 + share * random.uniform(-1, 1), 1 + either_way() * from_track * per_corner / (pi / 2),
          either_way() * (1 - from_track) * per_corner / side};
}

struct Physics::Bodies : b2ContactListener {
  struct Robot {
    b2Body* body;
    WheelErrors errors;
    double grip;              ///< m/s²; robots differ, so one can push another
    double handlers_off = 0;  ///< seconds left, after a kick
    int contacts_caused = 0;
    FieldPoint drive;
  };
  struct Contact {
    double last_touch = 0;
    bool counted = false;
  };
  b2World world{{0, 0}};
  b2Body* ball = nullptr;
  std::vector<Robot> robots;
  std::optional<std::size_t> toucher;
  std::map<std::pair<std::size_t, std::size_t>, Contact> contacts;
  double time = 0;
  bool clears_robots = false;
  bool clears_goals = false;

  b2Body& add(b2BodyType type) {
    b2BodyDef definition;
    definition.type = type;
    definition.allowSleep = false;
    return *world.CreateBody(&definition);
  }

  std::size_t robot_of(const b2Body* body) const {
    return std::ranges::find(robots, body, &Robot::body) - robots.begin();
  }

  // The velocities are still those before the impact. The robot that comes on faster is the cause.
  void note_contact(std::size_t a, std::size_t b) {
    constexpr double least_gap = 0.5;     // s; robots that push each other part and meet many times a second
    constexpr double least_speed = 0.03;  // m/s
    Contact& contact = contacts[std::minmax(a, b)];
    if (time - std::exchange(contact.last_touch, time) > least_gap) contact.counted = false;
    const FieldPoint line = from_box(robots[b].body->GetPosition() - robots[a].body->GetPosition()).unit();
    const double speed_of_a = from_box(robots[a].body->GetLinearVelocity()).dot(line);
    const double speed_of_b = -from_box(robots[b].body->GetLinearVelocity()).dot(line);
    if (contact.counted || std::max(speed_of_a, speed_of_b) < least_speed) return;
    contact.counted = true;
    ++robots[speed_of_a > speed_of_b ? a : b].contacts_caused;
  }

  void PreSolve(b2Contact* contact, const b2Manifold* /*previous*/) override {
    const b2Body* a = contact->GetFixtureA()->GetBody();
    const b2Body* b = contact->GetFixtureB()->GetBody();
    if (a != ball && b != ball) {
      contact->SetRestitution(0);
      if (a->GetType() != b2_staticBody && b->GetType() != b2_staticBody)
        note_contact(robot_of(a), robot_of(b));
      return;
    }
    if ((a == ball ? b : a)->GetType() == b2_staticBody ? clears_goals : clears_robots) {
      contact->SetEnabled(false);
      return;
    }
    for (std::size_t i = 0; i < robots.size(); ++i) {
      if ((a == ball && b == robots[i].body) || (b == ball && a == robots[i].body)) toucher = i;
    }
  }
};

Physics::Physics(const Config& settings, std::vector<TrueRobot> robots, std::uint64_t seed)
    : field_{settings.field},
      barrier_{settings.field.walled ? field_.walls() : fence(field_)},
      robot_radius_{settings.body.radius},
      kick_speed_{settings.simulator.kick_speed},
      moves_sideways_{!settings.motion.omni_wheels.empty()},
      lob_angle_{radians(settings.kicker.lob_angle_deg)},
      active_handlers_{settings.body.active_handlers},
      robot_height_{settings.body.height},
      random_{seed},
      scene_{.robots = std::move(robots)},
      bodies_{std::make_unique<Bodies>()} {
  bodies_->world.SetContactListener(bodies_.get());
  b2Body& border = bodies_->add(b2_staticBody);
  for (const End end : {End::own, End::their})
    std::ranges::copy(field_.goal_walls(end), std::back_inserter(barrier_));
  for (const FieldSegment& wall : barrier_) {
    b2EdgeShape edge;
    edge.SetTwoSided(to_box(wall.from), to_box(wall.to));
    attach(border, edge, 0, 0.02, settings.field.ball_restitution);
  }

  const double ball_radius = settings.field.ball_radius;
  bodies_->ball = &bodies_->add(b2_dynamicBody);
  bodies_->ball->SetFixedRotation(true);
  attach(*bodies_->ball, disc({}, ball_radius), ball_mass / (pi * square(ball_radius)), 0.3, 0);

  // The rules let the two ball handlers take in a third of the ball.
  const double handler_radius = 0.025;
  const double handler_x = robot_radius_ + 2 * ball_radius / 3 - handler_radius;
  for (const TrueRobot& robot : scene_.robots) {
    b2Body& body = bodies_->add(b2_dynamicBody);
    attach(body, disc({}, robot_radius_), robot_mass / (pi * square(robot_radius_)), 0.2, robot_restitution);
    for (const double side : {-1.0, 1.0}) {
      if (active_handlers_) break;
      attach(body, disc({handler_x, side * (ball_radius + handler_radius)}, handler_radius), 0, 0.2,
             robot_restitution);
    }
    body.SetTransform(to_box(robot.pose.position), static_cast<float>(robot.pose.heading));
    bodies_->robots.push_back(
        {&body, WheelErrors::draw(settings.simulator.odometry_error, random_), random_.uniform(4, 6)});
  }
}

Physics::~Physics() = default;

void Physics::step(const std::vector<Twist>& wheels, double duration) {
  for (std::size_t i = 0; i < wheels.size(); ++i) {
    auto& [body, errors, grip, handlers_off, contacts_caused, target] = bodies_->robots.at(i);
    const Twist wanted = errors.apply(wheels[i]);
    const FieldPoint velocity = from_box(body->GetLinearVelocity());
    target = wanted.linear().rotated<FieldFrame>(body->GetAngle() + wanted.turn * duration / 2);
    body->SetLinearVelocity(to_box(velocity + at_most(target - velocity, grip * duration)));
    const double turn = body->GetAngularVelocity();
    body->SetAngularVelocity(static_cast<float>(
        turn + std::clamp(wanted.turn - turn, -turn_grip * duration, turn_grip * duration)));
  }
  const FieldPoint rolling = from_box(bodies_->ball->GetLinearVelocity());
  if (scene_.ball_height > 0 || climb_ > 0) {
    fly(duration);
  } else {
    bodies_->ball->SetLinearVelocity(
        to_box(rolling - at_most(rolling, field_.size().ball_deceleration * duration)));
  }
  bodies_->clears_robots = scene_.ball_height > robot_height_;
  bodies_->clears_goals = scene_.ball_height > field_.size().goal_height;

  bodies_->toucher.reset();
  bodies_->time += duration;
  for (Bodies::Robot& robot : bodies_->robots) robot.handlers_off -= duration;
  if (active_handlers_) work_handlers(duration);
  bodies_->world.Step(static_cast<float>(duration), 8, 3);
  read_scene();
}

void Physics::fly(double duration) {
  constexpr double gravity = 9.81;
  constexpr double bounce = 0.55;
  constexpr double kept_in_bounce = 0.85;
  constexpr double least_climb = 0.4;
  scene_.ball_height += (climb_ - gravity * duration / 2) * duration;
  climb_ -= gravity * duration;
  if (scene_.ball_height > 0) return;
  scene_.ball_height = 0;
  climb_ = -climb_ * bounce > least_climb ? -climb_ * bounce : 0;
  bodies_->ball->SetLinearVelocity(to_box(scene_.ball_velocity * kept_in_bounce));
}

bool Physics::has_ball_in_handlers(std::size_t robot) const {
  constexpr double reach = 0.06;
  constexpr double highest = 0.05;
  if (bodies_->robots.at(robot).handlers_off > 0 || scene_.ball_height > highest) return false;
  const RobotPoint ball = scene_.robots[robot].pose.to_robot(scene_.ball);
  const double ball_radius = field_.size().ball_radius;
  return ball.x > 0 && ball.norm() < robot_radius_ + ball_radius + reach && std::abs(ball.y) < ball_radius;
}

bool Physics::is_ball_in_goal() const {
  const FieldSettings& size = field_.size();
  return std::abs(scene_.ball.x) > field_.half_length() + size.ball_radius &&
         std::abs(scene_.ball.y) < size.goal_width / 2 &&
         scene_.ball_height + 2 * size.ball_radius < size.goal_height;
}

int Physics::contacts_caused(Side side) const {
  int count = 0;
  for (std::size_t i = 0; i < scene_.robots.size(); ++i) {
    if (scene_.robots[i].side == side) count += bodies_->robots[i].contacts_caused;
  }
  return count;
}

// The handlers draw the ball to its seat with limited force, so a jerk or a second robot can take it away.
void Physics::work_handlers(double duration) {
  constexpr double stiffness = 20;  // 1/s
  constexpr double strongest = 14;  // m/s²
  const FieldPoint rolling = from_box(bodies_->ball->GetLinearVelocity());
  FieldPoint change;
  for (std::size_t i = 0; i < bodies_->robots.size(); ++i) {
    if (!holds_ball(i)) continue;
    bodies_->toucher = i;
    const FieldPoint seat = scene_.robots[i].pose.from_robot({robot_radius_ + field_.size().ball_radius, 0});
    const FieldPoint carried =
        from_box(bodies_->robots[i].body->GetLinearVelocityFromWorldPoint(to_box(seat)));
    change += at_most(carried + (seat - scene_.ball) * stiffness - rolling, strongest * duration);
  }
  bodies_->ball->SetLinearVelocity(to_box(rolling + change));
}

bool Physics::kick(std::size_t robot, double strength, bool lob) {
  constexpr double handlers_pause = 0.4;
  constexpr double stroke = 0.06;
  constexpr double scatter = 0.025;  // rad
  const FieldPose& pose = scene_.robots.at(robot).pose;
  const RobotPoint ball = pose.to_robot(scene_.ball);
  const double ball_radius = field_.size().ball_radius;
  if (ball.x < 0 || ball.x > robot_radius_ + ball_radius + stroke || std::abs(ball.y) > ball_radius ||
      scene_.ball_height > ball_radius)
    return false;
  const double direction = pose.heading + ball.angle() / 2 + random_.normal(scatter);
  const double elevation = lob ? lob_angle_ + random_.normal(scatter) : 0;
  place_ball(scene_.ball, scene_.ball_velocity +
                              FieldPoint::polar(kick_speed_ * strength * std::cos(elevation), direction));
  climb_ = kick_speed_ * strength * std::sin(elevation);
  bodies_->robots[robot].handlers_off = handlers_pause;
  return true;
}

void Physics::place_robot(std::size_t robot, const FieldPose& pose) {
  b2Body& body = *bodies_->robots.at(robot).body;
  body.SetTransform(to_box(pose.position), static_cast<float>(pose.heading));
  body.SetLinearVelocity({0, 0});
  body.SetAngularVelocity(0);
  read_scene();
}

void Physics::place_ball(FieldPoint position, FieldPoint velocity, double climb) {
  bodies_->ball->SetTransform(to_box(position), 0);
  bodies_->ball->SetLinearVelocity(to_box(velocity));
  scene_.ball_height = 0;
  climb_ = climb;
  read_scene();
}

void Physics::turn_round() {
  for (std::size_t i = 0; i < scene_.robots.size(); ++i)
    place_robot(i, seen_from(Side::away, scene_.robots[i].pose));
  place_ball(-scene_.ball);
}

FieldPoint Physics::drive_of(std::size_t robot) const { return bodies_->robots.at(robot).drive; }

std::optional<std::size_t> Physics::toucher() const { return bodies_->toucher; }

void Physics::read_scene() {
  scene_.ball = from_box(bodies_->ball->GetPosition());
  scene_.ball_velocity = from_box(bodies_->ball->GetLinearVelocity());
  for (std::size_t i = 0; i < scene_.robots.size(); ++i) {
    const b2Body& body = *bodies_->robots[i].body;
    TrueRobot& robot = scene_.robots[i];
    robot.pose = {from_box(body.GetPosition()), wrap_angle(body.GetAngle())};
    const RobotPoint velocity = robot.pose.direction_to_robot(from_box(body.GetLinearVelocity()));
    robot.velocity = {velocity.x, body.GetAngularVelocity(), moves_sideways_ ? velocity.y : 0};
  }
}

}  // namespace oranje::sim
