#include <gtest/gtest.h>

#include "world_model/team/half_vote.hpp"

namespace oranje::world {
namespace {

bool swaps_within_a_second(double held_for, const std::map<unsigned, HalfVote::Sight>& teammates,
                           FieldPoint ball = {6, 1}) {
  HalfVote vote;
  for (int frame = 0; frame < 30; ++frame) {
    if (vote.count({{5, 0}, ball, held_for}, {}, teammates) == Half::swapped) return true;
  }
  return false;
}

TEST(HalfVote, MajorityDecidesAndThenTheOlderClaim) {
  const HalfVote::Sight agrees{{8, 2}, FieldPoint{6, 1}, 10};
  const HalfVote::Sight differs{{-8, 2}, FieldPoint{-6, -1}, 10};
  EXPECT_TRUE(swaps_within_a_second(5, {{2, differs}}));
  EXPECT_FALSE(swaps_within_a_second(50, {{2, differs}}));
  EXPECT_FALSE(swaps_within_a_second(5, {{2, differs}, {3, agrees}}));
  EXPECT_TRUE(swaps_within_a_second(50, {{2, differs}, {3, differs}}));
}

TEST(HalfVote, BallNearTheCentreSaysNothing) {
  EXPECT_FALSE(swaps_within_a_second(0, {{2, {{-3, 0}, FieldPoint{-0.6, 0}, 10}}}, {0.6, 0}));
}

TEST(HalfVote, UnprovenRobotFollowsAnyMateButNoSightingThatFitsBothWays) {
  const auto verdict = [](const std::map<unsigned, HalfVote::Sight>& teammates) {
    HalfVote vote;
    Half half = Half::open;
    for (int frame = 0; frame < 30; ++frame) half = vote.count({{5, 0}, {}, 100, false}, {{6, 2}}, teammates);
    return half;
  };
  EXPECT_EQ(verdict({}), Half::open);
  EXPECT_EQ(verdict({{2, {{6, 2}}}}), Half::right);
  EXPECT_EQ(verdict({{2, {{-6, -2}}}}), Half::swapped);
  EXPECT_EQ(verdict({{2, {{6, 2}}}, {3, {{-6, -2}}}}), Half::open);
}

}  // namespace
}  // namespace oranje::world
