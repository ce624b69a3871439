#pragma once

#include <map>
#include <string>
#include <utility>
#include <vector>

namespace oranje {

/// A play's way to the team's own messages: broadcasts that team_skills owns, and notifications of any module
/// of this robot. A team-mate's message is kept for team_skills.plan_lifetime.
class Mail {
 public:
  virtual ~Mail() = default;

  /// One that team_skills owns. It goes out with this robot's next plan; of several, only the last.
  template <class Message>
  void send(const Message& message) {
    send_bytes(Message::descriptor()->full_name(), message.SerializeAsString());
  }
  /// The latest from each robot, by its number. A notification comes from this robot.
  template <class Message>
  std::map<unsigned, Message> latest() {
    std::map<unsigned, Message> messages;
    for (const auto& [robot, bytes] : latest_bytes(Message::descriptor()->full_name())) {
      if (!messages[robot].ParseFromString(bytes)) messages.erase(robot);
    }
    return messages;
  }

 private:
  virtual void send_bytes(const std::string& type, std::string bytes) = 0;
  virtual std::vector<std::pair<unsigned, std::string>> latest_bytes(const std::string& type) = 0;
};

}  // namespace oranje
