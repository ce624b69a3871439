#pragma once

#include "console/live/link_quality.hpp"
#include "console/live/robot_connection.hpp"

namespace oranje::console {

/// What is known of one robot. It is asked only while a page looks, and never twice at once for one thing.
class LiveRobot {
 public:
  using OnPicture = std::function<void(const msgbus::Answer<msg::Picture>&)>;
  using OnSettings = std::function<void(const msgbus::Answer<SettingValues>&)>;

  static constexpr std::chrono::milliseconds local_period{50};

  LiveRobot(std::shared_ptr<msgbus::Endpoint> endpoint, int number)
      : connection_{std::move(endpoint), number} {}

  RobotConnection& connection() { return connection_; }
  const RobotConnection& connection() const { return connection_; }
  /// A robot on the network may not exist at all.
  bool is_known() const { return !connection_.is_remote() || has_answered_; }
  const ReportRates& reports() const { return reports_; }

  /// Asks again for whatever is due.
  RobotView look(const std::vector<const msgbus::Topic*>& further);
  void picture(unsigned camera, const OnPicture& done);
  void fetch_settings(const OnSettings& done);

 private:
  struct Feed {
    std::optional<std::string> payload;
    std::string failure;
    msgbus::Time asked;
    msgbus::Time answered;
    bool is_waiting = false;
  };
  void refresh(const msgbus::Topic& topic, msgbus::Duration period);
  void note(const msgbus::Topic& topic, const Feed& feed);
  void fetch_settings_from(std::size_t index, const std::shared_ptr<SettingValues>& values);
  void adopt(const SettingValues& values);
  void hand_out(msgbus::Answer<msg::Picture> picture);

  RobotConnection connection_;
  bool has_answered_ = false;
  std::map<const msgbus::Topic*, Feed> feeds_;
  Pings pings_;
  ReportRates reports_;

  std::optional<Settings> settings_;
  std::vector<int> settings_are_of_;  ///< the modules' processes
  std::vector<OnSettings> awaiting_settings_;

  msgbus::Answer<msg::Picture> picture_;
  unsigned camera_ = 0;
  msgbus::Time next_picture_;
  std::vector<OnPicture> awaiting_picture_;
};

}  // namespace oranje::console
