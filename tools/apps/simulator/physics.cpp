#include "simulator/physics.hpp"

#include <box2d/box2d.h>

#include <map>
#include <utility>

#include "simulator/errors.hpp"
#include "simulator/hall.hpp"

namespace oranje::sim {
namespace {

constexpr double robot_mass = 25;
constexpr double ball_mass = 0.43;
constexpr double robot_restitution = 0.15;
constexpr double liveliest = 0.95;
constexpr double spin_time = 0.5;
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

struct Physics::Bodies : b2ContactListener {
  struct Robot {
    b2Body* body;
    TrueWheels wheels;
    TrueKicker kicker;
    TrueHandlers handlers;
    double grip;              ///< m/s²; robots differ, so one can push another
    double handlers_off = 0;  ///< seconds for which a kick has flung the arms up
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
  std::vector<b2Body*> people;
  std::vector<Walker> walkers;  ///< the last of the people
  std::optional<std::size_t> toucher;
  std::map<std::pair<const b2Body*, const b2Body*>, Contact> contacts;
  double time = 0;
  std::array<bool, 3> clears{};  ///< the ball flies over the bodies of each type: goals, people and robots

  b2Body& add(b2BodyType type) {
    b2BodyDef definition;
    definition.type = type;
    definition.allowSleep = false;
    return *world.CreateBody(&definition);
  }

  // The velocities are still those before the impact. The robot that comes on faster is the cause.
  void note_contact(const b2Body* a, const b2Body* b) {
    constexpr double least_gap = 0.5;     // s; robots that push each other part and meet many times a second
    constexpr double least_speed = 0.03;  // m/s
    Contact& contact = contacts[std::minmax(a, b)];
    if (time - std::exchange(contact.last_touch, time) > least_gap) contact.counted = false;
    const FieldPoint line = from_box(b->GetPosition() - a->GetPosition()).unit();
    const auto speed_of = [](const b2Body* body, FieldPoint towards) {
      return body->GetType() == b2_dynamicBody ? from_box(body->GetLinearVelocity()).dot(towards) : 0;
    };
    if (contact.counted || std::max(speed_of(a, line), speed_of(b, -line)) < least_speed) return;
    contact.counted = true;
    ++std::ranges::find(robots, speed_of(a, line) > speed_of(b, -line) ? a : b, &Robot::body)
          ->contacts_caused;
  }

  void PreSolve(b2Contact* contact, const b2Manifold* /*previous*/) override {
    const b2Body* a = contact->GetFixtureA()->GetBody();
    const b2Body* b = contact->GetFixtureB()->GetBody();
    if (a != ball && b != ball) {
      contact->SetRestitution(0);
      if (a->GetType() != b2_staticBody && b->GetType() != b2_staticBody) note_contact(a, b);
      return;
    }
    if (clears[(a == ball ? b : a)->GetType()]) {
      contact->SetEnabled(false);
      return;
    }
    for (std::size_t i = 0; i < robots.size(); ++i) {
      if ((a == ball && b == robots[i].body) || (b == ball && a == robots[i].body)) toucher = i;
    }
  }
};

Physics::Physics(const Config& truth, std::vector<TrueRobot> robots, std::uint64_t seed,
                 const std::vector<FieldPoint>& people)
    : field_{truth.field},
      barrier_{truth.field.walled ? field_.walls() : fence(field_)},
      robot_radius_{truth.body.radius},
      moves_sideways_{!truth.motion.omni_wheels.empty()},
      active_handlers_{truth.body.active_handlers},
      robot_height_{truth.body.height},
      random_{seed},
      world_{truth.world},
      deceleration_{truth.field.ball_deceleration * (1 + world_.ball_deceleration * random_.uniform(-1, 1))},
      liveliness_{1 + world_.ball_bounce * random_.uniform(-1, 1)},
      scene_{.robots = std::move(robots)},
      bodies_{std::make_unique<Bodies>()} {
  bodies_->world.SetContactListener(bodies_.get());
  b2Body& border = bodies_->add(b2_staticBody);
  for (const End end : {End::own, End::their})
    std::ranges::copy(field_.goal_walls(end), std::back_inserter(barrier_));
  for (const FieldSegment& wall : barrier_) {
    b2EdgeShape edge;
    edge.SetTwoSided(to_box(wall.from), to_box(wall.to));
    attach(border, edge, 0, 0.02,
           std::min(truth.field.ball_restitution * liveliness_,
                    std::max(liveliest, truth.field.ball_restitution)));
  }

  const double ball_radius = truth.field.ball_radius;
  bodies_->ball = &bodies_->add(b2_dynamicBody);
  bodies_->ball->SetFixedRotation(true);
  attach(*bodies_->ball, disc({}, ball_radius), ball_mass / (pi * square(ball_radius)), 0.3, 0);

  // The rules let the two ball handlers take in a third of the ball.
  const double handler_radius = 0.025;
  const double handler_x = robot_radius_ + 2 * ball_radius / 3 - handler_radius;
  for (const TrueRobot& robot : scene_.robots) {
    b2Body& body = bodies_->add(b2_dynamicBody);
    attach(body, disc({}, robot_radius_), robot_mass / (pi * square(robot_radius_)), 0.2,
           robot_restitution * liveliness_);
    for (const double side : {-1.0, 1.0}) {
      if (active_handlers_) break;
      attach(body, disc({handler_x, side * (ball_radius + handler_radius)}, handler_radius), 0, 0.2,
             robot_restitution * liveliness_);
    }
    body.SetTransform(to_box(robot.pose.position), static_cast<float>(robot.pose.heading));
    bodies_->robots.push_back(
        {&body, {truth, random_}, {truth, random_}, {truth, random_}, random_.uniform(4, 6)});
  }
  add_people(people, world_.referees);
  for (int i = 0; i < world_.false_balls; ++i)
    scene_.false_balls.push_back(place_for_false_ball(field_, random_));
}

Physics::~Physics() = default;

void Physics::add_people(const std::vector<FieldPoint>& standing, int referees) {
  scene_.people = standing;
  bodies_->walkers.resize(referees);
  for (int i = 0; i < referees; ++i) scene_.people.push_back(Walker::place_to_stand(scene_, field_, random_));
  for (const FieldPoint place : scene_.people) {
    b2Body& body = *bodies_->people.emplace_back(&bodies_->add(b2_kinematicBody));
    attach(body, disc({}, person_radius), 0, 0.2, robot_restitution * liveliness_);
    body.SetTransform(to_box(place), 0);
  }
}

void Physics::step(const std::vector<Twist>& wheels, double duration) {
  for (std::size_t i = 0; i < wheels.size(); ++i) {
    Bodies::Robot& robot = bodies_->robots.at(i);
    b2Body& body = *robot.body;
    const Twist wanted = robot.wheels.roll(wheels[i], duration);
    const FieldPoint velocity = from_box(body.GetLinearVelocity());
    const b2Rot& facing = body.GetTransform().q;
    const RobotPoint halfway = wanted.linear() + wanted.linear().left() * (wanted.turn * duration / 2);
    robot.drive = FieldPoint{facing.c, facing.s} * halfway.x + FieldPoint{-facing.s, facing.c} * halfway.y;
    body.SetLinearVelocity(to_box(velocity + at_most(robot.drive - velocity, robot.grip * duration)));
    const double turn = body.GetAngularVelocity();
    body.SetAngularVelocity(static_cast<float>(
        turn + std::clamp(wanted.turn - turn, -turn_grip * duration, turn_grip * duration)));
  }
  std::size_t person = scene_.people.size() - bodies_->walkers.size();
  for (Walker& walker : bodies_->walkers) {
    bodies_->people[person]->SetLinearVelocity(
        to_box(walker.velocity(scene_.people[person], scene_, field_, bodies_->time, random_)));
    ++person;
  }
  roll_ball(duration);
  bodies_->clears = {scene_.ball_height > field_.size().goal_height, scene_.ball_height > person_height,
                     scene_.ball_height > robot_height_};

  bodies_->toucher.reset();
  bodies_->time += duration;
  for (Bodies::Robot& robot : bodies_->robots) robot.handlers_off -= duration;
  if (active_handlers_) work_handlers(duration);
  const FieldPoint before = from_box(bodies_->ball->GetLinearVelocity());
  bodies_->world.Step(static_cast<float>(duration), 8, 3);
  read_scene();
  constexpr double least_bounce = 0.8;  // m/s
  if (distance(before, scene_.ball_velocity) > least_bounce) set_spinning();
}

void Physics::set_spinning() { bending_ = draw_error(random_, world_.ball_spin) / spin_time; }

void Physics::roll_ball(double duration) {
  FieldPoint velocity = scene_.ball_velocity;
  if (world_.ball_drag > 0 || bending_ != 0) {
    const double kept = 1 / (1 + world_.ball_drag * std::hypot(velocity.norm(), climb_) * duration);
    velocity = velocity.rotated(bending_ * duration) * kept;
    climb_ *= kept;
    bending_ *= std::max(1 - duration / spin_time, 0.0);
  }
  if (scene_.ball_height > 0 || climb_ > 0) {
    velocity = velocity * fly(duration);
  } else {
    velocity = velocity - at_most(velocity, deceleration_ * duration);
  }
  bodies_->ball->SetLinearVelocity(to_box(velocity));
}

// Returns the share of its speed along the floor that the ball keeps.
double Physics::fly(double duration) {
  constexpr double gravity = 9.81;
  const double bounce = std::min(0.55 * liveliness_, liveliest);
  constexpr double kept_in_bounce = 0.85;
  constexpr double least_climb = 0.4;
  scene_.ball_height += (climb_ - gravity * duration / 2) * duration;
  climb_ -= gravity * duration;
  if (scene_.ball_height > 0) return 1;
  scene_.ball_height = 0;
  climb_ = -climb_ * bounce > least_climb ? -climb_ * bounce : 0;
  set_spinning();
  return kept_in_bounce;
}

void Physics::drive_handlers(std::size_t robot, const drivers::Handlers::Command& command) {
  bodies_->robots.at(robot).handlers.command = command;
}

drivers::Handlers::Arms Physics::arms_of(std::size_t robot) const {
  return bodies_->robots.at(robot).handlers.arms(scene_.robots[robot].pose.to_robot(scene_.ball),
                                                 scene_.ball_height);
}

bool Physics::holds_ball(std::size_t robot) const {
  return active_handlers_ && bodies_->robots.at(robot).handlers.command.on && has_ball_in_handlers(robot);
}

bool Physics::has_ball_in_handlers(std::size_t robot) const {
  constexpr double reach = 0.06;
  constexpr double highest = 0.05;
  if (bodies_->robots.at(robot).handlers_off > 0 || scene_.ball_height > highest) return false;
  const FieldPose& pose = scene_.robots[robot].pose;
  const double ball_radius = field_.size().ball_radius;
  if (distance(scene_.ball, pose.position) >= robot_radius_ + ball_radius + reach) return false;
  const RobotPoint ball = pose.to_robot(scene_.ball);
  return ball.x > 0 && std::abs(ball.y) < ball_radius;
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
    const double grip = bodies_->robots[i].handlers.grip(scene_.robots[i].velocity);
    change += at_most(carried + (seat - scene_.ball) * stiffness - rolling, grip * strongest * duration);
    bending_ = 0;
  }
  bodies_->ball->SetLinearVelocity(to_box(rolling + change));
}

bool Physics::kick(std::size_t robot, double strength, bool lob) {
  constexpr double handlers_pause = 0.4;
  constexpr double stroke = 0.06;
  const TrueKicker::Kick kick = bodies_->robots.at(robot).kicker.fire(strength, lob, bodies_->time, random_);
  const FieldPose& pose = scene_.robots.at(robot).pose;
  const RobotPoint ball = pose.to_robot(scene_.ball);
  const double ball_radius = field_.size().ball_radius;
  if (ball.x < 0 || ball.x > robot_radius_ + ball_radius + stroke || std::abs(ball.y) > ball_radius ||
      scene_.ball_height > ball_radius)
    return false;
  const double direction = pose.heading + ball.angle() / 2 + kick.direction;
  place_ball(scene_.ball,
             scene_.ball_velocity + FieldPoint::polar(kick.speed * std::cos(kick.elevation), direction),
             kick.speed * std::sin(kick.elevation));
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
  bending_ = 0;
  read_scene();
}

void Physics::turn_round() {
  for (std::size_t i = 0; i < scene_.robots.size(); ++i)
    place_robot(i, seen_from(Side::away, scene_.robots[i].pose));
  for (b2Body* person : bodies_->people) person->SetTransform(-person->GetPosition(), 0);
  for (FieldPoint& place : scene_.false_balls) place = -place;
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
    const b2Vec2 velocity = body.GetLocalVector(body.GetLinearVelocity());
    robot.velocity = {velocity.x, body.GetAngularVelocity(), moves_sideways_ ? velocity.y : 0};
  }
  for (std::size_t i = 0; i < bodies_->people.size(); ++i)
    scene_.people[i] = from_box(bodies_->people[i]->GetPosition());
}

}  // namespace oranje::sim
