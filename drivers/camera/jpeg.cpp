#include "drivers/camera/jpeg.hpp"

#include <array>
#include <csetjmp>
#include <cstdio>
#include <stdexcept>

// These two need <cstdio> before them.
#include <jerror.h>
#include <jpeglib.h>

namespace drivers {
namespace {

// libjpeg reports an error by a call that must not return, and is C, so no exception may cross it.
class JpegReader {
 public:
  JpegReader() {
    info_.err = jpeg_std_error(&errors_);
    errors_.error_exit = give_up;
    errors_.emit_message = [](j_common_ptr info, int level) {
      if (level < 0 && !static_cast<JpegReader*>(info->client_data)->warning_is_harmless()) give_up(info);
    };
    info_.client_data = this;
  }
  ~JpegReader() { jpeg_destroy_decompress(&info_); }
  JpegReader(const JpegReader&) = delete;
  JpegReader& operator=(const JpegReader&) = delete;

  void read(std::span<const std::uint8_t> data, Picture& picture) {
    if (setjmp(way_out_) != 0) throw std::invalid_argument{complaint_.data()};
    jpeg_create_decompress(&info_);
    jpeg_mem_src(&info_, data.data(), data.size());
    jpeg_read_header(&info_, TRUE);
    picture.resize(static_cast<int>(info_.image_width), static_cast<int>(info_.image_height));
    const bool is_grey = info_.num_components == 1;
    info_.out_color_space = is_grey ? JCS_GRAYSCALE : JCS_YCbCr;
    info_.do_fancy_upsampling = FALSE;
    jpeg_start_decompress(&info_);
    while (info_.output_scanline < info_.output_height) {
      std::uint8_t* out = &picture.bytes[std::size_t{2} * picture.width * info_.output_scanline];
      JSAMPROW in = row_.data();
      jpeg_read_scanlines(&info_, &in, 1);
      for (int x = 0; x < picture.width; x += 2, out += 4, in += is_grey ? 2 : 6) {
        out[0] = in[0];
        out[1] = is_grey ? 128 : static_cast<std::uint8_t>((in[1] + in[4] + 1) / 2);
        out[2] = in[is_grey ? 1 : 3];
        out[3] = is_grey ? 128 : static_cast<std::uint8_t>((in[2] + in[5] + 1) / 2);
      }
    }
  }

 private:
  // Webcams pad their frames, fill in unused fields wrongly, and leave out the end marker. If pixels are
  // missing too, another warning follows; but not if there are several scans and the last ones are lost.
  bool warning_is_harmless() const {
    const int code = errors_.msg_code;
    if (code == JWRN_JPEG_EOF)
      return info_.input_scan_number > 0 && info_.comps_in_scan == info_.num_components &&
             info_.progressive_mode == FALSE && info_.arith_code == FALSE;
    return code == JWRN_EXTRANEOUS_DATA || code == JWRN_JFIF_MAJOR || code == JWRN_NOT_SEQUENTIAL;
  }

  [[noreturn]] static void give_up(j_common_ptr info) {
    auto* self = static_cast<JpegReader*>(info->client_data);
    info->err->format_message(info, self->complaint_.data());
    std::longjmp(self->way_out_, 1);
  }

  jpeg_decompress_struct info_{};
  jpeg_error_mgr errors_{};
  std::jmp_buf way_out_{};
  std::array<char, JMSG_LENGTH_MAX> complaint_{};
  std::array<std::uint8_t, std::size_t{3} * longest_side> row_{};
};

}  // namespace

void decode_jpeg(std::span<const std::uint8_t> data, Picture& picture) { JpegReader{}.read(data, picture); }

}  // namespace drivers
