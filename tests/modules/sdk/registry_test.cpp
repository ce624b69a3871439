#include "oranje/base/registry.hpp"

#include <gmock/gmock.h>
#include <google/protobuf/descriptor.pb.h>
#include <google/protobuf/duration.pb.h>
#include <google/protobuf/empty.pb.h>

#include "drivers/base/base.hpp"
#include "oranje/base/device.hpp"
#include "oranje/messages/supervision.pb.h"
#include "oranje/messages/table.hpp"
#include "support/refusal.hpp"

namespace oranje {
namespace {

using google::protobuf::Empty;
using testing::HasSubstr;
using Addition = std::function<void(Registry&)>;

Addition team;

/// Why a program with this addition to the shipped parts would not start.
std::string refusal_with(const Addition& add) {
  Registry own = registry();
  return support::refusal_of([&] {
    add(own);
    detail::catalogue_of(own);
  });
}

TEST(Registry, TakenOrOddNamesAreRefused) {
  const auto base_named = [](const std::string& name) {
    return refusal_with([&](Registry& own) { own.driver<drivers::Base, drivers::NoBase>(name); });
  };
  EXPECT_EQ(base_named("mine_2"), support::accepted);
  EXPECT_EQ(base_named("scout"), "the base 'scout' is registered twice");
  for (const std::string& name : Words{"", "Mine", "my.own", std::string(33, 'a')})
    EXPECT_THAT(base_named(name), HasSubstr("'" + name + "' must be 1 to 32 of a-z, 0-9 and '_'"));
}

TEST(Registry, MissingNameIsRefusedWithThoseThatThereAre) {
  const Settings settings;
  EXPECT_THAT(support::refusal_of([&] { registry().make<drivers::Base>("tank", Device{settings}); }),
              HasSubstr("no base 'tank', only scout, pioneer"));
}

TEST(Registry, ModulesMayShareNeitherNameNorId) {
  const auto adding = [](const Words& names, msgbus::ModuleId id = 0) {
    return refusal_with([&](Registry& own) {
      for (const std::string& name : names) own.address(name, Layer::strategy, id);
    });
  };
  EXPECT_EQ(adding({"coach", "scout"}), support::accepted);
  EXPECT_EQ(adding({"vision"}), "the module 'vision' is registered twice");
  EXPECT_THAT(adding({"coach"}, module_id::kicker), HasSubstr("'kicker' and 'coach' both have id 4"));
  // These two have one checksum.
  EXPECT_THAT(adding({"aq", "c3"}), HasSubstr("'aq' and 'c3' both have id"));
  // These are the tools' addresses.
  EXPECT_THAT(adding({"coach"}, msgbus::first_tool), HasSubstr("'coach' must be below"));
}

// Logs hold the number, and team-mates must agree on it.
TEST(Registry, MessagesIdFollowsFromItsFullNameAlone) {
  Registry own = registry();
  own.message<google::protobuf::Duration>(Kind::question, "vision", Reach::robot);
  own.message<Empty>(Kind::broadcast, "team_skills", Reach::team);
  EXPECT_EQ(detail::catalogue_of(own).topic_of(Empty::descriptor()).id, 53041503U);
}

TEST(Registry, MessagesMayShareNeitherIdNorShortName) {
  EXPECT_THAT(refusal_with(
                  [](Registry& own) { own.message<Empty>(Kind::order, "any", Reach::robot, "", {.id = 1}); }),
              HasSubstr("oranje.msg.Heartbeat and google.protobuf.Empty have the same id"));

  struct Namesake {
    static const google::protobuf::Descriptor* descriptor() {
      static google::protobuf::DescriptorPool pool;
      google::protobuf::FileDescriptorProto file;
      file.set_name("lions.proto");
      file.set_package("lions");
      file.add_message_type()->set_name("Kick");
      return pool.BuildFile(file)->message_type(0);
    }
  };
  EXPECT_THAT(refusal_with([](Registry& own) { own.message<Namesake>(Kind::order, "any", Reach::robot); }),
              HasSubstr("oranje.msg.Kick and lions.Kick have the same name"));
}

TEST(Registry, MessageNeedsAnOwnerThatIsThereAndAReachThatFits) {
  EXPECT_THAT(refusal_with([](Registry& own) { own.message<Empty>(Kind::order, "coach", Reach::robot); }),
              HasSubstr("'coach', is no module"));
  EXPECT_THAT(
      refusal_with([](Registry& own) { own.message<Empty>(Kind::broadcast, "vision", Reach::robot); }),
      HasSubstr("its reach must be the team"));
}

struct SecondRate {
  double rate{};
  void declare(Declarations& declared) { declared.number("rate", rate, 1, {0, 2}, "Hz", "Another"); }
};

TEST(Registry, SectionMayNotTakeAWordOfTheFiles) {
  EXPECT_THAT(refusal_with([](Registry& own) { own.settings<SecondRate>("include"); }),
              HasSubstr("may not be named 'include'"));
}

// A program has one registry, so each of these needs a process of its own.
TEST(Registry, SettingMayJoinAShippedSectionButNotTakeAKey) {
  GTEST_FLAG_SET(death_test_style, "threadsafe");
  const auto start_with = [](const Words& sections) {
    team = [&](Registry& own) {
      for (const std::string& section : sections) own.settings<SecondRate>(section);
    };
    std::cerr << support::refusal_of([] { const Settings defaults; });
    std::_Exit(0);
  };
  const testing::ExitedWithCode ends{0};
  EXPECT_EXIT(start_with({"field"}), ends, HasSubstr(support::accepted));
  EXPECT_EXIT(start_with({"motion"}), ends, "the setting motion.rate is declared twice");
}

}  // namespace
}  // namespace oranje

void register_team(oranje::Registry& registry) {
  if (oranje::team) oranje::team(registry);
}
