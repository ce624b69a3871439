#pragma once

#include <any>
#include <functional>
#include <map>
#include <typeindex>

#include "msgbus/catalogue.hpp"
#include "oranje/base/settings.hpp"

namespace msgbus {
class Module;
}
namespace drivers {
class Board;
}

namespace oranje {

using msgbus::Kind;
using msgbus::Module;
using msgbus::Reach;

class ModuleContext;
class Play;
class Skill;
class Strategy;
struct Device;

/// A module may start a conversation with its own layer and those below.
enum class Layer : std::uint8_t { none, device, action, strategy, supervisor };

/// Named ways to make the classes behind interfaces.
class Factories {
 public:
  template <class Interface, class... Inputs>
  using Factory = std::function<std::unique_ptr<Interface>(const Inputs&...)>;

  /// Throws std::invalid_argument for a name that is taken, or not 1 to 32 of a-z, 0-9 and '_'.
  template <class Interface, class... Inputs>
  void add(const std::string& name, std::type_identity_t<Factory<Interface, Inputs...>> factory) {
    add_any(key<Interface>(), name, std::move(factory));
  }
  /// A factory that gives `Part`'s constructor the inputs, unless it takes none.
  template <class Part>
  static constexpr auto constructor = []<class... Inputs>(const Inputs&... inputs) {
    if constexpr (std::is_constructible_v<Part, const Inputs&...>) {
      return std::make_unique<Part>(inputs...);
    } else {
      return std::make_unique<Part>();
    }
  };

  /// In the order in which they were added.
  template <class Interface>
  Words names() const {
    return names_of(key<Interface>());
  }
  template <class Interface>
  bool has(const std::string& name) const {
    return find(key<Interface>(), name) != nullptr;
  }
  /// Throws std::invalid_argument, with the names that there are, if this one is not among them.
  template <class Interface, class... Inputs>
  std::unique_ptr<Interface> make(const std::string& name, const Inputs&... inputs) const {
    return std::any_cast<const Factory<Interface, Inputs...>&>(require(key<Interface>(), name))(inputs...);
  }

 private:
  template <class Interface>
  static std::type_index key() {
    return typeid(std::type_identity<Interface>);
  }
  void add_any(std::type_index interface, const std::string& name, std::any factory);
  Words names_of(std::type_index interface) const;
  const std::any* find(std::type_index interface, const std::string& name) const;
  const std::any& require(std::type_index interface, const std::string& name) const;

  std::map<std::type_index, std::vector<std::pair<std::string, std::any>>> factories_;
};

/// What else a message's row may say.
struct MessageOptions {
  std::uint32_t id = 0;  ///< 0: it follows from the message's full name
  double rate_hz = 0;    ///< usual rate; 0 for now and then
  bool urgent = false;   ///< overtakes what is queued
};

/// The one way in, for the shipped code as for a team's. A clash is refused when the program starts.
class Registry : public Factories {
 public:
  /// `Section` is a struct with a `void declare(Declarations&)`. Its keys begin with `name`.
  template <class Section>
  void settings(std::string name, Change change = Change::live) {
    add_section({std::move(name), change, std::make_shared<detail::HeldSection<Section>>()});
  }
  /// `rule` tests loaded settings against each other. It returns what must hold and does not, or null.
  void check(std::function<const char*(const Settings&)> rule) { rules_.push_back(std::move(rule)); }

  /// `owner` is the module that obeys, answers or publishes it, or "any". A question may take a `Query`.
  template <class Message, class Query = void>
  void message(Kind kind, std::string owner, Reach reach, std::string meaning = {},
               MessageOptions options = {}) {
    msgbus::Topic topic{options.id, Message::descriptor(), kind,          msgbus::any_module, options.rate_hz,
                        reach,      std::move(meaning),    options.urgent};
    if constexpr (!std::is_void_v<Query>) topic.query = Query::descriptor();
    messages_.push_back({std::move(topic), std::move(owner)});
  }

  /// `Class` derives from Module, and is made from a ModuleContext&. An id of 0 follows from the name.
  template <class Class>
  void module(const std::string& name, Layer layer, msgbus::ModuleId id = 0) {
    address(name, layer, id);
    modules_.back().make = [](ModuleContext& context) { return std::make_unique<Class>(context); };
  }
  /// A place on the bus for a program that is not built in.
  void address(const std::string& name, Layer layer, msgbus::ModuleId id);

  /// Each is made from a `const Settings&`, or from nothing.
  template <class Class>
  void skill(const std::string& name) {
    add<Skill, Settings>(name, constructor<Class>);
  }
  template <class Class>
  void play(const std::string& name) {
    add<Play, Settings>(name, constructor<Class>);
  }
  /// Made from the settings and a seed, or from nothing.
  template <class Class>
  void strategy(const std::string& name) {
    add<Strategy, Settings, std::uint64_t>(name, constructor<Class>);
  }

  /// `Interface` is drivers::Base, Handlers, Kicker, Camera or Speaker. `Twin` is the drivers::Board that the
  /// simulator puts at the other end of a base's cable. Each is made from a `const Device&`, or from nothing.
  template <class Interface, class Class, class Twin = void>
  void driver(const std::string& name) {
    driver<Interface>(name, constructor<Class>);
    if constexpr (!std::is_void_v<Twin>) add<drivers::Board, Device>(name, constructor<Twin>);
  }
  /// The same with functions that make them.
  template <class Interface>
  void driver(const std::string& name, Factory<Interface, Device> open,
              Factory<drivers::Board, Device> twin = {}) {
    add<Interface, Device>(name, std::move(open));
    if (twin) add<drivers::Board, Device>(name, std::move(twin));
  }

  // What has been registered, for the code that runs it.
  struct SectionEntry {
    std::string name;
    Change change;
    std::shared_ptr<const detail::AnySection> blank;
  };
  struct MessageEntry {
    msgbus::Topic topic;
    std::string owner;
  };
  struct ModuleEntry : msgbus::ModuleInfo {
    std::function<std::unique_ptr<Module>(ModuleContext&)> make;  ///< empty for a mere address
  };
  const std::vector<SectionEntry>& sections() const { return sections_; }
  const std::vector<std::function<const char*(const Settings&)>>& rules() const { return rules_; }
  const std::vector<MessageEntry>& messages() const { return messages_; }
  const std::vector<ModuleEntry>& modules() const { return modules_; }
  /// In a program on extension.hpp, which knows only some of the settings in a robot's files.
  bool is_partial = false;

 private:
  void add_section(SectionEntry entry);

  std::vector<SectionEntry> sections_;
  std::vector<std::function<const char*(const Settings&)>> rules_;
  std::vector<MessageEntry> messages_;
  std::vector<ModuleEntry> modules_;
};

/// This program's: the shipped parts, and then the team's.
const Registry& registry();

}  // namespace oranje

/// A team defines this. It runs once, before any settings are read.
void register_team(oranje::Registry& registry);
