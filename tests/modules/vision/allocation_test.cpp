#include <gtest/gtest.h>

#include <cstdlib>

#include "calibration/venue.hpp"
#include "labelled_scenes.hpp"

namespace {
thread_local std::size_t allocations = 0;
}  // namespace

void* operator new(std::size_t size, const std::nothrow_t& /*tag*/) noexcept {
  ++allocations;
  return std::malloc(std::max<std::size_t>(size, 1));
}
void* operator new(std::size_t size) {
  if (void* memory = operator new(size, std::nothrow)) return memory;
  throw std::bad_alloc{};
}
void operator delete(void* memory) noexcept { std::free(memory); }
void operator delete(void* memory, std::size_t /*size*/) noexcept { std::free(memory); }

namespace oranje::vision {
namespace {

Config briefly_taught(Stage& stage) {
  std::vector<calibration::LabelledFrame> frames(10);
  for (calibration::LabelledFrame& frame : frames) frame = labelled_scene(stage);
  const sim::Config brief = simulated_venue({"taught.lessons=10000"});
  return calibration::fit_venue(frames, brief, [](auto, double) {}).settings;
}

TEST(Detector, AllocatesNothingAfterItsFirstFrameEvenForNoise) {
  Stage stage;
  for (const Config& settings : std::vector<Config>{
           simulated_venue(), simulated_venue({"vision.method=pie_slices"}), briefly_taught(stage)}) {
    Detector detector{settings};
    drivers::Picture picture = stage.picture();
    std::ranges::fill(picture.bytes, 128);
    const std::size_t at_start = allocations;
    detector.detect(picture.view({}));
    ASSERT_GT(allocations, at_start) << "the count does not work";

    for (int i = 0; i < 200; ++i) {
      stage.scatter();
      picture = stage.picture();
      for (int speck = 0; speck < i % 4 * i * 400; ++speck)
        picture.bytes[stage.random.bits() % picture.bytes.size()] =
            static_cast<std::uint8_t>(stage.random.bits());
      const std::size_t before = allocations;
      detector.detect(picture.view({}));
      ASSERT_EQ(allocations, before) << "frame " << i;
    }
  }
}

}  // namespace
}  // namespace oranje::vision
