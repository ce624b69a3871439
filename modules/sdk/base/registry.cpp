#include "oranje/base/registry.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <boost/core/demangle.hpp>
#include <stdexcept>

#include "oranje/base/detail/text.hpp"

namespace oranje {
namespace {

// Names end up in settings files, commands and datagrams.
void require_plain(std::string_view what, const std::string& name) {
  constexpr std::size_t longest = 32;
  if (name.empty() || name.size() > longest ||
      name.find_first_not_of("abcdefghijklmnopqrstuvwxyz0123456789_") != std::string::npos) {
    throw std::invalid_argument{
        fmt::format("the {} name '{:.60}' must be 1 to {} of a-z, 0-9 and '_'", what, name, longest)};
  }
}

std::string noun_for(std::type_index interface) {
  const std::string name = boost::core::demangle(interface.name());
  const std::size_t start = name.rfind(':') + 1;
  return in_words(name.substr(start, name.find('>', start) - start));
}

}  // namespace

void Factories::add_any(std::type_index interface, const std::string& name, std::any factory) {
  require_plain(noun_for(interface), name);
  if (find(interface, name) != nullptr)
    throw std::invalid_argument{fmt::format("the {} '{}' is registered twice", noun_for(interface), name)};
  factories_[interface].emplace_back(name, std::move(factory));
}

Words Factories::names_of(std::type_index interface) const {
  Words names;
  if (!factories_.contains(interface)) return names;
  for (const auto& [name, factory] : factories_.at(interface)) names.push_back(name);
  return names;
}

const std::any* Factories::find(std::type_index interface, const std::string& name) const {
  if (!factories_.contains(interface)) return nullptr;
  for (const auto& [each, factory] : factories_.at(interface)) {
    if (each == name) return &factory;
  }
  return nullptr;
}

const std::any& Factories::require(std::type_index interface, const std::string& name) const {
  if (const std::any* factory = find(interface, name)) return *factory;
  throw std::invalid_argument{fmt::format("this program has no {} '{:.60}', only {}", noun_for(interface),
                                          name, fmt::join(names_of(interface), ", "))};
}

void Registry::add_section(SectionEntry entry) {
  require_plain("section", entry.name);
  if (entry.name == "version" || entry.name == "include")
    throw std::invalid_argument{fmt::format("a section may not be named '{}'", entry.name)};
  sections_.push_back(std::move(entry));
}

void Registry::address(const std::string& name, Layer layer, msgbus::ModuleId id) {
  constexpr unsigned first_free = 104;
  require_plain("module", name);
  if (id == 0)
    id = static_cast<msgbus::ModuleId>(first_free + hash_of(name) % (msgbus::first_tool - first_free));
  if (id >= msgbus::first_tool)
    throw std::invalid_argument{
        fmt::format("the id of the module '{}' must be below {}", name, msgbus::first_tool)};
  for (const ModuleEntry& other : modules_) {
    if (other.name == name)
      throw std::invalid_argument{fmt::format("the module '{}' is registered twice", name)};
    if (other.id != id) continue;
    throw std::invalid_argument{
        fmt::format("the modules '{}' and '{}' both have id {}; rename one, or give it an id from {} to {}",
                    other.name, name, id, first_free, msgbus::first_tool - 1)};
  }
  modules_.push_back({{id, name, static_cast<int>(layer)}});
}

}  // namespace oranje
