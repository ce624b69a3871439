#include <gmock/gmock.h>
#include <rapidcheck.h>

#include "drivers/twins/handler_board.hpp"
#include "motion/ball_handlers.hpp"

namespace oranje {
namespace {

using namespace std::chrono_literals;

class Arms : public testing::Test {
 protected:
  void lift(double left, double right, std::chrono::milliseconds after = 30ms) {
    now += after;
    handlers.read({settings.reading_at(0, left), settings.reading_at(1, right)}, now);
  }

  HandlerSettings settings = Settings{}.get<HandlerSettings>();
  BallHandlers handlers{settings};
  drivers::Time now{1h};
};

TEST_F(Arms, HoldTheBallOnceBothHaveBeenUpAWhileAndUntilBothAreDown) {
  settings.right = {3970, 1287};  // a sensor may count either way
  lift(0, 0);
  lift(0.7, 0.7);
  EXPECT_FALSE(handlers.has_ball());
  lift(0.7, 0.5, 100ms);
  EXPECT_FALSE(handlers.has_ball());
  lift(0.7, 0.7);
  EXPECT_TRUE(handlers.has_ball());
  lift(0.1, 0.3);
  EXPECT_TRUE(handlers.has_ball());
  lift(0.1, 0.1);
  EXPECT_FALSE(handlers.has_ball());
}

TEST_F(Arms, WheelsCatchAtOneArmAndFollowTheRobotAtBoth) {
  lift(0, 0.5);
  EXPECT_THAT(handlers.command({1, 0, 0}).speeds, testing::ElementsAre(0, 20));
  lift(0.7, 0.7);
  EXPECT_THAT(handlers.command({-1, 2, 0}).speeds, testing::ElementsAre(7.5, 3.5));
}

TEST_F(Arms, AreNotBelievedUntilSeenAtRestNorWhenTheBoardIsSilent) {
  lift(0, 0.5);
  EXPECT_THAT(handlers.fault(now), testing::HasSubstr("handlers.right"));
  lift(0, 0.1);
  EXPECT_EQ(handlers.fault(now), nullptr);
  EXPECT_THAT(handlers.fault(now + 300ms), testing::HasSubstr("does not answer"));
}

TEST(HandlerLines, ACommandSurvivesJunkAndLapsesOnTheBoard) {
  EXPECT_TRUE(rc::check([](const std::string& junk, int left, int right, std::int16_t steps) {
    RC_PRE(steps > -32768);
    drivers::HandlerBoard board;
    board.arms = {right, left};
    const drivers::Handlers::Command command{true, {left, right}, {steps / 100.0, -steps / 100.0}};
    const std::string reply = board.receive(junk + '\r' + drivers::handler_lines::encode(command), 1);
    RC_ASSERT(drivers::handler_lines::arms_in(reply.substr(0, reply.size() - 1)).value() == board.arms);
    RC_ASSERT(board.command_at(1.2).angles == command.angles);
    RC_ASSERT(board.command_at(1.2).speeds == command.speeds);
    RC_ASSERT(!board.command_at(1.3).on);
  }));
}

}  // namespace
}  // namespace oranje
