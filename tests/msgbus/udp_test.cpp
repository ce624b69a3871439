#include <google/protobuf/unknown_field_set.h>
#include <rapidcheck.h>

#include <set>

#include "msgbus/sysv/endpoint.hpp"
#include "msgbus/udp/datagram.hpp"
#include "msgbus/udp/gateway.hpp"
#include "msgbus/udp/number_watch.hpp"
#include "network.hpp"
#include "support/scratch.hpp"

namespace lift {
namespace {

struct Robot {
  Gateway gateway;
  Endpoint endpoint;
  std::multiset<int> heard;

  Robot(const std::string& bus, RobotId id, const GatewayConfig& config)
      : gateway{catalogue(), claim(bus, {id, gateway_module}), config},
        endpoint{catalogue(), claim(bus, {id, hoist})} {
    endpoint.node().on_broadcast<Presence>(
        [this](const Presence& presence, Time) { heard.insert(presence.count()); });
  }
  bool hears(const std::multiset<int>& expected) {
    return eventually([&] {
      endpoint.poll();
      return heard == expected;
    });
  }
};

void expect_three_robots_hear_each_other(const std::function<GatewayConfig(int robot)>& config_of) {
  const std::string bus = support::unique_bus();
  std::array<Robot, 3> robots{Robot{bus, 0, config_of(0)}, Robot{bus, 1, config_of(1)},
                              Robot{bus, 2, config_of(2)}};
  for (int id = 0; id < 3; ++id) robots.at(id).endpoint.node().publish(make<Presence>(id));
  EXPECT_TRUE(robots[0].hears({1, 2}));
  EXPECT_TRUE(robots[1].hears({0, 2}));
  EXPECT_TRUE(robots[2].hears({0, 1}));
  for (const Robot& robot : robots) EXPECT_THAT(robot.gateway.shared_numbers(), IsEmpty());
}

template <class Message>
Envelope broadcast_of(const Message& message) {
  Envelope envelope;
  envelope.set_kind(Envelope::BROADCAST);
  envelope.set_topic(catalogue().topic_of(Message::descriptor()).id);
  set_sender(envelope, {2, hoist});
  set_receiver(envelope, {every_robot, hoist});
  envelope.set_id(1);
  envelope.set_payload(message.SerializeAsString());
  return envelope;
}

TEST(Udp, UnicastListReachesEveryTeamMate) {
  const std::array<ReservedPort, 3> ports;
  expect_three_robots_hear_each_other([&](int robot) {
    return GatewayConfig{.interface = "lo",
                         .port = ports.at(robot).number(),
                         .peers = {ports[0].peer(), ports[1].peer(), ports[2].peer()}};
  });
}

TEST(Udp, MulticastReachesEveryTeamMate) {
  const ReservedPort port;
  expect_three_robots_hear_each_other([&](int) {
    return GatewayConfig{.interface = "lo", .port = port.number(), .multicast_group = "239.255.20.1"};
  });
}

TEST(Udp, ForeignAndForbiddenDatagramsAreRejected) {
  const ReservedPort port;
  const std::string bus = support::unique_bus();
  Robot robot{bus, 1, {.port = port.number(), .peers = {port.peer()}}};
  const DatagramCodec codec{bus};
  port.send(DatagramCodec{"another"}.pack(broadcast_of(make<Presence>(1)).SerializeAsString()));
  port.send(codec.pack(broadcast_of(Diary{}).SerializeAsString()));
  port.send(codec.pack("junk"));
  port.send("");
  port.send(codec.pack(broadcast_of(make<Presence>(2)).SerializeAsString()));
  EXPECT_TRUE(robot.hears({2}));
  EXPECT_EQ(robot.gateway.counters().rejected, 4U);
  EXPECT_EQ(robot.gateway.counters().received, 1U);
}

TEST(Udp, KeyedGatewayCountsEachDropByItsCause) {
  const ReservedPort port;
  const std::string bus = support::unique_bus();
  const TeamKey key = TeamKey::generate();
  Robot robot{bus, 1, {.port = port.number(), .peers = {port.peer()}, .key = key}};
  const std::string envelope = broadcast_of(make<Presence>(1)).SerializeAsString();
  const KeyedDatagram content{.sender = 7, .serial = 1, .body = envelope};
  const std::string sound = KeyedCodec{bus, key}.pack(content);
  const auto changed_at = [&](std::size_t at) {
    std::string datagram = sound;
    datagram[at] ^= 0x40;
    return datagram;
  };
  const std::map<Drop, std::string> cases{{Drop::malformed, sound.substr(0, 20)},
                                          {Drop::wrong_version, changed_at(2)},
                                          {Drop::other_team, KeyedCodec{"another", key}.pack(content)},
                                          {Drop::no_key, DatagramCodec{bus}.pack(envelope)},
                                          {Drop::other_key, changed_at(8)},
                                          {Drop::forged, changed_at(30)},
                                          {Drop::unproven, sound}};
  for (const auto& [cause, datagram] : cases) {
    port.send(datagram);
    EXPECT_TRUE(eventually([&, cause = cause] { return robot.gateway.counters().dropped(cause) == 1; }));
  }
  EXPECT_EQ(robot.gateway.counters().rejected, cases.size());
  EXPECT_EQ(robot.gateway.counters().received, 0U);
}

TEST(Udp, GatewayThatHearsItsOwnNumberSaysSoAndTellsTheOther) {
  const std::array<ReservedPort, 2> ports;
  const std::string bus = support::unique_bus();
  const Robot robot{bus, 2, {.port = ports[0].number(), .peers = {ports[0].peer(), ports[1].peer()}}};
  Envelope of_twin = broadcast_of(Presence{});
  of_twin.set_incarnation(7);
  ports[0].send(DatagramCodec{bus}.pack(of_twin.SerializeAsString()));
  EXPECT_TRUE(eventually([&] { return robot.gateway.shared_numbers() == std::vector<RobotId>{2}; }));
  EXPECT_TRUE(eventually([&] { return robot.gateway.counters().sent > 0; }));
}

TEST(NumberWatch, TellsATwinFromOurOwnEchoAndForgetsIt) {
  NumberWatch watch{2, 100};
  NumberWatch twin{2, 101};
  const Time now = time_from_ns(1);
  Envelope envelope = broadcast_of(Presence{});
  for (const std::uint64_t restarted : {1, 2}) {
    envelope.set_incarnation(restarted);
    watch.on_sent(envelope);
  }
  envelope.set_incarnation(1);
  watch.on_heard(envelope, now);
  EXPECT_THAT(watch.shared(now), IsEmpty());
  EXPECT_FALSE(watch.notice(now));

  twin.on_heard(envelope, now);
  watch.on_heard(twin.notice(now).value(), now);
  EXPECT_THAT(watch.shared(now + 2s), ElementsAre(2));
  EXPECT_THAT(watch.shared(now + NumberWatch::memory), IsEmpty());
}

TEST(NumberWatch, TakesTwoRepliesToOneRequestForTwoRobotsButNotARepeatOrARestart) {
  NumberWatch watch{100, 1};
  const auto hear = [&](std::uint64_t request, std::uint64_t incarnation) {
    Envelope reply;
    reply.set_kind(Envelope::CLOCK_READING);
    set_sender(reply, {2, hoist});
    set_receiver(reply, {100, planner});
    reply.set_id(request);
    reply.set_incarnation(incarnation);
    watch.on_heard(reply, {});
    return watch.shared({});
  };
  EXPECT_THAT(hear(1, 7), IsEmpty());
  EXPECT_THAT(hear(1, 7), IsEmpty());
  EXPECT_THAT(hear(2, 8), IsEmpty());
  EXPECT_THAT(hear(2, 9), ElementsAre(2));
}

TEST(Udp, OffLoopbackAKeyIsRequired) {
  const ReservedPort port;
  EXPECT_THROW(Robot(support::unique_bus(), 1, {.interface = "absent0", .peers = {port.peer()}}),
               std::invalid_argument);
}

TEST(Udp, MalformedAddressThrows) {
  const std::string bus = support::unique_bus();
  for (const char* peer : {"127.0.0", "127.0.0.1", "127.0.0.1:x", "127.0.0.1:70000"}) {
    EXPECT_THROW(Robot(bus, 1, {.peers = {peer}}), std::invalid_argument) << peer;
  }
  const ReservedPort port;
  EXPECT_THROW(Robot(bus, 1, {.multicast_group = port.peer()}), std::invalid_argument);
}

TEST(Datagram, HeaderIsAsDocumented) {
  EXPECT_EQ(DatagramCodec{"123456789"}.pack("!"), std::string("MB\x01\x00\x26\x39\xF4\xCB!", 9));
}

TEST(Datagram, FullestEnvelopesFit) {
  Envelope envelope = broadcast_of(Presence{});
  set_sender(envelope, {254, 254});
  set_receiver(envelope, {255, 254});
  envelope.set_topic(UINT32_MAX);
  envelope.set_status(Envelope::STARTED);
  for (const auto set : {&Envelope::set_id, &Envelope::set_incarnation, &Envelope::set_peer_incarnation}) {
    (envelope.*set)(UINT64_MAX);
  }
  for (const auto set : {&Envelope::set_sent_ns, &Envelope::set_issued_ns, &Envelope::set_timeout_ns,
                         &Envelope::set_period_ns}) {
    (envelope.*set)(INT64_MAX);
  }
  envelope.set_payload(std::string(max_team_payload_bytes, 'x'));
  EXPECT_LE(keyed_overhead_bytes + envelope.ByteSizeLong(), max_datagram_bytes);
  envelope.set_payload(std::string(max_local_payload_bytes, 'x'));
  EXPECT_LE(envelope.ByteSizeLong(), max_queue_message_bytes);
}

TEST(Datagram, AnyPayloadSurvivesARoundTrip) {
  EXPECT_TRUE(rc::check([](const std::string& payload, std::uint64_t id) {
    Envelope sent = broadcast_of(Presence{});
    sent.set_payload(payload);
    sent.set_id(id);
    const DatagramCodec codec{"bus"};
    Envelope received;
    RC_ASSERT(codec.unpack(codec.pack(sent.SerializeAsString()), received));
    RC_ASSERT(received.SerializeAsString() == sent.SerializeAsString());
  }));
}

TEST(Datagram, ArbitraryBytesAreRejectedOrInRange) {
  EXPECT_TRUE(rc::check([](const std::string& noise, std::int64_t number) {
    // Noise alone seldom parses, so also try a sound envelope with each number overwritten.
    std::vector<std::string> inputs{noise, broadcast_of(Presence{}).SerializeAsString() + noise};
    for (int field = 1; field <= Envelope::kStatusFieldNumber; ++field) {
      Envelope envelope = broadcast_of(Presence{});
      Envelope::GetReflection()->MutableUnknownFields(&envelope)->AddVarint(field, number);
      inputs.push_back(envelope.SerializeAsString());
    }
    const DatagramCodec codec{"bus"};
    for (const std::string& bytes : inputs) {
      Envelope envelope;
      RC_ASSERT(!codec.unpack(bytes, envelope));
      const bool decoded = decode(bytes, envelope);
      RC_ASSERT(codec.unpack(codec.pack(bytes), envelope) == decoded);
      if (!decoded) continue;
      RC_ASSERT(envelope.kind() >= Envelope::ORDER && envelope.kind() <= Envelope::Kind_MAX);
      RC_ASSERT(sender_of(envelope).robot == envelope.from_robot());
      RC_ASSERT(receiver_of(envelope).module == envelope.to_module());
      RC_ASSERT(std::min({envelope.sent_ns(), envelope.issued_ns(), envelope.timeout_ns(),
                          envelope.period_ns()}) >= 0);
      RC_ASSERT(envelope.timeout_ns() <= INT64_MAX - envelope.issued_ns());
    }
  }));
}

}  // namespace
}  // namespace lift
