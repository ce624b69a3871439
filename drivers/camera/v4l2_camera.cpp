#include "drivers/camera/v4l2_camera.hpp"

namespace drivers {
namespace {

constexpr std::chrono::milliseconds reopening_pause{500};
constexpr std::chrono::seconds longest_silence{3};

}  // namespace

V4l2Camera::V4l2Camera(V4l2Request request) : request_{std::move(request)} { ready_.add(ticker_.fd()); }

void V4l2Camera::continue_opening(Time now) {
  if (!opening_.valid()) {
    if (now >= next_attempt_)
      opening_ = std::async(std::launch::async,
                            [request = request_, now] { return std::make_unique<V4l2Stream>(request, now); });
  } else if (opening_.wait_for(std::chrono::seconds{0}) == std::future_status::ready) {
    stream_ = opening_.get();
    ready_.add(stream_->fd());
    last_frame_ = now;
  }
}

std::optional<Frame> V4l2Camera::read(Time now) {
  const std::optional<Time> captured = stream_->take_newest(now, picture_);
  if (!captured) {
    if (now - last_frame_ > longest_silence)
      throw std::runtime_error{request_.device + " sends no usable frames"};
    return std::nullopt;
  }
  last_frame_ = now;
  fault_ = stream_->complaint();
  return picture_.view(*captured);
}

std::optional<Frame> V4l2Camera::newest(Time now) {
  ticker_.take();
  try {
    if (!stream_) continue_opening(now);
    return stream_ ? read(now) : std::nullopt;
  } catch (const std::runtime_error& error) {
    fault_ = error.what();
    stream_.reset();
    next_attempt_ = now + reopening_pause;
    return std::nullopt;
  }
}

}  // namespace drivers
