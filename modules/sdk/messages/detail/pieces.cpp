#include "oranje/messages/detail/pieces.hpp"

namespace oranje {

msg::Piece piece_of(std::string_view whole, std::uint32_t serial, std::uint32_t offset) {
  msg::Piece piece;
  piece.set_serial(serial);
  piece.set_size(static_cast<std::uint32_t>(whole.size()));
  if (offset < whole.size()) piece.set_data(std::string{whole.substr(offset, piece_bytes)});
  return piece;
}

}  // namespace oranje
