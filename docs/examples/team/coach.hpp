#pragma once

#include <oranje/messages/convert.hpp>
#include <oranje/messages/module.hpp>
#include <oranje/messages/play.hpp>

#include "mark.pb.h"

namespace lions {

using namespace oranje;

/// Four times a second, names the opponent without the ball that is deepest in the own half.
class Coach : public Module {
 public:
  explicit Coach(ModuleContext& context) {
    msgbus::Node& node = context.node();
    node.subscribe<msg::WorldState>(
        [&node](const msg::WorldState& world, Time) { node.publish(mark_in(situation_in(world, 0))); },
        {.period = std::chrono::milliseconds{250}});
  }

 private:
  static Mark mark_in(const Situation& situation) {
    Mark mark;
    if (!situation.pose || !situation.ball) return mark;
    for (const Situation::Robot& robot : situation.robots) {
      const FieldPoint place = situation.pose->from_robot(robot.position);
      const bool is_free = !robot.is_teammate && distance(robot.position, situation.ball->position) > 1;
      if (is_free && place.x < mark.opponent().x()) fill(mark.mutable_opponent(), place);
    }
    return mark;
  }
};

}  // namespace lions
