#pragma once

#include <functional>

#include "console/json.hpp"
#include "msgbus/conversation.hpp"
#include "oranje/messages/inspection.pb.h"
#include "oranje/messages/table.hpp"

namespace oranje::console {

template <class Message>
const msgbus::Topic& topic() {
  return catalogue().topic_of(Message::descriptor());
}

/// What the page shows of every robot, with the seconds by which each is asked for less often than the
/// quickest.
const std::map<const msgbus::Topic*, double>& field_view_messages();

/// What a request is about.
struct Focus {
  std::size_t team = 0;
  int robot = 0;
  double time = 0;  ///< in logs
  /// Of that robot, besides what the field view needs.
  std::vector<const msgbus::Topic*> messages;
};

/// The latest of one message.
struct Heard {
  std::optional<std::string> payload;
  double age = 0;
  std::string failure;  ///< of the last attempt to get it
};

struct RobotView {
  int number = 0;
  const Settings* settings = nullptr;  ///< null while they are not known
  std::map<const msgbus::Topic*, Heard> messages;
  Json extras = Json::object();  ///< for the page, as they are

  template <class Message>
  std::optional<Message> latest(double oldest = HUGE_VAL) const {
    const auto found = messages.find(&topic<Message>());
    Message message;
    if (found == messages.end() || !found->second.payload || found->second.age > oldest ||
        !message.ParseFromString(*found->second.payload))
      return std::nullopt;
    return message;
  }
};

struct TeamView {
  Words teams;
  std::vector<RobotView> robots;
  /// In the frame of the team in focus, which stands in the place of the home team.
  std::optional<msg::Simulation> truth;
  Json extras = Json::object();
};

/// One setting of one robot.
struct SettingValue {
  std::string text;
  std::string changed_by;  ///< the module that takes a new value while it runs, if any
};
using SettingValues = std::map<std::string, SettingValue>;

/// Each request gets exactly one of the two.
struct Reply {
  std::function<void(Json)> succeed;
  std::function<void(const std::string& reason)> fail;

  void conclude(const std::string& failure) const {
    failure.empty() ? succeed(Json::object()) : fail(failure);
  }
};

/// Live robots, or logs. Bad requests throw std::invalid_argument.
class Source {
 public:
  virtual ~Source() = default;

  /// What holds for as long as the console runs.
  virtual Json describe() const = 0;
  /// Its pointers hold until the next call of anything here.
  virtual TeamView view(const Focus& focus) = 0;
  virtual void picture(const Focus& focus, unsigned camera,
                       std::function<void(const msgbus::Answer<msg::Picture>&)> done) = 0;
  virtual void settings(const Focus& focus,
                        std::function<void(const msgbus::Answer<SettingValues>&)> done) = 0;
  /// A request that only this kind of source knows.
  virtual void obey(const std::string& verb, const Json& request, const Focus& focus, const Reply& reply) = 0;
  /// Called every few milliseconds.
  virtual void work() = 0;
};

/// Adds lines of "key = value".
void add_setting_values(SettingValues& values, const Words& lines, const std::string& changed_by);
/// The same scene from the other team's side.
msg::Simulation turned_round(msg::Simulation scene);
void turn_round(msg::Simulation::Robot& robot);
void turn_round(msg::Point& point);

}  // namespace oranje::console
