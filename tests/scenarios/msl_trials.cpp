#include "scenarios/msl_trials.hpp"

#include "oranje/messages/table.hpp"
#include "oranje/soccer/rules.hpp"

namespace oranje::scenarios {

sim::MslReferee& referee_of(Scenario& scenario) { return dynamic_cast<sim::MslReferee&>(scenario.referee()); }

void scatter(Scenario& scenario, Random& random) {
  for (std::size_t robot = 0; robot < scenario.scene().robots.size(); ++robot) {
    FieldPose pose = scenario.free_pose(random);
    while (std::abs(pose.position.x) > scenario.field.half_length() - 1.5) pose = scenario.free_pose(random);
    if (scenario.rig(robot).number == scenario.settings.team_skills.keeper)
      pose = sim::seen_from(scenario.rig(robot).side, FieldPose{{0.55 - scenario.field.half_length(), 0}});
    scenario.place(robot, pose);
  }
}

sim::Restart play_set_piece(const Cast& cast, msg::SetPiece::Kind kind) {
  Scenario scenario{cast};
  Random random{cast.seed};
  scatter(scenario, random);
  const FieldPoint ball = scenario.free_pose(random).position;
  scenario.physics().place_ball(ball);
  scenario.run_for(0.5);
  sim::MslReferee& referee = referee_of(scenario);
  referee.call(kind, cast.seed % 2 == 0 ? sim::Side::away : sim::Side::home, ball, scenario.time());
  scenario.await([&] { return referee.judged().over; }, 60);
  return referee.judged();
}

SubstitutionRecord substitute_from_anywhere(Cast cast) {
  cast.refereed = false;
  cast.settings.emplace_back("simulator.spares=1");
  Scenario scenario{cast};
  const Field& field = scenario.field;
  const double radius = scenario.settings.body.radius;
  Random random{cast.seed};
  const auto spare = static_cast<std::size_t>(cast.home_robots);
  const std::size_t leaver = random.bits() % spare;
  msg::RefereeCommand command;
  if (cast.seed % 2 == 0) command.mutable_of_ends();
  const FieldPoint corner = sim::first_technical_corner(field) * (command.has_of_ends() ? -1 : 1);
  for (std::size_t robot = 0; robot <= spare; ++robot) scenario.stage().command(robot, command);
  scenario.run_for(0.1);
  scatter(scenario, random);
  scenario.place(leaver, scenario.free_pose(random));
  scenario.place(spare, field.technical_pose(scenario.rig(spare).number, corner).value());
  scenario.physics().place_ball(scenario.free_pose(random).position);
  scenario.run_for(0.5);

  SubstitutionRecord record;
  const auto send = [&](std::size_t robot, msg::Sideline::Place place, const Scenario::Condition& is_there) {
    msg::RefereeCommand park;
    park.set_command(msg::RefereeCommand::PARK);
    park.mutable_sideline()->set_place(place);
    scenario.stage().command(robot, park);
    return scenario.await(is_there, 30, [&] {
      const FieldPoint own = scenario.pose(robot).position;
      const auto is_hit = [&](const FieldSegment& wall) {
        return distance(wall.closest_to(own), own) < radius + 0.015;
      };
      record.collided = record.collided || scenario.physics().contacts_caused(sim::Side::home) > 0 ||
                        std::ranges::any_of(scenario.physics().barrier(), is_hit);
      return true;
    });
  };
  record.left_after = send(leaver, msg::Sideline::TECHNICAL_AREA, [&] {
    return field.in_technical_area(corner, scenario.pose(leaver).position, -radius);
  });
  const std::optional<double> walk = send(spare, msg::Sideline::TOUCH_LINE, [&] {
    return field.contains(scenario.pose(spare).position, field.size().border - radius) &&
           scenario.scene().robots[leaver].velocity.linear().norm() < 0.1;
  });
  if (record.left_after && walk) record.ready_after = *record.left_after + *walk;
  return record;
}

KeeperRecord lose_keeper(const Cast& cast) {
  using Piece = msg::SetPiece;
  constexpr std::array pieces{Piece::KICKOFF, Piece::FREE_KICK, Piece::GOAL_KICK,   Piece::THROW_IN,
                              Piece::CORNER,  Piece::PENALTY,   Piece::DROPPED_BALL};
  Scenario scenario{cast};
  Random random{cast.seed};
  sim::MslReferee& referee = referee_of(scenario);
  scenario.await([&] { return scenario.playing(); }, 30);
  scenario.run_for(random.uniform(1, 8));
  if (cast.seed % 2 == 0) scenario.lockstep().kill(0, module_id::motion);
  scenario.run_for(1);
  const int fouls = scenario.tally(sim::Side::home).fouls;
  referee.repairs().carry_off(0, scenario.time());
  referee.call(pieces.at(random.bits() % pieces.size()),
               random.chance(0.5) ? sim::Side::home : sim::Side::away, scenario.scene().ball,
               scenario.time());
  scenario.run_for(1);  // from the stop to the call
  const auto is_in_goal = [&](const sim::TrueRobot& robot) {
    return robot.side == sim::Side::home && scenario.field.in_goal_area(End::own, robot.pose.position);
  };
  KeeperRecord record{
      scenario.await([&] { return std::ranges::any_of(scenario.scene().robots, is_in_goal); }, 15)};
  scenario.await([&] { return referee.restart().over; }, 30);
  record.fouls = scenario.tally(sim::Side::home).fouls - fouls;
  return record;
}

bool is_in_wrong_half(const Scenario& scenario, std::size_t robot) {
  return sim::is_in_wrong_half(scenario.world(robot), scenario.scene().robots[robot]);
}

RebootRecord reboot_anywhere(const Cast& cast, bool carried) {
  Scenario scenario{cast};
  Random random{cast.seed};
  const std::size_t robot = cast.home_robots - 1;
  scatter(scenario, random);
  scenario.run_for(0.1);
  scenario.place(robot, scenario.free_pose(random));
  scenario.physics().place_ball(scenario.free_pose(random).position);
  scenario.run_for(0.5);
  scenario.start_play();
  if (cast.seed % 2 == 0) scenario.run_for(random.uniform(0, 2));
  scenario.reboot(robot, [&] {
    if (carried) scenario.physics().place_robot(robot, scenario.free_pose(random));
  });
  RebootRecord record;
  const double start = scenario.time();
  for (int kicks = scenario.rig(robot).kicks; scenario.time() - start < record.found_after.value_or(8) + 2;) {
    scenario.step();
    const FieldPose& pose = scenario.pose(robot);
    record.was_in_wrong_half = record.was_in_wrong_half || is_in_wrong_half(scenario, robot);
    if (std::exchange(kicks, scenario.rig(robot).kicks) != scenario.rig(robot).kicks &&
        heads_for_goal(pose.position, pose.from_robot({1, 0}), End::own, 0, scenario.field))
      record.kicked_at_own_goal = true;
    if (!record.found_after && scenario.is_localised(robot)) record.found_after = scenario.time() - start;
  }
  return record;
}

PoseRecord record_poses(const Cast& cast, double duration) {
  sim::MatchSetup setup = cast.setup();
  setup.half_time = duration / 2;
  Scenario scenario{setup};
  std::vector<double> right_at(scenario.scene().robots.size());
  double longest = 0;
  while (scenario.time() < duration) {
    scenario.run_for(0.05);
    for (std::size_t robot = 0; robot < right_at.size(); ++robot) {
      if (!is_in_wrong_half(scenario, robot)) right_at[robot] = scenario.time();
      longest = std::max(longest, scenario.time() - right_at[robot]);
    }
  }
  const sim::Scorer& scorer = scenario.scorer(sim::Side::home);
  return {scorer.localised_fraction().value(), scorer.pose_error().value(),
          scenario.radio_kbit_per_second(sim::Side::home), longest};
}

}  // namespace oranje::scenarios
