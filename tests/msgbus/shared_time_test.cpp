#include "msgbus/log/shared_time.hpp"

#include <deque>

#include "lift.hpp"

namespace lift {
namespace {

/// Each robot's own clock begins at its boot, and its wall clock is wrong by some amount.
class SharedTime : public testing::Test {
 protected:
  struct Recorded {
    Duration booted;
    LogHeader header;
    Broadcasts broadcasts;
  };
  Recorded& add(RobotId robot, Duration booted, Duration wall_clock_error) {
    return logs.emplace_back(Recorded{booted, {robot, booted + wall_clock_error}});
  }
  void broadcast(Recorded& from, Recorded& to, Duration trip) {
    now += 1s;
    from.broadcasts.sent.push_back((now - from.booted).count());
    to.broadcasts.heard[from.header.robot][from.broadcasts.sent.back()] = (now + trip - to.booted).count();
  }
  void exchange(Recorded& one, Recorded& other) {
    for (const Duration trip : {90ms, 2ms, 30ms}) broadcast(one, other, trip);
    for (const Duration trip : {2ms, 400ms}) broadcast(other, one, trip);
  }
  std::vector<Placement> placements() const {
    std::vector<TimedLog> timed;
    timed.reserve(logs.size());
    for (const Recorded& log : logs) timed.push_back({&log.header, &log.broadcasts});
    return place_on_one_timeline(timed);
  }
  Duration error_of(std::size_t log) const { return placements().at(log).shift - logs.at(log).booted; }

  Duration now = 1000s;
  std::deque<Recorded> logs;
  Recorded& first = add(1, 5s, 0s);
};

TEST_F(SharedTime, ReachesARobotThroughItsTeamMateAndALogThroughItsRun) {
  Recorded& far = add(2, 70s, -24h * 365 * 50);
  Recorded& between = add(3, 9s, 140s);
  add(2, 70s, -24h * 365 * 50);
  exchange(first, between);
  exchange(between, far);
  broadcast(first, far, 300ms);
  for (const std::size_t log : {0, 1, 2, 3}) {
    EXPECT_EQ(error_of(log), 0s) << log;
    EXPECT_TRUE(placements().at(log).is_tied);
  }
}

TEST_F(SharedTime, OneWayIsWrongByATripAtMost) {
  broadcast(first, add(2, 70s, 140s), 3ms);
  broadcast(add(3, 9s, -7s), first, 3ms);
  broadcast(first, add(4, 20s, 0s), 3ms);
  EXPECT_EQ(error_of(1), -3ms);
  EXPECT_EQ(error_of(2), 3ms);
  EXPECT_EQ(error_of(3), 0ms);
}

TEST_F(SharedTime, RobotThatNobodyHeardGoesByItsWallClock) {
  add(2, 70s, 140s);
  EXPECT_EQ(error_of(1), 140s);
  EXPECT_FALSE(placements().at(1).is_tied);
}

}  // namespace
}  // namespace lift
