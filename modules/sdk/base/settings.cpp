#include "oranje/base/settings.hpp"

#include <boost/core/demangle.hpp>
#include <set>
#include <stdexcept>
#include <utility>

#include "oranje/base/registry.hpp"

namespace oranje {

Declarations& Declarations::section(std::string_view name) {
  section_ = name;
  return *this;
}

template <class Value>
Setting& Declarations::add(std::string_view name, Value& member, Value fallback, Setting setting) {
  if (resets_) member = std::move(fallback);
  setting.key = section_ + '.' + std::string{name};
  setting.value = &member;
  setting.change = change_;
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
  if (fallback < bounds.min || fallback > bounds.max)
    throw std::invalid_argument{"the default of " + section_ + '.' + std::string{name} + " is out of bounds"};
  add(name, member, fallback, {.unit = unit, .meaning = meaning, .bounds = bounds});
}

void Declarations::text(std::string_view name, std::string& member, std::string_view fallback,
                        std::string_view meaning) {
  add(name, member, std::string{fallback}, {.meaning = meaning});
}

void Declarations::path(std::string_view name, std::string& member, std::string_view fallback,
                        std::string_view meaning, PathTo kind) {
  add(name, member, std::string{fallback}, {.unit = "path", .meaning = meaning, .path_to = kind});
}

void Declarations::choice(std::string_view name, std::string& member, Words choices,
                          std::string_view meaning) {
  Setting& setting = add(name, member, choices.at(0), {.meaning = meaning});
  setting.choices = std::move(choices);
}

void Declarations::words(std::string_view name, Words& member, Words fallback, Words choices,
                         std::string_view meaning) {
  add(name, member, std::move(fallback), {.meaning = meaning, .choices = std::move(choices)});
}

void Declarations::numbers(std::string_view name, Numbers& member, Numbers fallback, Bounds bounds,
                           std::string_view unit, std::string_view meaning) {
  const std::size_t columns = fallback.size();
  add(name, member, std::move(fallback),
      {.unit = unit, .meaning = meaning, .bounds = bounds, .columns = columns});
}

void Declarations::table(std::string_view name, Table& member, Table fallback, std::size_t columns,
                         Bounds bounds, std::string_view unit, std::string_view meaning) {
  add(name, member, std::move(fallback),
      {.unit = unit, .meaning = meaning, .bounds = bounds, .columns = columns});
}

Settings::Settings() {
  for (const Registry::SectionEntry& entry : registry().sections())
    sections_.push_back(entry.blank->copy_section());
  const Declarations declared = declare(true);
  std::set<std::string_view> keys;
  for (const Setting& setting : declared.all()) {
    if (!keys.insert(setting.key).second)
      throw std::invalid_argument{"the setting " + setting.key + " is declared twice"};
  }
}

Settings::Settings(const Settings& other) {
  for (const auto& section : other.sections_) sections_.push_back(section->copy_section());
}

// In place, so that references to the sections hold.
Settings& Settings::operator=(const Settings& other) {
  if (this == &other) return *this;
  for (std::size_t i = 0; i < sections_.size(); ++i) sections_[i]->assign_section(*other.sections_[i]);
  return *this;
}

Declarations Settings::declare(bool resets) {
  Declarations declared;
  declared.resets_ = resets;
  for (std::size_t i = 0; i < sections_.size(); ++i) {
    const Registry::SectionEntry& entry = registry().sections()[i];
    declared.change_ = entry.change;
    sections_[i]->declare_section(declared.section(entry.name));
  }
  return declared;
}

void Settings::refuse_unregistered(const std::type_info& type) {
  throw std::logic_error{boost::core::demangle(type.name()) + " is not registered; call registry.settings"};
}

}  // namespace oranje
