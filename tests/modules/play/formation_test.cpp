#include <gtest/gtest.h>
#include <rapidcheck/gtest.h>

#include "oranje/base/field.hpp"
#include "team_skills/formation/mapping.hpp"

namespace oranje::team::formation {
namespace {

Settings thesis_field() {
  Settings all;
  all.edit<FieldSettings>().width = 6;
  all.edit<FieldSettings>().goal_width = 1.4;
  all.edit<FieldSettings>().goal_area_width = 2.2;
  all.edit<FieldSettings>().goal_area_depth = 0.6;
  return all;
}

void expect_formation(FieldPoint ball, const std::vector<FieldPoint>& expected) {
  const std::vector<Position> positions =
      generate(ball, static_cast<int>(expected.size()), Config{thesis_field()});
  ASSERT_EQ(positions.size(), expected.size());
  for (std::size_t i = 0; i < expected.size(); ++i)
    EXPECT_LT(distance(positions[i].point, expected[i]), 1e-3) << "position " << i;
}

TEST(Generator, FollowsTheThesisEquations) {
  expect_formation({2, 0.5}, {{-4.5, 0}, {1.8, 0.5}, {-3.375, -0.2}, {2, -1.1}});
  expect_formation({2.99, 0}, {{-4.5, 0}, {2.79, 0}, {-3.375, -0.2}, {2, 0.5}, {2, -0.5}});
  expect_formation({3.5, -2}, {{-4.5, 0}, {3.3, -2}, {-3.375, 0.2}, {2.51, 1.1}, {3.5, 0}});
  expect_formation({1, 2}, {{-4.5, 0}, {0.8, 2}, {-3.375, -0.2}, {2.485, 0}, {1, 0}});
  expect_formation({-1, 2.1},
                   {{-4.5 + 1.0 / 6, 1.0 / 3}, {-1.2, 2.1}, {-3.415, 0.35}, {-3.375, -0.55}, {1.98, 1.1}});
  expect_formation({-4.2, 0}, {{-4.5, 0}, {-3.9, 0}, {-3.375, 0.55}, {-3.375, -0.55}});
}

RC_GTEST_PROP(Generator, GivesAnyNumberOfPositionsOnAnyField, ()) {
  Settings all;
  const Config settings{all};
  all.edit<FieldSettings>().length = *rc::gen::inRange(4, 30);
  all.edit<FieldSettings>().width = *rc::gen::inRange(3, 20);
  const int count = *rc::gen::inRange(4, 41);
  const FieldPoint ball{*rc::gen::inRange(-50, 51) * settings.field.length / 100,
                        *rc::gen::inRange(-50, 51) * settings.field.width / 100};
  const std::vector<Position> positions = generate(ball, count, settings);
  RC_ASSERT(std::ssize(positions) == count);
  for (const Position& position : positions) RC_ASSERT(Field{settings.field}.contains(position.point));
}

TEST(Utility, EachFeatureCounts) {
  const std::vector<Position> positions{{RoleKind::striker, {2, 1}}, {RoleKind::defender, {2, -1}}};
  const auto utility = [&](std::size_t feature, const std::vector<FieldPoint>& targets) {
    Settings all;
    const Config settings{all};
    all.edit<FormationSettings>().weights = Numbers(6);
    all.edit<FormationSettings>().weights[feature] = 1;
    return Problem{{{{{0, 1}, 0}, 3}, {{{0, -1}, pi / 2}}}, positions, settings}.utility(targets);
  };
  const std::vector<FieldPoint> straight{{2, 1}, {2, -1}};
  EXPECT_NEAR(utility(0, straight), 9, 0.01);
  EXPECT_NEAR(utility(1, straight), -4 / std::sqrt(2 * 4.5 * 4.5 + 2 * 2.5 * 2.5), 1e-9);
  EXPECT_NEAR(utility(2, straight), -0.5, 1e-9);
  EXPECT_EQ(utility(3, straight), 0);
  EXPECT_EQ(utility(3, {{2, -1}, {2, 1}}), -2);
  EXPECT_EQ(utility(4, {{2, 0.3}, {2, -0.3}}), -200);
  EXPECT_NEAR(utility(5, straight), -0.3, 1e-9);
}

RC_GTEST_PROP(Search, ExhaustiveBeatsEveryMappingAndTheSwarmNeverWorsens, (std::uint64_t seed)) {
  Random random{seed};
  Settings all;
  const Config settings{all};
  const auto anywhere = [&] { return FieldPoint{random.uniform(-4, 4), random.uniform(-2, 2)}; };
  const std::vector<Player> players{{{anywhere(), 1}}, {{anywhere(), -2}}};
  const std::vector<Position> positions = generate(anywhere(), 9, settings);
  const Problem problem{players, positions, settings};
  double best = -1e9;
  for (std::size_t a = 1; a < positions.size(); ++a) {
    for (std::size_t b = 1; b < positions.size(); ++b) {
      if (a != b) best = std::max(best, problem.utility({positions[a].point, positions[b].point}));
    }
  }
  RC_ASSERT(problem.search_exhaustively().utility == best);

  Random same{random};
  const Mapping flown = problem.search_by_swarm(random);
  RC_ASSERT(flown.utility == problem.utility(flown.targets));
  all.edit<FormationSettings>().iterations = 0;
  RC_ASSERT(flown.utility >= problem.search_by_swarm(same).utility);
}

}  // namespace
}  // namespace oranje::team::formation
