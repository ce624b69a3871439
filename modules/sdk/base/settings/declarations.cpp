#include "oranje/base/settings/declarations.hpp"

namespace oranje {

Declarations& Declarations::section(std::string_view name) {
  section_ = name;
  return *this;
}

template <class Value>
Setting& Declarations::add(std::string_view name, Value& member, Value fallback, Setting setting) {
  member = std::move(fallback);
  setting.key = section_ + '.' + std::string{name};
  setting.value = &member;
  return settings_.emplace_back(std::move(setting));
}

void Declarations::flag(std::string_view name, bool& member, bool fallback, std::string_view meaning) {
  add(name, member, fallback, {.meaning = meaning});
}

void Declarations::whole(std::string_view name, int& member, int fallback, Bounds bounds,
                         std::string_view unit, std::string_view meaning) {
  add(name, member, fallback, {.unit = unit, .meaning = meaning, .bounds = bounds});
}

void Declarations::number(std::string_view name, double& member, double fallback, Bounds bounds,
                          std::string_view unit, std::string_view meaning) {
  add(name, member, fallback, {.unit = unit, .meaning = meaning, .bounds = bounds});
}

void Declarations::text(std::string_view name, std::string& member, std::string_view fallback,
                        std::string_view meaning) {
  add(name, member, std::string{fallback}, {.meaning = meaning});
}

void Declarations::choice(std::string_view name, std::string& member, Words choices,
                          std::string_view meaning) {
  Setting& setting = add(name, member, choices.front(), {.meaning = meaning});
  setting.choices = std::move(choices);
}

void Declarations::words(std::string_view name, Words& member, Words fallback, Words choices,
                         std::string_view meaning) {
  add(name, member, std::move(fallback), {.meaning = meaning, .choices = std::move(choices)});
}

void Declarations::numbers(std::string_view name, Numbers& member, Numbers fallback, Bounds bounds,
                           std::string_view unit, std::string_view meaning) {
  Setting& setting =
      add(name, member, std::move(fallback), {.unit = unit, .meaning = meaning, .bounds = bounds});
  setting.columns = member.size();
}

void Declarations::table(std::string_view name, Table& member, Table fallback, std::size_t columns,
                         Bounds bounds, std::string_view unit, std::string_view meaning) {
  add(name, member, std::move(fallback),
      {.unit = unit, .meaning = meaning, .bounds = bounds, .columns = columns});
}

}  // namespace oranje
