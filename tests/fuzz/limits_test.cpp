#include <gmock/gmock.h>
#include <sys/resource.h>
#include <unistd.h>
#include <zstd.h>

#include <fstream>
#include <iostream>

#include "basestation/box_protocol.hpp"
#include "calibration/labels.hpp"
#include "host/settings_files.hpp"
#include "import/number_table.hpp"
#include "jpeg_encoder.hpp"
#include "msgbus/log/log_reader.hpp"
#include "msgbus/mcap/bytes.hpp"
#include "odometry/end_points.hpp"
#include "support/refusal.hpp"
#include "support/scratch.hpp"
#include "vision/files/images.hpp"
#include "vision/files/lens_file.hpp"

namespace oranje {
namespace {

namespace mcap = msgbus::mcap;
using mcap::Opcode;
using std::uint16_t, std::uint32_t, std::uint64_t;
using Path = std::filesystem::path;

constexpr std::size_t mebibyte = 1 << 20;
constexpr uint64_t no_time = 0;
constexpr uint32_t no_checksum = 0;

std::string repeated(std::string_view text, std::size_t times) {
  std::string all{text};
  while (all.size() < text.size() * times) all += all;
  all.resize(text.size() * times);
  return all;
}

/// The processor's limit ends a reader that would go on for minutes.
void cap_this_process() {
  constexpr rlim_t more_memory = 256 * mebibyte;
  constexpr rlim_t processor_seconds = 20;
  rlim_t pages = 0;
  std::ifstream{"/proc/self/statm"} >> pages;
  const rlim_t memory = pages * ::getpagesize() + more_memory;
  for (const auto& [resource, most] : {std::pair{RLIMIT_AS, memory}, {RLIMIT_CPU, processor_seconds}}) {
    const rlimit limit{most, most};
    if (::setrlimit(resource, &limit) != 0) std::abort();
  }
}

class UnderAMemoryCap : public testing::Test {
 protected:
  void SetUp() override {
#if defined(__SANITIZE_ADDRESS__) || defined(__SANITIZE_THREAD__)
    GTEST_SKIP() << "a sanitizer needs more memory than the cap allows";
#endif
  }

  /// `read` runs in a child process, and returns or throws what is wrong with its input.
  static void expect_cause(const std::string& cause, const std::function<std::string()>& read) {
    const auto in_child = [&] {
      cap_this_process();
      std::string returned;
      const std::string refusal = support::refusal_of([&] { returned = read(); });
      std::cerr << returned << refusal;
      std::_Exit(0);
    };
    EXPECT_EXIT(in_child(), testing::ExitedWithCode(0), testing::HasSubstr(cause));
  }
  static void expect_refusal(const std::string& cause, void (*read)(const Path&), const Path& file) {
    expect_cause(cause, [&] {
      read(file);
      return "";
    });
  }
  void expect_damage(const std::string& cause, const std::string& records) const {
    const Path file = scratch.write("file.mcap", std::string{mcap::magic} + records);
    expect_cause(cause, [&] { return damage_in(file); });
  }

  static std::string damage_in(const Path& file) {
    mcap::Reader reader{file};
    while (reader.next()) {
    }
    return reader.damage().first_problem + (reader.damage().cut_off_at ? "; cut off" : "");
  }
  static std::string chunk_of(const std::string& plain, std::optional<uint64_t> stated_size = {}) {
    std::string packed(ZSTD_compressBound(plain.size()), '\0');
    packed.resize(ZSTD_compress(packed.data(), packed.size(), plain.data(), plain.size(), 1));
    return mcap::record(Opcode::chunk,
                        mcap::encode(no_time, no_time, stated_size.value_or(plain.size()), no_checksum,
                                     std::string{"zstd"}, uint64_t{packed.size()}) +
                            packed);
  }
  /// 100 GiB that take no room on the disk.
  Path vast_file(std::string_view start = {}) const {
    const Path file = scratch.write("vast", start);
    resize_file(file, uint64_t{100} << 30);
    return file;
  }

  static void as_settings(const Path& file) { load_settings({{file}}); }
  static void as_table(const Path& file) {
    read_number_table(file, 2, 0, [](const NumberRow&) {});
  }
  static void as_end_points(const Path& file) { umbmark::read_end_points(file); }
  static void as_labels(const Path& file) { calibration::read_labels(file, 640, 480); }
  static void as_picture(const Path& file) { vision::read_picture(file); }
  static void as_lens(const Path& file) {
    CameraSettings camera = Settings{}.get<CameraSettings>();
    camera.calibration = file;
    vision::with_lens_file(camera);
  }

  support::Scratch scratch;
};

TEST_F(UnderAMemoryCap, VastAndEndlessFilesAreRefused) {
  for (const auto read : {as_settings, as_table, as_end_points, as_labels, as_lens}) {
    expect_refusal("is larger than the limit of", read, vast_file());
    expect_refusal("is not text", read, "/dev/zero");
  }
  expect_refusal("is larger than 64 MiB", as_picture, vast_file());
}

TEST_F(UnderAMemoryCap, TableOnOneLineIsRefused) {
  expect_refusal("table:1: the line is longer than", as_table,
                 scratch.write("table", repeated("1 ", 20 * mebibyte)));
}

TEST_F(UnderAMemoryCap, SettingsThatNestOrIncludeWithoutEndAreRefused) {
  constexpr std::size_t depth = 200'000;
  for (const std::string& key : {repeated("a.", depth) + "a = 1", '[' + repeated("',' .", depth) + "a]",
                                 "a = {b = '''\"'''', " + repeated("a.", depth) + "a = 1}"})
    expect_refusal("deep.toml:2: a key has more than", as_settings, scratch.write("deep.toml", '\n' + key));
  expect_refusal("nested", as_settings, scratch.write("deep.toml", "a = " + repeated("[", depth)));

  scratch.write("3", "");
  for (const int level : {2, 1, 0})
    scratch.write(std::to_string(level),
                  "include = [" + repeated('"' + std::to_string(level + 1) + "\",", 1000) + ']');
  expect_refusal("more than 100 files", as_settings, scratch / "0");
}

TEST_F(UnderAMemoryCap, LensFileThatNestsOrRepeatsItselfIsRefused) {
  expect_refusal("is nested too deeply", as_lens, scratch.write("lens", "K: " + repeated("[", 50'000)));
  expect_refusal("has too many", as_lens, scratch.write("lens", "K: [" + repeated("1,", 50'000) + ']'));
  expect_refusal("expected a number", as_lens, scratch.write("lens", "K: &self [*self, *self]"));
}

TEST_F(UnderAMemoryCap, PictureThatClaimsToBeVastIsRefused) {
  const std::vector<std::uint8_t> frame = drivers::mjpeg_frame(16, 16, {});
  std::string jpeg{frame.begin(), frame.end()};
  jpeg.replace(jpeg.find("\xFF\xC0") + 5, 4, "\xEA\x60\xEA\x60");
  expect_refusal("is 60000 x 60000 pixels", as_picture, scratch.write("frame.jpg", jpeg));
}

TEST_F(UnderAMemoryCap, LengthsInALogAreNotBelieved) {
  const auto schema_of_length = [](uint64_t length) {
    return mcap::encode(static_cast<std::uint8_t>(Opcode::schema), length);
  };
  expect_damage("cut off", schema_of_length(UINT64_MAX));
  expect_damage("runs past the end",
                mcap::record(Opcode::schema, mcap::encode(uint16_t{1}, uint32_t{UINT32_MAX})));
  expect_damage("a chunk is over the limit", chunk_of("little", uint64_t{1} << 40));
  expect_damage("does not decompress", repeated(chunk_of("little", mcap::max_record_bytes), 20'000));
  const Path file = vast_file(std::string{mcap::magic} + schema_of_length(uint64_t{99} << 30));
  expect_cause("a record is over the limit", [&] { return damage_in(file); });
}

TEST_F(UnderAMemoryCap, LogThatUnpacksToMuchMoreIsNotKept) {
  constexpr std::size_t size = 4 * mebibyte;
  const std::string nothing(size, '\0');
  const std::string attachment = mcap::record(
      Opcode::attachment, mcap::encode(no_time, no_time, std::string{}, std::string{}, uint64_t{size}) +
                              nothing + mcap::encode(no_checksum));
  expect_damage("over the limit of 8 MiB", repeated(attachment, 3));
  expect_damage("does not decompress", chunk_of(nothing, 100));
  expect_damage("a chunk holds something that is no record", repeated(chunk_of(nothing), 100));
  expect_damage("runs past the end",
                repeated(chunk_of(repeated(mcap::record(Opcode::message, ""), size / 9)), 100));
}

TEST_F(UnderAMemoryCap, StepWithoutEndIsRefused) {
  namespace names = msgbus::log_names;
  const auto event_record = [](const msgbus::Event& event) {
    return mcap::record(Opcode::message,
                        mcap::encode(uint16_t{1}, uint32_t{}, no_time, no_time) + event.SerializeAsString());
  };
  msgbus::Event cause;
  cause.set_wake(msgbus::Event::TIMER);
  msgbus::Event sample;
  sample.mutable_sample()->set_payload(std::string(mebibyte, '\0'));
  const mcap::TextMap header{{names::version, "1"}, {names::robot, "1"}, {names::clock_offset, "0"}};
  const Path file = scratch.write(
      "log.mcap",
      std::string{mcap::magic} +
          mcap::record(Opcode::metadata, mcap::encode(std::string{names::metadata}, header)) +
          mcap::record(Opcode::attachment, mcap::encode(no_time, no_time, std::string{names::settings},
                                                        std::string{}, uint64_t{}, no_checksum)) +
          mcap::record(Opcode::channel, mcap::encode(uint16_t{1}, uint16_t{}, std::string{}, std::string{},
                                                     mcap::TextMap{{names::events_of, "5"}})) +
          event_record(cause) + repeated(chunk_of(event_record(sample)), 1000));
  expect_refusal(
      "log.mcap: a step is over the limit", [](const Path& log) { msgbus::StepReader{log, 5}.next(); }, file);
}

TEST_F(UnderAMemoryCap, CommandFromTheBoxThatIsTooLongOrDeepIsLeftOut) {
  expect_cause("2 left out", [] {
    station::CommandReader reader;
    reader.take(repeated("[", station::CommandReader::longest_command) + '\0');
    reader.take(R"({"command": "START")" + repeated(" ", mebibyte) + '}' + '\0');
    return std::to_string(reader.junk()) + " left out";
  });
}

}  // namespace
}  // namespace oranje
