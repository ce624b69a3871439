#include "msgbus/udp/guard.hpp"

#include <rapidcheck.h>

#include <random>
#include <set>

#include "network.hpp"

namespace lift {
namespace {

const TeamKey& counting_key() {
  static const TeamKey key =
      *TeamKey::from_hex("000102030405060708090a0b0c0d0e0f101112131415161718191a1b1c1d1e1f");
  return key;
}

/// Guards whose clocks are 140 s apart, and a recording of all that they send. Everyone hears everyone.
class Air {
 public:
  struct Arrival {
    RobotId at;
    std::uint64_t number;
    auto operator<=>(const Arrival&) const = default;
  };

  explicit Air(RobotId robots = 2) {
    for (RobotId robot = 1; robot <= robots; ++robot) restart(robot);
  }

  void restart(RobotId robot) {
    guards_.erase(robot);
    guards_.try_emplace(robot, "bus", counting_key(), robot, [this](const std::string& datagram) {
      recording.push_back(datagram);
      in_flight.push_back(datagram);
    });
  }
  /// Returns the envelope's number.
  std::uint64_t send(RobotId from, RobotId to = every_robot) {
    Envelope envelope;
    envelope.set_kind(Envelope::QUESTION);
    envelope.set_to_robot(to);
    envelope.set_id(++sent_);
    guards_.at(from).send(envelope.SerializeAsString(), clock_of(from));
    return sent_;
  }
  std::optional<Drop> deliver(const std::string& datagram, RobotId to) {
    const Guard::Admission admission = guards_.at(to).admit(datagram, clock_of(to));
    if (Envelope envelope; admission.envelope && decode(*admission.envelope, envelope))
      arrivals.insert({to, envelope.id()});
    return admission.drop;
  }
  void settle(const std::function<bool()>& is_lost = [] { return false; }) {
    for (; !in_flight.empty(); in_flight.pop_front()) {
      for (const auto& [robot, guard] : guards_) {
        if (!is_lost()) deliver(in_flight.front(), robot);
      }
    }
  }
  void pass(Duration span) {
    now_ += span;
    for (auto& [robot, guard] : guards_) guard.repeat_challenges(clock_of(robot));
  }
  void acquaint() {
    pass(Guard::challenge_period);
    for (const auto& [robot, guard] : guards_) send(robot);
    settle();
  }

  std::deque<std::string> in_flight;
  std::deque<std::string> recording;
  std::multiset<Arrival> arrivals;

 private:
  Time clock_of(RobotId robot) const { return now_ + robot * 140s; }

  std::map<RobotId, Guard> guards_;
  Time now_;
  std::uint64_t sent_ = 0;
};

TEST(KeyedDatagram, BytesAreAsDocumented) {
  // The id and the tag are from Python's hashlib.blake2b.
  EXPECT_EQ((KeyedCodec{"123456789", counting_key()}.pack({false, 0x060504030201, 0x0C0B0A090807, "!"})),
            std::string("MB\x02\x00\x26\x39\xF4\xCB\xAB\xAC\x01\x02\x03\x04\x05\x06\x07\x08\x09\x0A\x0B\x0C!"
                        "\x67\xD0\x22\x1C\xB3\xEA\x97\x22\x79\xED\xD9\x0A\xC1\x48\x5D\xC2",
                        keyed_overhead_bytes + 1));
}

TEST(KeyedDatagram, SurvivesARoundTripButNoChangeOrCut) {
  EXPECT_TRUE(
      rc::check([](bool is_greeting, std::uint64_t sender, std::uint64_t serial, const std::string& body) {
        const KeyedCodec codec{"bus", counting_key()};
        std::string datagram = codec.pack({is_greeting, sender >> 16U, serial >> 16U, body});
        const auto content = std::get<KeyedDatagram>(codec.unpack(datagram));
        RC_ASSERT(content.is_greeting == is_greeting && content.body == body);
        RC_ASSERT(content.sender == sender >> 16U && content.serial == serial >> 16U);
        const auto at = *rc::gen::resize(100, rc::gen::inRange<std::size_t>(0, datagram.size()));
        RC_ASSERT(std::holds_alternative<Drop>(codec.unpack(datagram.substr(0, at))));
        datagram[at] ^= *rc::gen::nonZero<char>();
        RC_ASSERT(std::holds_alternative<Drop>(codec.unpack(datagram)));
      }));
}

TEST(SerialWindow, AcceptsExactlyWhatIsNewAndWithinItsWidth) {
  EXPECT_TRUE(rc::check([] {
    SerialWindow window{100};
    std::set<std::uint64_t> seen{100};
    for (const auto serial : *rc::gen::container<std::vector<std::uint64_t>>(rc::gen::inRange(0, 900))) {
      const bool is_fresh = serial > 100 && serial + SerialWindow::width > *seen.rbegin();
      RC_ASSERT(window.accept(serial) == (is_fresh && seen.insert(serial).second));
    }
  }));
}

TEST(Guard, FirstWordToARobotAndItsAnswerArriveWithoutAnyWait) {
  Air air{3};
  const std::uint64_t question = air.send(3, 1);
  air.settle();
  EXPECT_TRUE(air.arrivals.contains({1, question}));
  const std::uint64_t answer = air.send(1, 3);
  air.settle();
  EXPECT_EQ(air.arrivals.count({3, answer}), 1U);
}

TEST(Guard, ReorderedDatagramsGetInOnceEach) {
  Air air;
  air.acquaint();
  for (int i = 0; i < 200; ++i) air.send(1);
  std::ranges::reverse(air.in_flight);
  for (const std::string& datagram : air.in_flight) EXPECT_EQ(air.deliver(datagram, 2), std::nullopt);
  for (const std::string& datagram : air.in_flight) EXPECT_EQ(air.deliver(datagram, 2), Drop::replayed);
  EXPECT_EQ(air.arrivals.size(), 200U);
}

TEST(Guard, RecordingGetsNowhereJustAfterEitherSideRestartsOrForgets) {
  const std::vector<std::function<void(Air&)>> upsets{[](Air& air) { air.restart(1); },
                                                      [](Air& air) { air.restart(2); },
                                                      [](Air& air) { air.pass(Guard::forget_after + 1ms); }};
  for (const auto& upset : upsets) {
    Air air;
    air.acquaint();
    air.send(1, 2);
    air.settle();
    const std::deque<std::string> recording = air.recording;
    air.pass(300ms);
    upset(air);
    air.arrivals.clear();
    for (int round = 0; round < 2; ++round) {
      for (const std::string& datagram : recording) air.deliver(datagram, 2);
      EXPECT_NE(air.deliver(recording.back(), 2), std::nullopt);
      air.settle();  // a living sender proves itself here, which must not vouch for its past
    }
    EXPECT_TRUE(air.arrivals.empty());
    const std::uint64_t fresh = air.send(1, 2);
    air.settle();
    EXPECT_TRUE(air.arrivals.contains({2, fresh}));
  }
}

TEST(Guard, NoBroadcastGetsInTwiceWhateverIsReplayedLostOrRestarted) {
  EXPECT_TRUE(rc::check([](std::uint32_t seed) {
    std::mt19937 random{seed};
    Air air{3};
    for (int step = 0; step < 300; ++step) {
      const auto robot = static_cast<RobotId>(1 + random() % 3);
      const auto choice = random() % 40;
      if (choice == 0) air.restart(robot);
      air.pass(std::chrono::milliseconds{choice == 1 ? random() % 5000 : 5});
      if (choice < 15) air.send(robot);
      if (!air.recording.empty()) air.deliver(air.recording[random() % air.recording.size()], robot);
      std::ranges::shuffle(air.in_flight, random);
      if (choice % 2 == 0) air.settle([&] { return random() % 5 == 0; });
    }
    RC_ASSERT(!air.arrivals.empty());
    RC_ASSERT(std::ranges::adjacent_find(air.arrivals) == air.arrivals.end());
  }));
}

TEST(Guard, NewcomerIsAnsweredWithinASecondThoughAThirdIsLost) {
  int answered = 0;
  for (unsigned seed = 0; seed < 200; ++seed) {
    std::mt19937 random{seed};
    Air air;
    std::size_t questions = 0;
    const auto heard_by = [&](RobotId robot) {
      return static_cast<std::size_t>(std::ranges::count(air.arrivals, robot, &Air::Arrival::at));
    };
    for (int tick = 0; tick < 100; ++tick) {
      if (tick % 25 == 0) air.send(2, 1);  // as a question is repeated
      for (; questions < heard_by(1); ++questions) air.send(1, 2);
      air.settle([&] { return random() % 3 == 0; });
      air.pass(10ms);
    }
    if (heard_by(2) > 0) ++answered;
  }
  // Without any key, four tries of a round trip would get 90% through.
  EXPECT_GE(answered, 170);
}

TEST(Guard, FloodOfRecordingsIsAnsweredSparinglyAndKeepsNoNewcomerOut) {
  Air air;
  for (int life = 0; life < 3000; ++life) {
    air.restart(1);
    air.send(1);
  }
  const std::deque<std::string> recording = std::exchange(air.in_flight, {});
  for (int copy = 0; copy < 100; ++copy) air.deliver(recording.front(), 2);
  EXPECT_EQ(air.in_flight.size(), 1U);

  air.restart(1);
  const std::uint64_t stop = air.send(1, 2);
  air.deliver(air.in_flight.back(), 2);
  for (const std::string& datagram : recording) EXPECT_EQ(air.deliver(datagram, 2), Drop::unproven);
  air.settle();
  EXPECT_TRUE(air.arrivals.contains({2, stop}));
  for (int tick = 0; tick < 100; ++tick) air.pass(Guard::challenge_period);
  EXPECT_LE(air.in_flight.size(), 100U);
}

TEST(Guard, RemembersABoundedNumberOfSendersAndMakesRoomAsTheyFallSilent) {
  Air air;
  const auto newcomer_gets_in = [&] {
    air.restart(1);
    const std::uint64_t number = air.send(1, 2);
    air.settle();
    return air.arrivals.contains({2, number});
  };
  for (std::size_t i = 0; i < Guard::max_believed; ++i) ASSERT_TRUE(newcomer_gets_in());
  EXPECT_FALSE(newcomer_gets_in());
  air.pass(Guard::forget_after + 1ms);
  EXPECT_TRUE(newcomer_gets_in());
}

}  // namespace
}  // namespace lift
