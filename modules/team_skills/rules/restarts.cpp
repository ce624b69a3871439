#include "team_skills/rules/restarts.hpp"

#include "oranje/soccer/ball_handling.hpp"

namespace oranje::team {
namespace {

bool is_from_the_spot(SetPiece piece) { return piece == SetPiece::penalty || piece == SetPiece::shoot_out; }

double time_allowed(SetPiece piece, const RuleSettings& rules) {
  if (piece == SetPiece::shoot_out) return HUGE_VAL;  // play does not open after it
  if (piece == SetPiece::none || piece == SetPiece::dropped_ball) return -HUGE_VAL;
  return piece == SetPiece::penalty ? rules.penalty_time : rules.restart_time;
}

}  // namespace

std::map<unsigned, FieldPoint> field_players(const Game& game, const Config& settings) {
  std::map<unsigned, FieldPoint> players;
  for (const auto& [robot, pose] : game.situation.teammates) {
    if (game.plans.contains(robot)) players[robot] = pose.position;
  }
  players[game.me] = game.situation.pose->position;
  players.erase(settings.team_skills.keeper);
  return players;
}

void Restarts::on_call(const Game& game) {
  open_ = has_left_ = false;
  kicked_at_.reset();
  moving_since_.reset();
  receiver_ = 0;
  if (game.call.phase == Phase::playing) return;
  spot_.reset();
  takes_ = false;
  empty_spots_ = 0;
  if (game.situation.pose) aim_side_ = std::copysign(1.0, game.situation.pose->position.y);
}

FieldPoint Restarts::penalty_aim() const {
  return field_.goal_post(End::their, aim_side_) -
         FieldPoint{0, aim_side_ * 3.5 * settings_.field.ball_radius};
}

bool Restarts::is_over(const Game& game) {
  constexpr double sure_after = 0.08;
  constexpr double stopwatch_doubt = 0.2;  // s; the referee's may have started later than the robot's
  const double margin = settings_.passing.margin;
  if (game.now() - game.call.since > time_allowed(game.call.piece, settings_.rules) + stopwatch_doubt)
    return true;
  const std::optional<FieldPoint> ball = game.situation.ball_on_field();
  if (game.call.piece == SetPiece::shoot_out) return false;
  if (!ball || !spot_ || distance(*ball, *spot_) < settings_.rules.least_kick + margin / 2) {
    moving_since_.reset();
    return false;
  }
  moving_since_ = moving_since_.value_or(game.now());
  return game.now() - *moving_since_ >= sure_after;
}

// A ball that is not where the rules put it has yet to be carried there.
std::optional<FieldPoint> Restarts::find_spot(const Game& game, FieldPoint last_ball) {
  constexpr double tolerance = 1.2;
  constexpr double smoothing = 0.3;
  constexpr double trusted_for = 1;
  const Call& call = game.call;
  if (call.piece == SetPiece::kickoff || is_from_the_spot(call.piece))
    return spot_ = expected_spot(call, last_ball, settings_);
  if (call.phase == Phase::playing && spot_) return spot_;
  const std::optional<FieldPoint> ball = game.situation.ball_on_field();
  if (ball && game.situation.ball->age < trusted_for / 2 &&
      distance(*ball, expected_spot(call, *ball, settings_)) < tolerance) {
    spot_ = spot_ && distance(*spot_, *ball) < 0.5 ? *spot_ + (*ball - *spot_) * smoothing : *ball;
    spot_seen_at_ = game.now();
    empty_spots_ = 0;
  }
  if (game.now() - spot_seen_at_ > trusted_for) spot_.reset();
  return spot_ ? spot_ : guess_spot(game, last_ball);
}

// Where the ball went out, or else on the other side of the field.
std::optional<FieldPoint> Restarts::guess_spot(const Game& game, FieldPoint last_ball) {
  constexpr double time_to_carry = 2.5;
  const double plain_view = settings_.rules.opponent_distance + 1.2;
  const bool has_sides = game.call.piece != SetPiece::free_kick && game.call.piece != SetPiece::dropped_ball;
  if (empty_spots_ >= (has_sides ? 2 : 1)) return std::nullopt;
  const FieldPoint guess =
      expected_spot(game.call, {last_ball.x, empty_spots_ == 0 ? last_ball.y : -last_ball.y}, settings_);
  const auto is_there = [&](const auto& player) { return distance(player.second, guess) < plain_view; };
  if (game.now() - game.call.since < time_to_carry ||
      std::ranges::none_of(field_players(game, settings_), is_there))
    nobody_there_at_ = game.now();
  if (game.now() - nobody_there_at_ > 0.3) {
    ++empty_spots_;
    nobody_there_at_ = game.now();
  }
  return guess;
}

Action Restarts::take(const Game& game, const LineUp& line) {
  constexpr double gently = 0.3;
  const Situation& situation = game.situation;
  const bool shoots = is_from_the_spot(game.call.piece);
  constexpr double time_to_leave = 0.5;
  if (game.progress.has_ended(shoots ? skill::turn_shoot : skill::aim_and_pass, Progress::State::done))
    kicked_at_ = game.now();
  // A kick that left the ball where it was is tried again.
  const std::optional<FieldPoint> ball = situation.ball_on_field();
  if (kicked_at_ && game.now() - *kicked_at_ > time_to_leave && !has_left_ && ball) {
    has_left_ = distance(*ball, *spot_) > settings_.rules.least_kick;
    if (!has_left_) kicked_at_.reset();
  }
  if (kicked_at_) return {skill::stand_by};
  const FieldPoint own = situation.pose->position;
  FieldPoint target = own + (*spot_ - own).unit() * settings_.passing.shortest * 2;
  if (!shoots) {
    std::map<unsigned, FieldPoint> mates = field_players(game, settings_);
    mates.erase(game.me);
    for (const auto& [robot, place] : share_out({line.places.at(1)}, mates)) {
      receiver_ = robot;
      target = mates.at(robot);
    }
  }
  if (situation.holds_ball()) {
    return shoots ? Action{.skill = skill::turn_shoot, .heading = (penalty_aim() - own).angle()}
                  : Action{.skill = skill::aim_and_pass, .position = target};
  }
  // The robot first gets into line, or it would have to move the ball to aim.
  const FieldPoint way = ((shoots ? penalty_aim() : target) - *spot_).unit();
  const bool is_in_line =
      distance(own, *spot_) < 1.15 && way.dot((*spot_ - own).unit()) > (shoots ? 0.98 : 0.8);
  const bool has_time = game.now() - game.call.since < time_allowed(game.call.piece, settings_.rules) - 2;
  if (!is_in_line && has_time && !game.progress.is_running(skill::go_to_object))
    return {.skill = skill::stand_by, .position = *spot_ - way * (contact_distance(settings_) + 0.25)};
  return {.skill = skill::go_to_object, .speed = gently};
}

std::optional<Action> Restarts::choose(const Game& game, FieldPoint last_ball) {
  const Call& call = game.call;
  const bool started = call.phase == Phase::playing;
  open_ = open_ || (started && is_over(game));
  if (open_) return std::nullopt;
  const std::map<unsigned, FieldPoint> players = field_players(game, settings_);
  const double off_ball = contact_distance(settings_) + 0.15;
  if (!players.contains(game.me)) {
    find_spot(game, last_ball);
    // At a penalty it blocks the shot, but stays in its area.
    return Action{.skill = skill::keep_goal, .keep_off = off_ball};
  }
  const bool had_spot = spot_.has_value();
  const std::optional<FieldPoint> spot = find_spot(game, last_ball);
  if (!spot) return Action{skill::seek};
  const LineUp line = line_up(call, *spot, penalty_aim(), players.size(), settings_);
  const std::size_t place = share_out(line.places, players).at(game.me);

  // After the whistle the taker changes only for one that stands at the ball, or when the ball is first
  // found.
  if (!started || !had_spot || distance(players.at(game.me), *spot) < 1)
    takes_ = call.has_own_taker() && place == 0;
  if (started && takes_ && spot_) return take(game, line);
  if (call.piece == SetPiece::shoot_out && !takes_) {
    const FieldPose aside =
        parking_place(game, field_).value_or(FieldPose{{-1.0 * game.me, -field_.half_width()}});
    return Action{.skill = skill::stand_by, .position = aside.position, .keep_off = line.keep_off};
  }
  const bool too_near = distance(players.at(game.me), *spot) < line.keep_off - settings_.passing.margin / 2;
  if (started && spot_ && !too_near) return Action{skill::stand_by};
  // A robot that is still far from its place may cut across, as long as it keeps clear of the ball.
  return Action{
      .skill = skill::stand_by, .position = line.places[place], .keep_off = takes_ ? off_ball : 2 * off_ball};
}

}  // namespace oranje::team
