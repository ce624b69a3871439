#include "drivers/camera/jpeg_encoder.hpp"

#include <cstdio>
#include <cstdlib>

// This needs <cstdio> before it.
#include <jpeglib.h>

namespace drivers {

// A frame's sides are within libjpeg's limits, so only a lack of memory can make it give up.
std::string encode_jpeg(const Frame& frame, int quality) {
  jpeg_compress_struct info{};
  jpeg_error_mgr errors{};
  info.err = jpeg_std_error(&errors);
  jpeg_create_compress(&info);
  unsigned char* data = nullptr;
  unsigned long size = 0;
  jpeg_mem_dest(&info, &data, &size);
  info.image_width = frame.width;
  info.image_height = frame.height;
  info.input_components = 3;
  info.in_color_space = JCS_YCbCr;
  jpeg_set_defaults(&info);
  jpeg_set_quality(&info, quality, TRUE);
  info.comp_info[0].v_samp_factor = 1;
  jpeg_start_compress(&info, TRUE);
  std::vector<std::uint8_t> row(std::size_t{3} * frame.width);
  while (info.next_scanline < info.image_height) {
    const std::uint8_t* in = &frame.bytes[std::size_t{info.next_scanline} * frame.stride];
    for (std::size_t x = 0; x < info.image_width; ++x) {
      row[3 * x] = in[2 * x];
      row[3 * x + 1] = in[x / 2 * 4 + 1];
      row[3 * x + 2] = in[x / 2 * 4 + 3];
    }
    JSAMPROW rows = row.data();
    jpeg_write_scanlines(&info, &rows, 1);
  }
  jpeg_finish_compress(&info);
  jpeg_destroy_compress(&info);
  std::string file{reinterpret_cast<const char*>(data), size};
  std::free(data);
  return file;
}

}  // namespace drivers
