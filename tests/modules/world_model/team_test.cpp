#include <gtest/gtest.h>
#include <rapidcheck/gtest.h>

#include "msgbus/envelope.hpp"
#include "oranje/base/random.hpp"
#include "world_model/team/peer_clock.hpp"
#include "world_model/team/report_codec.hpp"
#include "world_model/world.hpp"

namespace oranje::world {
namespace {

RC_GTEST_PROP(PeerClock, LatenessDoesNotDependOnTheOffsetAndSurvivesAStep, ()) {
  double offset = *rc::gen::inRange(-600, 600);
  PeerClock clock;
  double now = 0;
  const auto hear = [&](double delay) {
    now += 0.125;
    return clock.lateness(now + offset - delay, now);
  };
  for (const int step : {0, *rc::gen::inRange(-600, 600)}) {
    offset += step;
    for (int message = 0; message < 4; ++message) hear(0);
    RC_ASSERT(hear(0) < 1e-6);
    RC_ASSERT(std::abs(hear(0.3) - 0.3) < 1e-6);
  }
}

/// A report with as much in it as a robot ever sends.
Report fullest_report(Random& random) {
  const auto any = [&] { return random.uniform(0.1, 2); };
  const PoseEstimate pose = PoseEstimate::around({{any(), any()}, any()}, any(), any());
  const Placed object{{{any(), any()}, {any(), any()}}, Spread::polar(any(), any(), any()), 9.9, 10, any()};
  SharedEvidence evidence{0xFFFFFFFF,
                          pose,
                          {{{any(), any()}, any()}, {any(), any(), any()}},
                          Fix{pose.pose, pose.covariance, {any(), any(), any()}}};
  for (std::uint32_t serial = 0; serial < 12; ++serial)
    evidence.measurements.push_back(
        {true, 99, any(), any(), any(), any(), 9.8, {{any(), any()}, any()}, 4'000'000'000U + serial});
  return {10, pose, {any(), any()}, true, object, std::vector<Placed>(6, object), evidence};
}

RC_GTEST_PROP(ReportCodec, FullestReportFitsADatagramAndComesBackOnAnotherClock, (std::uint64_t seed)) {
  Random random{seed};
  const Report sent = fullest_report(random);
  const msg::TeamReport message = to_message(sent);
  RC_ASSERT(message.ByteSizeLong() <= msgbus::max_team_payload_bytes);
  const Report heard = from_message(message, 500);
  RC_ASSERT(difference(heard.pose->pose, sent.pose->pose).norm() < 1e-5);
  RC_ASSERT(distance(heard.ball->motion.velocity, sent.ball->motion.velocity) < 1e-5);
  RC_ASSERT(std::abs(heard.ball->seen - 499.9) < 1e-5);
  RC_ASSERT(heard.obstacles.size() == 6U);
  RC_ASSERT(heard.evidence->measurements.size() == 12U);
  RC_ASSERT(distance(heard.evidence->measurements[3].from.position,
                     sent.evidence->measurements[3].from.position) < 1e-5);
}

RC_GTEST_PROP(ReportCodec, DamagedReportNeverMakesTheWorldNonFinite, (std::uint64_t seed)) {
  const Settings all;
  const Config settings{all};
  Random random{seed};
  World world{99, settings, 1};
  world.place(PoseEstimate::around({}, 0.05, 0.05));
  const std::string whole = to_message(fullest_report(random)).SerializeAsString();
  for (int round = 1; round <= 30; ++round) {
    std::string bytes = whole;
    for (int flip = 0; flip < 3; ++flip)
      bytes[random.bits() % bytes.size()] = static_cast<char>(random.bits());
    msg::TeamReport message;
    if (!message.ParseFromString(bytes)) continue;
    world.advance(round / 10.0);
    world.on_report(2, from_message(message, round / 10.0));
    const Snapshot known = world.snapshot();
    RC_ASSERT(known.here.field.pose.is_finite());
    if (known.ball) RC_ASSERT(std::isfinite(known.ball->motion.position.norm()));
  }
}

/// Robot 1 is sure of its pose. Robot 2 stands 2 m ahead of it, and believes that it is 0.3 m further.
class TwoRobots : public testing::Test {
 protected:
  TwoRobots() {
    sure.place(PoseEstimate::around({}, 0.02, 0.01));
    unsure.place(PoseEstimate::around({{2.3, 0}, 0}, 0.25, 0.01));
    exchange();
  }
  void exchange() {
    now += 0.1;
    sure.advance(now);
    unsure.advance(now);
    sure.on_teammate(2, unsure.share().value(), {}, now);
    unsure.on_teammate(1, sure.share().value(), {}, now);
  }
  void sight(double range) {
    sure.on_frame({.teammates = {{2, range, 0}}}, {}, now);
    exchange();
  }
  PoseEstimate belief() const { return unsure.standpoint(now).field; }

  Settings all;
  const Config settings{all};
  SelfLocator sure{1, settings, 1};
  SelfLocator unsure{2, settings, 2};
  double now = 0;
};

TEST_F(TwoRobots, BeingSeenImprovesAPoseAndRepeatedMessagesAddNothing) {
  sight(2);
  const PoseEstimate once = belief();
  EXPECT_NEAR(once.pose.position.x, 2, 0.06);
  for (int repeat = 0; repeat < 5; ++repeat) exchange();
  EXPECT_EQ(belief().pose.position, once.pose.position);
  EXPECT_GE(belief().sigma(), once.sigma());
}

TEST_F(TwoRobots, WildSightingIsIgnored) {
  sight(6);
  EXPECT_NEAR(belief().pose.position.x, 2.3, 1e-6);
}

}  // namespace
}  // namespace oranje::world
