#include "world_model/answers.hpp"

#include "oranje/messages/convert.hpp"
#include "world_model/team/report_codec.hpp"

namespace oranje::world {

std::vector<std::pair<Answers::Kind, Tracked>> Answers::robots() const {
  std::vector<std::pair<Kind, Tracked>> all;
  all.reserve(snapshot_.teammates.size() + snapshot_.obstacles.size());
  for (const Teammate& mate : snapshot_.teammates) {
    if (mate.track) all.emplace_back(msg::Track::TEAMMATE, *mate.track);
  }
  for (const Tracked& obstacle : snapshot_.obstacles)
    all.emplace_back(obstacle.matched ? msg::Track::OPPONENT : msg::Track::UNMATCHED, obstacle);
  return all;
}

void Answers::fill_track(msg::Track& track, Kind kind, const Tracked& object) const {
  track.set_kind(kind);
  track.set_id(object.id);
  track.set_age(static_cast<float>(std::max(snapshot_.here.time - object.seen, 0.0)));
  track.set_seen_by(object.seen_by == 0 ? robot_ : object.seen_by);
  oranje::fill(track.mutable_relative(), object.motion.position);
  oranje::fill(track.mutable_relative_velocity(), object.motion.velocity);
  oranje::fill(track.mutable_spread(), object.spread);
  if (snapshot_.here.localised) {
    const Placed placed = on_field(object, snapshot_.here);
    oranje::fill(track.mutable_position(), placed.motion.position);
    oranje::fill(track.mutable_velocity(), placed.motion.velocity);
    oranje::fill(track.mutable_spread(), placed.spread);
  }
}

void Answers::fill_world_state(msg::WorldState& state, std::int64_t time_ns) const {
  state.set_time_ns(time_ns);
  state.set_localised(snapshot_.here.localised);
  oranje::fill(state.mutable_pose(), snapshot_.here.field.pose);
  fill(state.mutable_pose_spread(), snapshot_.here.field.covariance);
  oranje::fill(state.mutable_velocity(), snapshot_.here.velocity);
  if (snapshot_.ball) fill_track(*state.mutable_ball(), msg::Track::BALL, *snapshot_.ball);
  state.set_holds_ball(snapshot_.holder == Holder::me);
  for (const auto& [kind, robot] : robots()) fill_track(*state.add_obstacles(), kind, robot);
  for (const Teammate& mate : snapshot_.teammates) {
    msg::Teammate* added = state.add_teammates();
    added->set_robot(mate.robot);
    added->set_holds_ball(mate.holds_ball);
    if (mate.pose) oranje::fill(added->mutable_pose(), *mate.pose);
  }
  if (snapshot_.their_goal) oranje::fill(state.mutable_their_goal(), *snapshot_.their_goal);
  if (snapshot_.own_goal) oranje::fill(state.mutable_own_goal(), *snapshot_.own_goal);
  state.set_blind_for(static_cast<float>(snapshot_.blind_for));
  *state.mutable_possession() = possession();
}

msg::Possession Answers::possession() const {
  msg::Possession possession;
  possession.set_holder(static_cast<msg::Possession::Holder>(snapshot_.holder));
  possession.set_id(snapshot_.holder_id);
  return possession;
}

Tracked Answers::predicted(Kind kind, Tracked object, double ahead) const {
  const bool is_ball = kind == msg::Track::BALL;
  const BallModel model = is_ball && settings_.world_model.ball_tracker == "kalman"
                              ? BallModel::measured(settings_.field)
                              : BallModel::published();
  if (snapshot_.here.localised) {
    const Moving<FieldFrame> now = on_field(object, snapshot_.here).motion;
    const Moving<FieldFrame> later =
        is_ball ? model.roll(field_, now, ahead) : drive_on(field_, now, settings_.body.radius, ahead);
    object.motion = relative_to({later}, snapshot_.here, 0).motion;
  } else {
    object.motion = model.roll(object.motion, ahead);
  }
  const double agility =
      is_ball ? settings_.world_model.ball_acceleration : settings_.world_model.robot_acceleration;
  object.spread = object.spread + Spread::round(agility * ahead * std::sqrt((1 + ahead) / 3));
  return object;
}

msg::ObjectInfo Answers::object_info(const msg::ObjectQuery& query) const {
  constexpr double furthest_ahead = 60;
  std::vector<std::pair<Kind, Tracked>> objects = robots();
  if (snapshot_.ball) objects.emplace_back(msg::Track::BALL, *snapshot_.ball);
  objects.emplace_back(msg::Track::TEAMMATE,
                       Tracked{{{}, snapshot_.here.velocity.linear()}, {}, snapshot_.here.time, 0, robot_});
  msg::ObjectInfo info;
  if (std::isnan(query.ahead()) || query.ahead() < 0 || query.ahead() > furthest_ahead) return info;
  for (const auto& [kind, object] : objects) {
    if (kind != query.kind() || (kind != msg::Track::BALL && object.id != query.id())) continue;
    fill_track(*info.mutable_track(), kind, predicted(kind, object, query.ahead()));
    info.set_radius(
        static_cast<float>(kind == msg::Track::BALL ? settings_.field.ball_radius : settings_.body.radius));
  }
  return info;
}

msg::BlobsInRange Answers::blobs_in_range(const msg::BlobQuery& query) const {
  const double radius = settings_.body.radius;
  double width = wrap_angle(static_cast<double>(query.to_bearing()) - query.from_bearing());
  if (width <= 1e-6) width += 2 * pi;
  std::vector<std::pair<Kind, Tracked>> found = robots();
  std::ranges::stable_sort(found, {}, [](const auto& each) { return each.second.motion.position.norm(); });
  msg::BlobsInRange answer;
  for (const auto& [kind, blob] : found) {
    const RobotPoint centre = blob.motion.position;
    const double half_span = centre.norm() > radius ? std::asin(radius / centre.norm()) : pi;
    const double off_middle = std::abs(wrap_angle(centre.angle() - query.from_bearing() - width / 2));
    if (centre.norm() - radius <= query.range() && off_middle <= width / 2 + half_span)
      fill_track(*answer.add_blobs(), kind, blob);
  }
  return answer;
}

msg::FixedObjects Answers::fixed_objects() const {
  constexpr int most_objects = 128;  // the answer must fit a queue
  msg::FixedObjects answer;
  const auto add = [&](const std::string& name, FieldPoint position) {
    if (answer.objects_size() == most_objects) return;
    msg::FixedObjects::Object* object = answer.add_objects();
    object->set_name(name);
    oranje::fill(object->mutable_position(), position);
    if (snapshot_.here.localised)
      oranje::fill(object->mutable_relative(), snapshot_.here.field.pose.to_robot(position));
  };
  const FieldSettings& size = field_.size();
  if (size.coloured_goals) {
    answer.set_their_goal_colour(size.their_goal);
    answer.set_own_goal_colour(size.their_goal == "yellow" ? "blue" : "yellow");
  }
  answer.set_field_length(static_cast<float>(size.length));
  answer.set_field_width(static_cast<float>(size.width));
  answer.set_goal_width(static_cast<float>(size.goal_width));
  add("centre_spot", {});
  for (const auto& [end, name] : {std::pair{End::own, "own"}, std::pair{End::their, "their"}}) {
    add(std::string{name} + "_goal", field_.goal_centre(end));
    add(std::string{name} + "_penalty_spot", field_.penalty_spot(end));
  }
  for (const Numbers& row : size.landmarks)
    add("landmark_" + std::to_string(std::lround(row[0])), {row[1], row[2]});
  return answer;
}

}  // namespace oranje::world
