#include <spdlog/spdlog.h>

#include "drivers/camera/folder_camera.hpp"
#include "drivers/camera/shared_frames.hpp"
#include "drivers/camera/v4l2_camera.hpp"
#include "oranje/messages/table.hpp"
#include "vision/files/images.hpp"
#include "vision/vision.hpp"

namespace oranje {
namespace {

std::optional<drivers::Picture> read_or_skip(const std::filesystem::path& file) {
  try {
    return vision::read_picture(file);
  } catch (const std::invalid_argument& error) {
    spdlog::warn("skipped {}", error.what());
    return std::nullopt;
  }
}

drivers::V4l2Request request_for(const std::string& device, const CameraSettings& settings) {
  drivers::V4l2Request request{device, settings.capture_width, settings.capture_height, settings.frame_rate};
  if (settings.format == "yuyv") request.format = drivers::PixelFormat::yuyv;
  if (settings.format == "mjpeg") request.format = drivers::PixelFormat::mjpeg;
  if (settings.format == "converted") request.format = drivers::PixelFormat::rgb;
  if (settings.exposure > 0) request.exposure = settings.exposure;
  if (settings.white_balance > 0) request.white_balance = settings.white_balance;
  if (settings.gain >= 0) request.gain = settings.gain;
  request.autofocus = settings.autofocus;
  if (settings.focus >= 0) request.focus = settings.focus;
  if (settings.mains != "as_is") request.mains_hz = settings.mains == "off" ? 0 : std::stoi(settings.mains);
  return request;
}

enum class SourceKind : std::uint8_t { none, folder, shared_frames, device };

SourceKind kind_of(const std::filesystem::path& source) {
  if (source.empty()) return SourceKind::none;
  std::error_code ignored;
  if (is_directory(source, ignored)) return SourceKind::folder;
  if (is_fifo(drivers::SharedFrames::pipe_of(source), ignored)) return SourceKind::shared_frames;
  // A device that is not there yet may still be plugged in.
  const bool is_there = exists(source, ignored);
  if (is_character_file(source, ignored) || (!is_there && source.string().starts_with("/dev/")))
    return SourceKind::device;
  throw std::invalid_argument{source.string() +
                              (is_there ? ": is no camera, folder of images or file of shared frames"
                                        : ": does not exist as a camera or folder of images")};
}

std::unique_ptr<drivers::Camera> open_camera(const std::filesystem::path& source,
                                             const CameraSettings& settings) {
  switch (kind_of(source)) {
    case SourceKind::folder:
      return std::make_unique<drivers::FolderCamera>(source, settings.frame_rate, read_or_skip);
    case SourceKind::shared_frames:
      return std::make_unique<drivers::SharedFrames>(source);
    case SourceKind::device:
      return std::make_unique<drivers::V4l2Camera>(request_for(source, settings));
    default:
      return nullptr;
  }
}

void check_camera(const std::filesystem::path& source, const CameraSettings& camera,
                  const vision::Config& settings) {
  if (camera.driver == "auto" && kind_of(source) == SourceKind::folder) drivers::image_files_in(source);
  const vision::Detector detector{settings, camera};
}

}  // namespace

void check_cameras(const vision::Config& settings) {
  check_camera(settings.vision.source, settings.camera, settings);
  for (const FurtherCameraSettings& further : settings.further_cameras) {
    if (!further.source.empty()) check_camera(further.source, further.camera, settings);
  }
}

void register_vision(Registry& registry) {
  registry.settings<CameraSettings>("camera", Change::at_start);
  registry.settings<FurtherCameras>("camera2", Change::at_start);
  registry.settings<VisionSettings>("vision", Change::at_start);
  registry.settings<TaughtSettings>("taught", Change::at_start);
  registry.module<Vision>("vision", Layer::device, module_id::vision);
  registry.driver<drivers::Camera>("auto", [](const Device& device) {
    return open_camera(device.port, device.number == 0
                                        ? device.settings.get<CameraSettings>()
                                        : device.settings.get<FurtherCameras>().at(device.number - 1).camera);
  });
}

}  // namespace oranje
