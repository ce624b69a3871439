#include "import/mrclam_import.hpp"

#include <fmt/format.h>

#include <list>
#include <span>

#include "host/pending_file.hpp"
#include "import/mrclam_run.hpp"
#include "msgbus/log/log_writer.hpp"
#include "oranje/base/detail/installation.hpp"
#include "oranje/base/field.hpp"
#include "oranje/messages/convert.hpp"
#include "oranje/messages/devices.pb.h"
#include "oranje/messages/percepts.pb.h"
#include "oranje/messages/table.hpp"
#include "world_model/settings.hpp"

namespace oranje {
namespace {

using mrclam::Stamp;

constexpr std::chrono::milliseconds odometry_period{50};
constexpr std::chrono::milliseconds truth_period{100};

/// Integrates the commanded speeds, using none from after the time asked for.
class DeadReckoning {
 public:
  DeadReckoning(std::span<const mrclam::Command> commands, Stamp start) : commands_{commands}, time_{start} {}

  msg::Odometry at(Stamp time) {
    for (; !commands_.empty() && commands_.front().time <= time; commands_ = commands_.subspan(1)) {
      drive_until(commands_.front().time);
      speed_ = commands_.front().speed;
    }
    drive_until(time);
    msg::Odometry odometry;
    fill(odometry.mutable_pose(), pose_);
    fill(odometry.mutable_velocity(), speed_);
    return odometry;
  }

 private:
  void drive_until(Stamp time) {
    if (time <= time_) return;
    pose_ = pose_.moved(speed_.over(msgbus::to_seconds(time - time_)));
    time_ = time;
  }

  std::span<const mrclam::Command> commands_;
  Stamp time_;
  Twist speed_;
  OdometryPose pose_;
};

/// Turns one robot's recording into its log.
class Transcriber {
 public:
  Transcriber(const mrclam::Run& run, int robot, const mrclam::Recording& recording,
              const std::string& settings, const std::filesystem::path& path)
      : run_{run},
        robot_{static_cast<msgbus::RobotId>(robot)},
        recording_{recording},
        start_{recording.truth.front().time},
        // Each robot's clock starts elsewhere, as real ones do.
        clock_offset_{start_ - std::chrono::seconds{1000 * robot}},
        measurements_{recording.measurements},
        truth_{std::span{recording.truth}.subspan(1)},
        next_truth_{start_},
        log_{path, catalogue(), {robot_, clock_offset_, software_version(), settings}} {
    msgbus::Event event = event_at(start_);
    event.mutable_start()->set_incarnation(1);
    event.mutable_start()->set_seed(robot);
    event.mutable_start()->set_settings(settings);
    log_.write(module_id::world_model, std::move(event));
  }

  ImportedLog write() {
    // The truth has no say in where the module's input ends.
    Stamp end = recording_.commands.back().time;
    if (!measurements_.empty()) end = std::max(end, measurements_.back().time);
    DeadReckoning reckoning{recording_.commands, start_};
    for (Stamp time = start_; time < end + odometry_period; time += odometry_period) {
      msg::Odometry odometry = reckoning.at(time);
      odometry.set_time_ns(clock_at(time));
      odometry.set_epoch(clock_at(start_));
      notify(odometry, time);
      while (!measurements_.empty() && measurements_.front().time < time + odometry_period) write_frame();
      write_truth_until(time + odometry_period);
      summary_.seconds = msgbus::to_seconds(time - start_);
    }
    log_.finish();
    return summary_;
  }

 private:
  std::int64_t clock_at(Stamp time) const { return (time - clock_offset_).count(); }

  msgbus::Event event_at(Stamp time) const {
    msgbus::Event event;
    event.set_time_ns(clock_at(time));
    return event;
  }

  void notify(const google::protobuf::Message& message, Stamp time) {
    const msgbus::Topic& topic = catalogue().topic_of(message.GetDescriptor());
    msgbus::Event event = event_at(time);
    msgbus::Envelope& envelope = *event.mutable_consumed();
    envelope.set_kind(msgbus::Envelope::NOTIFICATION);
    envelope.set_topic(topic.id);
    msgbus::set_sender(envelope, {robot_, topic.owner});
    msgbus::set_receiver(envelope, {robot_, module_id::world_model});
    envelope.set_incarnation(1);
    envelope.set_id(++last_id_);
    envelope.set_sent_ns(clock_at(time));
    envelope.set_payload(message.SerializeAsString());
    log_.write(module_id::world_model, std::move(event));
  }

  /// Measurements with the same time come from one frame.
  void write_frame() {
    const Stamp time = measurements_.front().time;
    msg::Percepts percepts;
    percepts.set_time_ns(clock_at(time));
    for (; !measurements_.empty() && measurements_.front().time == time;
         measurements_ = measurements_.subspan(1)) {
      add_sighting(measurements_.front(), percepts);
    }
    summary_.landmark_sightings += percepts.landmarks_size();
    summary_.teammate_sightings += percepts.teammates_size();
    if (!percepts.landmarks().empty() || !percepts.teammates().empty()) notify(percepts, time);
  }

  void add_sighting(const mrclam::Measurement& measurement, msg::Percepts& percepts) {
    const auto known = run_.subject_of_barcode.find(measurement.barcode);
    const int subject = known != run_.subject_of_barcode.end() ? known->second : robot_;
    const bool is_landmark = run_.landmarks.contains(subject);
    if (measurement.time < start_ || subject == robot_ || (!is_landmark && !run_.is_robot(subject))) {
      ++summary_.dropped_sightings;
      return;
    }
    msg::Percepts::Sighting* sighting = is_landmark ? percepts.add_landmarks() : percepts.add_teammates();
    sighting->set_id(subject);
    sighting->set_range(static_cast<float>(measurement.range));
    sighting->set_bearing(static_cast<float>(measurement.bearing));
  }

  void write_truth_until(Stamp time) {
    for (; !truth_.empty() && truth_.front().time < time; truth_ = truth_.subspan(1)) {
      const mrclam::TruePose& row = truth_.front();
      if (row.time < next_truth_) continue;
      next_truth_ = row.time + truth_period;
      msg::Truth truth;
      fill(truth.mutable_pose(), row.pose);
      msgbus::Event event = event_at(row.time);
      event.mutable_sample()->set_topic(catalogue().topic_of(msg::Truth::descriptor()).id);
      event.mutable_sample()->set_payload(truth.SerializeAsString());
      log_.write(module_id::truth, std::move(event));
    }
  }

  const mrclam::Run& run_;
  msgbus::RobotId robot_;
  const mrclam::Recording& recording_;
  Stamp start_;
  msgbus::Duration clock_offset_;
  std::span<const mrclam::Measurement> measurements_;
  std::span<const mrclam::TruePose> truth_;
  Stamp next_truth_;
  msgbus::LogWriter log_;
  std::uint64_t last_id_ = 0;
  ImportedLog summary_;
};

std::string settings_for(const mrclam::Run& run, const FieldPose& start, const SettingsSources& overrides) {
  Settings settings = load_settings({.configs = {shipped_config_folder() / "robots/mrclam.toml"}});
  settings.edit<FieldSettings>().landmarks.clear();
  for (const auto& [subject, position] : run.landmarks) {
    settings.edit<FieldSettings>().landmarks.push_back(
        {static_cast<double>(subject), position.x, position.y});
  }
  settings.edit<WorldModelSettings>().start_pose = {{start.position.x, start.position.y, start.heading}};
  return to_toml(load_settings(overrides, settings));
}

}  // namespace

std::string ImportedLog::describe() const {
  return fmt::format("{}: {:.1f} s, {} sightings of landmarks, {} of team-mates, {} dropped", path.string(),
                     seconds, landmark_sightings, teammate_sightings, dropped_sightings);
}

std::vector<ImportedLog> import_mrclam(const std::filesystem::path& folder, const std::filesystem::path& out,
                                       const SettingsSources& overrides) {
  const mrclam::Run run = mrclam::read_run(folder);
  const auto log_path = [&](int robot) { return out / fmt::format("robot{}.mcap", robot); };
  std::error_code error;
  std::map<int, std::pair<mrclam::Recording, std::string>> inputs;
  for (const int robot : run.robots) {
    if (std::filesystem::exists(log_path(robot), error)) {
      throw std::invalid_argument{log_path(robot).string() +
                                  ": already exists, and a log is never overwritten"};
    }
    auto& [recording, settings] = inputs[robot];
    recording = mrclam::read_recording(run, robot);
    settings = settings_for(run, recording.truth.front().pose, overrides);
  }
  make_folders(out);

  std::list<PendingFile> files;
  std::vector<ImportedLog> logs;
  for (const auto& [robot, input] : inputs) {
    const PendingFile& file = files.emplace_back(log_path(robot));
    logs.push_back(Transcriber{run, robot, input.first, input.second, file.path()}.write());
    logs.back().path = log_path(robot);
  }
  for (PendingFile& file : files) file.commit();
  return logs;
}

}  // namespace oranje
