#include "scenarios/msl_trials.hpp"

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
  sim::Restart result;
  scenario.await(
      [&] {
        // The referee may have gone on to the next call.
        if (referee.restart().kind != kind) return true;
        result = referee.restart();
        return result.over;
      },
      60);
  return result;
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
