#include "tuning/knobs.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <charconv>
#include <cmath>

#include "oranje/base/detail/text.hpp"

namespace oranje::tuning {
namespace {

constexpr std::size_t most_numbers = 100;

Numbers numbers_of(const Setting& setting) {
  if (const auto* number = std::get_if<double*>(&setting.value)) return {**number};
  if (const auto* whole = std::get_if<int*>(&setting.value)) return {static_cast<double>(**whole)};
  if (const auto* list = std::get_if<Numbers*>(&setting.value)) return **list;
  Numbers all;
  if (const auto* table = std::get_if<Table*>(&setting.value)) {
    for (const Numbers& row : **table) all.insert(all.end(), row.begin(), row.end());
  }
  return all;
}

double number_in(std::string_view text) {
  double value = 0;
  const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), value);
  return error == std::errc{} && end == text.data() + text.size() ? value : std::nan("");
}

}  // namespace

Knobs::Knobs(const Words& requests, Settings start) {
  Settings defaults;
  for (const std::string& request : requests) add(request, start.bind(), defaults.bind());
  if (start_.size() > most_numbers)
    throw std::invalid_argument{
        fmt::format("--vary: at most {} numbers, not {}", most_numbers, start_.size())};
}

void Knobs::add(const std::string& request, const Declarations& start, const Declarations& defaults) {
  const auto refuse = [&](const std::string& cause) {
    throw std::invalid_argument{fmt::format("--vary {:.200}: {}", request, cause)};
  };
  const std::string key = request.substr(0, request.find('='));
  const auto setting = std::ranges::find(start.all(), key, &Setting::key);
  if (setting == start.all().end()) {
    Words known;
    for (const Setting& each : start.all()) known.push_back(each.key);
    refuse(fmt::format("unknown key; the nearest valid key is '{}'", nearest_word(key, known)));
  }
  if (key.starts_with("world.") || key.starts_with("simulator."))
    refuse("that is the simulator's, not a team's");
  if (std::ranges::count(knobs_, key, &Knob::key) > 0) refuse("that key is given twice");
  const Numbers values = numbers_of(*setting);
  if (values.empty()) refuse("it holds no number");

  Knob knob{key,
            setting->bounds,
            1,
            std::holds_alternative<int*>(setting->value),
            values.size(),
            setting->columns,
            std::holds_alternative<Table*>(setting->value)};
  if (key != request) {
    const std::string_view range = std::string_view{request}.substr(key.size() + 1);
    const std::size_t colon = std::min(range.find(':'), range.size());
    knob.bounds = {number_in(range.substr(0, colon)),
                   number_in(range.substr(std::min(colon + 1, range.size())))};
  }
  const bool is_range = knob.bounds.min >= setting->bounds.min && knob.bounds.min < knob.bounds.max &&
                        knob.bounds.max <= setting->bounds.max;
  if (!is_range)
    refuse(fmt::format("a range is LOW:HIGH, within {}:{}", setting->bounds.min, setting->bounds.max));
  if (knob.is_whole && std::ceil(knob.bounds.min) > knob.bounds.max)
    refuse("there is no whole number in that range");
  double usual = 0;
  for (const double value : numbers_of(defaults.all()[setting - start.all().begin()]))
    usual = std::max(usual, std::abs(value));
  knob.scale = usual > 0 ? usual : (knob.bounds.max - knob.bounds.min) / 20;
  for (const double value : values) start_.push_back(knob.share_of(value));
  knobs_.push_back(knob);
}

double Knobs::Knob::share_of(double value) const {
  const double low = std::asinh(bounds.min / scale);
  return std::clamp((std::asinh(value / scale) - low) / (std::asinh(bounds.max / scale) - low), 0.0, 1.0);
}

std::string Knobs::Knob::text_at(double share) const {
  const double value =
      scale * std::sinh(std::lerp(std::asinh(bounds.min / scale), std::asinh(bounds.max / scale), share));
  if (is_whole)
    return fmt::format("{:.0f}",
                       std::clamp(std::round(value), std::ceil(bounds.min), std::floor(bounds.max)));
  return fmt::format("{}", std::clamp(number_in(fmt::format("{:.4g}", value)), bounds.min, bounds.max));
}

Words Knobs::assignments_at(const Point& point) const {
  Words assignments;
  auto share = point.begin();
  for (const Knob& knob : knobs_) {
    std::string text;
    for (std::size_t i = 0; i < knob.count; ++i)
      text += (i == 0 ? "" : i % knob.columns == 0 ? "], [" : ", ") + knob.text_at(*share++);
    if (knob.columns > 0) text = fmt::format("[{}]", text);
    assignments.push_back(knob.is_table ? fmt::format("{}=[{}]", knob.key, text)
                                        : fmt::format("{}={}", knob.key, text));
  }
  return assignments;
}

std::vector<Axis> Knobs::axes() const {
  std::vector<Axis> axes;
  for (const Knob& knob : knobs_) {
    for (std::size_t i = 1; i <= knob.count; ++i)
      axes.push_back({knob.count > 1 ? fmt::format("{}, number {}", knob.key, i) : knob.key, knob.text_at(0),
                      knob.text_at(1)});
  }
  return axes;
}

}  // namespace oranje::tuning
