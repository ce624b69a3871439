#include "simulator/stage.hpp"

#include "oranje/messages/table.hpp"

namespace oranje::sim {

const msg::WorldState& LatestWorld::state() const {
  if (!unparsed_.empty()) state_.ParseFromString(unparsed_);
  unparsed_.clear();
  return state_;
}

void Rig::observe_through(msgbus::Node& observer) {
  observer.subscribe_bytes(catalogue().topic_of(msg::WorldState::descriptor()),
                           [this](const std::string& bytes, msgbus::Time) { world.hear(bytes); }, {});
  observer.subscribe<msg::TeamPlan>([this](const msg::TeamPlan& latest, msgbus::Time) { hear(latest); });
}

void Rig::hear(const msg::TeamPlan& latest) {
  if (plan && (plan->role() != latest.role() || plan->role_name() != latest.role_name())) ++role_changes;
  plan = latest;
}

msgbus::Event truth_event(const msg::Truth& truth, msgbus::Time time) {
  msgbus::Event event;
  event.set_time_ns(msgbus::to_ns(time));
  event.mutable_sample()->set_topic(catalogue().topic_of(msg::Truth::descriptor()).id);
  event.mutable_sample()->set_payload(truth.SerializeAsString());
  return event;
}

}  // namespace oranje::sim
