#include "supervisor/game_keeper.hpp"

#include <spdlog/spdlog.h>

#include "oranje/base/detail/text.hpp"
#include "oranje/messages/devices.pb.h"
#include "oranje/messages/table.hpp"

namespace oranje {

GameKeeper::GameKeeper(msgbus::Node& node, std::vector<msgbus::ModuleId> listeners,
                       Duration base_station_timeout, bool robots_place_themselves)
    : node_{node},
      base_station_timeout_{base_station_timeout},
      robots_place_themselves_{robots_place_themselves},
      listeners_{std::move(listeners)} {
  state_.set_since_ns(msgbus::to_ns(node.now()));
  node.on_order<msg::RefereeCommand>(
      [this](const msg::RefereeCommand& order, Time now) { return on_command(order, now); });
  node.subscribe<msg::Halted>(
      [this](const msg::Halted& halted, Time now) { hold(msgbus::time_from_ns(halted.time_ns()), now); });
  node.every(game_state_period, [this](Time) { tell_modules(); });
}

msgbus::Verdict GameKeeper::on_command(const msg::RefereeCommand& order, Time now) {
  const auto is_age = [](float age) { return age >= 0 && age < 1e7; };
  if (!msg::RefereeCommand::Command_IsValid(order.command()) ||
      !msg::SetPiece::Kind_IsValid(order.set_piece().kind()) ||
      !msg::Sideline::Place_IsValid(order.sideline().place()))
    return msgbus::Verdict::refuse("unknown command");
  if (!is_age(order.age()) || !is_age(order.of_ends().age()))
    return msgbus::Verdict::refuse("an age must be 0 to 10000000 s");
  if (order.command() == msg::RefereeCommand::POSITION && !robots_place_themselves_ && !order.standing())
    return msgbus::Verdict::refuse("this robot plays without set pieces; see rules.set_pieces");
  const bool is_stop = order.command() == msg::RefereeCommand::STOP;
  if (!is_stop && may_be_outdated(order)) return msgbus::Verdict::refuse("a later command holds");
  note_match(order);
  note_change_of_ends(order, now);
  if (order.standing() && !is_news_from_station(order)) return msgbus::Verdict::accept();
  if (!barred_because_.empty() && !is_stop) return msgbus::Verdict::refuse(barred_because_);
  if (is_stop && order.standing()) station_stopped_ = now;
  overruled_by_hand_ = !order.standing();
  newest_command_ = std::max(newest_command_, node_.delivery().issued);
  // A base station that has restarted tells of a start that is long past.
  const Time called = node_.delivery().issued - msgbus::seconds(order.age());
  if (order.command() == msg::RefereeCommand::START && called >= halted_) state_.set_held(false);
  obey(order, now);
  return msgbus::Verdict::accept();
}

// A start that was held up must not undo a later stop. A slow network dates a stop too early, so a base
// station, which repeats itself anyway, is believed only if it spoke after its stop had arrived.
bool GameKeeper::may_be_outdated(const msg::RefereeCommand& order) const {
  const Time issued = node_.delivery().issued;
  return issued < newest_command_ || (order.standing() && issued < station_stopped_);
}

void GameKeeper::stop(Time now) {
  msg::RefereeCommand order;
  if (state_.has_sideline()) *order.mutable_sideline() = state_.sideline();
  obey(order, now);
}

void GameKeeper::bar_play(const std::string& reason, Time now) {
  if (std::exchange(barred_because_, reason) == reason) return;
  if (!reason.empty()) {
    spdlog::error("this robot may not play: {}", reason);
    stop(now);
  } else if (!overruled_by_hand_) {
    standing_.reset();  // so that the base station's next repeat is obeyed
  }
}

void GameKeeper::hold(Time halted, Time now) {
  if (halted <= halted_) return;
  halted_ = halted;
  overruled_by_hand_ = true;
  state_.set_held(true);
  announce(now);
}

// A repeat is news only after a silence, and never undoes what a person has ordered since.
bool GameKeeper::is_news_from_station(const msg::RefereeCommand& order) {
  node_.cancel_timer(station_silence_);
  if (base_station_timeout_ > Duration{}) {
    station_silence_ = node_.after(base_station_timeout_, [this](Time now) {
      spdlog::warn("the base station has fallen silent");
      station_lost_ = true;
      stop(now);
    });
  }
  const Standing heard{node_.delivery().from, node_.delivery().incarnation, gist_of(order)};
  const bool has_returned = std::exchange(station_lost_, false);
  return std::exchange(standing_, heard) != heard || (has_returned && !overruled_by_hand_);
}

// The robot keeps its frame, and counts anew from there. A stop that was held up brings back no old match.
void GameKeeper::note_match(const msg::RefereeCommand& order) {
  if (order.match() == 0 || order.match() == state_.match() || node_.delivery().issued < newest_command_)
    return;
  state_.set_match(order.match());
  state_.clear_changes_of_ends();
  state_.clear_ends_changed_ns();
}

// The same change is told again and again, each time with a slightly different delay.
void GameKeeper::note_change_of_ends(const msg::RefereeCommand& order, Time now) {
  constexpr std::chrono::seconds same_change{5};
  constexpr std::chrono::milliseconds least_apart{50};
  if (!order.has_of_ends() || (order.match() != 0 && order.match() != state_.match())) return;
  const Time last =
      state_.ends_changed_ns() == 0 ? Time::min() : msgbus::time_from_ns(state_.ends_changed_ns());
  const Time changed = now - msgbus::seconds(order.of_ends().age());
  const std::uint32_t number = order.of_ends().number();
  const bool is_counted = order.match() != 0 && number != 0;
  if (is_counted ? number <= state_.changes_of_ends() : changed <= last + same_change) return;
  // Two that were both missed leave the ends as they were.
  if (!is_counted || (number - state_.changes_of_ends()) % 2 == 1)
    state_.set_ends_changed_ns(msgbus::to_ns(std::max(changed, last + least_apart)));
  state_.set_changes_of_ends(std::max(state_.changes_of_ends() + 1, number));
}

void GameKeeper::obey(const msg::RefereeCommand& order, Time now) {
  using Command = msg::RefereeCommand;
  using State = msg::GameState;
  const bool was_announced = called_ == State::POSITIONING;
  msg::SetPiece piece = order.set_piece();
  switch (order.command()) {
    case Command::START:
      called_ = State::PLAYING;
      if (was_announced && !order.has_set_piece() && !order.standing()) piece = state_.set_piece();
      break;
    case Command::OWN_KICKOFF:
    case Command::THEIR_KICKOFF:
      called_ = robots_place_themselves_ ? State::POSITIONING : State::KICKOFF;
      state_.set_own_kickoff(order.command() == Command::OWN_KICKOFF);
      piece.set_kind(msg::SetPiece::KICKOFF);
      piece.set_ours(state_.own_kickoff());
      break;
    case Command::POSITION:
      called_ = robots_place_themselves_ ? State::POSITIONING : State::STOPPED;
      break;
    case Command::PARK:
      called_ = State::PARKING;
      break;
    case Command::PROVE_ALIVE:
      called_ = State::PROVING_ALIVE;
      break;
    default:
      called_ = State::STOPPED;
  }
  *state_.mutable_set_piece() = piece;
  if (order.has_sideline()) {
    *state_.mutable_sideline() = order.sideline();
  } else {
    state_.clear_sideline();
  }
  state_.set_late_by(order.age());
  announce(now);
}

void GameKeeper::announce(Time now) {
  const bool stands = state_.held() && called_ != msg::GameState::KICKOFF;
  state_.set_phase(stands ? msg::GameState::STOPPED : called_);
  state_.set_since_ns(std::max(msgbus::to_ns(now), state_.since_ns() + 1));
  spdlog::info("game state: {}{}", phase_name(state_), state_.held() ? ", held by a Stop order" : "");
  tell_modules();
}

void GameKeeper::tell_modules() {
  for (const msgbus::ModuleId module : listeners_) {
    node_.order(state_, {}, {.to = {.module = module}, .timeout = game_state_period});
  }
}

std::string gist_of(msg::RefereeCommand command) {
  command.clear_age();
  if (command.of_ends().number() == 0) {
    command.clear_of_ends();
  } else {
    command.mutable_of_ends()->clear_age();
  }
  return command.SerializeAsString();
}

std::string phase_name(const msg::GameState& state) {
  return in_lower_case(msg::GameState::Phase_Name(state.phase()));
}

}  // namespace oranje
