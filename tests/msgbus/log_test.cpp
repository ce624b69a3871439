#include "msgbus/log/log_repair.hpp"
#include "msgbus/log/recorder.hpp"
#include "small_log.hpp"

namespace lift {
namespace {

TEST_F(Log, HeaderAndEventsComeBack) {
  LogReader log{path};
  EXPECT_EQ(log.header().robot, header.robot);
  EXPECT_EQ(log.header().clock_offset, header.clock_offset);
  EXPECT_EQ(log.header().software, header.software);
  EXPECT_EQ(log.header().settings, header.settings);
  EXPECT_EQ(read_events(log), written);
  EXPECT_FALSE(log.damage().cut_off_at);
}

TEST_F(Log, PayloadsStandOnChannelsOfTheirOwnType) {
  mcap::Reader file{path};
  const mcap::Message first = file.next().value();
  const mcap::Channel& channel = file.channels().at(first.channel_id);
  EXPECT_EQ(channel.topic, "/hoist/in/Move");
  EXPECT_EQ(file.schemas().at(channel.schema_id).name, "lift.Move");
  EXPECT_EQ(first.log_time, header.clock_offset.count());
}

TEST_F(Log, CutAtAnyByteItGivesAllThatWasFlushedAndNothingElse) {
  for (std::size_t size = file_size(path); size >= header_bytes; --size) {
    resize_file(path, size);
    LogReader log{path};
    const std::vector<std::string> events = read_events(log);
    const auto flushed = std::ranges::count_if(flushed_bytes, [&](std::size_t end) { return end <= size; });
    ASSERT_GE(std::ssize(events), 3 * flushed) << size;
    ASSERT_TRUE(events.size() <= written.size() && std::equal(events.begin(), events.end(), written.begin()))
        << size;
    ASSERT_TRUE(size > flushed_bytes.back() || log.damage().cut_off_at) << size;
    ASSERT_EQ(log.damage().skipped, 0U) << size;
  }
  resize_file(path, 20);
  EXPECT_THAT([&] { LogReader{path}; }, testing::ThrowsMessage<std::invalid_argument>(HasSubstr("cut off")));
}

TEST_F(Log, CorruptChunkIsSkippedAndReported) {
  std::string bytes = support::read_file(path);
  constexpr std::size_t into_compressed_records = 70;
  bytes.at(flushed_bytes[0] + into_compressed_records) ^= 0x55;
  LogReader log{scratch.write("corrupt.mcap", bytes)};
  written.erase(written.begin() + 3, written.begin() + 6);
  EXPECT_EQ(read_events(log), written);
  EXPECT_EQ(log.damage().skipped, 1U);
  EXPECT_THAT(log.damage().first_problem, HasSubstr("byte " + std::to_string(flushed_bytes[0])));
}

TEST_F(Log, RepairGivesWhatWasLeftAnEnd) {
  const std::string bytes = support::read_file(path);
  std::string spoilt_end = bytes.substr(0, flushed_bytes[1] + 60);
  spoilt_end.resize(bytes.size());
  written.resize(6);
  for (const std::string& left : {bytes.substr(0, flushed_bytes[1] + 20), spoilt_end}) {
    const std::filesystem::path out = scratch / std::to_string(left.size());
    const Repair repair = repair_log(scratch.write("cut.mcap", left), out);
    EXPECT_EQ(repair.messages, 12U);
    EXPECT_TRUE(repair.damage.cut_off_at);
    LogReader log{out};
    EXPECT_EQ(read_events(log), written);
    EXPECT_EQ(log.header().settings, header.settings);
    EXPECT_FALSE(log.damage().cut_off_at);
    EXPECT_EQ(log.damage().skipped, 0U);
  }
}

TEST_F(Log, RepairDoesNotHideAGap) {
  std::string bytes = support::read_file(path);
  bytes.at(flushed_bytes[0] + 70) ^= 0x55;
  EXPECT_EQ(repair_log(scratch.write("corrupt.mcap", bytes), scratch / "repaired.mcap").damage.skipped, 1U);
  LogReader log{scratch / "repaired.mcap"};
  EXPECT_EQ(read_events(log).size(), 6U);
  EXPECT_THAT(log.damage().first_problem, HasSubstr("before its repair, byte"));
}

TEST_F(Log, UnknownFormatVersionIsRefused) {
  mcap::Writer future{scratch / "future.mcap", "lift 9.0"};
  future.add_metadata(log_names::metadata, {{log_names::version, "99"}});
  future.finish();
  EXPECT_THAT(
      [&] { LogReader{scratch / "future.mcap"}; },
      testing::ThrowsMessage<std::invalid_argument>(HasSubstr("future.mcap: has log format version 99")));
}

TEST_F(Log, StepsAreGroupedByModuleAndAGapDropsTheRestOfItsStep) {
  LogWriter writer{scratch / "gap.mcap", catalogue(), header};
  Event gap;
  gap.set_lost(1);
  for (int step = 0; step < 3; ++step) {
    std::vector<Event> events = events_of_step(step);
    if (step == 1) events[0] = gap;
    for (const Event& event : events) {
      writer.write(hoist, event);
      writer.write(door, events_of_step(9)[0]);
    }
  }
  writer.finish();
  StepReader steps{scratch / "gap.mcap", hoist};
  for (const std::vector<Event>& expected : {events_of_step(0), {gap}, events_of_step(2)}) {
    EXPECT_EQ(bytes_of(steps.next().value().events()), bytes_of(expected));
  }
  EXPECT_FALSE(steps.next());
}

TEST_F(Log, RecorderWritesEachModulesEventsAndMarksWhatWasLost) {
  const Claim place = claim(support::unique_bus(), {1, planner});
  {
    const Recorder recorder{
        {scratch / "live.mcap"}, catalogue(), header, place.place(), {{hoist, 4096}, {door, 8}}};
    const auto ring = TraceRing::open(trace_ring_path(place.place(), hoist));
    for (int step = 0; step < 3; ++step) {
      for (const Event& event : events_of_step(step)) ring->record(event);
    }
    TraceRing::open(trace_ring_path(place.place(), door))->record(events_of_step(1)[0]);
    EXPECT_EQ(TraceRing::open(trace_ring_path(place.place(), planner)), nullptr);
  }
  LogReader log{scratch / "live.mcap"};
  EXPECT_EQ(read_events(log, hoist), written);
  EXPECT_FALSE(log.damage().cut_off_at);
  EXPECT_EQ(LogReader{scratch / "live.mcap"}.next(door).value().event.lost(), 1U);
}

}  // namespace
}  // namespace lift
