#include "team_skills/rules/rule_keeper.hpp"

#include "oranje/soccer/area.hpp"

namespace oranje::team {
namespace {

// A needless pass costs less than a goal that does not count, so a slow ball beside an opponent counts as
// theirs.
bool is_with_opponent(const Situation& situation, const Config& settings) {
  if (situation.holder != Holder::nobody || !situation.ball) return situation.holder == Holder::opponent;
  return std::ranges::any_of(situation.robots, [&](const Situation::Robot& robot) {
    return !robot.is_teammate &&
           distance(robot.position, situation.ball->position) <
               1.2 * settings.world_model.possession_distance &&
           distance(robot.velocity, situation.ball->velocity) < 2 * settings.world_model.possession_speed;
  });
}

}  // namespace

void RuleKeeper::on_call(const Game& game) {
  restarts_.on_call(game);
  have_had_ball_.clear();
  turns_shown_ = 0;
  receiver_ = 0;
  outside_area_at_ = game.now();
}

void RuleKeeper::watch(Game& game) {
  constexpr double sure_of_opponent = 0.25;
  constexpr double pass_flight = 1.5;
  const Situation& situation = game.situation;
  if (const std::optional<FieldPoint> ball = situation.ball_on_field()) {
    // A ball that is out of sight rolls on in the model, and the referee goes by where it left the field.
    if (field_.contains(last_ball_) || field_.contains(*ball) || situation.ball->age < 0.2)
      last_ball_ = *ball;
    ball_known_at_ = game.now();
  }
  if (situation.holder == Holder::me || situation.holder == Holder::teammate)
    have_had_ball_.insert(situation.holder_id);
  if (!is_with_opponent(situation, settings_)) not_theirs_at_ = game.now();
  if (game.now() - not_theirs_at_ > sure_of_opponent) have_had_ball_.clear();
  game.may_score = !settings_.rules.pass_before_goal || have_had_ball_.size() >= 2;
  if (situation.holds_ball()) held_at_ = game.now();
  if (game.now() - passed_at_ > pass_flight || situation.holder == Holder::teammate) receiver_ = 0;
}

// Left, right and back again.
Action RuleKeeper::prove_alive(const Game& game) {
  constexpr std::array turns{0.5, -1.0, 0.5};
  if (game.progress.is_running(skill::turn) && turns_shown_ > 0) return game.progress.action;
  return turns_shown_ < turns.size() ? Action{.skill = skill::turn, .angle = turns.at(turns_shown_++)}
                                     : Action{};
}

// The nearest robot goes to where the ball was. Then they spread over the field, and move on a place at
// times.
Action RuleKeeper::look_for_ball(const Game& game) const {
  constexpr double first_look = 2;
  constexpr double look_time = 4;
  constexpr std::array<FieldPoint, 6> tour{
      {{-0.6, 0.55}, {0, 0.55}, {0.6, 0.55}, {0.6, -0.55}, {0, -0.55}, {-0.6, -0.55}}};
  const std::map<unsigned, FieldPoint> players = field_players(game, settings_);
  const double lost_for = game.now() - std::max(ball_known_at_, game.call.since);
  const FieldPoint last = field_.clamp(last_ball_, 1);
  FieldPoint place = last;
  if (lost_for > first_look || !share_out({last}, players).contains(game.me)) {
    const auto rank = static_cast<std::size_t>(std::distance(players.begin(), players.find(game.me)));
    const FieldPoint share = tour.at(
        (rank * tour.size() / players.size() + static_cast<std::size_t>(lost_for / look_time)) % tour.size());
    place = {share.x * field_.half_length(), share.y * field_.half_width()};
  }
  return {.skill = skill::stand_by,
          .position = Area::penalty_near(field_, place).outside(place, settings_.passing.margin)};
}

std::optional<Action> RuleKeeper::take_over(const Game& game) {
  const Phase phase = game.call.phase;
  if (game.blind || phase == Phase::stopped || phase == Phase::kickoff) return Action{};
  if (phase == Phase::proving_alive) return prove_alive(game);
  // A lost robot that is to park stays put: looking round could make it one too many on the field.
  if (!game.situation.pose) return phase == Phase::parking ? Action{} : Action{skill::seek, Object::own_pose};
  if (phase == Phase::parking) {
    const std::optional<FieldPose> place = parking_place(game, field_);
    return place ? Action{.skill = skill::stand_by, .position = place->position, .heading = place->heading}
                 : Action{};
  }
  std::optional<Action> action = restarts_.choose(game, last_ball_);
  if (action && restarts_.receiver() != 0)
    std::tie(receiver_, passed_at_) = std::pair{restarts_.receiver(), game.now()};
  return action && action->skill == skill::seek ? look_for_ball(game) : action;
}

// One field player may be in a penalty area, for a while, and none in a goal area.
std::optional<FieldPoint> RuleKeeper::place_outside_area(const Game& game) {
  constexpr double time_to_leave = 3;
  constexpr double braking_room = 1.2;
  const Situation& situation = game.situation;
  const FieldPoint own = situation.pose->position;
  const FieldPoint ball = *situation.ball_on_field();
  const End end = Area::end_near(ball);
  const Area area = Area::penalty(field_, end);
  const double margin = settings_.passing.margin;
  if (area.gap(own) > margin / 2) outside_area_at_ = game.now();
  if (game.now() - outside_area_at_ > settings_.rules.penalty_area_time - time_to_leave)
    return area.outside(own, 2 * margin);
  if (area.gap(ball) > braking_room || situation.holds_ball()) return std::nullopt;
  bool must_wait = Area::goal(field_, end).gap(ball) < 0;
  // Who is in the area comes first, and then who is nearer the ball.
  const auto claim = [&](FieldPoint robot) {
    return distance(robot, ball) - (area.gap(robot) < margin / 2 ? 100 : 0);
  };
  for (const auto& [robot, position] : field_players(game, settings_))
    must_wait =
        must_wait || (robot != game.me && claim(position) < claim(own) &&
                      (area.gap(position) < margin / 2 || game.plans.at(robot).role == Role::striker));
  return must_wait
             ? std::optional{area.outside(area.gap(own) < margin ? own : field_.clamp(ball, 0), 1.5 * margin)}
             : std::nullopt;
}

Action RuleKeeper::amend(const Game& game, Action wanted) {
  const Situation& situation = game.situation;
  if (static_cast<int>(game.me) == settings_.team_skills.keeper) return wanted;
  if (!situation.ball) return look_for_ball(game);
  const bool is_receiver =
      std::ranges::any_of(game.plans, [&](const auto& each) { return each.second.pass_to == game.me; });
  constexpr double just_played = 0.8;
  if (is_receiver && game.now() - held_at_ > just_played && situation.holder != Holder::opponent)
    wanted = {situation.holder == Holder::teammate ? skill::stand_by : skill::intercept};
  const std::optional<FieldPoint> outside = place_outside_area(game);
  if (wanted.skill != skill::stand_by && !outside) return wanted;
  const FieldPoint place =
      wanted.skill == skill::stand_by ? wanted.position.value_or(situation.pose->position) : *outside;
  const FieldPoint lawful = Area::penalty_near(field_, place).outside(place, settings_.passing.margin);
  if (wanted.skill == skill::stand_by && lawful == place) return wanted;
  return {.skill = skill::stand_by, .position = lawful};
}

}  // namespace oranje::team
