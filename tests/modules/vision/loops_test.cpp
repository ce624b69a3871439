#include <gtest/gtest.h>
#include <hwy/targets.h>

#include "oranje/base/random.hpp"
#include "vision/colour/colour_table.hpp"
#include "vision/loops/pixel_loops.hpp"

namespace oranje::vision {
namespace {

using Bytes = std::vector<std::uint8_t>;

// Once for each instruction set that this processor has. Every length is tried, from an odd address.
class VectorLoops : public testing::TestWithParam<std::int64_t> {
 protected:
  VectorLoops() { hwy::SetSupportedTargetsForTest(GetParam()); }
  ~VectorLoops() override { hwy::SetSupportedTargetsForTest(0); }

  Bytes noise(std::size_t count) {
    Bytes bytes(count);
    for (std::uint8_t& byte : bytes) byte = static_cast<std::uint8_t>(random.bits());
    return bytes;
  }

  static constexpr int longest = 600;
  Random random{1};
};

TEST_P(VectorLoops, LookUpAsTheReferenceDoes) {
  const Bytes table = noise(ColourTable::size);
  for (int count = 0; count < longest; ++count) {
    const Bytes pixels = noise(4 * count + 2);
    const int gain = static_cast<int>(random.uniform(unit_gain / 8.0, unit_gain * 8));
    Bytes fast(count + 64);
    Bytes plain(fast);
    look_up_pairs(&pixels[1], count, gain, table.data(), &fast[1]);
    reference::look_up_pairs(&pixels[1], count, gain, table.data(), &plain[1]);
    ASSERT_EQ(fast, plain) << count << " pairs at gain " << gain;
  }
}

TEST_P(VectorLoops, SearchAsTheReferenceDoes) {
  for (int count = 0; count < longest; ++count) {
    const Bytes cells = noise(count + 2);
    const auto least = static_cast<std::uint8_t>(random.uniform(0, 254));
    const auto most = static_cast<std::uint8_t>(least + count % 3);
    ASSERT_EQ(find_between(&cells[1], count, least, most),
              reference::find_between(&cells[1], count, least, most));
  }
}

TEST_P(VectorLoops, FilterAsTheReferenceDoes) {
  constexpr int stride = 37;
  constexpr int margin = spot_reach * stride;
  for (int count = 0; count < longest; ++count) {
    const Bytes cells = noise(count + 2 * margin + 1);
    for (const auto& [loop, plain_loop] :
         {std::pair{&blur_cells, &reference::blur_cells}, {&spot_strength, &reference::spot_strength}}) {
      Bytes fast(count + 64);
      Bytes plain(fast);
      loop(&cells[margin], count, stride, &fast[1]);
      plain_loop(&cells[margin], count, stride, &plain[1]);
      ASSERT_EQ(fast, plain) << count;
    }
  }
}

TEST_P(VectorLoops, MultiplyToTheLastBitAsTheReferenceDoes) {
  std::vector<float> numbers(10'000);
  for (float& number : numbers) number = static_cast<float>(random.normal(1));
  for (int size = 1; size <= 6; ++size) {
    std::vector<int> rows(size * row_multiple);
    std::vector<int> columns(size * 13);
    for (std::vector<int>* offsets : {&rows, &columns}) {
      for (int& offset : *offsets) offset = static_cast<int>(random.uniform(0, 4000));
    }
    const int width = size * column_multiple;
    const Product product{{numbers.data(), rows, columns}, &numbers[1], width, &numbers[3], size % 2 * width,
                          size < 4 ? 0 : -HUGE_VALF};
    std::vector<float> fast(rows.size() * width);
    std::vector<float> plain(fast);
    multiply(product, fast.data());
    reference::multiply(product, plain.data());
    ASSERT_EQ(fast, plain);
  }
}

INSTANTIATE_TEST_SUITE_P(Targets, VectorLoops, testing::ValuesIn(hwy::SupportedAndGeneratedTargets()),
                         [](const auto& target) { return std::string{hwy::TargetName(target.param)}; });

}  // namespace
}  // namespace oranje::vision
