#include "messages/pieces.hpp"

#include <algorithm>

namespace oranje {

msg::Piece piece_of(std::string_view whole, std::uint32_t serial, std::uint32_t offset) {
  msg::Piece piece;
  piece.set_serial(serial);
  piece.set_size(static_cast<std::uint32_t>(whole.size()));
  if (offset < whole.size()) piece.set_data(std::string{whole.substr(offset, piece_bytes)});
  return piece;
}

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

}  // namespace oranje
