#include "msgbus/log/log_series.hpp"

#include <malloc.h>
#include <sched.h>
#include <sys/mount.h>

#include <fstream>
#include <random>

#include "msgbus/mcap/bytes.hpp"
#include "small_log.hpp"

namespace lift {
namespace {

namespace fs = std::filesystem;

Event start_of_run(std::uint64_t incarnation) {
  Event start;
  start.mutable_start()->set_incarnation(incarnation);
  return start;
}

/// An event that does not compress.
Event noise_of(std::size_t bytes) {
  static std::minstd_rand random{1};
  Event event = events_of_step(1)[1];
  std::string& payload = *event.mutable_sample()->mutable_payload();
  payload.resize(bytes);
  std::ranges::generate(payload, [] { return static_cast<char>(random() >> 8U); });
  return event;
}

/// The parameter says whether the logs rotate in a folder.
class SmallDisk : public testing::TestWithParam<bool> {
 protected:
  static constexpr std::uint64_t reserve = 100'000;

  void SetUp() override {
    const std::string user = std::to_string(::geteuid());
    const std::string group = std::to_string(::getegid());
    if (::unshare(CLONE_NEWUSER | CLONE_NEWNS) != 0) GTEST_SKIP() << "a private disk needs user namespaces";
    std::ofstream{"/proc/self/setgroups"} << "deny";
    std::ofstream{"/proc/self/uid_map"} << user + ' ' + user + " 1";
    std::ofstream{"/proc/self/gid_map"} << group + ' ' + group + " 1";
    if (::mount("none", disk.path().c_str(), "tmpfs", 0, "size=4m") != 0)
      GTEST_SKIP() << "cannot mount a disk";
  }
  void TearDown() override {
    series.reset();
    ::umount(disk.path().c_str());
  }

  void begin() {
    LogDestination destination{disk / "robot.mcap", reserve};
    if (GetParam()) destination.where = LogFolder{disk.path(), "robot", 100'000'000};
    series.emplace(destination, catalogue(), LogHeader{});
    series->write(hoist, start_of_run(1));
  }
  void leave_free(std::uint64_t bytes) const { disk.write("filler", std::string(room() - bytes, 'x')); }
  std::uint64_t room() const { return fs::space(disk.path()).available; }
  void record(int events) {
    for (int each = 0; each < events; ++each) {
      series->write(hoist, noise_of(20'000));
      series->flush();
    }
  }
  /// Of the only log: a letter for each start, gap and other event. Adds up the gaps in `lost`.
  std::string finished_log() {
    series->finish();
    remove(disk / "filler");
    const std::vector<fs::path> logs{fs::directory_iterator{disk.path()}, {}};
    EXPECT_EQ(logs.size(), 1U);
    LogReader log{logs.at(0)};
    std::string letters;
    while (const std::optional<LogEntry> entry = log.next()) {
      letters += entry->event.has_start() ? 'S' : entry->event.has_lost() ? '-' : 'e';
      lost += entry->event.lost();
    }
    EXPECT_FALSE(log.damage().cut_off_at);
    EXPECT_EQ(log.damage().skipped, 0U);
    return letters;
  }
  void make_room() {
    remove(disk / "filler");
    series->flush();
    EXPECT_FALSE(series->is_paused());
  }

  support::Scratch disk;
  std::optional<LogSeries> series;
  std::uint64_t lost = 0;
};

TEST_P(SmallDisk, RecordingStopsAtTheReserveAndGoesOnWithAMarkForTheGap) {
  begin();
  leave_free(300'000);
  record(30);
  EXPECT_TRUE(series->is_paused());
  EXPECT_GE(room(), reserve);
  EXPECT_LT(room(), reserve + 40'000);
  make_room();
  record(2);
  const std::string log = finished_log();
  EXPECT_THAT(log, testing::MatchesRegex("Se+-ee"));
  EXPECT_EQ(std::ranges::count(log, 'e') + lost, 32U);
}

TEST_P(SmallDisk, LogThatEndsAtTheReserveHasItsIndex) {
  begin();
  leave_free(300'000);
  record(30);
  EXPECT_THAT(finished_log(), testing::MatchesRegex("Se+"));
}

TEST_P(SmallDisk, ModuleThatRestartsInAPauseHasItsStartInTheLog) {
  begin();
  leave_free(0);
  record(2);
  series->write(hoist, start_of_run(2));
  make_room();
  record(1);
  EXPECT_EQ(finished_log(), "SeS-e");
}

TEST_P(SmallDisk, RecordingThatBeginsWithoutRoomWaitsForIt) {
  leave_free(0);
  begin();
  record(2);
  EXPECT_TRUE(series->is_paused());
  make_room();
  record(1);
  EXPECT_EQ(finished_log(), "S-e");
}

TEST_P(SmallDisk, DeletingTheOpenLogMakesRoomForANewOne) {
  begin();
  leave_free(300'000);
  record(30);
  for (const fs::path& file : std::vector<fs::path>{fs::directory_iterator{disk.path()}, {}}) {
    if (file.extension() == ".mcap") remove(file);
  }
  series->flush();
  record(2);
  EXPECT_EQ(finished_log(), "S-ee");
  EXPECT_EQ(lost, 30U);
}

INSTANTIATE_TEST_SUITE_P(FileOrFolder, SmallDisk, testing::Bool());

TEST(LogSeries, TakesNoMoreMemoryForHoursOfChunksOrForABurst) {
  const auto allocated = [] { return static_cast<double>(::mallinfo2().uordblks + ::mallinfo2().hblkhd); };
  const support::Scratch scratch;
  LogSeries series{{scratch / "robot.mcap"}, catalogue(), {}};
  const Event small = noise_of(200);
  const auto record_half_a_second = [&](int events) {
    for (int each = 0; each < events; ++each) series.write(hoist, small);
    series.flush();
  };
  for (int round = 0; round < 3; ++round) record_half_a_second(300);
  const double settled = allocated();
  if (settled == 0) GTEST_SKIP() << "a sanitizer has replaced the allocator";

  constexpr int two_hours = 2 * 7200;
  for (int round = 0; round < two_hours; ++round) record_half_a_second(1);
  EXPECT_LT(allocated() - settled, 20'000);
  record_half_a_second(10'000);
  EXPECT_LT(allocated() - settled, 20'000);

  series.finish();
  const std::string bytes = support::read_file(scratch / "robot.mcap");
  constexpr std::size_t footer_fields = 28;
  const auto summary =
      mcap::Cursor{std::string_view{bytes}.substr(bytes.size() - footer_fields)}.integer<std::uint64_t>();
  int indexed = 0;
  for (mcap::Cursor records{std::string_view{bytes}.substr(summary)}; records.rest() != mcap::magic;) {
    const auto opcode = static_cast<mcap::Opcode>(records.integer<std::uint8_t>());
    mcap::Cursor fields{records.bytes(records.integer<std::uint64_t>())};
    if (opcode != mcap::Opcode::chunk_index) continue;
    fields.bytes(2 * sizeof(std::uint64_t));
    indexed += bytes.at(fields.integer<std::uint64_t>()) == static_cast<char>(mcap::Opcode::chunk) ? 1 : 0;
  }
  EXPECT_GT(indexed, two_hours);
}

}  // namespace
}  // namespace lift
