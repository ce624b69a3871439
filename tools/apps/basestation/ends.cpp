#include "basestation/ends.hpp"

#include <algorithm>

#include "oranje/soccer/rules.hpp"

namespace oranje::station {

using enum Period;

Ends::Ends(const Settings& settings)
    : settings_{settings.get<StationSettings>()},
      half_width_{settings.get<FieldSettings>().width / 2},
      given_side_{(settings_.tables == "left" ? 1 : 0) - (settings_.tables == "right" ? 1 : 0)} {
  state_.side = oranje::technical_corner({}, Field{settings.get<FieldSettings>()}).y > 0 ? 1 : -1;
  begin_match();
}

// The robots keep their frame until they are put down anew, so the tables are still where they were.
void Ends::begin_match() { state_ = {.side = given_side_ != 0 ? given_side_ : state_.side}; }

void Ends::take_over(const msg::GameState& robot, double now) {
  state_.period = unknown;
  state_.changes = robot.changes_of_ends();
  const double age =
      (static_cast<double>(robot.since_ns()) - static_cast<double>(robot.ends_changed_ns())) / 1e9;
  state_.changed_at = now - std::clamp(age, 0.0, settings_.memory);
  if (robot.sideline().side() == 0) return;
  state_.side = robot.sideline().side() > 0 ? 1 : -1;
  state_.end = robot.sideline().end() > 0 ? 1 : -1;
}

bool Ends::is_in(std::initializer_list<Period> periods) const {
  return std::ranges::count(periods, state_.period) > 0;
}

bool Ends::may_have_missed_break() const { return state_.was_deaf && is_in({first_half, extra_first_half}); }

void Ends::enter(Period period, double now) {
  state_.period = period;
  state_.period_began = now;
  state_.is_guess = state_.was_deaf = false;
}

void Ends::step_period(int steps) {
  state_.period = static_cast<Period>(static_cast<int>(state_.period) + steps);
}

void Ends::change(double when) {
  ++state_.changes;
  state_.changed_at = when;
  state_.side = -state_.side;
  state_.end = -state_.end;
}

bool Ends::hear(const std::string& name, double now) {
  if (name == "FIRST_HALF") {
    enter(first_half, now);
  } else if (name == "HALF_TIME") {
    on_half_time(now);
  } else if (name == "SECOND_HALF" || name == "SECOND_HALF_OVERTIME") {
    on_second_half(name != "SECOND_HALF", now);
  } else if (name == "END_GAME") {
    on_full_time(now);
  } else if (name == "FIRST_HALF_OVERTIME") {
    if (may_have_missed_break()) change(now);
    enter(extra_first_half, now);
  } else if (name == "GAMEOVER") {
    enter(over, now);
  } else {
    return false;
  }
  return true;
}

void Ends::on_half_time(double now) {
  if (state_.is_guess) return enter(state_.period < full_time ? half_time : extra_break, now);
  // An old box also says this when a shoot-out is over.
  if (is_in({half_time, extra_break, extra_second_half, shoot_out, over}) ||
      (state_.period == full_time && !state_.was_deaf))
    return;
  change(now);
  enter(state_.period < half_time ? half_time : extra_break, now);
}

void Ends::on_second_half(bool of_extra_time, double now) {
  const bool was_missed = is_in({before, unknown}) ? state_.changes < (of_extra_time ? 2U : 1U)
                                                   : is_in({first_half, extra_first_half}) ||
                                                         (of_extra_time && is_in({second_half, full_time}));
  if (was_missed) change(now);
  enter(of_extra_time ? extra_second_half : second_half, now);
}

void Ends::on_full_time(double now) {
  if (may_have_missed_break()) change(now);
  enter(state_.period > full_time ? shoot_out : full_time, now);
}

void Ends::on_gap(double since, double now) {
  constexpr double least = 1e-3;
  state_.was_deaf = true;
  if (state_.deaf_for == 0) state_.deaf_since = since;
  state_.deaf_for += std::max(now - since, least);
}

void Ends::on_set_piece(msg::SetPiece::Kind kind, bool ours, double now) {
  if (kind == msg::SetPiece::PENALTY && state_.period == full_time) enter(shoot_out, now);
  if (kind != msg::SetPiece::KICKOFF) note_play(now);
  if (is_in({first_half, extra_first_half}) && state_.deaf_for > 0)
    guess_at_break(kind == msg::SetPiece::KICKOFF, ours, now);
}

// The box names the second half only as it starts it, which is too late to line up in the right half.
void Ends::guess_at_break(bool is_kickoff, bool ours, double now) {
  constexpr double shortest_break = 60;
  const double overrun =
      now - state_.period_began - (state_.period == first_half ? settings_.half : settings_.extra_half);
  const bool opens_half = is_kickoff && !state_.has_heard_goal;
  if (opens_half ? overrun < 0 || ours == state_.we_kicked_off
                 : std::min(overrun, state_.deaf_for) < shortest_break)
    return;
  change(now);
  step_period(opens_half ? 1 : 2);
  state_.is_guess = true;
  state_.deaf_for = 0;
}

// What follows can only be called within a half.
void Ends::note_play(double now) {
  if (state_.period == before) enter(state_.changes > 0 ? first_half : unknown, now);
  if (state_.period == full_time) enter(extra_first_half, now);
  if (!is_in({half_time, extra_break})) return;
  const bool was_wrong = std::exchange(state_.is_guess, false) && state_.deaf_for == 0;
  if (was_wrong) change(now);
  step_period(was_wrong ? -1 : 1);
}

void Ends::on_start(bool is_own_kickoff, double now) {
  constexpr double back_to_back = 1;
  note_play(now);
  if (now - state_.period_began <= back_to_back) state_.we_kicked_off = is_own_kickoff;
  state_.deaf_for = 0;
  state_.has_heard_goal = false;
}

// A robot that was carried may have taken the half for its own by itself, or still count it as theirs.
void Ends::read_line_up(const std::vector<FieldPoint>& players, double now) {
  constexpr double on_the_line = 0.2;
  constexpr double time_to_tell = 2;
  const bool is_in_half = may_have_missed_break() && state_.deaf_for > 0;
  if (!is_in({before, unknown, full_time}) && !is_in_half) return;
  if (state_.changes > 0 && now - state_.changed_at < time_to_tell) return;
  const auto has_most = [&](FieldPoint corner) {
    return 2 * std::ranges::count_if(players,
                                     [&](FieldPoint place) {
                                       return place.x * corner.x > 0 &&
                                              place.y * corner.y > half_width_ - on_the_line;
                                     }) >
           std::ssize(players);
  };
  constexpr std::array<FieldPoint, 4> corners{{{-1, -1}, {-1, 1}, {1, -1}, {1, 1}}};
  const auto* const corner = std::ranges::find_if(corners, has_most);
  if (corner == corners.end()) return;
  const int side_before = state_.side;
  const int side = corner->x * corner->y < 0 ? 1 : -1;
  if (corner->x > 0) {
    change(now);
  } else if (side != side_before && state_.period != before) {
    // Dated back, it turns only the robots that have not been put down since.
    change(is_in_half ? state_.deaf_since : state_.period_began);
  }
  // The technical area stays where it is in the hall, so its signs change together.
  state_.end = state_.period == before ? -1 : state_.end * state_.side * side;
  state_.side = state_.period == before && given_side_ != 0 ? given_side_ : side;
  if (is_in_half && side != side_before) step_period(1);
}

}  // namespace oranje::station
