#include "team_skills/joint/commitments.hpp"
#include "table.hpp"

#include <gtest/gtest.h>
#include <rapidcheck/gtest.h>

namespace oranje::team::joint {
namespace {

template <Stage next>
std::optional<Stage> once_done(const PartnerView& view) {
  return view.outcome == Progress::State::done ? std::optional{next} : std::nullopt;
}

/// Robot 1 asks anyone while it has the ball. Either robot steps on when its skill is done.
Behaviour relay() {
  const auto stand = [](const PartnerView&) { return Action{skill::stand_by}; };
  return {
      "first_home",
      [](const PartnerView& view) {
        return view.situation().holder == Holder::me ? std::optional{anyone} : std::nullopt;
      },
      [](const PartnerView&) { return true; },
      {{stand, once_done<first_state + 1>}, {stand, once_done<first_state + 2>}, {stand, once_done<done>}}};
}

constexpr double tick = 0.05;

/// Three robots and the air between them.
struct Network {
  struct Robot {
    Game game;
    Commitments commitments;
    bool alive = true;
  };
  struct Packet {
    unsigned from;
    unsigned to;
    Note note;
  };

  explicit Network(std::uint64_t seed) : random{seed} {
    table.all.edit<CommitmentSettings>().behaviours = {"first_home"};
    for (unsigned me = 1; me <= 3; ++me)
      robots.push_back({table.game_of(me), {{relay()}, settings, random.bits()}});
    robots[0].game.situation.holder = Holder::me;
  }
  void step() {
    now += tick;
    for (Robot& robot : robots) robot.game.situation.time = now;
    while (!air.empty() && air.begin()->first <= now) {
      const Packet packet = air.extract(air.begin()).mapped();
      Robot& robot = robots[packet.to - 1];
      if (robot.alive) robot.commitments.hear(robot.game, packet.from, packet.note);
    }
    for (Robot& robot : robots) {
      if (!robot.alive) continue;
      const std::optional<Action> action = robot.commitments.update(robot.game, true, false);
      robot.game.progress = {action.value_or(Action{}),
                             random.chance(eagerness) ? Progress::State::done : Progress::State::running};
      if (const std::optional<Note> note = robot.commitments.take_note(now)) broadcast(robot.game.me, *note);
    }
  }
  void broadcast(unsigned from, const Note& note) {
    ++sent;
    for (unsigned to = 1; to <= 3; ++to) {
      for (int copies = random.chance(duplication) ? 2 : 1; copies > 0 && to != from; --copies) {
        if (!random.chance(loss)) air.emplace(now + random.uniform(0, delay), Packet{from, to, note});
      }
    }
  }

  GameTable table;
  Config settings{table.all};
  Random random;
  std::deque<Robot> robots;
  std::multimap<double, Packet> air;
  double now = 0;
  double loss = 0;
  double duplication = 0;
  double delay = 0;
  double eagerness = 0.02;
  int sent = 0;
};

RC_GTEST_PROP(Commitments, NoStateRunsBackwardsAndNobodyIsLeftWaiting, (std::uint64_t seed)) {
  Network network{seed};
  network.loss = *rc::gen::inRange(0, 90) / 100.0;
  network.duplication = *rc::gen::inRange(0, 100) / 100.0;
  network.delay = *rc::gen::inRange(0, 100) / 100.0;
  const int death = *rc::gen::inRange(0, 800);
  const std::size_t victim = *rc::gen::inRange(0, 3);
  // A note that was in the air when the other left still counts as contact.
  const double patience = network.settings.commitments.contact_timeout + network.delay + 3 * tick;
  std::map<std::pair<unsigned, std::uint32_t>, Stage> furthest;
  std::map<std::pair<unsigned, std::uint32_t>, double> last_in_it;
  decltype(last_in_it) first_in_it;
  for (int step = 0; step < 600; ++step) {
    if (step == death) network.robots[victim].alive = false;
    network.step();
    for (const auto& [game, commitments, alive] : network.robots) {
      const Note& own = commitments.own();
      const Stage before = std::exchange(furthest[{game.me, own.id}], own.stage);
      RC_ASSERT(own.stage >= before);
      if (!alive || !commitments.is_committed()) continue;
      const double joined = first_in_it.try_emplace({game.me, own.id}, network.now).first->second;
      last_in_it[{game.me, own.id}] = network.now;
      const unsigned other = own.initiator == game.me ? own.partner : own.initiator;
      const double together_until = std::max(joined, last_in_it[{other, own.id}]);
      RC_ASSERT(network.now - together_until <= patience);
    }
  }
}

TEST(Commitments, OneOfTwoVolunteersIsChosenAndBothPartnersFinish) {
  Network network{1};
  for (int step = 0; step < 10; ++step) network.step();
  network.robots[0].game.situation.holder = Holder::nobody;
  EXPECT_TRUE(network.robots[0].commitments.is_committed());
  EXPECT_NE(network.robots[1].commitments.is_committed(), network.robots[2].commitments.is_committed());
  for (int step = 0; step < 600; ++step) network.step();
  const Note& own = network.robots[0].commitments.own();
  EXPECT_EQ(own.stage, done);
  EXPECT_EQ(network.robots[own.partner - 1].commitments.own().stage, done);
}

TEST(Commitments, UnansweredRequestLapsesAndQuietPartnersOnlyKeepContact) {
  Network unheard{1};
  unheard.loss = 1;
  while (unheard.now < 1.15) unheard.step();
  EXPECT_TRUE(unheard.robots[0].commitments.is_committed());
  while (unheard.now < 1.35) unheard.step();
  EXPECT_FALSE(unheard.robots[0].commitments.is_committed());

  Network quiet{1};
  quiet.eagerness = 0;
  while (quiet.now < 2) quiet.step();
  quiet.sent = 0;
  while (quiet.now < 6) quiet.step();
  EXPECT_NEAR(quiet.sent, 2 * 4 / 0.4, 3);
}

}  // namespace
}  // namespace oranje::team::joint
