#include "calibration/label_classes.hpp"

#include <fmt/format.h>
#include <yaml-cpp/yaml.h>

#include <algorithm>
#include <array>
#include <optional>
#include <set>
#include <sstream>

#include "oranje/base/detail/text.hpp"

namespace oranje::calibration {
namespace {

constexpr std::size_t largest_class_list = 1 << 20;
constexpr std::size_t most_classes = 10'000;
constexpr std::size_t usual_classes = 3;

bool is_yaml(const std::filesystem::path& file) {
  return file.extension() == ".yaml" || file.extension() == ".yml";
}

bool is_class_list(const std::filesystem::path& file) {
  std::error_code ignored;
  if (file.filename().string().starts_with('.') || !is_regular_file(file, ignored)) return false;
  if (is_yaml(file)) {
    return file_size(file, ignored) <= largest_class_list &&
           ('\n' + read_text_file(file, largest_class_list)).find("\nnames:") != std::string::npos;
  }
  const std::string name = in_lower_case(file.filename());
  return name == "classes.txt" || name == "labels.txt" || name.ends_with(".names") ||
         name.ends_with(".labels");
}

std::vector<std::string> names_in_lines(const std::string& text) {
  std::vector<std::string> names;
  std::istringstream lines{text};
  for (std::string line; std::getline(lines >> std::ws, line);) {
    if (!line.starts_with('#')) names.push_back(line);
  }
  return names;
}

// A list, or a map from the numbers.
std::vector<std::string> names_in_yaml(const YAML::Node& list) {
  if (!list.IsMap()) return list.as<std::vector<std::string>>();
  std::vector<std::string> names;
  for (const auto& entry : list) {
    const auto number = entry.first.as<std::size_t>();
    if (number >= most_classes) throw YAML::Exception{entry.first.Mark(), {}};
    names.resize(std::max(names.size(), number + 1));
    names[number] = entry.second.as<std::string>();
  }
  return names;
}

// The last word that is known decides, so that a "robot marker" is no robot. A "football" is a ball.
std::optional<Thing> thing_named(const std::string& name) {
  constexpr std::array<std::pair<std::string_view, Thing>, 19> endings{{{"ball", Thing::ball},
                                                                        {"robot", Thing::robot},
                                                                        {"roboter", Thing::robot},
                                                                        {"obstacle", Thing::robot},
                                                                        {"opponent", Thing::robot},
                                                                        {"mate", Thing::robot},
                                                                        {"keeper", Thing::robot},
                                                                        {"player", Thing::robot},
                                                                        {"person", Thing::person},
                                                                        {"people", Thing::person},
                                                                        {"human", Thing::person},
                                                                        {"referee", Thing::person},
                                                                        {"goal", Thing::other},
                                                                        {"post", Thing::other},
                                                                        {"line", Thing::other},
                                                                        {"field", Thing::other},
                                                                        {"area", Thing::other},
                                                                        {"marker", Thing::other},
                                                                        {"background", Thing::other}}};
  std::string letters = in_lower_case(name);
  std::ranges::replace_if(letters, [](char letter) { return letter < 'a' || letter > 'z'; }, ' ');
  std::optional<Thing> named;
  std::istringstream words{letters};
  for (std::string word; words >> word;) {
    if (word.ends_with('s')) word.pop_back();
    for (const auto& [ending, thing] : endings) {
      if (word.ends_with(ending)) named = thing;
    }
  }
  return named;
}

// A name that is not known goes by its number, unless the known ones show that the order is another.
void adopt_names(std::vector<std::string> names, LabelClasses& classes) {
  names.resize(std::max(names.size(), usual_classes));
  const auto usual = [](std::size_t number) { return static_cast<Thing>(std::min(number, usual_classes)); };
  bool has_usual_order = true;
  for (std::size_t number = 0; number < names.size(); ++number) {
    const Thing thing = thing_named(names[number]).value_or(Thing::other);
    has_usual_order = has_usual_order && (thing == Thing::other || thing == usual(number));
  }
  classes.things.clear();
  for (const std::string& name : names) {
    const std::optional<Thing> named = thing_named(name);
    const Thing thing = named.value_or(has_usual_order ? usual(classes.things.size()) : Thing::other);
    classes.things.push_back(thing);
    if (named || name.empty()) continue;
    constexpr std::array fates{"taken for the ball", "taken for a robot", "taken for a person", "ignored"};
    classes.remark += fmt::format("{}'{:.40}' is {}", classes.remark.empty() ? "" : ", ", name,
                                  fates.at(static_cast<std::size_t>(thing)));
  }
}

}  // namespace

std::filesystem::path class_list_in(const std::filesystem::path& folder) {
  std::set<std::filesystem::path> lists;
  std::error_code ignored;
  for (const auto& entry : std::filesystem::directory_iterator{folder, ignored}) {
    if (is_class_list(entry.path())) lists.insert(entry.path());
  }
  return lists.empty() ? std::filesystem::path{} : *lists.begin();
}

LabelClasses read_class_list(const std::filesystem::path& file) {
  const std::string text = read_text_file(file, largest_class_list);
  LabelClasses classes;
  try {
    const YAML::Node yaml = is_yaml(file) ? YAML::Load(text) : YAML::Node{};
    classes.has_keypoints = is_yaml(file) && yaml["kpt_shape"].IsDefined();
    adopt_names(is_yaml(file) ? names_in_yaml(yaml["names"]) : names_in_lines(text), classes);
  } catch (const YAML::Exception& error) {
    throw std::invalid_argument{
        fmt::format("{}:{}: must be YAML whose 'names' is a list, or a map from numbers under {}",
                    file.string(), std::max(error.mark.line, 0) + 1, most_classes)};
  }
  if (std::ranges::count(classes.things, Thing::ball) == 0)
    throw std::invalid_argument{file.string() + ": no class is the ball; name one 'ball'"};
  if (!classes.remark.empty()) classes.remark = fmt::format("{}: {:.1000}", file.string(), classes.remark);
  return classes;
}

}  // namespace oranje::calibration
