#include <google/protobuf/stubs/logging.h>
#include <gtest/gtest.h>

#include "fuzz/target.hpp"
#include "oranje/base/random.hpp"

namespace oranje::fuzz {

void PrintTo(const Target& target, std::ostream* out) { *out << target.name; }

namespace {

std::string mutated(std::string input, Random& random) {
  for (std::uint64_t changes = 1 + random.bits() % 3; changes > 0 && !input.empty(); --changes) {
    const std::size_t at = random.bits() % input.size();
    const std::size_t length = 1 + random.bits() % 8;
    switch (random.bits() % 5) {
      case 0:
        input[at] = static_cast<char>(input[at] ^ 1 << (length - 1));
        break;
      case 1:
        input.replace(at, length, length, '\xFF');
        break;
      case 2:
        input.erase(at, length);
        break;
      case 3:
        input.insert(at, input.substr(random.bits() % input.size(), length));
        break;
      default:
        input.resize(at);
    }
  }
  return input;
}

class EveryParser : public testing::TestWithParam<Target> {};
INSTANTIATE_TEST_SUITE_P(Fuzz, EveryParser, testing::ValuesIn(all_targets()),
                         testing::PrintToStringParamName{});

TEST_P(EveryParser, AcceptsItsSeedsAndKeepsItsPromisesWhenTheyAreDamaged) {
  constexpr int mutations = 100;
  const google::protobuf::LogSilencer quiet;
  Random random{2001};
  int refused = 0;
  for (const std::string& seed : GetParam().seeds()) {
    EXPECT_TRUE(GetParam().run(seed)) << testing::PrintToString(seed);
    for (int i = 0; i < mutations; ++i) {
      const std::string input = mutated(seed, random);
      EXPECT_NO_THROW(refused += GetParam().run(input) ? 0 : 1) << testing::PrintToString(input);
    }
  }
  EXPECT_GT(refused, 0) << "the target cannot tell good input from bad";
}

}  // namespace
}  // namespace oranje::fuzz
