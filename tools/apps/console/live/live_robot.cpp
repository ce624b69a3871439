#include "console/live/live_robot.hpp"

#include <sstream>

#include "oranje/messages/devices.pb.h"
#include "oranje/messages/world.pb.h"

namespace oranje::console {
namespace {

using msgbus::Answer;
using msgbus::to_seconds;
using std::chrono::milliseconds;

constexpr std::size_t most_waiting = 64;
constexpr double network_picture_bytes_per_second = 40'000;
/// Of two that list a setting, the later takes its changes. The world model lists only its own.
constexpr std::array settings_holders{module_id::supervisor, module_id::player_skills, module_id::team_skills,
                                      module_id::world_model};

Words lines_of(const std::string& text) {
  Words lines;
  std::istringstream stream{text};
  for (std::string line; std::getline(stream, line);) lines.push_back(line);
  return lines;
}

}  // namespace

RobotView LiveRobot::look(const std::vector<const msgbus::Topic*>& further) {
  RobotView view{connection_.robot(), settings_ ? &*settings_ : nullptr};
  if (!is_known()) {
    refresh(topic<msg::RobotStatus>(), milliseconds{3000});
    return view;
  }
  refresh(topic<msg::WallClock>(), milliseconds{500});
  refresh(topic<msg::ReportCounts>(), milliseconds{1000});
  std::map<const msgbus::Topic*, double> shown = field_view_messages();
  for (const msgbus::Topic* each : further) shown[each] = 0;
  for (const auto& [each, gap] : shown) {
    refresh(*each, (connection_.is_remote() ? milliseconds{200} : local_period) + msgbus::seconds(gap));
    const Feed& feed = feeds_[each];
    view.messages[each] = {
        feed.payload, feed.payload ? to_seconds(connection_.node().now() - feed.answered) : 0, feed.failure};
  }
  Json& link = view.extras["link"] = Json::object();
  if (const auto offset = pings_.clock_offset()) link["clock_offset"] = rounded(*offset);
  if (const auto loss = pings_.loss(); loss && connection_.is_remote()) link["console_loss"] = rounded(*loss);
  return view;
}

void LiveRobot::refresh(const msgbus::Topic& topic, msgbus::Duration period) {
  Feed& feed = feeds_[&topic];
  if (feed.is_waiting || connection_.node().now() - feed.asked < period) return;
  connection_.ask(topic, [this, &topic, &feed](const Answer<std::string>& answer) {
    feed.is_waiting = false;
    feed.failure = answer.failure;
    if (answer.value) {
      feed.payload = answer.value;
      feed.answered = connection_.node().now();
      has_answered_ = true;
    }
    note(topic, feed);
  });
  feed.is_waiting = true;
  feed.asked = connection_.node().now();
}

void LiveRobot::note(const msgbus::Topic& topic, const Feed& feed) {
  const auto parses_into = [&](google::protobuf::Message& message) {
    return topic.type == message.GetDescriptor() && feed.failure.empty() &&
           message.ParseFromString(*feed.payload);
  };
  if (topic.type == msg::WallClock::descriptor()) {
    msg::WallClock clock;
    const double round_trip = to_seconds(msgbus::monotonic_now() - feed.asked);
    pings_.add(
        to_seconds(msgbus::Duration{msgbus::wall_clock_ns()}) - round_trip, round_trip,
        parses_into(clock) ? std::optional{to_seconds(msgbus::Duration{clock.unix_ns()})} : std::nullopt);
  }
  if (msg::ReportCounts counts; parses_into(counts))
    reports_.add(to_seconds(feed.answered.time_since_epoch()), counts);
  // A module that restarts reads the files again, and forgets what was changed.
  if (msg::RobotStatus status; parses_into(status) && awaiting_settings_.empty()) {
    std::vector<int> processes;
    for (const msg::RobotStatus::Module& module : status.modules())
      processes.push_back(module.state() == "running" ? module.pid() : 0);
    if (std::exchange(settings_are_of_, processes) != processes) fetch_settings([](const auto&) {});
  }
}

void LiveRobot::fetch_settings(const OnSettings& done) {
  if (awaiting_settings_.size() >= most_waiting) return done({{}, "too many are waiting for the settings"});
  awaiting_settings_.push_back(done);
  if (awaiting_settings_.size() == 1) fetch_settings_from(0, std::make_shared<SettingValues>());
}

// NOLINTNEXTLINE(misc-no-recursion): the next call comes with the answer
void LiveRobot::fetch_settings_from(std::size_t index, const std::shared_ptr<SettingValues>& values) {
  const msgbus::ModuleId module = settings_holders.at(index);
  connection_.collect(topic<msg::SettingsText>(), module, [=, this](const Answer<std::string>& text) {
    Answer<SettingValues> result{{}, text.failure};
    if (text.value)
      add_setting_values(*values, lines_of(*text.value), index == 0 ? "" : catalogue().module_name(module));
    if (values->empty()) {
      settings_are_of_.clear();
    } else if (index + 1 < settings_holders.size()) {
      return fetch_settings_from(index + 1, values);
    } else {
      adopt(*values);
      result = {*values, {}};
    }
    for (const OnSettings& done : std::exchange(awaiting_settings_, {})) done(result);
  });
}

// Only what the field view needs, and only keys known here: the robot may run a later version.
void LiveRobot::adopt(const SettingValues& values) {
  SettingValues known;
  add_setting_values(known, settings_lines({}, ""), "");
  std::string toml;
  for (const auto& [key, value] : values) {
    if (known.contains(key) && !key.starts_with("taught.")) toml += key + " = " + value.text + '\n';
  }
  try {
    settings_ = parse_settings(toml, "the robot's settings");
  } catch (const std::invalid_argument&) {
    if (!settings_) settings_.emplace();
  }
}

void LiveRobot::picture(unsigned camera, const OnPicture& done) {
  const bool is_busy = !awaiting_picture_.empty();
  if (is_busy || connection_.node().now() < next_picture_) {
    if (camera != camera_ || awaiting_picture_.size() >= most_waiting)
      return done({{}, "another picture is on its way"});
    return is_busy ? awaiting_picture_.push_back(done) : done(picture_);
  }
  camera_ = camera;
  awaiting_picture_.push_back(done);
  msg::TakePicture order;
  order.set_camera(camera);
  connection_.order(order, [this](const std::string& failure) {
    if (!failure.empty()) return hand_out({{}, failure});
    connection_.collect(topic<msg::PicturePart>(), module_id::vision,
                        [this](const Answer<std::string>& bytes) {
                          msg::Picture picture;
                          if (!bytes.value) return hand_out({{}, bytes.failure});
                          hand_out(picture.ParseFromString(*bytes.value)
                                       ? Answer<msg::Picture>{picture, {}}
                                       : Answer<msg::Picture>{{}, "the picture is unreadable"});
                        });
  });
}

void LiveRobot::hand_out(Answer<msg::Picture> picture) {
  picture_ = std::move(picture);
  const double bytes =
      picture_.value && connection_.is_remote() ? static_cast<double>(picture_.value->jpeg().size()) : 0;
  next_picture_ =
      connection_.node().now() + msgbus::seconds(std::max(0.5, bytes / network_picture_bytes_per_second));
  for (const OnPicture& done : std::exchange(awaiting_picture_, {})) done(picture_);
}

}  // namespace oranje::console
