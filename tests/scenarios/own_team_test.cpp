// A team's own play, skill, strategy, message and driver, which use nothing but the SDK.
#include <gmock/gmock.h>

#include "drivers/base/base.hpp"
#include "oranje/messages/play.hpp"
#include "oranje/messages/table.hpp"
#include "oranje/soccer/play.hpp"
#include "oranje/soccer/skill.hpp"
#include "scenarios/msl_trials.hpp"

namespace oranje::scenarios {
namespace {

using Piece = msg::SetPiece;
using sim::Side;

struct Rush : Play {
  std::optional<double> worth(const Game& /*game*/) override { return ordinary; }
  std::vector<Role> roles(const Game& /*game*/) override { return {}; }
  Action act(const Game& game, const Role& /*role*/) override { return go_for_goal(game); }
};

/// Only the robot that stands far to the left thinks that it applies. Each robot tells the others its number.
struct Huddle : Play {
  std::optional<double> worth(const Game& game) override {
    msg::Point greeting;
    greeting.set_x(static_cast<float>(game.me));
    game.mail.send(greeting);
    for (const auto& [robot, point] : game.mail.latest<msg::Point>()) heard[game.me][robot] = point.x();
    return game.situation.pose->position.y > 5 ? std::optional{2.0} : std::nullopt;
  }
  std::vector<Role> roles(const Game& /*game*/) override {
    return {{"left", FieldPoint{0, 6}}, {"right", FieldPoint{0, -3}}};
  }
  Action act(const Game& /*game*/, const Role& role) override { return stand_at(*role.place); }
  static inline std::map<unsigned, std::map<unsigned, float>> heard;
};

struct Charge : Skill {
  Move step(const Situation& /*situation*/, Locomotion& /*locomotion*/) override {
    return {{parameter("speed", 0), 0}};
  }
};

/// Its position means nothing.
struct Post : Skill {
  BallUse ball_use() const override { return BallUse::none; }
  Move step(const Situation& situation, Locomotion& locomotion) override {
    return situation.pose ? locomotion.hold(situation.pose->to_robot({-9.6, parameter("y", 0)})) : lost_robot;
  }
};

/// Does what a test says.
struct Puppet : Play {
  std::optional<double> worth(const Game& game) override {
    return !keeper_only || game.is_keeper(game.me) ? std::optional{called} : std::nullopt;
  }
  std::vector<Role> roles(const Game& /*game*/) override { return {}; }
  Action act(const Game& game, const Role& /*role*/) override { return strings(game); }
  static inline std::function<Action(const Game&)> strings;
  static inline bool keeper_only = false;
};

Cast with_plays(const std::string& plays, int robots, bool refereed) {
  Cast cast = Cast::of_msl(1, "idle");
  std::tie(cast.home_robots, cast.away_robots, cast.refereed) = std::tuple{robots, 0, refereed};
  cast.settings = {"playbook.plays=" + plays};
  return cast;
}

class RushingTeam : public testing::TestWithParam<int> {};
INSTANTIATE_TEST_SUITE_P(Msl, RushingTeam, testing::Range<int>(Piece::KICKOFF, Piece::SHOOT_OUT + 1));

TEST_P(RushingTeam, KeepsTheRulesOfEverySetPieceWithoutAPlayForIt) {
  for (std::uint64_t seed = 1; seed <= 2; ++seed) {
    Cast cast = Cast::of_msl(seed);
    cast.settings = {"playbook.plays=rush"};
    const sim::Restart restart = play_set_piece(cast, static_cast<Piece::Kind>(GetParam()));
    EXPECT_THAT(restart.offences, testing::ElementsAre("", "")) << "seed " << seed;
    // Such a team does not go to look for a ball on the line.
    if (GetParam() == Piece::THROW_IN || GetParam() == Piece::CORNER) continue;
    EXPECT_EQ(restart.taken, GetParam() != Piece::DROPPED_BALL) << "seed " << seed;
  }
}

TEST(OwnPlay, ThatOnlyRunsAndShootsScoresGoalsThatCount) {
  Scenario match{with_plays("rush", 5, true)};
  const sim::Tally& tally = match.tally(Side::home);
  EXPECT_TRUE(match.await([&] { return tally.goals >= 1; }, 120));
  EXPECT_EQ(tally.goals_disallowed, 0);
  EXPECT_EQ(tally.fouls, 0);
}

TEST(OwnPlay, ThatOneRobotOffersIsPlayedByAllWithItsRolesAndMail) {
  Scenario match{with_plays("passing,huddle", 3, false)};
  match.place(0, {{-10.5, 0}, 0});
  match.place(1, {{-2, -2}, 0});
  match.place(2, {{-2, 3}, 0});
  const auto plays = [&](const std::string& name) {
    const auto all_play_it = [&] {
      return std::ranges::all_of(std::array{0, 1, 2},
                                 [&](int robot) { return match.rig(robot).plan->play() == name; });
    };
    return match.await(all_play_it, 1).has_value();
  };
  match.run_for(1);
  EXPECT_TRUE(plays("passing"));
  match.place(2, {{-2, 6}, 0});
  EXPECT_TRUE(plays("huddle"));
  match.start_play();
  match.run_for(3);
  EXPECT_EQ(match.rig(1).plan->role_name(), "right");
  EXPECT_LT(distance(match.pose(1).position, {0, -3}), 0.3);
  EXPECT_LT(distance(match.pose(2).position, {0, 6}), 0.3);
  EXPECT_EQ(Huddle::heard[2], (std::map<unsigned, float>{{1, 1}, {3, 3}}));
}

Scenario& line_up(Scenario& match, bool keeper_only, std::function<Action(const Game&)> strings) {
  std::tie(Puppet::keeper_only, Puppet::strings) = std::pair{keeper_only, std::move(strings)};
  match.place(0, {{-10.5, 0}, 0});
  match.place(1, {{-3, 1}, 0});
  match.place(2, {{-5, -2}, 0});
  match.run_for(1);
  match.start_play();
  return match;
}

TEST(OwnPlay, WhoseOrderIsRefusedDoesNotLeaveTheRobotDrivingOn) {
  Scenario match{with_plays("puppet", 3, false)};
  line_up(match, false, [](const Game& game) {
    return game.situation.pose->position.x < -1
               ? Action{.skill = skill::go_to, .position = FieldPoint{7, 2.0 * game.me}}
               : Action{"og_to"};
  }).run_for(4);
  EXPECT_GT(match.pose(1).position.x, -1);
  EXPECT_LT(match.pose(1).position.x, 3);
}

TEST(OwnPlay, ThatThrowsIsNamed) {
  Scenario match{with_plays("puppet", 3, false)};
  const auto fail = [](const Game& /*game*/) -> Action { throw std::out_of_range{"no such role"}; };
  EXPECT_THAT([&] { line_up(match, false, fail).run_for(1); },
              testing::ThrowsMessage<std::exception>(
                  testing::ContainsRegex("play 'puppet' of robot .: no such role")));
}

TEST(OwnPlay, ForTheKeeperAloneDoesNotKeepTheOthersFromReplacingAStriker) {
  Scenario match{with_plays("passing,puppet", 3, false)};
  line_up(match, true, guard_goal);
  ASSERT_TRUE(match.await([&] { return match.rig(1).plan->role() == msg::TeamPlan::STRIKER; }, 1));
  match.lockstep().kill(1, module_id::motion);
  EXPECT_TRUE(match.await([&] { return match.rig(2).plan->role() == msg::TeamPlan::STRIKER; }, 1));
}

TEST(OwnSkill, ThatNamesNoPlaceBringsOnlyOneRobotIntoThePenaltyArea) {
  Scenario match{with_plays("puppet", 3, false)};
  line_up(match, false, [](const Game& game) {
    const Action post{.skill = "post", .position = FieldPoint{}, .parameters = {{"y", 2.0 * game.me - 5}}};
    return game.is_keeper(game.me) ? guard_goal(game) : post;
  });
  const auto inside = [&](int robot) {
    return match.field.in_penalty_area(End::own, match.pose(robot).position);
  };
  EXPECT_TRUE(match.await([&] { return inside(1) || inside(2); }, 5));
  EXPECT_FALSE(match.await([&] { return inside(1) && inside(2); }, 20));
}

TEST(OwnSkill, TakesItsParametersAndCannotDriveIntoTheGoalArea) {
  Cast cast = with_plays("[]", 2, false);
  cast.home = "idle";
  Scenario match{cast};
  match.place(1, {{6, 0}, 0});
  match.run_for(0.5);
  match.start_play();
  const auto unknown = match.give(1, to_message(Action{"chrage"}));
  const auto report = match.give(1, to_message(Action{.skill = "charge", .parameters = {{"speed", 1.5}}}));
  match.run_for(1);
  EXPECT_EQ(unknown->reason, "there is no skill 'chrage'");
  EXPECT_NEAR(match.scene().robots[1].velocity.forward, 1.5, 0.1);
  EXPECT_EQ(report->state, msgbus::OrderState::started);
  EXPECT_TRUE(match.await([&] { return match.pose(1).position.x > 9.9; }, 5));
  EXPECT_FALSE(match.await([&] { return match.field.in_goal_area(End::their, match.pose(1).position); }, 5));
}

TEST(OwnDriver, WithoutATwinIsPlayedByTheShippedBaseForItsWheels) {
  for (const auto& [league, stand_in] : {std::pair{"classic", "scout"}, {"msl", "odrive"}}) {
    Scenario match{Cast{.home_robots = 2,
                        .away_robots = 0,
                        .settings = {"motion.driver=twinless"},
                        .refereed = true,
                        .league = league}};
    EXPECT_EQ(match.settings.motion.driver, stand_in);
    const FieldPoint start = match.pose(1).position;
    EXPECT_TRUE(match.await([&] { return distance(match.pose(1).position, start) > 1.5; }, 10)) << league;
  }
}

class BrokenStriker : public testing::TestWithParam<const char*> {};
INSTANTIATE_TEST_SUITE_P(Health, BrokenStriker,
                         testing::Values("motion", "kicker", "player_skills", "world_model"));

TEST_P(BrokenStriker, GivesUpItsRoleWithinASecondAndTakesItBackOnceMended) {
  Scenario match{with_plays("passing", 3, false)};
  match.place(0, {{-10.5, 0}, 0});
  match.place(1, {{-1, 0}, 0});
  match.place(2, {{-5, 2}, 0});
  match.run_for(2);
  const auto strikes = [&](int robot) { return match.rig(robot).plan->role() == msg::TeamPlan::STRIKER; };
  ASSERT_TRUE(strikes(1));
  const msgbus::ModuleId module = catalogue().find_module(GetParam())->id;
  match.lockstep().kill(1, module);
  EXPECT_TRUE(match.await([&] { return strikes(2) && !strikes(1); }, 1));
  EXPECT_EQ(match.rig(1).plan->role() == msg::TeamPlan::DEFENDER, module == module_id::kicker);
  match.lockstep().start(1, module);
  EXPECT_TRUE(match.await([&] { return strikes(1); }, 5));
}

}  // namespace
}  // namespace oranje::scenarios

void register_team(oranje::Registry& registry) {
  using namespace oranje;
  registry.play<scenarios::Rush>("rush");
  registry.play<scenarios::Huddle>("huddle");
  registry.play<scenarios::Puppet>("puppet");
  registry.skill<scenarios::Post>("post");
  registry.skill<scenarios::Charge>("charge");
  registry.message<msg::Point>(Kind::broadcast, "team_skills", Reach::team);
  registry.driver<drivers::Base, drivers::NoBase>("twinless");
}
