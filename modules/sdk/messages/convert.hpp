#pragma once

#include "oranje/base/geometry.hpp"
#include "oranje/messages/geometry.pb.h"

// Between messages and the plain types. Reading names the frame, which a message only has in a comment.
namespace oranje {

template <class Frame>
Vec<Frame> point_in(const msg::Point& point) {
  return {point.x(), point.y()};
}

template <class Frame>
Pose<Frame> pose_in(const msg::Pose& pose) {
  return {{pose.x(), pose.y()}, pose.heading()};
}

inline Spread from_message(const msg::Spread& spread) { return {spread.xx(), spread.xy(), spread.yy()}; }
inline Twist from_message(const msg::Twist& twist) { return {twist.forward(), twist.turn(), twist.left()}; }

template <class Frame>
void fill(msg::Point* message, Vec<Frame> point) {
  message->set_x(static_cast<float>(point.x));
  message->set_y(static_cast<float>(point.y));
}

template <class Frame>
void fill(msg::Pose* message, const Pose<Frame>& pose) {
  message->set_x(pose.position.x);
  message->set_y(pose.position.y);
  message->set_heading(pose.heading);
}

inline void fill(msg::Spread* message, const Spread& spread) {
  message->set_xx(static_cast<float>(spread.xx));
  message->set_xy(static_cast<float>(spread.xy));
  message->set_yy(static_cast<float>(spread.yy));
}

inline void fill(msg::Twist* message, Twist twist) {
  message->set_forward(static_cast<float>(twist.forward));
  message->set_turn(static_cast<float>(twist.turn));
  message->set_left(static_cast<float>(twist.left));
}

}  // namespace oranje
