#include "console/logs/history_builder.hpp"

#include "apps/plan_words.hpp"
#include "console/source.hpp"
#include "oranje/base/detail/text.hpp"
#include "oranje/base/field.hpp"
#include "oranje/messages/convert.hpp"
#include "oranje/messages/devices.pb.h"
#include "oranje/messages/play.hpp"

namespace oranje::console {
namespace {

template <class Message>
bool holds(const Record& record, Message& message) {
  return record.topic->type == Message::descriptor() && message.ParseFromString(record.payload);
}

}  // namespace

bool HistoryBuilder::add(msgbus::LogEntry& entry) {
  const msgbus::Event& event = entry.event;
  if (event.has_start())
    history().starts.push_back(
        {seconds_of(event.time_ns()), catalogue().module_name(entry.module), event.start().incarnation()});
  // A log that continues another marks all earlier events as lost, right after each start.
  const bool follows_start =
      std::exchange(start_ns_, event.has_start() ? event.time_ns() : -1) == event.time_ns();
  if (!follows_start) history().lost_events += event.lost();
  add_traffic(entry);
  const std::optional<Record> record = record_in(entry, robot_);
  if (!record) return false;
  history().first = std::min(history().first, record->time);
  history().last = std::max(history().last, record->time);
  event.has_consumed() ? add_input(*record) : add_output(*record);
  return true;
}

void HistoryBuilder::add_latency(const char* name, double seconds) {
  if (std::isfinite(seconds)) history().latencies[name].push_back(static_cast<float>(seconds));
}

void HistoryBuilder::add_traffic(const msgbus::LogEntry& entry) {
  static const std::uint32_t report = topic<msg::TeamReport>().id;
  static const std::uint32_t drive = topic<msg::Drive>().id;
  const msgbus::Event& event = entry.event;
  const msgbus::Envelope& envelope = event.has_consumed() ? event.consumed() : event.produced();
  if (envelope.topic() == report) survey_.reports.add(event);
  if (event.has_consumed() && envelope.kind() == msgbus::Envelope::ORDER && envelope.topic() == drive)
    add_latency("drive_order_to_motion", seconds_of(event.time_ns()) - seconds_of(envelope.sent_ns()));
}

void HistoryBuilder::add_output(const Record& record) {
  if (holds(record, world_)) {
    on_world(world_, record.time);
  } else if (msg::TeamPlan plan; holds(record, plan)) {
    on_plan(plan, record.time);
  } else if (msg::Act act; holds(record, act)) {
    history().tracks[History::action].note(record.time, skill_in_words(act.skill(), act.name()));
  } else if (msg::GameState state; holds(record, state)) {
    on_game(state, record.time);
  } else if (msg::Reasons reasons; record.module == module_id::supervisor && holds(record, reasons)) {
    on_scoreboard(Scoreboard::in(reasons), record.time);
  } else if (msg::Truth truth; holds(record, truth) && truth.has_ball()) {
    extend(history().true_ball, {record.time, {point_in<FieldFrame>(truth.ball())}});
  } else if (msg::Cue cue; holds(record, cue) && cue.event() == msg::Cue::KICKED && passes_) {
    constexpr double same_kick = 0.2;  // an order may be repeated
    if (history().passes.empty() || record.time - history().passes.back().time > same_kick)
      history().passes.push_back({record.time});
  } else if (record.topic->type == msg::Drive::descriptor() && newest_frame_ > frame_acted_on_ + 1e-3) {
    add_latency("frame_to_drive_order", record.time - newest_frame_);
  }
}

void HistoryBuilder::add_input(const Record& record) {
  if (msg::Percepts percepts; record.module == module_id::world_model && holds(record, percepts))
    add_latency("frame_to_world_model", record.time - seconds_of(percepts.time_ns()));
  if (record.module != module_id::player_skills) return;
  if (msg::Act act; holds(record, act)) {
    const SetPiece piece = static_cast<SetPiece>(game_.set_piece().kind());
    passes_ = act.skill() == msg::Act::AIM_AND_PASS ||
              (act.name() == skill::take_restart && !Call{.piece = piece}.is_from_the_spot());
  }
  if (holds(record, world_))
    frame_acted_on_ = std::exchange(newest_frame_, seconds_of(world_.time_ns()) - world_.blind_for());
}

void HistoryBuilder::on_world(const msg::WorldState& world, double time) {
  history().tracks[History::mode].note(time, world.localised() ? "absolute" : "relative");
  history().tracks[History::possession].note(
      time, in_words(msg::Possession::Holder_Name(world.possession().holder())));
  const FieldPose pose = pose_in<FieldFrame>(world.pose());
  const msg::PoseSpread& spread = world.pose_spread();
  const std::optional<msg::PoseSpread> before = std::exchange(spread_, spread);
  if (!world.localised() || !pose.is_finite()) return;
  extend(history().trail, {time, pose});
  // As Spaan has it (6.8): only a fix makes the uncertainty shrink.
  constexpr double beside_the_field = 2;
  const bool is_fix = before && (spread.xx() + spread.yy() < before->xx() + before->yy() ||
                                 spread.heading_heading() < before->heading_heading());
  if (is_fix && std::abs(pose.position.x) < settings_.get<FieldSettings>().length / 2 + beside_the_field &&
      std::abs(pose.position.y) < settings_.get<FieldSettings>().width / 2 + beside_the_field) {
    ++history().fixes[History::cell_of(pose.position)];
  }
}

void HistoryBuilder::on_plan(const msg::TeamPlan& plan, double time) {
  const bool has_stances = plan.strategy() == "tactics" || plan.strategy() == "roles2001";
  history().tracks[History::strategy].note(
      time, has_stances ? in_words(msg::TeamPlan::Stance_Name(plan.stance())) : plan.strategy());
  history().tracks[History::role].note(time, role_in_words(plan));
  history().tracks[History::action].note(time, skill_in_words(plan.skill(), plan.skill_name()));
}

void HistoryBuilder::on_scoreboard(const std::optional<Scoreboard>& board, double time) {
  std::vector<Score>& scores = history().scores;
  if (board && (scores.empty() || scores.back().board != *board)) scores.push_back({time, *board});
}

void HistoryBuilder::on_game(const msg::GameState& state, double time) {
  history().tracks[History::game].note(time, in_words(msg::GameState::Phase_Name(state.phase())));
  const bool is_new = std::exchange(game_, state).since_ns() != state.since_ns();
  if (!is_new || (state.phase() != msg::GameState::KICKOFF && state.phase() != msg::GameState::POSITIONING))
    return;
  const msg::SetPiece& piece = state.set_piece();
  const std::string whose = piece.kind() == msg::SetPiece::DROPPED_BALL ? ""
                            : piece.ours()                              ? "our "
                                                                        : "their ";
  history().set_pieces.push_back({time, whose + in_words(msg::SetPiece::Kind_Name(piece.kind()))});
  if (piece.kind() != msg::SetPiece::KICKOFF) return;
  history().kickoffs.push_back({time, piece.ours(), state.ends_changed_ns()});
}

}  // namespace oranje::console
