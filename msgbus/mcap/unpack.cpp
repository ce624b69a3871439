#include "msgbus/mcap/unpack.hpp"

#include <lz4frame.h>
#include <zstd.h>

#include <memory>

#include "msgbus/mcap/bytes.hpp"

namespace msgbus::mcap {
namespace {

bool fill_from_zstd(std::string& plain, std::string_view packed) {
  return ZSTD_decompress(plain.data(), plain.size(), packed.data(), packed.size()) == plain.size();
}

bool fill_from_lz4(std::string& plain, std::string_view packed) {
  LZ4F_dctx* made = nullptr;
  if (LZ4F_isError(LZ4F_createDecompressionContext(&made, LZ4F_VERSION)) != 0) throw std::bad_alloc{};
  const std::unique_ptr<LZ4F_dctx, decltype(&LZ4F_freeDecompressionContext)> context{
      made, LZ4F_freeDecompressionContext};
  std::size_t filled = 0;
  std::size_t missing = 0;
  // Each call ends with a frame at the latest, and there may be several.
  while (!packed.empty()) {
    std::size_t given = plain.size() - filled;
    std::size_t taken = packed.size();
    missing = LZ4F_decompress(made, plain.data() + filled, &given, packed.data(), &taken, nullptr);
    if (LZ4F_isError(missing) != 0 || given + taken == 0) return false;
    filled += given;
    packed.remove_prefix(taken);
  }
  return missing == 0 && filled == plain.size();
}

}  // namespace

std::string unpack(std::string_view method, std::string_view packed, std::uint64_t size) {
  if (method.empty()) return std::string{packed};
  const bool is_zstd = method == "zstd";
  if (!is_zstd && method != "lz4") throw Malformed{"a chunk is compressed with neither zstd nor lz4"};
  // No memory is taken for more than could come out: 128 KiB for four bytes of zstd, 255 bytes for one of
  // lz4.
  const bool is_possible = size <= (is_zstd ? packed.size() / 4 * ZSTD_BLOCKSIZE_MAX : packed.size() * 255);
  std::string plain(is_possible ? size : 0, '\0');
  if (!is_possible || !(is_zstd ? fill_from_zstd : fill_from_lz4)(plain, packed))
    throw Malformed{"a chunk does not decompress"};
  return plain;
}

}  // namespace msgbus::mcap
