#include "host/live_settings.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>

#include "oranje/messages/pieces.hpp"

namespace oranje {

void tell_settings(msgbus::Node& node, const Settings& settings, Words sections) {
  node.on_question<msg::SettingsText, msg::PieceQuery>(
      [&settings, sections = std::move(sections)](const msg::PieceQuery& query, msgbus::Time) {
        constexpr std::size_t longest_line = 2000;  // longer ones are learnt tables, which nobody reads
        std::string text;
        std::uint32_t serial = 0;
        for (const std::string& line : settings_lines(settings, "")) {
          const bool is_wanted =
              sections.empty() || std::ranges::count(sections, line.substr(0, line.find('.'))) > 0;
          if (is_wanted && line.size() <= longest_line) text += line + '\n';
        }
        for (const char letter : text) serial = 31 * serial + static_cast<unsigned char>(letter);
        msg::SettingsText answer;
        *answer.mutable_piece() = piece_of(text, std::max(serial, 1U), query.offset());
        return answer;
      });
}

void accept_setting_changes(msgbus::Node& node, Settings& settings, Words sections,
                            msgbus::TimeHandler on_change) {
  tell_settings(node, settings, sections);
  node.on_order<msg::ChangeSettings>([&settings, sections = std::move(sections),
                                      on_change = std::move(on_change)](const msg::ChangeSettings& order,
                                                                        msgbus::Time now) {
    for (const std::string& assignment : order.assignments()) {
      if (std::ranges::count(sections, assignment.substr(0, assignment.find('.'))) > 0) continue;
      return msgbus::Verdict::refuse(fmt::format("this module can change only the sections {}, not '{:.100}'",
                                                 fmt::join(sections, ", "), assignment));
    }
    try {
      settings = load_settings({{}, {order.assignments().begin(), order.assignments().end()}}, settings);
    } catch (const std::invalid_argument& error) {
      return msgbus::Verdict::refuse(error.what());
    }
    on_change(now);
    return msgbus::Verdict::accept();
  });
}

}  // namespace oranje
