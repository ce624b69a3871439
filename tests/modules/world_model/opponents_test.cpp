#include <gtest/gtest.h>

#include "watcher.hpp"
#include "world_model/objects/hypothesis_tracker.hpp"
#include "world_model/objects/published_trackers.hpp"

namespace oranje::world {
namespace {

unsigned id_at(const std::vector<Tracked>& tracks, RobotPoint position) {
  return std::ranges::min(tracks, {},
                          [&](const Tracked& each) { return distance(each.motion.position, position); })
      .id;
}

TEST(HypothesisTracker, OpponentsThatPassEachOtherKeepTheirIds) {
  Watcher robot;
  HypothesisTracker tracker{robot.settings};
  unsigned first_id = 0;
  for (int frame = 0; frame <= 36; ++frame) {
    const double y = -1 + frame / 18.0;
    const bool hidden = std::abs(y) < 0.2;
    View view = robot.next_view(hidden ? std::vector<RobotPoint>{{2, y}}
                                       : std::vector<RobotPoint>{{2, y}, {2.45, -y}});
    view.blockers = {{2, y}};
    tracker.see(view);
    if (frame == 5) first_id = id_at(tracker.tracks(robot.here()), {2.45, -y});
  }
  const std::vector<Tracked> tracks = tracker.tracks(robot.here());
  ASSERT_EQ(tracks.size(), 2U);
  EXPECT_EQ(id_at(tracks, {2.45, -1}), first_id);
}

TEST(HypothesisTracker, OneOpponentSeenByTwoRobotsIsOneTrack) {
  Watcher robot;
  HypothesisTracker tracker{robot.settings};
  for (int frame = 0; frame < 12; ++frame) {
    tracker.see(robot.next_view({{2, 0}}));
    tracker.hear(2, {robot.heard({2.05, 0.05}), robot.heard({-2, 1})}, robot.here());
  }
  EXPECT_EQ(tracker.tracks(robot.here()).size(), 2U);
}

TEST(GreedyTracker, KeepsSurplusSightingsAsObstaclesForTwoSecondsAndTracksForFour) {
  Watcher robot;
  robot.all.edit<WorldModelSettings>().opponents = 1;
  GreedyTracker tracker{robot.field, robot.settings};
  for (int frame = 0; frame < 6; ++frame) tracker.see(robot.next_view({{2, 0}, {3, 1}}));
  const std::vector<Tracked> tracks = tracker.tracks(robot.here());
  ASSERT_EQ(tracks.size(), 2U);
  EXPECT_TRUE(tracks[0].matched);
  EXPECT_FALSE(tracks[1].matched);
  robot.now += 2.1;
  EXPECT_EQ(tracker.tracks(robot.here()).size(), 1U);
  robot.now += 2;
  EXPECT_TRUE(tracker.tracks(robot.here()).empty());
}

}  // namespace
}  // namespace oranje::world
