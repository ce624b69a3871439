#include "oranje/soccer/area.hpp"

#include <gtest/gtest.h>
#include <rapidcheck/gtest.h>

#include "table.hpp"

namespace oranje {
namespace {

RC_GTEST_PROP(Area, AgreesWithTheFieldAndLeadsOutByTheShortestWay, (bool theirs)) {
  static const Field field{load_settings({{"leagues/msl"}}).get<FieldSettings>()};
  const End end = theirs ? End::their : End::own;
  const Area area = Area::penalty(field, end);
  const auto anywhere = [](int reach) {
    return *rc::gen::resize(100, rc::gen::inRange(-reach, reach)) / 100.0 + 0.001;
  };
  const FieldPoint point{anywhere(1100), anywhere(700)};
  RC_ASSERT((area.gap(point) < 0) == field.in_penalty_area(end, point));
  const FieldPoint outside = area.outside(point, 0.4);
  RC_ASSERT(area.gap(outside) > 0.399);
  RC_ASSERT(distance(outside, point) < std::max(0.4 - area.gap(point), 0.0) + 1e-9);
}

TEST(Field, SizesRunToTheLinesOuterEdgesOnlyWhereTheSettingsSaySo) {
  for (const auto& [measured_to, inset] : {std::pair{"outer_edges", 0.0625}, {"middles", 0.0}}) {
    const GameTable table{GameTable::msl({std::string{"field.measured_to="} + measured_to})};
    const auto has_corner = [&](FieldPoint corner) {
      return std::ranges::any_of(table.field.straight_lines(),
                                 [&](const FieldSegment& line) { return distance(line.to, corner) < 1e-9; });
    };
    EXPECT_TRUE(has_corner({11 - inset, 7 - inset}));
    EXPECT_TRUE(has_corner({8.75 + inset, 3.45 - inset}));
    EXPECT_TRUE(has_corner({10.25 + inset, 1.95 - inset}));
    EXPECT_DOUBLE_EQ(table.field.circle_line(), 2 - inset);
  }
  EXPECT_EQ(load_settings({}).get<FieldSettings>().measured_to, "middles")
      << "stored settings and logs lack the key";
}

}  // namespace
}  // namespace oranje
