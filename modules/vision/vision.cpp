#include "vision/vision.hpp"

#include <spdlog/spdlog.h>

#include "drivers/camera/any_ready.hpp"
#include "oranje/messages/percepts.hpp"

namespace oranje {
namespace {

msg::CameraFrame recording_of(const drivers::Frame& frame, const vision::Light& light) {
  msg::CameraFrame recording;
  recording.set_time_ns(msgbus::to_ns(frame.captured));
  recording.set_width(frame.width);
  recording.set_height(frame.height);
  recording.set_stride(frame.stride);
  recording.set_yuyv(frame.bytes.data(), frame.bytes.size());
  recording.set_floor_luminance(light.floor);
  recording.set_usual_floor_luminance(light.usual_floor);
  return recording;
}

}  // namespace

std::optional<drivers::Frame> frame_in(const msg::CameraFrame& recording) {
  const auto is_side = [](unsigned side) {
    return side >= drivers::shortest_side && side <= drivers::longest_side;
  };
  const std::string& bytes = recording.yuyv();
  if (!is_side(recording.width()) || !is_side(recording.height()) || recording.width() % 2 != 0 ||
      recording.stride() < 2 * recording.width() ||
      bytes.size() < std::size_t{recording.stride()} * (recording.height() - 1) + 2 * recording.width() ||
      !std::isfinite(recording.floor_luminance() + recording.usual_floor_luminance())) {
    return std::nullopt;
  }
  return drivers::Frame{static_cast<int>(recording.width()),
                        static_cast<int>(recording.height()),
                        static_cast<int>(recording.stride()),
                        {reinterpret_cast<const std::uint8_t*>(bytes.data()), bytes.size()},
                        msgbus::time_from_ns(recording.time_ns())};
}

Vision::Vision(ModuleContext& context) : node_{context.node()} {
  const vision::Config settings{context.settings()};
  records_ = settings.vision.record_frames;
  recording_period_ =
      settings.vision.record_rate > 0 ? msgbus::seconds(1 / settings.vision.record_rate) : Duration{};
  const drivers::AnyReady any_camera;
  const auto add_eye = [&](unsigned number, const std::string& source, const CameraSettings& camera) {
    eyes_.push_back(
        {number, context.open<drivers::Camera>(camera.driver, source, number), {settings, camera}});
    if (eyes_.back().camera && eyes_.back().camera->ready_fd() >= 0)
      any_camera.add(eyes_.back().camera->ready_fd());
  };
  add_eye(0, settings.vision.source, settings.camera);
  for (unsigned i = 0; i < settings.further_cameras.size(); ++i) {
    const FurtherCameraSettings& further = settings.further_cameras[i];
    if (!further.source.empty()) add_eye(i + 1, further.source, further.camera);
  }
  context.watch_device(any_camera.fd());  // keeps a duplicate
  std::vector<unsigned> numbers;
  std::ranges::transform(eyes_, std::back_inserter(numbers), &Eye::number);
  photographer_.emplace(node_, std::move(numbers));
  node_.on_question<msg::CameraStatus>([this](Time) { return status(); });
  node_.on_device([this](Time now) {
    for (Eye& eye : eyes_) look(eye, now);
  });
}

msg::CameraStatus Vision::status() const {
  msg::CameraStatus status;
  for (const Eye& eye : eyes_) {
    msg::CameraStatus::Camera* camera = status.add_cameras();
    camera->set_number(eye.number);
    camera->set_fault(eye.fault);
  }
  return status;
}

void Vision::report(Eye& eye, const std::string& fault) {
  if (fault == eye.fault) return;
  eye.fault = fault;
  if (fault.empty()) {
    spdlog::info("camera {} works again", eye.number + 1);
  } else {
    spdlog::warn("camera {}: {}", eye.number + 1, fault);
  }
}

bool Vision::is_to_be_recorded(Eye& eye, Time captured) const {
  if (!records_ || captured < eye.next_recording) return false;
  // Counting from when it was due keeps the rate, although frames come at other times.
  const bool fell_behind = captured - eye.next_recording > recording_period_;
  eye.next_recording = (fell_behind ? captured : eye.next_recording) + recording_period_;
  return true;
}

void Vision::look(Eye& eye, Time now) {
  std::optional<drivers::Frame> frame;
  const auto recording = node_.sample<msg::CameraFrame>([&] {
    msg::CameraFrame logged;
    if (!eye.camera) return logged;
    frame = eye.camera->newest(now);
    if (frame && is_to_be_recorded(eye, frame->captured)) logged = recording_of(*frame, eye.detector.light());
    logged.set_fault(eye.camera->fault());
    return logged;
  });
  if (!frame) {
    frame = frame_in(recording);
    if (frame) eye.detector.light() = {recording.floor_luminance(), recording.usual_floor_luminance()};
  }
  if (frame) publish(eye, *frame);
  report(eye, recording.fault().empty() ? eye.refusal : recording.fault());
}

void Vision::publish(Eye& eye, const drivers::Frame& frame) {
  const Percepts* seen = nullptr;
  try {
    seen = &eye.detector.detect(frame);
  } catch (const std::invalid_argument& error) {
    // A restart would not help, and would blind the other cameras too.
    eye.refusal = error.what();
    photographer_->offer(eye.number, frame, nullptr);
    return;
  }
  eye.refusal.clear();
  msg::Percepts percepts = to_message(*seen, msgbus::to_ns(frame.captured));
  percepts.set_camera(eye.number);
  node_.publish(percepts);
  photographer_->offer(eye.number, frame, &percepts);
}

}  // namespace oranje
