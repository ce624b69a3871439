#pragma once

#include <cstdint>
#include <memory>
#include <string>
#include <string_view>
#include <typeinfo>
#include <variant>
#include <vector>

namespace oranje {

/// The kinds of list that a setting can be.
using Words = std::vector<std::string>;
using Numbers = std::vector<double>;
using Table = std::vector<Numbers>;

/// The least and the most that a number may be.
struct Bounds {
  double min = 0;
  double max = 0;
};

/// Whether an order may change a setting while the robot runs.
enum class Change : bool { at_start, live };

/// What a text is the path of. A file may also be a folder. A device may also be a name, such as can0.
enum class PathTo : std::uint8_t { nothing, file, device };

/// One setting, bound to the member that holds its value.
struct Setting {
  std::string key;
  std::variant<bool*, int*, double*, std::string*, Words*, Numbers*, Table*> value;
  std::string_view unit;
  std::string_view meaning;
  Bounds bounds;            ///< of every number in it
  Words choices;            ///< if not empty, all that a text or a word may be
  std::size_t columns = 0;  ///< numbers in a list or in a table's row
  Change change = Change::at_start;
  PathTo path_to = PathTo::nothing;
};

/// What a struct of settings calls in its `declare`. Each call names a member and its default; validation,
/// help and the reference page follow from it. Units and meanings must be string literals.
class Declarations {
 public:
  /// The calls that follow belong to this section of the files.
  Declarations& section(std::string_view name);

  void flag(std::string_view name, bool& member, bool fallback, std::string_view meaning);
  void whole(std::string_view name, int& member, int fallback, Bounds bounds, std::string_view unit,
             std::string_view meaning);
  void number(std::string_view name, double& member, double fallback, Bounds bounds, std::string_view unit,
              std::string_view meaning);
  void text(std::string_view name, std::string& member, std::string_view fallback, std::string_view meaning);
  /// A text that may start with "~/", or be relative to its settings file. The member gets the full path.
  void path(std::string_view name, std::string& member, std::string_view fallback, std::string_view meaning,
            PathTo kind = PathTo::file);
  /// The first choice is the default. `registry().names<Interface>()` gives those that are registered.
  void choice(std::string_view name, std::string& member, Words choices, std::string_view meaning);
  void words(std::string_view name, Words& member, Words fallback, Words choices, std::string_view meaning);
  /// As many numbers as the default has.
  void numbers(std::string_view name, Numbers& member, Numbers fallback, Bounds bounds, std::string_view unit,
               std::string_view meaning);
  void table(std::string_view name, Table& member, Table fallback, std::size_t columns, Bounds bounds,
             std::string_view unit, std::string_view meaning);

  const std::vector<Setting>& all() const { return settings_; }

 private:
  friend class Settings;
  template <class Value>
  Setting& add(std::string_view name, Value& member, Value fallback, Setting setting);

  std::string section_;
  Change change_ = Change::at_start;
  bool resets_ = false;
  std::vector<Setting> settings_;
};

namespace detail {

struct AnySection {
  virtual ~AnySection() = default;
  virtual std::unique_ptr<AnySection> copy_section() const = 0;
  virtual void assign_section(const AnySection& other) = 0;
  virtual void declare_section(Declarations& declared) = 0;
};

template <class Section>
struct HeldSection final : AnySection, Section {
  std::unique_ptr<AnySection> copy_section() const override { return std::make_unique<HeldSection>(*this); }
  void assign_section(const AnySection& other) override { *this = static_cast<const HeldSection&>(other); }
  void declare_section(Declarations& declared) override { Section::declare(declared); }
};

}  // namespace detail

/// Every registered struct of settings. Look one up once and keep the reference: it lasts as long as this
/// object, and follows live changes.
class Settings {
 public:
  /// The defaults.
  Settings();
  Settings(const Settings& other);
  Settings& operator=(const Settings& other);
  ~Settings() = default;

  /// A registered struct, or a base class of one. Throws std::logic_error if there is none.
  template <class Section>
  const Section& get() const {
    for (const auto& each : sections_) {
      if (const auto* section = dynamic_cast<const Section*>(each.get())) return *section;
    }
    refuse_unregistered(typeid(Section));
  }
  template <class Section>
  Section& edit() {
    return const_cast<Section&>(get<Section>());
  }

  /// Every setting, bound to this object.
  Declarations bind() { return declare(false); }

 private:
  [[noreturn]] static void refuse_unregistered(const std::type_info& type);
  Declarations declare(bool resets);

  std::vector<std::unique_ptr<detail::AnySection>> sections_;
};

}  // namespace oranje
