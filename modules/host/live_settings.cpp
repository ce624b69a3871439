#include "host/live_settings.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <set>

#include "host/settings_files.hpp"
#include "oranje/base/detail/text.hpp"
#include "oranje/base/registry.hpp"
#include "oranje/messages/detail/pieces.hpp"
#include "oranje/messages/play.pb.h"

namespace oranje {
namespace {

using msgbus::Verdict;

std::string section_of(const std::string& text) { return text.substr(0, text.find('.')); }

std::set<std::string> live_sections(Settings& settings) {
  const Declarations declared = settings.bind();
  std::set<std::string> sections;
  for (const Setting& setting : declared.all()) {
    if (setting.change == Change::live) sections.insert(section_of(setting.key));
  }
  return sections;
}

template <class Sections>
Words lines_in(const Settings& settings, const Sections& sections) {
  Words lines = settings_lines(settings, "");
  std::erase_if(lines,
                [&](const std::string& line) { return std::ranges::count(sections, section_of(line)) == 0; });
  return lines;
}

}  // namespace

void tell_settings(msgbus::Node& node, std::function<Words()> lines) {
  node.on_question<msg::SettingsText, msg::PieceQuery>(
      [lines = std::move(lines), text = std::string{}](const msg::PieceQuery& query, msgbus::Time) mutable {
        constexpr std::size_t longest_line = 2000;  // longer ones are learnt tables, which nobody reads
        if (query.offset() == 0 || text.empty()) {
          text.clear();
          for (const std::string& line : lines()) text += line.size() <= longest_line ? line + '\n' : "";
        }
        msg::SettingsText answer;
        *answer.mutable_piece() = piece_of(text, std::max(hash_of(text), 1U), query.offset());
        return answer;
      });
}

LiveSettings::LiveSettings(msgbus::Node& node, const Settings& settings)
    : node_{node}, at_start_{settings}, current_{settings} {
  tell_settings(node, [this] {
    if (registry().is_partial) return Words{};
    const bool reads_all = followers_.empty() || followers_.front().sections.empty();
    return reads_all ? lines_in(current_, live_sections(current_))
                     : lines_in(current_, followers_.front().sections);
  });
  node.on_order<msg::ChangeSettings>([this](const msg::ChangeSettings& order, msgbus::Time now) {
    return change({order.assignments().begin(), order.assignments().end()}, now);
  });
  node.on_order<msg::SharedSettings>([this](const msg::SharedSettings& order, msgbus::Time now) {
    return apply(at_start_, {order.assignments().begin(), order.assignments().end()}, now);
  });
}

void LiveSettings::follow(Words sections, msgbus::TimeHandler handler) {
  followers_.push_back({std::move(sections), std::move(handler)});
}

Verdict LiveSettings::change(const Words& assignments, msgbus::Time now) {
  // One bad change would make the other modules refuse all that the supervisor passes on.
  if (registry().is_partial)
    return Verdict::refuse("this program cannot check settings; give the order to another module");
  msg::SettingsChanges taken = taken_;
  ++orders_;
  for (const std::string& assignment : assignments) {
    const std::string key = assignment.substr(0, assignment.find('=')) + '=';
    auto& changes = *taken.mutable_changes();
    changes.erase(std::remove_if(changes.begin(), changes.end(),
                                 [&](const auto& each) { return each.assignment().starts_with(key); }),
                  changes.end());
    changes.Add()->set_assignment(assignment);
    changes.rbegin()->set_order(orders_);
  }
  // The supervisor sends all modules' changes in one message.
  constexpr std::size_t most_bytes = msgbus::max_local_payload_bytes / 2;
  if (taken.ByteSizeLong() > most_bytes)
    return Verdict::refuse(fmt::format("a module keeps at most {} bytes of changes", most_bytes));
  Verdict verdict = apply(current_, assignments, now);
  if (verdict.refusal) return verdict;
  taken_ = std::move(taken);
  has_news_ = true;
  tell_changes();
  return verdict;
}

Verdict LiveSettings::apply(Settings base, const Words& assignments, msgbus::Time now) {
  const std::set<std::string> live = live_sections(base);
  for (const std::string& assignment : assignments) {
    if (live.contains(section_of(assignment)) || registry().is_partial) continue;
    return Verdict::refuse(
        fmt::format("'{:.100}' is fixed at the start; an order can change only the sections {}", assignment,
                    fmt::join(live, ", ")));
  }
  const Settings before = current_;
  try {
    current_ = load_settings({{}, assignments}, base);
  } catch (const std::invalid_argument& error) {
    return Verdict::refuse(error.what());
  }
  const auto changed = [&](const auto& sections) {
    return lines_in(before, sections) != lines_in(current_, sections);
  };
  for (const auto& [sections, handler] : followers_) {
    if (sections.empty() ? changed(live) : changed(sections)) handler(now);
  }
  return Verdict::accept();
}

void LiveSettings::tell_changes() {
  if (has_news_ && node_.is_followed<msg::SettingsChanges>()) {
    has_news_ = false;
    node_.publish(taken_);
  }
}

}  // namespace oranje
