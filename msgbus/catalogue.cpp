#include "msgbus/catalogue.hpp"

#include <google/protobuf/descriptor.h>

#include <algorithm>
#include <array>
#include <stdexcept>

namespace msgbus {
namespace {

template <class Item, class Predicate>
const Item* first_where(const std::vector<Item>& items, Predicate matches) {
  const auto found = std::ranges::find_if(items, matches);
  return found == items.end() ? nullptr : &*found;
}

bool is_tool(ModuleId id) { return id >= first_tool && id <= last_tool; }

}  // namespace

const std::string& Topic::name() const { return type->name(); }

Catalogue::Catalogue(std::vector<ModuleInfo> modules, std::vector<Topic> topics)
    : modules_{std::move(modules)}, topics_{std::move(topics)} {
  for (const ModuleInfo& module : modules_) {
    if (module.id == any_module || module.id >= first_tool || find_module(module.id) != &module) {
      throw std::logic_error{"module " + module.name + " has a reserved or repeated id"};
    }
  }
  for (const Topic& topic : topics_) {
    if (find_topic(topic.id) != &topic || find_topic(topic.name()) != &topic) {
      throw std::logic_error{"message " + topic.name() + " repeats an id or a name"};
    }
  }
}

const Topic* Catalogue::find_topic(std::uint32_t id) const {
  return first_where(topics_, [id](const Topic& topic) { return topic.id == id; });
}

const Topic* Catalogue::find_topic(std::string_view name) const {
  return first_where(topics_, [name](const Topic& topic) { return topic.name() == name; });
}

const ModuleInfo* Catalogue::find_module(ModuleId id) const {
  return first_where(modules_, [id](const ModuleInfo& module) { return module.id == id; });
}

const ModuleInfo* Catalogue::find_module(std::string_view name) const {
  return first_where(modules_, [name](const ModuleInfo& module) { return module.name == name; });
}

const Topic& Catalogue::topic_of(MessageType type) const {
  const Topic* topic = first_where(topics_, [type](const Topic& each) { return each.type == type; });
  if (topic == nullptr)
    throw std::logic_error{type->name() + " is not in the table of messages: register it"};
  return *topic;
}

std::string Catalogue::module_name(ModuleId id) const {
  if (const ModuleInfo* module = find_module(id)) return module->name;
  if (id == any_module) return "any";
  if (id == gateway_module) return "gateway";
  return (is_tool(id) ? "tool" : "module") + std::to_string(id);
}

bool Catalogue::may_address(ModuleId from, ModuleId to) const {
  if (is_tool(from)) return true;
  const ModuleInfo* caller = find_module(from);
  const ModuleInfo* callee = find_module(to);
  // A module that only another program knows, as in a team's log, has been held to the rule by that program.
  return callee != nullptr && (caller == nullptr || caller->layer >= callee->layer);
}

std::string_view to_string(Kind kind) {
  constexpr std::array names{"order", "question", "notification", "broadcast", "sample"};
  return names.at(static_cast<std::size_t>(kind));
}

std::string_view to_string(Reach reach) { return reach == Reach::robot ? "robot" : "team"; }

}  // namespace msgbus
