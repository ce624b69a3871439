#include <gtest/gtest.h>

#include "msgbus/replay/replay_host.hpp"
#include "oranje/messages/percepts.hpp"
#include "oranje/messages/table.hpp"
#include "stage.hpp"
#include "support/bench.hpp"
#include "vision/vision.hpp"

namespace oranje::vision {
namespace {

using namespace std::chrono_literals;

struct HandFedCamera : drivers::Camera {
  int ready_fd() const override { return -1; }
  std::optional<Frame> newest(Time /*now*/) override { return std::exchange(next, std::nullopt); }
  std::string fault() const override { return complaint; }

  std::optional<Frame> next;
  std::string complaint;
};

struct Trace : msgbus::Tracer {
  void record(const msgbus::Event& event) override { events.push_back(event); }
  std::vector<msgbus::Event> events;
};

// The vision module with two cameras, of which the second faces back.
struct Seeing : support::Bench {
  explicit Seeing(Words words = {}) {
    words.insert(words.end(), {"camera2.source=rear", "camera2.yaw_deg=180", "camera2.forward=-0.05"});
    settings = simulated_venue(words);
    module.emplace(bus.add(address, &trace), settings,
                   support::standing_in<drivers::Camera>([this](const Device& device) {
                     auto camera = std::make_unique<HandFedCamera>();
                     cameras.at(device.number) = camera.get();
                     return camera;
                   }));
    tool.subscribe<msg::Percepts>(
        [this](const msg::Percepts& message, Time) { published.push_back(message); });
    bus.run_for(10ms);
    stage.scene.ball = {1.5, 0.5};
  }

  void show(std::size_t camera, double light = 1) {
    drivers::Picture picture = stage.picture();
    for (std::size_t i = 0; i < picture.bytes.size(); ++i) {
      const double grey = i % 2 == 0 ? 0 : 128;
      picture.bytes[i] =
          static_cast<std::uint8_t>(std::clamp(grey + (picture.bytes[i] - grey) * light + 0.5, 0.0, 255.0));
    }
    cameras[camera]->next = picture.view(bus.now() - 40ms);
    bus.signal_device(address);
    bus.run_for(100ms);
  }

  std::vector<std::string> replayed_percepts() const {
    msgbus::ReplayHost host{catalogue(), address, [&](msgbus::Node& node, const std::string&) {
                              return std::make_unique<ModuleHost>(node, settings,
                                                                  ModuleHost::Wiring{.replaying = true});
                            }};
    std::vector<msgbus::wire::Step> steps;
    for (const msgbus::Event& event : trace.events) {
      if (!event.has_sample() && !event.has_produced()) steps.emplace_back();
      *steps.back().add_events() = event;
    }
    std::vector<std::string> payloads;
    for (const msgbus::wire::Step& step : steps) {
      const msgbus::wire::Step outputs = host.step(step);
      for (const msgbus::Event& event : outputs.events()) {
        if (event.produced().topic() == catalogue().topic_of(msg::Percepts::descriptor()).id &&
            !event.produced().payload().empty())
          payloads.push_back(event.produced().payload());
      }
    }
    return payloads;
  }

  static constexpr msgbus::Address address{1, module_id::vision};
  sim::Config settings;
  Stage stage;
  Trace trace;
  std::array<HandFedCamera*, 2> cameras{};
  std::optional<ModuleHost> module;
  std::vector<msg::Percepts> published;
};

TEST(VisionModule, PublishesEachCamerasFrameWithItsCaptureTimeAndMounting) {
  Seeing robot;
  const Time began = robot.bus.now();
  robot.show(0);
  robot.show(1);
  robot.bus.signal_device(Seeing::address);
  robot.bus.run_for(10ms);
  ASSERT_EQ(robot.published.size(), 2U);
  EXPECT_EQ(robot.published[0].time_ns(), msgbus::to_ns(began - 40ms));
  EXPECT_LT(distance(from_message(robot.published[0]).balls.at(0).position, {1.5, 0.5}), 0.05);
  EXPECT_EQ(robot.published[1].camera(), 1U);
  EXPECT_LT(distance(from_message(robot.published[1]).balls.at(0).position, {-1.5, -0.5}), 0.05);
}

TEST(VisionModule, ReportsAFaultyCameraAndGoesOnWithTheOther) {
  Seeing robot;
  robot.cameras[1]->complaint = "unplugged";
  robot.show(0);
  EXPECT_EQ(robot.published.size(), 1U);
  EXPECT_EQ(robot.ask<msg::CameraStatus>().cameras(0).fault(), "");
  EXPECT_EQ(robot.ask<msg::CameraStatus>().cameras(1).fault(), "unplugged");
  robot.cameras[1]->complaint.clear();
  robot.show(1);
  EXPECT_EQ(robot.ask<msg::CameraStatus>().cameras(1).fault(), "");
}

TEST(VisionModule, FollowsLightThatFadesToAThird) {
  const auto last_seen = [](const Words& words) {
    Seeing robot{words};
    for (int frame = 0; frame < 400; ++frame) robot.show(0, std::max(1 - frame / 450.0, 0.33));
    return from_message(robot.published.back());
  };
  const Percepts following = last_seen({});
  EXPECT_EQ(following.balls.size(), 1U);
  EXPECT_GE(following.edges.size(), 20U);
  EXPECT_TRUE(following.obstacles.empty());
  EXPECT_TRUE(last_seen({"vision.light_range=1"}).edges.empty()) << "the test is too easy";
}

TEST(VisionModule, RecordsFramesAtTheChosenRateAndReplaysThemExactly) {
  for (const auto& [rate, recorded] : {std::pair{"0", 40U}, {"2.5", 10U}}) {
    Seeing robot{
        {"vision.record_frames=true", std::string{"vision.record_rate="} + rate, "vision.light_time=0.5"}};
    for (int frame = 0; frame < 40; ++frame) robot.show(0, 1 - frame / 80.0);
    const std::vector<std::string> replayed = robot.replayed_percepts();
    ASSERT_EQ(replayed.size(), recorded);
    for (std::size_t i = 0; i < recorded; ++i)
      EXPECT_TRUE(replayed[i] == robot.published.at(i * 40 / recorded).SerializeAsString()) << i;
  }
}

TEST(VisionModule, RecordsNoFramesUnlessAsked) {
  Seeing robot;
  robot.show(0);
  EXPECT_TRUE(robot.replayed_percepts().empty());
}

TEST(VisionModule, PieSlicesGoByColourAlone) {
  const auto balls = [](const Words& words) {
    Stage stage{simulated_venue(words)};
    drivers::Picture picture = stage.picture();
    for (int y = 150; y < 156; ++y) {
      for (int byte = 240; byte < 360; ++byte)
        picture.bytes[640 * y + byte] = std::array<std::uint8_t, 4>{130, 63, 130, 198}[byte % 4];
    }
    return stage.detector.detect(picture.view({})).balls.size();
  };
  EXPECT_EQ(balls({"vision.method=pie_slices"}), 1U) << "an orange stripe";
  EXPECT_EQ(balls({}), 0U);

  Seeing robot{{"vision.method=pie_slices"}};
  robot.show(0);
  EXPECT_LT(distance(from_message(robot.published.at(0)).balls.at(0).position, {1.5, 0.5}), 0.06);
}

}  // namespace
}  // namespace oranje::vision
