#include "oranje/soccer/area.hpp"

#include <gtest/gtest.h>
#include <rapidcheck/gtest.h>

#include "host/settings_files.hpp"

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

}  // namespace
}  // namespace oranje
