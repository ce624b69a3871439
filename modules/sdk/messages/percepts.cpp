#include "oranje/messages/percepts.hpp"

#include "oranje/messages/convert.hpp"
#include "oranje/messages/detail/mirrors.hpp"

namespace oranje {

using Obstacle = msg::Percepts::Obstacle;
static_assert(detail::mirrors({Marker::unknown, Marker::cyan, Marker::magenta},
                              {Obstacle::UNKNOWN, Obstacle::CYAN, Obstacle::MAGENTA},
                              Obstacle::Marker_ARRAYSIZE));
static_assert(detail::mirrors({GoalColour::blue, GoalColour::yellow},
                              {msg::Percepts::Goal::BLUE, msg::Percepts::Goal::YELLOW},
                              msg::Percepts::Goal::Colour_ARRAYSIZE));

namespace {

template <class Item>
using Repeated = google::protobuf::RepeatedPtrField<Item>;

constexpr double farthest_percept_m = 1000;

bool is_near(RobotPoint point) { return point.dot(point) < square(farthest_percept_m); }

template <class Message>
void fill_object(Message* message, const SeenObject& object) {
  fill(message->mutable_position(), object.position);
  fill(message->mutable_spread(), object.spread);
  if (object.box.width == 0) return;
  msg::Percepts::Box* box = message->mutable_box();
  box->set_cx(static_cast<float>(object.box.centre.x));
  box->set_cy(static_cast<float>(object.box.centre.y));
  box->set_w(static_cast<float>(object.box.width));
  box->set_h(static_cast<float>(object.box.height));
}

template <class Message>
void read_object(const Message& message, Marker marker, std::vector<SeenObject>& objects) {
  const SeenObject object{point_in<RobotFrame>(message.position()),
                          from_message(message.spread()),
                          {{message.box().cx(), message.box().cy()}, message.box().w(), message.box().h()},
                          marker};
  if (is_near(object.position) && object.spread.is_valid()) objects.push_back(object);
}

void fill_sightings(Repeated<msg::Percepts::Sighting>* messages, const std::vector<Sighting>& sightings) {
  for (const Sighting& sighting : sightings) {
    msg::Percepts::Sighting* message = messages->Add();
    message->set_id(sighting.id);
    message->set_range(static_cast<float>(sighting.range));
    message->set_bearing(static_cast<float>(sighting.bearing));
  }
}

std::vector<Sighting> read_sightings(const Repeated<msg::Percepts::Sighting>& messages) {
  std::vector<Sighting> sightings;
  for (const msg::Percepts::Sighting& message : messages) {
    if (message.range() > 0 && is_near(RobotPoint::polar(message.range(), message.bearing()))) {
      sightings.push_back({message.id(), message.range(), message.bearing()});
    }
  }
  return sightings;
}

msg::Point* add_edge_point(msg::Percepts& message, Edge edge) {
  if (edge == Edge::line) return message.add_line_points();
  if (edge == Edge::wall) return message.add_wall_points();
  return edge == Edge::blue_goal ? message.add_blue_goal_points() : message.add_yellow_goal_points();
}

}  // namespace

msg::Percepts to_message(const Percepts& percepts, std::int64_t time_ns) {
  msg::Percepts message;
  message.set_time_ns(time_ns);
  fill(&message, percepts);
  return message;
}

void fill(msg::Percepts* blank, const Percepts& percepts) {
  msg::Percepts& message = *blank;
  for (const SeenObject& ball : percepts.balls) fill_object(message.add_balls(), ball);
  for (const SeenObject& obstacle : percepts.obstacles) {
    msg::Percepts::Obstacle* added = message.add_obstacles();
    fill_object(added, obstacle);
    added->set_marker(static_cast<msg::Percepts::Obstacle::Marker>(obstacle.marker));
  }
  for (const SeenGoal& goal : percepts.goals) {
    msg::Percepts::Goal* added = message.add_goals();
    added->set_colour(static_cast<msg::Percepts::Goal::Colour>(goal.colour));
    added->set_left_bearing(static_cast<float>(goal.left_bearing));
    added->set_right_bearing(static_cast<float>(goal.right_bearing));
  }
  for (const EdgePoint& point : percepts.edges) fill(add_edge_point(message, point.edge), point.position);
  if (!percepts.edges.empty()) {
    msg::Percepts::Viewpoint* viewpoint = message.mutable_viewpoint();
    viewpoint->set_forward(static_cast<float>(percepts.viewpoint.forward));
    viewpoint->set_left(static_cast<float>(percepts.viewpoint.left));
    viewpoint->set_height(static_cast<float>(percepts.viewpoint.height));
    viewpoint->set_angle_sigma(static_cast<float>(percepts.viewpoint.angle_sigma));
    viewpoint->set_tilt_sigma(static_cast<float>(percepts.viewpoint.tilt_sigma));
  }
  fill_sightings(message.mutable_landmarks(), percepts.landmarks);
  fill_sightings(message.mutable_teammates(), percepts.teammates);
  message.set_camera(percepts.camera);
  message.set_wall_ahead(percepts.wall_ahead);
  message.set_ball_held(percepts.ball_held);
}

Percepts from_message(const msg::Percepts& message) {
  Percepts percepts;
  percepts.obstacles.reserve(message.obstacles_size());
  for (const auto& ball : message.balls()) read_object(ball, Marker::unknown, percepts.balls);
  for (const auto& obstacle : message.obstacles()) {
    read_object(obstacle, static_cast<Marker>(obstacle.marker()), percepts.obstacles);
  }
  for (const auto& goal : message.goals()) {
    if (!std::isfinite(goal.left_bearing() + goal.right_bearing())) continue;
    percepts.goals.push_back(
        {static_cast<GoalColour>(goal.colour()), goal.left_bearing(), goal.right_bearing()});
  }
  const msg::Percepts::Viewpoint& view = message.viewpoint();
  if (view.height() > 0 && view.angle_sigma() > 0 && view.tilt_sigma() > 0 &&
      std::isfinite(view.forward() + view.left() + view.height() + view.angle_sigma() + view.tilt_sigma())) {
    percepts.viewpoint = {view.forward(), view.height(), view.angle_sigma(), view.tilt_sigma(), view.left()};
    percepts.edges.reserve(message.line_points_size());
    for (const auto& [edge, points] : {std::pair{Edge::line, &message.line_points()},
                                       {Edge::wall, &message.wall_points()},
                                       {Edge::blue_goal, &message.blue_goal_points()},
                                       {Edge::yellow_goal, &message.yellow_goal_points()}}) {
      for (const msg::Point& point : *points) {
        if (is_near(point_in<RobotFrame>(point)))
          percepts.edges.push_back({edge, point_in<RobotFrame>(point)});
      }
    }
  }
  percepts.landmarks = read_sightings(message.landmarks());
  percepts.teammates = read_sightings(message.teammates());
  percepts.camera = message.camera();
  percepts.wall_ahead = message.wall_ahead();
  percepts.ball_held = message.ball_held();
  return percepts;
}

}  // namespace oranje
