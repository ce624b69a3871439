// What the robots and the simulator do for a console.
#include <gmock/gmock.h>
#include <rapidcheck/gtest.h>

#include "console/heat_map.hpp"
#include "drivers/camera/jpeg.hpp"
#include "scenarios/scenario.hpp"
#include "supervisor/relay.hpp"
#include "support/bench.hpp"

namespace oranje::console {
namespace {

using scenarios::Cast;
using scenarios::Scenario;

RC_GTEST_PROP(Pieces, AddUpToTheWholeAndEachFitsADatagram, (const std::string& seed)) {
  std::string whole;
  for (int copies = *rc::gen::inRange(0, 200); copies > 0; --copies) whole += seed;
  std::string joined;
  do {
    msg::Relayed part;
    *part.mutable_piece() = piece_of(whole, ~0U, static_cast<std::uint32_t>(joined.size()));
    RC_ASSERT(part.ByteSizeLong() <= msgbus::max_team_payload_bytes);
    joined += part.piece().data();
  } while (joined.size() < whole.size());
  RC_ASSERT(joined == whole);
  RC_ASSERT(piece_of(whole, 1, ~0U).data().empty());
}

TEST(Relay, CarriesOneValueWholeAndPassesOnNoOrder) {
  support::Bench bench;
  const Relay relay{bench.bus.add({1, module_id::supervisor})};
  msgbus::Node& world_model = bench.bus.add({1, module_id::world_model});
  msg::WorldState long_one;
  for (int id = 0; id < 400; ++id) long_one.add_obstacles()->set_id(1000 + id);
  world_model.publish(long_one);
  msgbus::Node& laptop = bench.bus.add({120, msgbus::first_tool});
  msg::RelayQuery query;
  const auto ask = [&](std::uint32_t serial, const msgbus::Topic& message, std::size_t offset) {
    query.set_serial(serial);
    query.set_topic(message.id);
    query.set_module(message.owner);
    query.set_offset(static_cast<std::uint32_t>(offset));
    msg::Relayed reply;
    laptop.ask<msg::Relayed>(query, [&](const auto& answer, msgbus::Time) { reply = answer.value.value(); },
                             {{.robot = 1}});
    bench.bus.run_for(std::chrono::milliseconds{10});
    return reply;
  };
  EXPECT_EQ(ask(7, topic<msg::WorldState>(), 0).piece().serial(), 0U);
  const std::string first = ask(7, topic<msg::WorldState>(), 0).piece().data();
  world_model.publish(msg::WorldState{});
  EXPECT_EQ(first + ask(7, topic<msg::WorldState>(), first.size()).piece().data(),
            long_one.SerializeAsString());
  EXPECT_THAT(ask(8, topic<msg::Kick>(), 0).failure(), testing::HasSubstr("of kind order"));
  EXPECT_THAT(ask(9, topic<msg::Relayed>(), 0).failure(), testing::HasSubstr("no such message"));
}

TEST(Photographer, TakesAPictureOnlyWhenToldAndAtMostTwiceASecond) {
  Scenario match{Cast{.home = "idle", .home_robots = 1, .away_robots = 1, .percepts = false}};
  match.run_for(0.5);
  EXPECT_EQ(match.ask<msg::PicturePart>(0, msg::PieceQuery{}).piece().serial(), 0U);
  while (match.time() < 2.5) {
    match.give(0, msg::TakePicture{});
    match.step();
  }
  match.run_for(0.2);
  std::string whole;
  msg::Piece piece;
  for (msg::PieceQuery query; whole.size() < std::max(piece.size(), 1U);
       query.set_offset(static_cast<std::uint32_t>(whole.size()))) {
    piece = match.ask<msg::PicturePart>(0, query).piece();
    ASSERT_FALSE(piece.data().empty());
    whole += piece.data();
  }
  EXPECT_EQ(piece.serial(), 4U);
  msg::Picture picture;
  ASSERT_TRUE(picture.ParseFromString(whole));
  EXPECT_GT(picture.percepts().line_points_size(), 0);
  drivers::Picture decoded;
  drivers::decode_jpeg({reinterpret_cast<const std::uint8_t*>(picture.jpeg().data()), picture.jpeg().size()},
                       decoded);
  EXPECT_EQ(decoded.width, match.settings.simulator.image_width);

  msg::TakePicture of_no_camera;
  of_no_camera.set_camera(2);
  const auto report = match.give(0, of_no_camera);
  match.step();
  EXPECT_EQ(report->state, msgbus::OrderState::refused);
}

TEST(Route, LeadsRoundARobotToTheTarget) {
  for (Cast cast : {Cast{}, Cast::of_msl(1)}) {
    SCOPED_TRACE(cast.league);
    std::tie(cast.home, cast.away, cast.home_robots, cast.away_robots, cast.refereed) =
        std::tuple{"idle", "idle", 1, 1, false};
    Scenario match{cast};
    match.place(0, {{-2, 1}, 0});
    match.physics().place_robot(1, {{-0.5, 1}, 0});
    match.start_play();
    match.run_for(1);
    EXPECT_FALSE(match.ask<msg::Route>(0).has_act());
    msg::Act act;
    act.set_skill(msg::Act::GO_TO);
    fill(act.mutable_position(), FieldPoint{2, 1});
    match.give(0, act);
    match.run_for(0.15);
    const msg::Route route = match.ask<msg::Route>(0);
    ASSERT_GE(route.points_size(), 2);
    EXPECT_GT(std::abs(route.points(0).y() - 1), 0.2);
    EXPECT_LT(distance(point_in<FieldFrame>(*route.points().rbegin()), {2, 1}), 0.05);
  }
}

/// The middle of the map's best cell.
FieldPoint hottest(const Json& map, const FieldSettings& field) {
  const std::vector<double> values = map.at("values");
  const auto columns = map.at("columns").get<std::ptrdiff_t>();
  const std::ptrdiff_t rows = std::ssize(values) / columns;
  const auto [row, column] = std::div(std::ranges::max_element(values) - values.begin(), columns);
  return {field.length * ((static_cast<double>(column) + 0.5) / static_cast<double>(columns) - 0.5),
          field.width * (0.5 - (static_cast<double>(row) + 0.5) / static_cast<double>(rows))};
}

TEST(HeatMap, IsHottestWhereTheRoleBelongs) {
  Scenario match{Cast{.home = "idle", .home_robots = 1, .away_robots = 1}};
  match.place(0, {{-2, 1.5}, 0});
  match.physics().place_ball({-0.5, 1.5});
  match.run_for(1);
  RobotView robot{1, &match.settings};
  EXPECT_FALSE(heat_map(robot, "role").contains("values"));
  robot.messages[&topic<msg::WorldState>()].payload = match.world(0).SerializeAsString();
  const auto best_for = [&](msg::TeamPlan::Role role) {
    msg::TeamPlan plan;
    plan.set_role(role);
    robot.messages[&topic<msg::TeamPlan>()].payload = plan.SerializeAsString();
    return hottest(heat_map(robot, "role"), match.settings.field);
  };
  EXPECT_LT(best_for(msg::TeamPlan::PASSIVE_DEFEND).x, -3);
  EXPECT_GT(best_for(msg::TeamPlan::ATTACK_WITHOUT_BALL).x, 3);
  EXPECT_GT(best_for(msg::TeamPlan::STRIKER).x, 2);
  const FieldPoint guard = best_for(msg::TeamPlan::DEFENDER);
  EXPECT_LT(distance(FieldSegment{{-0.5, 1.5}, match.field.goal_centre(End::own)}.closest_to(guard), guard),
            0.4);
  EXPECT_LT(distance(hottest(heat_map(robot, "positioning"), match.settings.field), {-0.5, 1.5}), 1);
}

TEST(Pause, HoldsClockRefereeAndBallAndLosesNoPose) {
  for (const Cast& cast : {Cast{.away = "herd", .refereed = true}, Cast::of_msl(1, "herd")}) {
    SCOPED_TRACE(cast.league);
    Scenario match{cast};
    ASSERT_TRUE(match.await([&] { return match.playing() && match.scene().ball_velocity.norm() > 0.5; }, 60));
    const sim::GroundTruth before = match.scene();
    const double time = match.time();
    match.overrule({});
    match.run_for(15);
    EXPECT_EQ(match.time(), time);
    EXPECT_LT(distance(match.scene().ball, before.ball), 1e-5);
    const auto fastest = [&] {
      double most = 0;
      for (const sim::TrueRobot& robot : match.scene().robots)
        most = std::max(most, robot.velocity.linear().norm());
      return most;
    };
    EXPECT_LT(fastest(), 0.02);
    for (int robot = 0; robot < cast.home_robots; ++robot) EXPECT_TRUE(match.is_localised(robot)) << robot;
    match.resume();
    EXPECT_LT(distance(match.scene().ball_velocity, before.ball_velocity), 1e-5);
    EXPECT_TRUE(match.await([&] { return fastest() > 0.3; }, 3));
  }
}

}  // namespace
}  // namespace oranje::console
