#include <gmock/gmock.h>

#include "calibration/labels.hpp"
#include "host/settings_files.hpp"
#include "import/number_table.hpp"
#include "odometry/end_points.hpp"
#include "oranje/base/field.hpp"
#include "support/refusal.hpp"
#include "support/scratch.hpp"
#include "vision/files/lens_file.hpp"

namespace oranje {
namespace {

/// A kind of file that people write. `read` picks one number from it.
struct TypedFile {
  std::string name;
  std::string clean;
  std::function<double(const std::filesystem::path&)> read;
  double expected = 0;
  std::string advice_on_commas;
};
void PrintTo(const TypedFile& file, std::ostream* out) { *out << file.name; }

const std::vector<TypedFile> typed_files{
    {"settings", "[field]\nlength = 12.5\n",
     [](const auto& file) { return load_settings({{file}}).template get<FieldSettings>().length; }, 12.5,
     "write decimals with a point"},
    {"labels", "1 0.5 0.5 0.1 0.1\n0 0.25 0.5 0.1 0.1\n",
     [](const auto& file) { return calibration::read_labels(file, 640, 480).balls.at(0).centre.x; }, 160,
     "a point in them"},
    {"table", "1 2\n3 4.5\n",
     [](const auto& file) {
       double sum = 0;
       read_number_table(file, 2, 0, [&](const NumberRow& row) { sum += row.values[1]; });
       return sum;
     },
     6.5, "write decimals with a point"},
    {"end_points", "-62.5 30.5\n-125.0 20.5\n",
     [](const auto& file) { return umbmark::read_end_points(file).at(1).x; }, -0.125,
     "write decimals with a point"},
    {"lens", "width: 64\nheight: 48\nK: [50.5, 0, 32, 0, 50, 24, 0, 0, 1]\nD: [0, 0, 0, 0]\n",
     [](const auto& file) {
       CameraSettings camera = Settings{}.get<CameraSettings>();
       camera.calibration = file;
       return vision::with_lens_file(camera).intrinsics.at(2);
     },
     50.5, "write decimals with a point"}};

std::string with_each(const std::string& text, char letter, std::string_view in_its_place) {
  std::string changed;
  for (const char each : text) changed += each == letter ? in_its_place : std::string_view{&each, 1};
  return changed;
}

std::string in_utf16(const std::string& ascii, bool big_endian) {
  std::string wide;
  for (const char letter : ascii) wide += big_endian ? std::string{'\0', letter} : std::string{letter, '\0'};
  return wide;
}

class EveryTypedFile : public testing::TestWithParam<TypedFile> {
 protected:
  double read(const std::string& text) const {
    return GetParam().read(scratch.write("één map/mijn café", text));
  }
  support::Scratch scratch;
};
INSTANTIATE_TEST_SUITE_P(Saved, EveryTypedFile, testing::ValuesIn(typed_files),
                         testing::PrintToStringParamName{});

TEST_P(EveryTypedFile, MeansTheSameHoweverItIsSaved) {
  const std::string& clean = GetParam().clean;
  const std::string from_windows = with_each(clean, '\n', "\r\n");
  for (const std::string& text :
       {clean, "\xEF\xBB\xBF" + clean, from_windows, with_each(clean, '\n', "\r"),
        with_each(clean, ' ', "\t"), '\n' + with_each(clean, '\n', " \n\n"),
        clean.substr(0, clean.size() - 1), "# café\n" + clean, "\xFF\xFE" + in_utf16(from_windows, false),
        "\xFE\xFF" + in_utf16(clean, true), in_utf16(clean, false)})
    EXPECT_EQ(read(text), GetParam().expected) << testing::PrintToString(text);
}

TEST_P(EveryTypedFile, IsRefusedWithAdviceIfItHasDecimalCommas) {
  EXPECT_THAT(
      support::refusal_of([&] { read(with_each(GetParam().clean, '.', ",")); }),
      testing::AllOf(testing::HasSubstr("mijn café:"), testing::HasSubstr(GetParam().advice_on_commas)));
}

}  // namespace
}  // namespace oranje
