#include "team_skills/joint/commitments.hpp"

namespace oranje::team::joint {

bool Commitments::is_enabled(const Behaviour& behaviour) const {
  return std::ranges::count(settings_.commitments.behaviours, behaviour.name) > 0;
}

PartnerView Commitments::view(const Game& game) const {
  const bool initiates = own_.initiator == game.me;
  // Until this state's action has been ordered, the progress is that of an earlier one.
  const bool current = ordered_ == game.progress.action.skill;
  return {game,      settings_,
          defends_,  initiates ? own_.partner : own_.initiator,
          initiates, current ? game.progress.state : Progress::State::running};
}

void Commitments::begin(const Behaviour& behaviour, Note note, double now) {
  constexpr std::size_t remembered = 32;
  behaviour_ = &behaviour;
  note.serial = own_.serial;
  own_ = std::move(note);
  past_ids_.push_back(own_.id);
  if (past_ids_.size() > remembered) past_ids_.pop_front();
  heard_serial_ = 0;
  heard_at_ = now;
  enter(own_.stage, now);
}

void Commitments::enter(Stage stage, double now) {
  own_.stage = stage;
  entered_at_ = now;
  sent_at_ = -1e9;
  repeats_left_ = settings_.commitments.most_repeats + 1;
  ordered_.reset();
  if (stage >= failed) behaviour_ = nullptr;
}

void Commitments::consider_request(const Game& game) {
  if (game.now() - entered_at_ < settings_.commitments.pause) return;
  for (const Behaviour& behaviour : behaviours_) {
    const std::optional<unsigned> partner =
        is_enabled(behaviour) ? behaviour.request({game, settings_, defends_, anyone, true}) : std::nullopt;
    if (!partner) continue;
    begin(behaviour,
          {std::string{behaviour.name}, static_cast<std::uint32_t>(random_.bits()), game.me, *partner},
          game.now());
    return;
  }
}

void Commitments::consider_accepting(const Game& game, const Note& request) {
  const auto behaviour = std::ranges::find(behaviours_, request.behaviour, &Behaviour::name);
  if (!allowed_ || behaviour == behaviours_.end() || !is_enabled(*behaviour) ||
      std::ranges::count(past_ids_, request.id) > 0 ||
      (request.partner != anyone && request.partner != game.me) ||
      !behaviour->accept({game, settings_, defends_, request.initiator}))
    return;
  begin(*behaviour, {request.behaviour, request.id, request.initiator, game.me, accepted}, game.now());
}

void Commitments::hear(const Game& game, unsigned robot, const Note& note) {
  const double now = game.now();
  if (!is_committed()) {
    if (note.stage == requested && note.initiator == robot) consider_accepting(game, note);
    return;
  }
  if (note.id != own_.id || note.initiator != own_.initiator) return;
  const bool initiates = own_.initiator == game.me;
  if (initiates && own_.partner == anyone && note.stage == accepted) own_.partner = robot;
  if (robot != view(game).other || note.serial <= heard_serial_) return;
  heard_serial_ = note.serial;
  heard_at_ = now;
  const bool chose_another = !initiates && note.partner != anyone && note.partner != game.me;
  const bool unknown_stage = note.stage >= first_state + behaviour_->states.size() && note.stage != done;
  if (chose_another || unknown_stage) {
    enter(failed, now);
  } else if (note.stage > own_.stage) {
    enter(std::max(note.stage, first_state), now);
    repeats_left_ = note.stage == accepted ? repeats_left_ : 1;  // one note confirms it
  } else {
    repeats_left_ = note.stage < own_.stage ? settings_.commitments.most_repeats
                                            : std::min(repeats_left_, sent_at_ < entered_at_ ? 1 : 0);
  }
}

bool Commitments::has_timed_out(double now) const {
  const CommitmentSettings& limits = settings_.commitments;
  if (own_.stage == requested) return now - entered_at_ > limits.request_timeout;
  return now - heard_at_ > limits.contact_timeout || now - entered_at_ > limits.longest_state;
}

std::optional<Action> Commitments::update(const Game& game, bool allowed, bool defends) {
  const double now = game.now();
  allowed_ = allowed;
  defends_ = defends;
  if (!is_committed()) {
    if (allowed) consider_request(game);
    return std::nullopt;
  }
  if (!allowed || has_timed_out(now) || view(game).outcome == Progress::State::aborted) enter(failed, now);
  if (!is_committed() || own_.stage < first_state) return std::nullopt;
  const std::optional<Stage> next = behaviour_->states.at(own_.stage - first_state).next(view(game));
  if (next && *next > own_.stage) enter(*next, now);
  if (!is_committed()) return std::nullopt;
  const Action action = behaviour_->states.at(own_.stage - first_state).action(view(game));
  if (action.skill.empty()) {
    enter(failed, now);
    return std::nullopt;
  }
  ordered_ = action.skill;
  return action;
}

std::optional<Note> Commitments::take_note(double now) {
  constexpr double quick_repeat = 0.05;
  const bool repeats = repeats_left_ > 0 && now - sent_at_ >= quick_repeat;
  const bool contact_due = is_committed() && now - sent_at_ >= settings_.commitments.contact_repeat;
  if (!repeats && !contact_due) return std::nullopt;
  if (repeats) --repeats_left_;
  sent_at_ = now;
  ++own_.serial;
  return own_;
}

}  // namespace oranje::team::joint
