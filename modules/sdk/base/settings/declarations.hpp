#pragma once

#include <string>
#include <string_view>
#include <variant>
#include <vector>

namespace oranje {

using Words = std::vector<std::string>;
using Numbers = std::vector<double>;
using Table = std::vector<Numbers>;

struct Bounds {
  double min = 0;
  double max = 0;
};

/// One setting, bound to the member that holds its value.
struct Setting {
  std::string key;
  std::variant<bool*, int*, double*, std::string*, Words*, Numbers*, Table*> value;
  std::string_view unit;
  std::string_view meaning;
  Bounds bounds;            ///< of every number in it
  Words choices;            ///< if not empty, all that a text or a word may be
  std::size_t columns = 0;  ///< numbers in a list or in a table's row
};

/// Each call declares a setting and gives its member the default.
/// Validation, help and the reference page all come from these calls.
class Declarations {
 public:
  Declarations& section(std::string_view name);

  void flag(std::string_view name, bool& member, bool fallback, std::string_view meaning);
  void whole(std::string_view name, int& member, int fallback, Bounds bounds, std::string_view unit,
             std::string_view meaning);
  void number(std::string_view name, double& member, double fallback, Bounds bounds, std::string_view unit,
              std::string_view meaning);
  void text(std::string_view name, std::string& member, std::string_view fallback, std::string_view meaning);
  /// The first choice is the default.
  void choice(std::string_view name, std::string& member, Words choices, std::string_view meaning);
  void words(std::string_view name, Words& member, Words fallback, Words choices, std::string_view meaning);
  void numbers(std::string_view name, Numbers& member, Numbers fallback, Bounds bounds, std::string_view unit,
               std::string_view meaning);
  void table(std::string_view name, Table& member, Table fallback, std::size_t columns, Bounds bounds,
             std::string_view unit, std::string_view meaning);

  const std::vector<Setting>& all() const { return settings_; }

 private:
  template <class Value>
  Setting& add(std::string_view name, Value& member, Value fallback, Setting setting);

  std::string section_;
  std::vector<Setting> settings_;
};

}  // namespace oranje
