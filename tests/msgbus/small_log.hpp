#pragma once

#include "lift.hpp"
#include "msgbus/log/log_reader.hpp"
#include "msgbus/log/log_writer.hpp"
#include "support/scratch.hpp"

namespace lift {

/// A consumed order, a sample and a produced notification.
inline std::vector<Event> events_of_step(int number) {
  std::vector<Event> events(3);
  for (Event& event : events) event.set_time_ns(number);
  Envelope& order = *events[0].mutable_consumed();
  order.set_kind(Envelope::ORDER);
  order.set_topic(catalogue().topic_of(Move::descriptor()).id);
  order.set_payload(make<Move>(number).SerializeAsString());
  events[1].mutable_sample()->set_topic(catalogue().topic_of(Encoder::descriptor()).id);
  events[1].mutable_sample()->set_payload(make<Encoder>(number).SerializeAsString());
  Envelope& notification = *events[2].mutable_produced();
  notification.set_kind(Envelope::NOTIFICATION);
  notification.set_topic(catalogue().topic_of(Position::descriptor()).id);
  notification.set_payload(make<Position>(number).SerializeAsString());
  return events;
}

inline std::vector<std::string> read_events(LogReader& log, ModuleId module = any_module) {
  std::vector<std::string> events;
  while (const std::optional<LogEntry> entry = log.next(module))
    events.push_back(entry->event.SerializeAsString());
  return events;
}

/// A log of three steps, each in a chunk of its own.
class Log : public testing::Test {
 protected:
  Log() {
    LogWriter writer{path, catalogue(), header};
    header_bytes = file_size(path);
    for (int step = 0; step < 3; ++step) {
      for (const Event& event : events_of_step(step)) {
        writer.write(hoist, event);
        written.push_back(event.SerializeAsString());
      }
      writer.flush();
      flushed_bytes.push_back(file_size(path));
    }
    writer.finish();
  }

  const support::Scratch scratch;
  const std::filesystem::path path = scratch / "whole.mcap";
  const LogHeader header{4, 5s, "lift 1.0", "speed = 2"};
  std::size_t header_bytes = 0;
  std::vector<std::size_t> flushed_bytes;
  std::vector<std::string> written;
};

}  // namespace lift
