#include <gmock/gmock.h>

#include "msgbus/log/log_reader.hpp"
#include "msgbus/log/log_writer.hpp"
#include "support/bench.hpp"
#include "support/scratch.hpp"

namespace oranje {
namespace {

using namespace std::chrono_literals;

/// The Reasons in the log of a module that gives some every 10 ms for `span`. Nobody subscribes to them.
std::vector<msg::Reasons> logged(Duration span, const std::function<void(Reasons&)>& give) {
  const support::Scratch scratch;
  msgbus::LogWriter log{scratch / "log.mcap", catalogue(), {.robot = 1}};
  msgbus::DirectTracer tracer{log, module_id::first_extra};
  support::Bench bench;
  const auto explaining = [&](ModuleContext& context) {
    const msgbus::TimerId timer = context.node().every(10ms, [&](Time) { give(context.reasons()); });
    context.node().after(span, [&context, timer](Time) { context.node().cancel_timer(timer); });
    return nullptr;
  };
  const ModuleHost host{bench.bus.add({1, module_id::first_extra}, &tracer), {}, {}, explaining};
  bench.bus.run_for(span + 1s);
  log.finish();

  std::vector<msg::Reasons> found;
  msgbus::LogReader reader{scratch / "log.mcap"};
  while (const auto entry = reader.next()) {
    const auto& produced = entry->event.produced();
    if (produced.topic() != catalogue().topic_of(msg::Reasons::descriptor()).id) continue;
    EXPECT_TRUE(found.emplace_back().ParseFromString(produced.payload()));
  }
  return found;
}

TEST(Reasons, TheLatestOfEachNameIsLoggedFiveTimesASecond) {
  int calls = 0;
  const auto found = logged(995ms, [&](Reasons& reasons) {
    reasons.note("calls", ++calls);
    reasons.note("why", "the lane is open");
    reasons.draw("lane", {{1, 2}, {3, 4}});
  });
  ASSERT_EQ(found.size(), 5U);
  ASSERT_EQ(found.back().reasons_size(), 3);
  EXPECT_EQ(found.back().reasons(0).name(), "calls");
  EXPECT_EQ(found.back().reasons(0).number(), calls);
  EXPECT_EQ(found.back().reasons(1).text(), "the lane is open");
  EXPECT_EQ(found.back().reasons(2).points().at(1).y(), 4);
}

TEST(Reasons, WhatIsBeyondTheLimitsIsCutOffAndTheRestFitsOneMessage) {
  for (const bool draws : {false, true}) {
    const auto found = logged(15ms, [&](Reasons& reasons) {
      for (int i = 0; i < 100; ++i) {
        const std::string name = std::to_string(i) + std::string(1000, 'n');
        if (draws) reasons.draw(name, Reasons::Drawing(1000, {1, 2}));
        if (!draws) reasons.note(name, std::string(10'000, 't'));
      }
    });
    ASSERT_EQ(found.size(), 1U);
    ASSERT_EQ(found[0].reasons().size(), Reasons::most_names);
    const msg::Reasons::Reason& last = *found[0].reasons().rbegin();
    EXPECT_EQ(last.name().size(), Reasons::longest_name);
    EXPECT_EQ(last.text().size(), draws ? 0 : Reasons::longest_text);
    EXPECT_EQ(last.points().size(), draws ? Reasons::most_points : 0);
    EXPECT_LE(found[0].ByteSizeLong(), msgbus::max_local_payload_bytes);
  }
}

TEST(Reasons, TextThatIsCutWithinALetterStaysReadable) {
  const std::string whole_letters(Reasons::longest_text - 1, 'e');
  const auto found = logged(15ms, [&](Reasons& reasons) { reasons.note("why", whole_letters + "é"); });
  EXPECT_EQ(found.at(0).reasons().at(0).text(), whole_letters);
}

}  // namespace
}  // namespace oranje
