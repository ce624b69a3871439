#pragma once

#include "console/logs/log_file.hpp"
#include "oranje/messages/play.pb.h"
#include "oranje/messages/supervision.pb.h"
#include "oranje/messages/world.pb.h"

namespace oranje::console {

inline double seconds_of(std::int64_t ns) { return msgbus::to_seconds(msgbus::Duration{ns}); }

/// Makes a survey of a log's events. Only those of one module are sure to come in order.
class HistoryBuilder {
 public:
  HistoryBuilder(const Settings& settings, msgbus::RobotId robot) : settings_{settings}, robot_{robot} {}

  /// False if the event holds no record.
  bool add(msgbus::LogEntry& entry);
  Survey finish() { return std::move(survey_); }

 private:
  void add_traffic(const msgbus::LogEntry& entry);
  void add_output(const Record& record);
  void add_input(const Record& record);
  void on_world(const msg::WorldState& world, double time);
  void on_plan(const msg::TeamPlan& plan, double time);
  void on_scoreboard(const std::optional<Scoreboard>& board, double time);
  void on_game(const msg::GameState& state, double time);
  void add_latency(const char* name, double seconds);
  History& history() { return survey_.history; }

  const Settings& settings_;
  msgbus::RobotId robot_;
  Survey survey_;
  msg::WorldState world_;
  std::optional<msg::PoseSpread> spread_;
  msg::GameState game_;
  std::int64_t start_ns_ = -1;  ///< of the last event, if that was a start
  bool passes_ = false;         ///< the last action is a pass
  double newest_frame_ = 0;
  double frame_acted_on_ = 0;
};

}  // namespace oranje::console
