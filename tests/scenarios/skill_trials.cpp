#include "scenarios/skill_trials.hpp"

#include "oranje/soccer/ball_handling.hpp"

namespace oranje::scenarios {
namespace {

Cast for_drill(Cast cast, std::size_t opponents) {
  cast.home = "idle";
  cast.home_robots = 1;
  cast.away_robots = static_cast<int>(opponents);
  return cast;
}

}  // namespace

Drill::Drill(Cast cast, const FieldPose& start, FieldPoint ball, const std::vector<FieldPoint>& opponents)
    : Scenario{for_drill(std::move(cast), opponents.size())} {
  place(0, start);
  for (std::size_t i = 0; i < opponents.size(); ++i) place(i + 1, {opponents[i], pi / 2});
  physics().place_ball(ball);
  start_play();
  run_for(0.6);
}

msgbus::OrderReport Drill::perform(const Action& action, double limit, const Condition& always) {
  const auto report = give(0, to_message(action));
  await([&] { return report->state != msgbus::OrderState::started; }, limit, always);
  return *report;
}

bool Drill::holds_ball() const { return is_held(pose(0).to_robot(scene().ball), SoccerSettings{settings}); }

bool Drill::touches_no_robot() const {
  return std::none_of(scene().robots.begin() + 1, scene().robots.end(), [&](const sim::TrueRobot& other) {
    return distance(other.pose.position, pose(0).position) < 2 * settings.body.radius + 0.01;
  });
}

std::optional<double> turn_and_pass(const Cast& cast) {
  constexpr double shortest_pass = 3;
  const FieldPose start{{}, (cast.seed % 2 == 0 ? 1 : -1) * radians(180 - 134)};
  // In the own goal, where no reflex shoots first.
  const FieldPoint target{-4.5, 0};
  Drill drill{cast, start, start.from_robot({contact_distance(SoccerSettings{Settings{}}) + 0.005, 0})};
  if (drill.perform({.skill = skill::aim_and_pass, .position = target}, 10).state != msgbus::OrderState::done)
    return std::nullopt;
  if (distance(drill.scene().ball, target) < shortest_pass) return std::nullopt;
  if (!drill.await([&] { return drill.scene().ball.x <= target.x; }, 10)) return std::nullopt;
  return std::abs(drill.scene().ball.y - target.y);
}

std::optional<double> intercept_crossing_ball(const Cast& cast) {
  constexpr double speed = 1.2;
  Random random{cast.seed};
  const double side = random.chance(0.5) ? 1 : -1;
  const FieldPose start{{-1.5, 0}, 0};
  const FieldPoint from{random.uniform(0.3, 1), side * random.uniform(0.9, 1.3)};
  Drill drill{cast, start, from};
  drill.physics().place_ball(from,
                             FieldPoint::polar(speed, -side * random.uniform(radians(100), radians(135))));
  drill.run_for(0.25);
  const double began = drill.time();
  const auto is_off_the_walls = [&] {
    return drill.field.contains(drill.scene().ball, -drill.settings.field.ball_radius - 0.02);
  };
  const bool done = drill.perform({skill::intercept}, 5, is_off_the_walls).state == msgbus::OrderState::done;
  return done && drill.holds_ball() ? std::optional{drill.time() - began} : std::nullopt;
}

std::optional<double> score_alone(const Cast& given) {
  Cast cast = given;
  cast.home_robots = 1;
  cast.away_robots = 1;
  cast.settings.emplace_back("team_skills.keeper=0");
  Scenario scene{cast};
  Random random{cast.seed};
  const double reach = scene.settings.field.ball_radius;
  scene.physics().place_ball(scene.field.clamp({random.uniform(-5, 5), random.uniform(-3, 3)}, reach));
  scene.place(0, scene.free_pose(random));
  scene.start_play();
  const auto concedes_nothing = [&] { return scene.scene().ball.x > -scene.field.half_length() - reach; };
  return scene.await([&] { return scene.scene().ball.x > scene.field.half_length() + reach; }, 30,
                     concedes_nothing);
}

}  // namespace oranje::scenarios
