#include "vision/photographer.hpp"

#include "drivers/camera/jpeg_encoder.hpp"

namespace oranje::vision {

msg::Picture picture_of(const drivers::Frame& frame) {
  constexpr int quality = 90;  // the pictures may be labelled, and colours fitted to them
  msg::Picture picture;
  picture.set_jpeg(drivers::encode_jpeg(frame, quality));
  picture.set_width(frame.width);
  picture.set_height(frame.height);
  return picture;
}

Photographer::Photographer(msgbus::Node& node, std::vector<unsigned> cameras)
    : node_{node}, cameras_{std::move(cameras)} {
  node.on_order<msg::TakePicture>(
      [this](const msg::TakePicture& order, msgbus::Time now) { return take(order.camera(), now); });
  node.on_question<msg::PicturePart, msg::PieceQuery>([this](const msg::PieceQuery& query, msgbus::Time) {
    msg::PicturePart part;
    if (!wanted_) *part.mutable_piece() = piece_of(picture_, serial_, query.offset());
    return part;
  });
}

msgbus::Verdict Photographer::take(unsigned camera, msgbus::Time now) {
  constexpr std::chrono::milliseconds least_gap{500};
  if (std::ranges::count(cameras_, camera) == 0) return msgbus::Verdict::refuse("there is no such camera");
  if (taken_ && now - *taken_ < least_gap)
    return camera == camera_ ? msgbus::Verdict::accept()
                             : msgbus::Verdict::refuse("another camera is being watched");
  camera_ = camera;
  wanted_ = true;
  return msgbus::Verdict::accept();
}

void Photographer::offer(unsigned camera, const drivers::Frame& frame, const msg::Percepts* seen) {
  if (!wanted_ || camera != camera_) return;
  msg::Picture picture = picture_of(frame);
  if (seen != nullptr) *picture.mutable_percepts() = *seen;
  picture_ = picture.SerializeAsString();
  wanted_ = false;
  taken_ = node_.now();
  ++serial_;
}

}  // namespace oranje::vision
