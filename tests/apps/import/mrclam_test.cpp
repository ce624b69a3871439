#include <gmock/gmock.h>

#include "import/mrclam_import.hpp"
#include "msgbus/log/log_reader.hpp"
#include "oranje/base/geometry.hpp"
#include "oranje/messages/devices.pb.h"
#include "oranje/messages/percepts.pb.h"
#include "oranje/messages/table.hpp"
#include "support/refusal.hpp"
#include "support/scratch.hpp"
#include "world_model/settings.hpp"

namespace oranje {
namespace {

using testing::ElementsAre;
using testing::HasSubstr;

class Mrclam : public testing::Test {
 protected:
  Mrclam() {
    write("Barcodes.dat", "# Subject Barcode\n1 5\n2 14\n6 63\n9 70\n");
    write("Landmark_Groundtruth.dat", "6 0.5 -4.25 0.0001 0.0001\n");
    write("Robot1_Groundtruth.dat", "1248444175.1 1 2 0.5\n1248444175.3 7 8 0\n1248444190 7 8 0\n");
    write("Robot1_Odometry.dat", "1248444176.1 0.5 0\n1248444178.1 1 1.5707963\n1248444179.1 0 0\n");
    write("Robot1_Measurement.dat",
          "1248444176.513 63 3.5 -0.25\n1248444176.513 14 2 0.5\n1248444177 99 1 0\n1248444177 70 1 0\n");
  }
  void write(const std::string& name, std::string_view text) const { scratch.write("run/" + name, text); }
  ImportedLog import() {
    return import_mrclam(scratch / "run", scratch / std::to_string(++imports), {}).at(0);
  }
  std::string refusal() {
    return support::refusal_of([&] { import(); });
  }
  /// All that reaches the world model, serialised.
  std::vector<std::string> inputs() {
    msgbus::LogReader log{import().path};
    std::vector<std::string> events;
    while (const auto entry = log.next(module_id::world_model))
      events.push_back(entry->event.SerializeAsString());
    return events;
  }
  /// By the recording's time in milliseconds, each checked to arrive when it was captured.
  template <class Message>
  std::map<std::int64_t, Message> consumed() {
    msgbus::LogReader log{import().path};
    std::map<std::int64_t, Message> messages;
    while (const auto entry = log.next(module_id::world_model)) {
      if (entry->event.consumed().topic() != catalogue().topic_of(Message::descriptor()).id) continue;
      Message& message = messages[(entry->event.time_ns() + log.header().clock_offset.count()) / 1'000'000];
      message.ParseFromString(entry->event.consumed().payload());
      EXPECT_EQ(message.time_ns(), entry->event.time_ns());
    }
    return messages;
  }

  support::Scratch scratch;
  int imports = 0;
};

TEST_F(Mrclam, LogHoldsTheMapAndTheStartPose) {
  const Settings settings = parse_settings(msgbus::LogReader{import().path}.header().settings, "log");
  EXPECT_THAT(settings.get<FieldSettings>().landmarks, ElementsAre(Numbers{6, 0.5, -4.25}));
  EXPECT_THAT(settings.get<WorldModelSettings>().start_pose, ElementsAre(Numbers{1, 2, 0.5}));
}

TEST_F(Mrclam, OdometryIntegratesTheCommandsFromTheStart) {
  const auto odometry = consumed<msg::Odometry>();
  EXPECT_EQ(odometry.size(), 81U);
  EXPECT_EQ(odometry.at(1248444176050).velocity().forward(), 0);
  EXPECT_NEAR(odometry.at(1248444178100).pose().x(), 1, 1e-9);
  const msg::Pose end = odometry.at(1248444179100).pose();  // after a quarter circle of radius 2 / pi
  EXPECT_NEAR(end.x(), 1 + 2 / pi, 1e-6);
  EXPECT_NEAR(end.y(), 2 / pi, 1e-6);
  EXPECT_NEAR(end.heading(), pi / 2, 1e-6);
}

TEST_F(Mrclam, BarcodesBecomeSubjectsAndUnknownOnesAreCounted) {
  const auto frames = consumed<msg::Percepts>();
  ASSERT_EQ(frames.size(), 1U);
  const msg::Percepts& frame = frames.at(1248444176513);
  EXPECT_EQ(frame.landmarks().at(0).id(), 6U);
  EXPECT_EQ(frame.landmarks().at(0).range(), 3.5);
  EXPECT_EQ(frame.landmarks().at(0).bearing(), -0.25);
  EXPECT_EQ(frame.teammates().at(0).id(), 2U);
  EXPECT_EQ(import().dropped_sightings, 2U);
}

TEST_F(Mrclam, OnlyTheFirstRowOfTruthReachesTheModule) {
  EXPECT_TRUE(msgbus::LogReader{import().path}.next(module_id::truth));
  const std::vector<std::string> with_all_truth = inputs();
  write("Robot1_Groundtruth.dat", "1248444175.1 1 2 0.5");
  EXPECT_EQ(inputs(), with_all_truth);
}

TEST_F(Mrclam, LaterRowsChangeNothingEarlier) {
  const std::vector<std::string> whole = inputs();
  write("Robot1_Odometry.dat", "1248444176.1 0.5 0\n1248444178.051 9 9\n");
  std::vector<std::string> changed = inputs();
  changed.pop_back();
  EXPECT_TRUE(std::equal(changed.begin(), changed.end(), whole.begin()));
}

TEST_F(Mrclam, TablesMayBeSavedInAnyUsualWay) {
  const std::vector<std::string> expected = inputs();
  std::string utf16 = "\xFF\xFE";
  for (const char letter : std::string{"6\t0.5\t-4.25\r\n"}) utf16 += std::string{letter, '\0'};
  for (const std::string& text : Words{"\xEF\xBB\xBF# mine\r\n\r\n 6 \t +0.5 \t -425e-2 \r\n", utf16,
                                       "id,x,y\n\"6\", 0.5, -4.25\n,,\n", "6;0.5;-4.25;"}) {
    write("Landmark_Groundtruth.dat", text);
    EXPECT_EQ(inputs(), expected);
  }
}

TEST_F(Mrclam, BadRowIsRefusedWithFileAndLineAndNothingIsWritten) {
  const std::map<std::string, std::string> cases{{"1248444177 0,5 0", "write decimals with a point"},
                                                 {"1248444177 nan 0", "'nan' in column 2 is not a number"},
                                                 {"1248444177 0.5", "expected 3 numbers, found 2"},
                                                 {"1248444177,,0", "column 2"},
                                                 {"12484441 0 0", "more than 24 hours"},
                                                 {"1248444177 1e9 0", "the speed must be from"}};
  for (const auto& [row, cause] : cases) {
    write("Robot1_Odometry.dat", "# speeds\n1248444176 0 0\n" + row);
    EXPECT_THAT(refusal(), testing::AllOf(HasSubstr("Robot1_Odometry.dat:3: "), HasSubstr(cause)));
    EXPECT_FALSE(std::filesystem::exists(scratch / std::to_string(imports)));
  }
}

TEST_F(Mrclam, MissingFileOfALaterRobotLeavesNoLogOfAnEarlierOne) {
  write("Robot2_Odometry.dat", "1248444176 0 0");
  EXPECT_THAT(refusal(), HasSubstr("Robot2_Groundtruth.dat: No such file"));
  EXPECT_FALSE(std::filesystem::exists(scratch / "1"));
}

TEST_F(Mrclam, ExistingLogIsKept) {
  const std::filesystem::path precious = scratch.write("1/robot1.mcap", "precious");
  EXPECT_THAT(refusal(), HasSubstr("already exists"));
  EXPECT_EQ(support::read_file(precious), "precious");
}

TEST_F(Mrclam, BarcodesThatAreMissingOrSwappedAreRefused) {
  for (const char* table : {"", "5 1\n63 6\n"}) {
    write("Barcodes.dat", table);
    EXPECT_THAT(refusal(), HasSubstr("Barcodes.dat: gives no landmark a barcode"));
  }
}

}  // namespace
}  // namespace oranje
