#include "network.hpp"

namespace lift {
namespace {

struct Floors {
  std::vector<int> seen;

  SubscriptionId follow(Node& node, Target source, Duration period = {}) {
    return node.subscribe<Position>(
        [this](const Position& position, Time) { seen.push_back(position.floor()); }, {source, period});
  }
  std::function<bool()> reach(int floor) const {
    return [this, floor] { return !seen.empty() && seen.back() == floor; };
  }
};

TEST_P(Bus, SubscriberGetsTheLatestValueAndThenEachChange) {
  hoist_node->publish(make<Position>(1));
  hoist_node->publish(make<Position>(2));
  Floors floors;
  floors.follow(*planner_node, to_hoist().to);
  for (const int floor : {2, 3, 4}) {
    ASSERT_TRUE(network->run_until(floors.reach(floor)));
    hoist_node->publish(make<Position>(floor + 1));
  }
  pass(300ms);
  ASSERT_TRUE(network->run_until(floors.reach(5)));
  EXPECT_THAT(floors.seen, ElementsAre(2, 3, 4, 5));
}

TEST_P(Bus, PeriodicSubscriptionRepeatsAnUnchangedValue) {
  hoist_node->publish(make<Position>(7));
  Floors floors;
  floors.follow(*planner_node, to_hoist().to, 5ms);
  ASSERT_TRUE(network->run_until([&] { return floors.seen.size() >= 4; }));
  EXPECT_THAT(floors.seen, testing::Each(7));
}

TEST_P(Bus, CancelledSubscriptionIsSentNothing) {
  hoist_node->publish(make<Position>(1));
  Floors floors;
  const SubscriptionId subscription = floors.follow(*planner_node, to_hoist().to);
  ASSERT_TRUE(network->run_until(floors.reach(1)));
  planner_node->unsubscribe(subscription);
  settle();
  pass(1ms);
  const Time published = hoist_node->now();
  hoist_node->publish(make<Position>(2));
  pass(20ms);
  EXPECT_NE(planner_node->delivery().sent, published);
  EXPECT_THAT(floors.seen, ElementsAre(1));
}

TEST_P(Bus, SubscriptionResumesAfterEitherSideRestarts) {
  for (const Duration period : {Duration{}, Duration{5ms}}) {
    hoist_node->publish(make<Position>(1));
    Floors floors;
    floors.follow(*planner_node, to_hoist().to, period);
    ASSERT_TRUE(network->run_until(floors.reach(1)));

    restart_hoist();
    hoist_node->publish(make<Position>(2));
    ASSERT_TRUE(network->run_until(floors.reach(2)));

    restart_planner();
    Floors again;
    again.follow(*planner_node, to_hoist().to, period);
    ASSERT_TRUE(network->run_until(again.reach(2)));
    restart_planner();
  }
}

TEST_P(Bus, ChangeLostToAFullQueueIsMadeUp) {
  hoist_node->publish(make<Position>(0));
  Floors floors;
  floors.follow(*planner_node, to_hoist().to);
  ASSERT_TRUE(network->run_until(floors.reach(0)));
  constexpr int last = 2000;
  network->freeze(planner_at, true);
  for (int floor = 1; floor <= last; ++floor) hoist_node->publish(make<Position>(floor));
  // A neighbour's answer travels behind the flood.
  bool flood_is_over = false;
  network->start({planner_at.robot, door})
      .ask<Load>([&](const Answer<Load>&, Time) { flood_is_over = true; }, to_hoist());
  ASSERT_TRUE(network->run_until([&] { return flood_is_over; }));
  network->freeze(planner_at, false);
  ASSERT_TRUE(network->run_until(floors.reach(last)));
  EXPECT_LT(floors.seen.size(), last);
  EXPECT_TRUE(std::ranges::is_sorted(floors.seen));
}

TEST_P(Bus, BroadcastReachesOnlyTeamMatesAndTheNewestWins) {
  settle();  // with a key, gateways must first have met
  Node& mate = network->start({static_cast<RobotId>(3 - hoist_at.robot), hoist});
  std::vector<int> heard;
  mate.on_broadcast<Presence>([&](const Presence& presence, Time) { heard.push_back(presence.count()); });
  hoist_node->on_broadcast<Presence>([](const Presence&, Time) { ADD_FAILURE() << "heard itself"; });
  hoist_node->publish(make<Presence>(1));
  hoist_node->publish(make<Presence>(2));
  ASSERT_TRUE(network->run_until([&] { return heard.size() == 2; }));

  Envelope overtaken;
  overtaken.set_kind(Envelope::BROADCAST);
  overtaken.set_topic(table.topic_of(Presence::descriptor()).id);
  set_sender(overtaken, hoist_at);
  overtaken.set_incarnation(mate.delivery().incarnation);
  overtaken.set_id(1);
  mate.deliver(overtaken, mate.now());

  restart_hoist();
  hoist_node->publish(make<Presence>(3));
  ASSERT_TRUE(network->run_until([&] { return heard.size() >= 3; }));
  EXPECT_THAT(heard, ElementsAre(1, 2, 3));
}

TEST_P(Bus, LargestBroadcastArrivesAndALargerOneThrows) {
  settle();  // with a key, gateways must first have met
  Node& mate = network->start({static_cast<RobotId>(3 - hoist_at.robot), hoist});
  std::size_t heard_bytes = 0;
  mate.on_broadcast<Presence>([&](const Presence& presence, Time) { heard_bytes = presence.ByteSizeLong(); });
  Presence presence;
  presence.set_padding(std::string(max_team_payload_bytes - 3, 'x'));
  hoist_node->publish(presence);
  EXPECT_TRUE(network->run_until([&] { return heard_bytes == max_team_payload_bytes; }));
  presence.mutable_padding()->push_back('x');
  EXPECT_THROW(hoist_node->publish(presence), std::length_error);
}

}  // namespace
}  // namespace lift
