#include "odometry/column_names.hpp"

#include <algorithm>

#include "import/number_table.hpp"
#include "oranje/base/detail/text.hpp"

namespace oranje::umbmark {
namespace {

/// A form that ends in '*' is the start of a word.
bool is_among(std::string_view word, std::initializer_list<std::string_view> forms) {
  return std::ranges::any_of(forms, [&](std::string_view form) {
    return form.ends_with('*') ? word.starts_with(form.substr(0, form.size() - 1)) : word == form;
  });
}

// "Measured" is not among them, since tape and odometry both measure.
Source source_of(std::string_view word) {
  if (is_among(word, {"true", "truth", "real", "actual", "abs", "absolute", "gt"})) return Source::truth;
  if (is_among(word, {"odo*", "calc*", "comput*", "est", "estimat*", "encoder*", "reported"}))
    return Source::odometry;
  return is_among(word, {"err*", "diff*", "delta", "d", "e", "Δ", "ε"}) ? Source::error : Source::unnamed;
}

Axis axis_of(std::string_view word) {
  if (is_among(word, {"x", "ahead", "forward"})) return Axis::x;
  if (is_among(word, {"y", "left"})) return Axis::y;
  return is_among(word, {"theta", "θ", "phi", "φ", "yaw", "heading", "angle", "orientation", "run", "trial",
                         "no", "nr", "n", "id", "index", "time"})
             ? Axis::unused
             : Axis::unnamed;
}

double unit_of(std::string_view word) {
  if (is_among(word, {"mm", "millim*"})) return 1;
  if (is_among(word, {"cm", "centim*", "zentim*"})) return 10;
  if (is_among(word, {"dm", "decime*"})) return 100;
  if (is_among(word, {"m", "metre*", "meter*", "mètre*"})) return 1000;
  if (is_among(word, {"in", "inch*"})) return 25.4;
  return is_among(word, {"ft", "feet", "foot"}) ? 304.8 : 0;
}

/// In lower case. Any sign parts them, and so does the capital in "trueX".
std::vector<std::string> words_in(std::string text) {
  for (const auto& [typed, plain] :
       {std::pair<std::string_view, char>{"\u00A0", ' '}, {"\u3000", ' '}, {"（", '('}, {"）", ')'}}) {
    for (std::size_t at = 0; (at = text.find(typed, at)) != std::string::npos;)
      text.replace(at, typed.size(), 1, plain);
  }
  std::vector<std::string> words;
  std::string word;
  bool is_bracketed = false;
  for (const unsigned char letter : text + '\n') {
    const bool is_letter = std::isalpha(letter) != 0 || letter == '\'' || letter > 127;
    const bool starts_word = std::isupper(letter) != 0 && !word.empty() &&
                             std::islower(static_cast<unsigned char>(word.back())) != 0;
    if (!word.empty() && (!is_letter || starts_word)) {
      // Elsewhere these two are a preposition and someone's initial.
      if (is_bracketed || (in_lower_case(word) != "in" && word != "M")) words.push_back(in_lower_case(word));
      word.clear();
    }
    if (is_letter) {
      word += static_cast<char>(letter);
    } else {
      is_bracketed = letter == '(' || letter == '[' || letter == '_';
    }
  }
  return words;
}

ColumnName meaning_of(const std::string& word) {
  const ColumnName whole{word, axis_of(word), source_of(word), unit_of(word)};
  const auto is_axis = [](char letter) { return letter == 'x' || letter == 'y'; };
  // As in "xtrue" and "dy", but not "odometry".
  const bool is_glued_before = is_axis(word.front()) && source_of(word.substr(1)) != Source::unnamed;
  const std::string stem = word.substr(0, word.size() - 1);
  const bool is_glued_after = is_axis(word.back()) && stem != "odometr" && source_of(stem) != Source::unnamed;
  if (is_glued_before) return {word, axis_of(word.substr(0, 1)), source_of(word.substr(1))};
  if (is_glued_after) return {word, axis_of(word.substr(stem.size())), source_of(stem)};
  if (whole.axis != Axis::unnamed || whole.source != Source::unnamed || whole.unit_mm != 0) return whole;
  return {.text = word, .has_other_words = !is_among(word, {"deg*", "rad*", "°", "measured"})};
}

void add_to(ColumnName& name, const ColumnName& word) {
  if (!name.is_coordinate() && word.axis != Axis::unnamed) name.axis = word.axis;
  name.source = std::max(name.source, word.source);  // an odometry error is an error
  if (word.unit_mm != 0) name.unit_mm = word.unit_mm;
  name.has_other_words = name.has_other_words || word.has_other_words;
}

std::vector<ColumnName> meanings_in(std::string_view text) {
  std::vector<ColumnName> words;
  for (const std::string& word : words_in(std::string{text})) words.push_back(meaning_of(word));
  return words;
}

// Where only blanks part the names, each axis is a column, with the source before it or after it.
std::vector<ColumnName> names_by_words(std::string_view heading) {
  const std::vector<ColumnName> words = meanings_in(heading);
  const auto is_source = [](const ColumnName& word) {
    return word.source != Source::unnamed || word.text == "measured";
  };
  bool source_leads = true;
  for (const ColumnName& word : words) {
    if (is_source(word)) source_leads = false;
    if (word.axis != Axis::unnamed) source_leads = true;
  }
  std::vector<ColumnName> names(1);
  for (const ColumnName& word : words) {
    const ColumnName& last = names.back();
    const bool has_source = is_source(word);
    const bool is_next = last.axis == Axis::unnamed
                             ? has_source && last.source != Source::unnamed && word.source != Source::error
                             : word.axis != Axis::unnamed || (has_source && source_leads);
    if (is_next) names.emplace_back();
    add_to(names.back(), word);
  }
  return names;
}

}  // namespace

std::vector<ColumnName> names_in(std::string_view heading, std::size_t columns) {
  std::vector<ColumnName> names;
  for (const std::string_view cell : cells_of_heading(heading)) {
    ColumnName& name = names.emplace_back(ColumnName{std::string{cell}});
    for (const ColumnName& word : meanings_in(cell)) add_to(name, word);
  }
  // Further cells may head columns that were left empty.
  const bool fits = names.size() >= columns && names.size() > 1;
  const std::vector<ColumnName> by_words = names_by_words(heading);
  if (!fits ||
      (names.size() > columns && by_words.size() == columns && heading.find('\t') != std::string_view::npos))
    return by_words;
  names.resize(columns);
  return names;
}

std::set<double> units_in(std::string_view text) {
  std::set<double> units;
  for (const ColumnName& word : meanings_in(text)) units.insert(word.unit_mm);
  units.erase(0);
  return units;
}

}  // namespace oranje::umbmark
