#include "import/refbox/transcript.hpp"

#include <fmt/format.h>

#include <span>

#include "apps/scoreboard.hpp"
#include "msgbus/log/log_writer.hpp"
#include "oranje/base/detail/installation.hpp"
#include "oranje/base/detail/text.hpp"
#include "oranje/base/field.hpp"
#include "oranje/messages/convert.hpp"
#include "oranje/messages/play.pb.h"
#include "oranje/messages/table.hpp"
#include "oranje/messages/world.pb.h"

namespace oranje::refbox {
namespace {

/// The console takes a state that is not repeated within a second to have ended.
constexpr Millis repeat_period = 500;
constexpr Millis oldest_believed = 1000;

void describe(msg::Track& track, const Mover& mover, msg::Track::Kind kind,
              const std::optional<FieldPose>& from) {
  track.set_kind(kind);
  fill(track.mutable_position(), mover.position);
  if (mover.velocity) fill(track.mutable_velocity(), *mover.velocity);
  if (from) fill(track.mutable_relative(), from->to_robot(mover.position));
}

msg::WorldState world_of(const TeamState& state, const Player& player, const Field& field) {
  msg::WorldState world;
  world.set_localised(player.pose.has_value());
  world.set_holds_ball(player.holds_ball);
  if (player.pose) {
    fill(world.mutable_pose(), *player.pose);
    fill(world.mutable_velocity(), player.velocity);
    fill(world.mutable_their_goal(), player.pose->to_robot(field.goal_centre(End::their)));
    fill(world.mutable_own_goal(), player.pose->to_robot(field.goal_centre(End::own)));
  }
  if (state.ball) describe(*world.mutable_ball(), *state.ball, msg::Track::BALL, player.pose);
  for (const Mover& obstacle : state.obstacles)
    describe(*world.add_obstacles(), obstacle, msg::Track::OPPONENT, player.pose);
  for (const Player& each : state.players) {
    if (each.holds_ball && (&each == &player || !player.holds_ball)) {
      world.mutable_possession()->set_holder(&each == &player ? msg::Possession::ME
                                                              : msg::Possession::TEAMMATE);
      world.mutable_possession()->set_id(each.number);
    }
    if (&each == &player) continue;
    msg::Teammate& teammate = *world.add_teammates();
    teammate.set_robot(each.number);
    teammate.set_holds_ball(each.holds_ball);
    if (each.pose) fill(teammate.mutable_pose(), *each.pose);
  }
  return world;
}

class Transcript {
 public:
  Transcript(const Match& match, std::span<const Standing> course, Side side, int robot,
             const Settings& settings, const std::filesystem::path& path)
      : match_{match},
        course_{course},
        side_{side},
        robot_{static_cast<msgbus::RobotId>(robot)},
        field_{settings.get<FieldSettings>()},
        next_repeat_{match.began},
        log_{path,
             catalogue(),
             {robot_, std::chrono::milliseconds{match.began - clock_start}, software_version(),
              to_toml(settings)}} {}

  void write() {
    Millis time = match_.began;
    for (const TeamState& state : match_.teams.at(side_).states) {
      time = std::max(time, state.received - std::clamp<Millis>(state.age, 0, oldest_believed));
      write_calls_until(time);
      const auto player = std::ranges::find(state.players, robot_, &Player::number);
      if (player != state.players.end()) write_state(state, *player, time);
    }
    write_calls_until(match_.ended);
    write_standing(match_.ended);
    log_.finish();
  }

 private:
  static constexpr Millis clock_start = 1000;  // a time of 0 means never

  std::int64_t clock_at(Millis time) const { return (time - match_.began + clock_start) * 1'000'000; }

  void produce(msgbus::ModuleId module, msgbus::Envelope::Kind kind, const google::protobuf::Message& message,
               Millis time) {
    msgbus::Event event;
    event.set_time_ns(clock_at(time));
    msgbus::Envelope& envelope = *event.mutable_produced();
    envelope.set_kind(kind);
    envelope.set_topic(catalogue().topic_of(message.GetDescriptor()).id);
    msgbus::set_sender(envelope, {robot_, module});
    envelope.set_payload(message.SerializeAsString());
    log_.write(module, std::move(event));
  }

  void write_state(const TeamState& state, const Player& player, Millis time) {
    msg::WorldState world = world_of(state, player, field_);
    world.set_time_ns(clock_at(time));
    produce(module_id::world_model, msgbus::Envelope::NOTIFICATION, world, time);

    const std::pair intentions{state.intention, player.intention};
    if (std::exchange(intentions_, intentions) == intentions && time < planned_at_ + repeat_period / 2)
      return;
    planned_at_ = time;
    const std::vector<std::string>& words = match_.teams.at(side_).intentions;
    msg::TeamPlan plan;
    plan.set_strategy(words[state.intention].empty() ? "none" : words[state.intention]);
    plan.set_role_name(words[player.intention]);
    plan.set_skill_name("–");  // the box is not told, and no name would mean that the robot is idle
    produce(module_id::team_skills, msgbus::Envelope::BROADCAST, plan, time);
  }

  void write_calls_until(Millis time) {
    for (;;) {
      const bool call_is_next = course_.size() > 1 && course_[1].call.time <= next_repeat_;
      const Millis next = call_is_next ? course_[1].call.time : next_repeat_;
      if (next > time) return;
      if (call_is_next) course_ = course_.subspan(1);
      write_standing(next);
      next_repeat_ = next + repeat_period;
    }
  }

  void write_standing(Millis time) {
    const Standing& now = course_.front();
    msg::GameState game;
    game.set_phase(now.phase);
    game.set_since_ns(clock_at(now.phase_since));
    game.set_own_kickoff(now.piece == msg::SetPiece::KICKOFF && now.taker == side_);
    if (now.piece != msg::SetPiece::NONE) {
      game.mutable_set_piece()->set_kind(now.piece);
      game.mutable_set_piece()->set_ours(now.taker == side_);
    }
    game.set_changes_of_ends(now.changes_of_ends);
    if (now.changes_of_ends > 0) game.set_ends_changed_ns(clock_at(now.ends_changed));
    produce(module_id::supervisor, msgbus::Envelope::ORDER, game, time);

    const Call& call = now.call;
    const char* whose = call.side == side_ ? "our " : "their ";
    const Scoreboard board{
        .team = match_.names.at(side_),
        .period = name_of(now.period),
        .last_call = (call.side ? whose : "") + in_words(call.command) +
                     (call.robot != 0 ? fmt::format(", robot {}", call.robot) : ""),
        .goals = {now.goals.at(side_), now.goals.at(other(side_))},
        .shoot_out = {now.shoot_out_goals.at(side_), now.shoot_out_goals.at(other(side_))}};
    produce(module_id::supervisor, msgbus::Envelope::NOTIFICATION, board.as_reasons(), time);
  }

  const Match& match_;
  std::span<const Standing> course_;
  Side side_;
  msgbus::RobotId robot_;
  Field field_;
  Millis next_repeat_;
  std::optional<std::pair<std::uint8_t, std::uint8_t>> intentions_;
  Millis planned_at_ = 0;
  msgbus::LogWriter log_;
};

}  // namespace

void write_transcript(const Match& match, const std::vector<Standing>& course, Side side, int robot,
                      const Settings& settings, const std::filesystem::path& path) {
  Transcript{match, course, side, robot, settings, path}.write();
}

}  // namespace oranje::refbox
