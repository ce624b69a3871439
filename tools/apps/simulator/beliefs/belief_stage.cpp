#include "simulator/beliefs/belief_stage.hpp"

#include "msgbus/lockstep/lockstep_bus.hpp"
#include "oranje/messages/convert.hpp"
#include "oranje/messages/play.hpp"
#include "oranje/messages/table.hpp"
#include "simulator/beliefs/bare_robot.hpp"
#include "simulator/beliefs/team_view.hpp"
#include "supervisor/game_keeper.hpp"

namespace oranje::sim {
namespace {

/// What the scorer reads.
void report(const Situation& situation, msg::WorldState& state) {
  const FieldPose& pose = situation.pose.value();
  state.set_localised(true);
  fill(state.mutable_pose(), pose);
  if (situation.ball) {
    fill(state.mutable_ball()->mutable_position(), pose.from_robot(situation.ball->position));
  } else {
    state.clear_ball();
  }
  int count = 0;
  for (const Situation::Robot& robot : situation.robots) {
    if (robot.is_teammate) continue;
    msg::Track& track =
        count < state.obstacles_size() ? *state.mutable_obstacles(count) : *state.add_obstacles();
    track.set_kind(msg::Track::OPPONENT);
    fill(track.mutable_position(), pose.from_robot(robot.position));
    ++count;
  }
  while (state.obstacles_size() > count) state.mutable_obstacles()->RemoveLast();
}

class BeliefTeam {
 public:
  BeliefTeam(const MatchSetup& setup, Side side, std::deque<Rig>& rigs, Random& random)
      : view_{setup.truth, setup.sides[index_of(side)], side, random.bits()},
        radio_{random.bits(), setup.radio},
        bus_{catalogue(), 0, Time{}} {
    const Config& belief = setup.sides[index_of(side)];
    if (!std::ranges::all_of(belief.programs.paths, &std::string::empty))
      throw std::invalid_argument{
          "--tier beliefs runs no [programs], only plays and skills; use --lockstep --percepts"};
    for (std::size_t index = 0; index < rigs.size(); ++index) {
      if (rigs[index].side != side) continue;
      const auto number = static_cast<msgbus::RobotId>(rigs[index].number);
      members_.emplace_back(index, rigs[index], belief, setup.truth, random.bits(), said_,
                            bus_.add({number, module_id::supervisor}),
                            bus_.add({number, msgbus::first_tool}));
    }
  }

  /// Only the referee's commands go through a bus, so that they are understood as on a robot.
  void command(std::size_t index, const msg::RefereeCommand& command, double now) {
    const auto member = std::ranges::find(members_, index, &Member::index);
    if (member == members_.end()) return;
    bus_.run_until(Time{} + msgbus::seconds(now));
    member->referee.order(command);
    bus_.run_for({});
    member->robot.hear(call_in(member->game.state(), Time{}), now);
  }

  void tick(const GroundTruth& scene, double now, double elapsed, bool is_scored) {
    for (; !in_the_air_.empty() && in_the_air_.begin()->first <= Time{} + msgbus::seconds(now + elapsed / 2);
         in_the_air_.erase(in_the_air_.begin()))
      in_the_air_.begin()->second.first->hear(*in_the_air_.begin()->second.second, now);
    std::optional<std::size_t> holder;
    for (Member& member : members_) {
      if (member.robot.feel(now)) holder = member.index;
    }
    view_.follow(scene, elapsed, holder);
    for (Member& member : members_) {
      Situation situation = view_.situation_of(member.index, scene, now);
      if (is_scored) report(situation, member.rig.world.edit());
      member.robot.see(std::move(situation));
    }
    for (Word& each : said_)
      broadcast(std::make_shared<const Word>(std::move(each)), Time{} + msgbus::seconds(now));
    said_.clear();
  }

 private:
  struct Member {
    Member(std::size_t its_index, Rig& its_rig, const Config& belief, const Config& truth, std::uint64_t seed,
           std::vector<Word>& said, msgbus::Node& supervisor, msgbus::Node& tool)
        : index{its_index},
          rig{its_rig},
          robot{rig, belief, truth, seed, said},
          game{supervisor, {}, {}, belief.rules.robots_place_themselves()},
          referee{tool} {}

    std::size_t index;
    Rig& rig;
    BareRobot robot;
    GameKeeper game;
    msgbus::Node& referee;
  };

  void broadcast(const std::shared_ptr<const Word>& word, Time now) {
    const auto from = static_cast<msgbus::RobotId>(word->from);
    for (Member& member : members_) {
      const auto to = static_cast<msgbus::RobotId>(member.rig.number);
      if (const std::optional<Time> arrival = to != from ? radio_.arrival(from, to, now) : std::nullopt)
        in_the_air_.emplace(*arrival, std::pair{&member.robot, word});
    }
  }

  TeamView view_;
  msgbus::RadioModel radio_;
  msgbus::LockstepBus bus_;
  std::vector<Word> said_;
  std::deque<Member> members_;
  std::multimap<Time, std::pair<BareRobot*, std::shared_ptr<const Word>>> in_the_air_;
};

class BeliefStage : public Stage {
 public:
  BeliefStage(const MatchSetup& setup, std::deque<Rig>& rigs, const GroundTruth& scene) : scene_{scene} {
    Random random{~setup.seed};
    for (const Side side : {Side::home, Side::away}) teams_.emplace_back(setup, side, rigs, random);
  }

  void run_until(double time) override {
    constexpr double period = 1.0 / 30;
    constexpr double scored_every = 0.1;
    constexpr double rounding = 1e-6;
    now_ = time;
    if (time + rounding < static_cast<double>(ticks_) * period) return;
    ++ticks_;
    // The match takes its records at the same moments.
    const bool is_scored = std::abs(std::remainder(time, scored_every)) < rounding || ticks_ == 1;
    for (BeliefTeam& team : teams_) team.tick(scene_, time, period, is_scored);
  }
  void command(std::size_t robot, const msg::RefereeCommand& command) override {
    for (BeliefTeam& team : teams_) team.command(robot, command, now_);
  }

 private:
  const GroundTruth& scene_;
  std::deque<BeliefTeam> teams_;
  std::int64_t ticks_ = 0;
  double now_ = 0;
};

}  // namespace

std::unique_ptr<Stage> start_beliefs(const MatchSetup& setup, std::deque<Rig>& rigs,
                                     const GroundTruth& scene) {
  return std::make_unique<BeliefStage>(setup, rigs, scene);
}

}  // namespace oranje::sim
