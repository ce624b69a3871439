#include "sound/sound.hpp"

#include <gmock/gmock.h>

#include <set>
#include <thread>

#include "drivers/fifo.hpp"
#include "sound/cues.hpp"
#include "support/bench.hpp"
#include "support/scratch.hpp"

namespace oranje {
namespace {

using testing::HasSubstr;

/// Through the real ALSA library, whose file plug-in stands in for a sound card.
class SoundModule : public testing::Test, protected support::Bench {
 protected:
  void start(const std::string& driver, const std::string& device) {
    Settings settings;
    settings.edit<SoundSettings>() = {{driver}, device, 0.5};
    sound.emplace(bus.add({1, module_id::sound}), settings);
  }
  void start_into(const std::filesystem::path& file) { start("alsa", "file:'" + file.string() + "',raw"); }
  /// Why it was refused; empty if it was not.
  std::string play(int cue) {
    msg::PlaySound order;
    order.set_cue(static_cast<msg::PlaySound::Cue>(cue));
    return give(order)->reason;
  }
  static bool eventually(const std::function<bool()>& condition) {
    for (int i = 0; i < 6000 && !condition(); ++i) std::this_thread::sleep_for(std::chrono::milliseconds{10});
    return condition();
  }

  support::Scratch scratch;
  std::optional<ModuleHost> sound;
};

TEST_F(SoundModule, CueReachesTheDevice) {
  start_into(scratch / "heard");
  EXPECT_EQ(play(msg::PlaySound::LOST), "");
  const drivers::Samples cue = sound_of(msg::PlaySound::LOST, 0.5);
  const std::string bytes{reinterpret_cast<const char*>(cue.data()), 2 * cue.size()};
  EXPECT_TRUE(eventually([&] { return support::read_file(scratch / "heard").starts_with(bytes); }));
  EXPECT_EQ(play(17), "unknown cue");
}

TEST_F(SoundModule, StuckDeviceHoldsNothingUp) {
  start_into(drivers::Fifo::make(scratch / "unread"));
  for (int i = 0; i < 4; ++i) EXPECT_EQ(play(msg::PlaySound::LOW_BATTERY), "");
  EXPECT_EQ(play(msg::PlaySound::LOW_BATTERY), "too many cues are waiting");
  EXPECT_TRUE(ask<msg::SoundState>().fitted());
}

TEST_F(SoundModule, MissingDeviceIsAFaultThatNamesIt) {
  start("alsa", "no-such-card");
  play(msg::PlaySound::READY);
  ASSERT_TRUE(eventually([&] { return !ask<msg::SoundState>().fault().empty(); }));
  EXPECT_THAT(ask<msg::SoundState>().fault(), HasSubstr("'no-such-card'"));
}

TEST_F(SoundModule, SaysSoIfNoneIsFitted) {
  start("none", "");
  EXPECT_EQ(play(msg::PlaySound::READY), "no loudspeaker is fitted");
  EXPECT_FALSE(ask<msg::SoundState>().fitted());
}

TEST(Cues, DifferAndAreAsLoudAsAsked) {
  std::set<drivers::Samples> cues;
  for (int cue = 0; cue < msg::PlaySound::Cue_ARRAYSIZE; ++cue) {
    const auto sound = cues.insert(sound_of(static_cast<msg::PlaySound::Cue>(cue), 0.25)).first;
    EXPECT_NEAR(std::ranges::max(*sound), INT16_MAX / 4.0, 10);
  }
  EXPECT_EQ(cues.size(), 4U);
}

}  // namespace
}  // namespace oranje
