#include "basestation/squad.hpp"

#include <algorithm>

#include "basestation/settings.hpp"
#include "oranje/base/robot.hpp"

namespace oranje::station {

using Duty = Squad::Duty;

Squad::Squad(const Settings& settings)
    : field_{settings.get<FieldSettings>()},
      rules_{settings.get<RuleSettings>()},
      radius_{settings.get<BodySettings>().radius},
      robots_{static_cast<unsigned>(settings.get<StationSettings>().robots)},
      keeper_{static_cast<unsigned>(settings.get<TeamSettings>().keeper)} {
  begin_match();
}

void Squad::begin_match() {
  state_ = {};
  for (unsigned robot = 1; robot <= robots_; ++robot)
    state_.members[robot].duty = static_cast<int>(robot) <= rules_.players ? Duty::plays : Duty::waits;
}

Duty Squad::duty_of(unsigned robot) const {
  return state_.members.contains(robot) ? state_.members.at(robot).duty : Duty::plays;
}

int Squad::count(Duty duty) const {
  return static_cast<int>(
      std::ranges::count_if(state_.members, [&](const auto& each) { return each.second.duty == duty; }));
}

int Squad::places() const {
  return std::min(rules_.players, static_cast<int>(robots_)) - static_cast<int>(state_.absences.size());
}

double Squad::played(double now) const {
  return state_.played + (state_.is_in_play ? now - state_.started : 0);
}

bool Squad::is_on_field(const std::optional<FieldPoint>& place) const {
  return place && field_.contains(*place, radius_);
}

std::vector<FieldPoint> Squad::places_of_players() const {
  std::vector<FieldPoint> found;
  for (const auto& [robot, signs] : signs_) {
    if (duty_of(robot) == Duty::plays && signs.place()) found.push_back(*signs.place());
  }
  return found;
}

void Squad::assign(unsigned robot, Duty duty, double now) {
  Member& member = state_.members[robot];
  member.duty = duty;
  member.since = now;
}

void Squad::set_in_play(bool is_in_play, double now) {
  if (is_in_play == state_.is_in_play) return;
  state_.played = played(now);
  state_.is_in_play = is_in_play;
  if (!is_in_play) return;
  state_.started = now;
  state_.substitution_ends = 0;
  for (auto& [robot, member] : state_.members) member.has_just_left = false;
}

void Squad::substitute(unsigned robot, double now) {
  if (!state_.members.contains(robot) || duty_of(robot) != Duty::plays) return;
  assign(robot, Duty::leaves, now);
  state_.members[robot].has_just_left = true;
  state_.substitution_ends = now + rules_.substitution_time;
}

bool Squad::takes_part_in_substitution(unsigned robot, double now) const {
  const Member& member = state_.members.at(robot);
  return now < state_.substitution_ends && (member.has_just_left || member.duty == Duty::is_called);
}

void Squad::close_place(Cause cause, double now) {
  if (places() > 0) state_.absences.push_back({cause, now, played(now)});
}

void Squad::on_repair_end() {
  const auto oldest = std::ranges::find_if(
      state_.absences, [](const Absence& each) { return each.cause == Cause::repair && !each.is_signalled; });
  if (oldest != state_.absences.end()) oldest->is_signalled = true;
}

// A robot that had no substitute has in effect gone off for repair.
bool Squad::may_come_on(unsigned robot, double now) {
  const Member& member = state_.members[robot];
  const bool has_rested = static_cast<int>(robots_) > rules_.players
                              ? !member.has_just_left
                              : member.duty == Duty::is_out || now - member.since >= rules_.repair_time;
  return has_rested && !signs_[robot].is_silent && !signs_[robot].lost_since &&
         std::ranges::count(state_.absences, robot, &Absence::robot) == 0;
}

// By the order of the duties, and then who has waited longest; 0 if there is none.
unsigned Squad::next_to_come_on(std::initializer_list<Duty> among, double now) {
  for (const Duty duty : among) {
    unsigned best = 0;
    for (const auto& [robot, member] : state_.members) {
      if (member.duty == duty && may_come_on(robot, now) &&
          (best == 0 || member.since < state_.members.at(best).since))
        best = robot;
    }
    if (best != 0) return best;
  }
  return 0;
}

void Squad::on_set_piece(double now) {
  // The box's own signal comes first, but it may have been missed.
  constexpr double wait_for_signal = 1;
  std::erase_if(state_.absences, [&](const Absence& each) {
    if (each.cause == Cause::suspension) return played(now) - each.played_before >= rules_.suspension_time;
    return each.cause == Cause::repair &&
           (each.is_signalled || now - each.called >= rules_.repair_time + wait_for_signal);
  });
  while (vacancies() > 0) {
    const unsigned robot = next_to_come_on({Duty::is_called, Duty::is_out, Duty::waits}, now);
    if (robot == 0) break;
    assign(robot, Duty::plays, now);
    signs_[robot].is_in_doubt = false;
  }
  while (const unsigned robot = next_to_come_on({Duty::is_out}, now)) assign(robot, Duty::waits, now);
}

void Squad::note(unsigned robot, const Presence& presence, double now) {
  Signs& signs = signs_[robot];
  std::uint64_t& boot = state_.members[robot].boot;
  const bool has_booted = presence.boot != 0 && presence.boot != boot && (boot != 0 || signs.is_silent);
  if (presence.boot != 0) boot = presence.boot;
  if (has_booted) signs.booted = now;
  signs.is_silent = presence.silent_for > StationSettings::gone_after;
  if (presence.place) {
    signs.last_place = presence.place;
    signs.lost_since.reset();
  } else if (signs.last_place && !signs.lost_since) {
    signs.lost_since = now;
  }

  // After so long it may be back from a repair that the station has missed.
  if (presence.silent_for > rules_.repair_time ||
      ((signs.is_silent || has_booted) && !state_.absences.empty()))
    signs.is_in_doubt = true;
  const bool may_enter =
      !state_.is_in_play && std::ranges::count(state_.absences, Cause::repair, &Absence::cause) == 0;
  if (!signs.is_silent && (may_enter || is_on_field(signs.place()))) signs.is_in_doubt = false;
}

// One that is late and still on the field keeps its substitute waiting, until the referee calls a repair.
void Squad::follow_leaver(unsigned robot, FieldPoint technical_corner, double now) {
  const Signs& signs = signs_[robot];
  Member& member = state_.members[robot];
  const bool is_off = signs.last_place && !is_on_field(signs.last_place);
  const bool has_arrived = is_off && signs.place() &&
                           (field_.size().technical_area_length == 0 ||
                            field_.in_technical_area(technical_corner, *signs.place(), -radius_));
  const bool is_late = now - member.since >= rules_.substitution_time;
  if (has_arrived || (is_late && (is_off || !signs.last_place)) || !rules_.robots_place_themselves())
    member.duty = Duty::waits;
}

// Until play starts, a robot that stands ready takes the place of one in the technical area.
void Squad::adopt_line_up(FieldPoint technical_corner, double now) {
  const auto find = [&](Duty duty, bool in_area) {
    return std::ranges::find_if(signs_, [&](const auto& each) {
      const std::optional<FieldPoint> place = each.second.place();
      return duty_of(each.first) == duty && place &&
             (in_area ? field_.in_technical_area(technical_corner, *place) : is_on_field(place));
    });
  };
  const auto off = find(Duty::plays, true);
  const auto on = find(Duty::waits, false);
  if (off == signs_.end() || on == signs_.end()) return;
  assign(off->first, Duty::waits, now);
  assign(on->first, Duty::plays, now);
}

// People take a robot off only at a stoppage, but it takes a while to show.
void Squad::name_absentee(Absence& absence, double now) {
  constexpr double lost_for_good = 3;
  if ((vacancies() >= 0 && state_.is_in_play) || now - absence.called <= StationSettings::gone_after) return;
  std::array<bool, 5> strongest{};
  for (const auto& [robot, member] : state_.members) {
    if (member.boot == 0 || (member.duty != Duty::plays && member.duty != Duty::leaves)) continue;
    const Signs& signs = signs_[robot];
    const std::array evidence{member.duty == Duty::leaves && now - member.since >= rules_.leaving_time,
                              signs.is_silent, signs.is_in_doubt, signs.booted >= absence.called,
                              signs.lost_since && now - *signs.lost_since > lost_for_good};
    if (evidence > strongest) std::tie(strongest, absence.robot) = std::pair{evidence, robot};
  }
  if (absence.robot != 0) assign(absence.robot, Duty::is_out, now);
}

// If another is away too, this one had only crashed.
void Squad::on_found_on_field(unsigned robot) {
  Member& member = state_.members[robot];
  const auto absence = std::ranges::find(state_.absences, robot, &Absence::robot);
  const bool is_another_away = std::ranges::any_of(state_.members, [&](const auto& other) {
    return other.second.duty == Duty::plays && other.second.boot != 0 && is_in_doubt(other.first);
  });
  const bool had_crashed =
      absence != state_.absences.end() && is_another_away && signs_[robot].booted > member.since;
  member.duty = had_crashed ? Duty::plays : Duty::waits;
  if (had_crashed) absence->robot = 0;
}

// Play is on and nobody has been taken off, so the robot that is missed least drives off by itself.
void Squad::send_surplus_off(double now) {
  constexpr double time_to_show = 3;
  if (!state_.is_in_play || state_.absences.empty() ||
      now - std::max(state_.started, state_.absences.back().called) < time_to_show)
    return;
  std::vector<unsigned> players;
  for (const auto& [robot, member] : state_.members) {
    if (member.duty == Duty::plays && member.boot != 0 && !signs_[robot].is_silent) players.push_back(robot);
  }
  const auto rank = [&](unsigned robot) {
    return std::tuple{!is_on_field(signs_[robot].place()), robot != keeper_, robot};
  };
  std::ranges::sort(players, {}, rank);
  for (; std::ssize(players) > places(); players.pop_back()) assign(players.back(), Duty::waits, now);
}

void Squad::observe(const Presences& robots, FieldPoint technical_corner, double now) {
  for (const auto& [robot, presence] : robots) {
    if (state_.members.contains(robot)) note(robot, presence, now);
  }
  if (played(now) == 0 && state_.substitution_ends == 0 && state_.absences.empty())
    adopt_line_up(technical_corner, now);
  for (auto& [robot, member] : state_.members) {
    if (member.duty == Duty::leaves) follow_leaver(robot, technical_corner, now);
    if (member.duty == Duty::is_out && is_on_field(signs_[robot].place())) on_found_on_field(robot);
    if (member.duty == Duty::is_called && (count(Duty::is_called) > vacancies() || signs_[robot].is_silent))
      member.duty = Duty::waits;
  }
  for (Absence& absence : state_.absences) {
    if (absence.robot == 0) name_absentee(absence, now);
  }
  send_surplus_off(now);
  while (!state_.is_in_play && count(Duty::is_called) < vacancies()) {
    const unsigned robot = next_to_come_on({Duty::waits}, now);
    if (robot == 0) break;
    state_.members[robot].duty = Duty::is_called;
  }
}

}  // namespace oranje::station
