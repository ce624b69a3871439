#include "console/console_session.hpp"

#include <gmock/gmock.h>
#include <google/protobuf/stubs/strutil.h>

#include "calibration/labels.hpp"
#include "console/live/link_quality.hpp"
#include "console/live/live_source.hpp"
#include "drivers/camera/jpeg_encoder.hpp"
#include "support/scratch.hpp"

namespace oranje::console {
namespace {

using testing::HasSubstr;

TEST(Access, KnowsOnlyAddressesAndItsOwnNames) {
  const Access access{{"Pit-Laptop"}};
  for (const char* host :
       {"localhost", "LOCALHOST:8001", "127.0.0.1:1", "192.0.2.7", "[::1]:8001", "[::1]", "pit-laptop:80"})
    EXPECT_TRUE(access.knows_host(host)) << host;
  for (const char* host : {"", ":", "example.org", "localhost.example.org:8001", "127.0.0.1.example.org",
                           "localhost:80x", "[x]", "["})
    EXPECT_FALSE(access.knows_host(host)) << host;
}

TEST(Access, TakesOnlyItsOwnOriginAndToken) {
  EXPECT_TRUE(Access::is_own_page("http://localhost:8001", "localhost:8001"));
  for (const char* origin :
       {"null", "http://localhost:8002", "http://example.org", "http://localhost:8001.example.org"})
    EXPECT_FALSE(Access::is_own_page(origin, "localhost:8001")) << origin;
  const Access access{{}};
  EXPECT_TRUE(access.is_token(access.token()));
  EXPECT_FALSE(access.is_token(""));
  EXPECT_FALSE(access.is_token(Access{{}}.token()));
}

class DeskTest : public testing::Test {
 protected:
  Json ask(const Json& request) { return ask_in_words(request.dump()); }
  Json ask_in_words(const std::string& request) {
    std::vector<Json> replies;
    session.answer(request, visitor, [&](const std::string& text) { replies.push_back(Json::parse(text)); });
    EXPECT_EQ(replies.size(), 1U) << request.substr(0, 100);
    return replies.at(0);
  }
  Json save(const Json& boxes) {
    drivers::Picture grey{64, 48, std::vector<std::uint8_t>(std::size_t{2} * 64 * 48, 128)};
    std::string jpeg;
    google::protobuf::Base64Escape(drivers::encode_jpeg(grey.view({}), 90), &jpeg);
    return ask({{"do", "save_frame"}, {"robot", 2}, {"jpeg", jpeg}, {"boxes", boxes}});
  }

  support::Scratch scratch;
  Access access{{}};
  std::unique_ptr<Source> source = watch_robots({.bus = support::unique_bus()}, false);
  ConsoleSession session{*source, access, scratch.path()};
  Visitor visitor{true};
};

TEST_F(DeskTest, GivesControlOnlyForTheToken) {
  visitor.may_control = false;
  EXPECT_FALSE(ask({{"do", "hello"}, {"token", "guess"}})["result"]["may_control"]);
  EXPECT_TRUE(ask({{"do", "frame"}}).contains("result"));
  for (const char* verb :
       {"referee", "pause", "move", "restart", "set_pose", "change_setting", "save_frame", "rerun"})
    EXPECT_THAT(ask({{"do", verb}}).value("error", ""), HasSubstr("needs the token")) << verb;
  EXPECT_TRUE(ask({{"do", "hello"}, {"token", access.token()}})["result"]["may_control"]);
  EXPECT_EQ(ask({{"do", "referee"}, {"command", "stop"}})["error"], "no robot answers");
}

TEST_F(DeskTest, AnswersEachBadRequestWithOneError) {
  const std::string deep = std::string(100'000, '[') + std::string(100'000, ']');
  for (const std::string& request :
       Words{"", "\xff", "[]", "{}", R"({"do": 1})", R"({"do": "fly"})", R"({"do": "frame", "team": 7})",
             R"({"do": "frame", "team": -1})", R"({"do": "frame", "messages": ["Nothing"]})",
             R"({"do": "frame", "messages": ["Drive"]})",
             R"({"do": "restart", "module": "vision", "robot": 3})", R"({"do": "pause", "paused": true})",
             R"({"do": "heat_map", "layer": "x"})", deep, R"({"id": )" + deep + "}",
             R"({"do": "frame", "messages": )" + deep + "}", R"({"do": "hello", "team": )" + deep + "}"})
    EXPECT_TRUE(ask_in_words(request).contains("error")) << request.substr(0, 100);
}

TEST_F(DeskTest, SavesFramesThatCalibrationReads) {
  const Json ball{{"kind", "ball"}, {"cx", 16}, {"cy", 12}, {"w", 8}, {"h", 6}};
  const Json over_the_edge{{"kind", "obstacle"}, {"cx", 64}, {"cy", 24}, {"w", 20}, {"h", 10}};
  ASSERT_TRUE(save({ball, over_the_edge}).contains("result"));
  ASSERT_TRUE(save(Json::array()).contains("result"));
  EXPECT_THAT(
      save(Json::array({{{"kind", "ball"}, {"cx", 99}, {"cy", 1}, {"w", 4}, {"h", 4}}})).value("error", ""),
      HasSubstr("two pixels"));

  Words skipped;
  const auto frames = calibration::read_labelled_frames(scratch / "robot2-camera1", skipped);
  ASSERT_EQ(frames.size(), 2U);
  EXPECT_THAT(skipped, testing::IsEmpty());
  EXPECT_NEAR(frames[0].labels.balls.at(0).centre.y, 12, 0.01);
  EXPECT_NEAR(frames[0].labels.obstacles.at(0).centre.x, 59, 0.01);
  EXPECT_NEAR(frames[0].labels.obstacles.at(0).width, 10, 0.01);
  EXPECT_THAT(frames[1].labels.balls, testing::IsEmpty());
}

TEST(LinkQuality, TakesTheOffsetFromTheQuickestPingAndCountsRepeatsAsLost) {
  Pings pings;
  pings.add(100, 0.2, 240.19);
  pings.add(101, 0.002, 241.001);
  pings.add(102, 0.26, 242.26);
  pings.add(103, 1, std::nullopt);
  EXPECT_NEAR(pings.clock_offset().value(), 140, 1e-6);
  EXPECT_EQ(pings.loss(), 0.5);
}

TEST(LinkQuality, ForgetsTheCountsOfARestartedWorldModel) {
  ReportRates rates;
  const auto add = [&](double time, unsigned sent, unsigned heard) {
    msg::ReportCounts counts;
    counts.set_sent(sent);
    counts.add_heard()->set_robot(2);
    counts.mutable_heard(0)->set_reports(heard);
    rates.add(time, counts);
  };
  add(0, 100, 100);
  add(2, 116, 112);
  EXPECT_EQ(rates.sent(), 8);
  EXPECT_EQ(rates.heard_from(2), 6);
  EXPECT_EQ(rates.heard_from(3), 0);
  add(3, 1, 1);
  EXPECT_EQ(rates.sent(), std::nullopt);
}

}  // namespace
}  // namespace oranje::console
