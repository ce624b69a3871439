#include "simulator/box_referee.hpp"

#include "basestation/world_report.hpp"
#include "oranje/messages/convert.hpp"
#include "simulator/referees/restart.hpp"
#include "supervisor/game_keeper.hpp"

namespace oranje::sim {
namespace {

Settings with_simulated_bench(Config settings) {
  if (settings.simulator.spares == 0) return settings;
  settings.rules.players = settings.simulator.team_size;
  settings.edit<StationSettings>().robots = settings.simulator.team_size + settings.simulator.spares;
  return settings;
}

}  // namespace

BoxReferee::BoxReferee(const std::array<Config, 2>& sides, Physics& physics, Whistle whistle,
                       const std::string& address, const std::deque<Rig>& rigs)
    : Referee{sides, physics, std::move(whistle)},
      rigs_{rigs},
      link_{address},
      match_{with_simulated_bench(sides[0])},
      told_(physics.scene().robots.size()) {}

void BoxReferee::watch(double now) {
  link_.poll(match_, now);
  match_.observe(presences(), now);
  if (std::exchange(changes_of_ends_, match_.changes_of_ends()) < match_.changes_of_ends() &&
      !field_.size().coloured_goals)
    physics_.turn_round();
  tallies_[index_of(Side::home)].goals = match_.goals_for();
  tallies_[index_of(Side::away)].goals = match_.goals_against();
  note_touch();
  const msg::RefereeCommand common = match_.command_for(0, now);
  if (common.command() == msg::RefereeCommand::POSITION) {
    const Side side = common.set_piece().ours() ? Side::home : Side::away;
    if (!placed_ || placed_->first != common.serial()) {
      Restart restart = Restart::of(common.set_piece().kind(), side, physics_.scene().ball, sides_[0]);
      restart.make_room(physics_.scene());
      placed_ = {common.serial(), restart.spot};
    }
    physics_.place_ball(placed_->second);
  }
  relay(now);
  if (now < next_report_) return;
  next_report_ += 1 / sides_[0].get<StationSettings>().report_rate;
  report();
}

station::Presences BoxReferee::presences() const {
  station::Presences all;
  for (const Rig& rig : rigs_) {
    if (rig.side != Side::home) continue;
    station::Presence& presence = all[rig.number] = {.boot = 1};
    if (rig.world.state().localised())
      presence.place = pose_in<FieldFrame>(rig.world.state().pose()).position;
  }
  return all;
}

// The away team hears the same calls, from its side. Its spares stay on the bench.
void BoxReferee::relay(double now) {
  for (std::size_t robot = 0; robot < rigs_.size(); ++robot) {
    const bool at_home = rigs_[robot].side == Side::home;
    if (at_home) physics_.set_sits_out(robot, match_.is_on_bench(rigs_[robot].number));
    msg::RefereeCommand command = match_.command_for(at_home ? rigs_[robot].number : 0, now);
    if (!at_home && physics_.scene().robots[robot].sits_out) command = match_.command_for_bench(now);
    if (!at_home) {
      command.mutable_sideline()->clear_side();
      command.mutable_sideline()->clear_end();
    }
    command = heard_by(rigs_[robot].side, command);
    if (std::string latest = gist_of(command); latest != told_[robot]) {
      told_[robot] = std::move(latest);
      whistle_(robot, command);
    }
  }
}

void BoxReferee::report() {
  std::vector<station::RobotView> views;
  for (const Rig& rig : rigs_) {
    if (rig.side != Side::home) continue;
    const msg::WorldState& world = rig.world.state();
    station::RobotView& view =
        views.emplace_back(station::RobotView{.robot = static_cast<unsigned>(rig.number)});
    view.plan = rig.plan.value_or(msg::TeamPlan{});
    view.report.set_holds_ball(world.holds_ball());
    if (!world.localised()) continue;
    *view.report.mutable_pose() = world.pose();
    *view.report.mutable_velocity() = world.velocity();
    if (world.has_ball()) *view.report.mutable_ball() = world.ball();
    for (const msg::Track& track : world.obstacles()) {
      if (track.kind() != msg::Track::TEAMMATE) *view.report.add_obstacles() = track;
    }
  }
  link_.send(station::world_report(views, sides_[0]));
}

}  // namespace oranje::sim
