#include "calibration/labels.hpp"

#include <gmock/gmock.h>

#include "drivers/camera/jpeg_encoder.hpp"
#include "support/refusal.hpp"
#include "support/scratch.hpp"

namespace oranje::calibration {
namespace {

using testing::HasSubstr;

Labels labels_from(const std::string& text) {
  const support::Scratch scratch;
  return read_labels(scratch.write("frame.txt", text), 200, 100);
}

TEST(LabelFile, GivesBoxesInPixelsByClass) {
  const Labels labels = labels_from(
      "\xEF\xBB\xBF"
      "0 0.5 0.25 0.1 0.2\r\n\r\n1\t.1 .1 .1 .1 \r\n2 1 1 1e-1 .1\r\n4 .5 .5 .1 .1");
  ASSERT_EQ(labels.balls.size(), 1U);
  EXPECT_EQ(labels.balls[0].centre, (ImagePoint{100, 25}));
  EXPECT_EQ(labels.balls[0].width, 20);
  EXPECT_EQ(labels.obstacles.size(), 1U);
  EXPECT_EQ(labels.people.size(), 1U);
  EXPECT_TRUE(labels_from("").balls.empty());
}

TEST(LabelFile, ThatIsWrongIsRefusedWithLineAndCause) {
  const auto refusal = [](const std::string& text) {
    return support::refusal_of([&] { labels_from(text); });
  };
  EXPECT_THAT(refusal("\n0 0,5 0,5 0,1 0,1"), HasSubstr("frame.txt:2: '0,5' is not a number"));
  EXPECT_THAT(refusal("0 100 25 20 20"), HasSubstr("100 is not a share"));
  EXPECT_THAT(refusal("0 .5 .5 .1"), HasSubstr("has 4 numbers"));
  EXPECT_THAT(refusal("0 nan .5 .1 .1"), HasSubstr("'nan'"));
  EXPECT_THAT(refusal("-1 .5 .5 .1 .1"), HasSubstr("class"));
  EXPECT_THAT(refusal("0 .5 .5 0 .1"), HasSubstr("smaller than a pixel"));
}

TEST(LabelFile, MayHoldOutlinesConfidencesAndSlipsOverTheEdge) {
  for (const char* row : {"0 .25 .5 .5 1", "0 .25 .5 .5 1 0.87", "0 .25 .5 .5 1.0004", "0 .248 .5 .504 1",
                          "0 0 0 .5 .4 .1 1", "0 -.001 0 .5 0 .5 1.001 0 1"}) {
    const ImageBox box = labels_from(row).balls.at(0);
    EXPECT_LT(distance(box.centre, {50, 50}) + std::abs(box.width - 100) + std::abs(box.height - 100), 1e-9)
        << row;
  }
}

/// A labelling tool's export. Each frame has a box of class 0 that is 8 pixels wide, and one of class 1
/// of 16.
class LabelSet : public testing::Test {
 protected:
  void add_frame(const std::string& image, const std::string& label, const std::string& more = "") const {
    drivers::Picture picture;
    picture.resize(32, 32);
    scratch.write(image, drivers::encode_jpeg(picture.view({}), 50));
    scratch.write(label, "0 .5 .5 .25 .25" + more + "\n1 .5 .5 .5 .5\n");
  }
  std::vector<LabelledFrame> read(const std::string& folder) {
    return read_labelled_frames(scratch / folder, skipped,
                                [&](const std::string& remark) { remarks += remark; });
  }
  Labels labels_under(const std::string& list, const std::string& text) {
    const std::string folder = std::to_string(++sets_);
    add_frame(folder + "/a.jpg", folder + "/a.txt");
    scratch.write(folder + '/' + list, text);
    return read(folder).at(0).labels;
  }

  support::Scratch scratch;
  std::vector<std::string> skipped;
  std::string remarks;

 private:
  int sets_ = 0;
};

TEST_F(LabelSet, ClassesGoByTheirNames) {
  const std::map<std::string, std::string> lists{{"classes.txt", "\xEF\xBB\xBFRobot\r\nBall\r\n"},
                                                 {"obj.names", "opponent\nfootball"},
                                                 {"_darknet.labels", "cyan robots\nsoccer-ball\ngoal_post\n"},
                                                 {"data.yaml", "nc: 2\nnames: ['robot', 'ball']"},
                                                 {"hall.yml", "names:\n  1: ball\n  0: obstacle"}};
  for (const auto& [list, text] : lists) {
    const Labels labels = labels_under(list, text);
    EXPECT_EQ(labels.balls.at(0).width, 16) << list;
    EXPECT_EQ(labels.obstacles.at(0).width, 8) << list;
  }
  EXPECT_TRUE(labels_under("classes.txt", "ball\nrobot marker").obstacles.empty());
  EXPECT_EQ(remarks, "");
}

TEST_F(LabelSet, UnknownNameGoesByItsNumberOnlyInTheUsualOrder) {
  EXPECT_EQ(labels_under("classes.txt", "bal\nrobot").balls.at(0).width, 8);
  EXPECT_THAT(remarks, HasSubstr("classes.txt: 'bal' is taken for the ball"));
  EXPECT_TRUE(labels_under("classes.txt", "ball\ncone\nrobot").obstacles.empty());
  EXPECT_THAT(remarks, HasSubstr("'cone' is ignored"));
  EXPECT_THAT(support::refusal_of([&] { labels_under("classes.txt", "robot\nbal"); }),
              HasSubstr("classes.txt: no class is the ball"));
  EXPECT_THAT(support::refusal_of([&] { labels_under("data.yaml", "nc: 1\nnames: {a: ball}"); }),
              HasSubstr("data.yaml:2: must be YAML"));
}

TEST_F(LabelSet, IsFoundInEachUsualLayoutFromItsTopOrItsImages) {
  const std::map<std::string, std::string> layouts{{"images", "labels"},
                                                   {"images/train", "labels/train"},
                                                   {"valid/images", "valid/labels"},
                                                   {"obj_train_data", "obj_train_data"},
                                                   {".", "labels"}};
  for (const auto& [images, labels] : layouts) {
    std::filesystem::remove_all(scratch / "set");
    scratch.write("set/classes.txt", "robot\nball\n");
    add_frame("set/" + images + "/a.jpg", "set/" + labels + "/a.txt");
    for (const std::string& given : {std::string{"set"}, "set/" + images + '/'})
      EXPECT_EQ(read(given).at(0).labels.balls.at(0).width, 16) << given;
  }
  EXPECT_THAT(skipped, testing::IsEmpty());
}

TEST_F(LabelSet, TakesAllItsPartsButNothingFromAroundIt) {
  scratch.write("classes.txt", "robot\nball\n");
  add_frame("set/test/a.jpg", "set/test/a.txt");
  EXPECT_THAT(support::refusal_of([&] { read("set"); }), HasSubstr("holds no JPEG"));
  add_frame("set/train/b.jpg", "set/train/b.txt");
  EXPECT_EQ(read("set").size(), 2U);
  add_frame("set/c.jpg", "set/c.txt");
  ASSERT_EQ(read("set").size(), 1U);
  EXPECT_EQ(read("set")[0].labels.balls.at(0).width, 8);
}

TEST_F(LabelSet, KeypointsAreNotAnOutline) {
  add_frame("a.jpg", "a.txt", " .1 .1 .9 .9");
  scratch.write("data.yaml", "kpt_shape: [2, 2]\nnames: [ball, robot]");
  EXPECT_EQ(read("").at(0).labels.balls.at(0).width, 8);
}

}  // namespace
}  // namespace oranje::calibration
