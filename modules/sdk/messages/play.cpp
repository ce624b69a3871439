#include "oranje/messages/play.hpp"

#include "oranje/base/detail/text.hpp"
#include "oranje/messages/convert.hpp"
#include "oranje/messages/detail/mirrors.hpp"

namespace oranje {

// The plain enums are cast from and to the messages'.
static_assert(detail::mirrors({Object::ball, Object::their_goal, Object::own_goal, Object::own_pose},
                              {msg::Act::BALL, msg::Act::THEIR_GOAL, msg::Act::OWN_GOAL, msg::Act::OWN_POSE},
                              msg::Act::Object_ARRAYSIZE));
static_assert(detail::mirrors({Holder::nobody, Holder::me, Holder::teammate, Holder::opponent},
                              {msg::Possession::NOBODY, msg::Possession::ME, msg::Possession::TEAMMATE,
                               msg::Possession::OPPONENT},
                              msg::Possession::Holder_ARRAYSIZE));
using State = msg::GameState;
static_assert(detail::mirrors({Phase::stopped, Phase::kickoff, Phase::playing, Phase::positioning,
                               Phase::parking, Phase::proving_alive},
                              {State::STOPPED, State::KICKOFF, State::PLAYING, State::POSITIONING,
                               State::PARKING, State::PROVING_ALIVE},
                              State::Phase_ARRAYSIZE));
using Piece = msg::SetPiece;
static_assert(detail::mirrors({SetPiece::none, SetPiece::kickoff, SetPiece::free_kick, SetPiece::goal_kick,
                               SetPiece::throw_in, SetPiece::corner, SetPiece::penalty,
                               SetPiece::dropped_ball, SetPiece::shoot_out},
                              {Piece::NONE, Piece::KICKOFF, Piece::FREE_KICK, Piece::GOAL_KICK,
                               Piece::THROW_IN, Piece::CORNER, Piece::PENALTY, Piece::DROPPED_BALL,
                               Piece::SHOOT_OUT},
                              Piece::Kind_ARRAYSIZE));
static_assert(detail::mirrors({Parking::pose, Parking::technical_area, Parking::touch_line},
                              {msg::Sideline::PARKING_POSE, msg::Sideline::TECHNICAL_AREA,
                               msg::Sideline::TOUCH_LINE},
                              msg::Sideline::Place_ARRAYSIZE));

msg::Act::Skill released_skill(std::string name) {
  for (char& letter : name) letter = static_cast<char>(std::toupper(static_cast<unsigned char>(letter)));
  msg::Act::Skill skill = msg::Act::NONE;
  msg::Act::Skill_Parse(name, &skill);
  return skill;
}

msg::Act to_message(const Action& action) {
  msg::Act act;
  act.set_skill(released_skill(action.skill));
  if (act.skill() == msg::Act::NONE) act.set_name(action.skill);
  for (const auto& [name, value] : action.parameters) {
    msg::Act::Parameter& parameter = *act.add_parameters();
    parameter.set_name(name);
    parameter.set_value(value);
  }
  act.set_object(static_cast<msg::Act::Object>(action.object));
  if (action.position) fill(act.mutable_position(), *action.position);
  if (action.heading) act.set_heading(static_cast<float>(*action.heading));
  if (action.angle) act.set_angle(static_cast<float>(*action.angle));
  act.set_speed(static_cast<float>(action.speed));
  act.set_leeway(static_cast<float>(action.leeway));
  act.set_least_chance(static_cast<float>(action.least_chance));
  act.set_off_walls(action.off_walls);
  act.set_keep_off(static_cast<float>(action.keep_off));
  return act;
}

Action from_message(const msg::Act& act) {
  Action action{
      .skill = act.skill() == msg::Act::NONE ? act.name() : in_lower_case(msg::Act::Skill_Name(act.skill())),
      .object = static_cast<Object>(act.object()),
      .speed = act.speed(),
      .leeway = act.leeway(),
      .least_chance = act.least_chance(),
      .off_walls = act.off_walls(),
      .keep_off = act.keep_off()};
  for (const msg::Act::Parameter& parameter : act.parameters())
    action.parameters[parameter.name()] = parameter.value();
  if (act.has_position()) action.position = point_in<FieldFrame>(act.position());
  if (act.direction_case() == msg::Act::kHeading) action.heading = act.heading();
  if (act.direction_case() == msg::Act::kAngle) action.angle = act.angle();
  return action;
}

Situation situation_in(const msg::WorldState& world, double time) {
  Situation situation{.time = time,
                      .velocity = from_message(world.velocity()),
                      .holder = static_cast<Holder>(world.possession().holder()),
                      .holder_id = world.possession().id()};
  if (world.localised()) situation.pose = pose_in<FieldFrame>(world.pose());
  if (const msg::Track& ball = world.ball(); world.has_ball()) {
    situation.ball = {point_in<RobotFrame>(ball.relative()), point_in<RobotFrame>(ball.relative_velocity()),
                      ball.age(), ball.seen_by()};
  }
  if (world.has_their_goal()) situation.their_goal = point_in<RobotFrame>(world.their_goal());
  if (world.has_own_goal()) situation.own_goal = point_in<RobotFrame>(world.own_goal());
  situation.robots.reserve(world.obstacles_size());
  for (const msg::Track& robot : world.obstacles()) {
    situation.robots.push_back({point_in<RobotFrame>(robot.relative()),
                                point_in<RobotFrame>(robot.relative_velocity()),
                                robot.kind() == msg::Track::TEAMMATE});
  }
  for (const msg::Teammate& mate : world.teammates()) {
    if (mate.has_pose()) situation.teammates[mate.robot()] = pose_in<FieldFrame>(mate.pose());
  }
  return situation;
}

Call call_in(const msg::GameState& state, msgbus::Time start) {
  return {static_cast<Phase>(state.phase()),
          static_cast<SetPiece>(state.set_piece().kind()),
          state.set_piece().ours(),
          msgbus::to_seconds(msgbus::time_from_ns(state.since_ns()) - start) - state.late_by(),
          state.changes_of_ends(),
          state.set_piece().turn(),
          static_cast<Parking>(state.sideline().place()),
          {static_cast<double>(state.sideline().end()), static_cast<double>(state.sideline().side())}};
}

}  // namespace oranje
