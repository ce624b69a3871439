#include "drivers/camera/any_ready.hpp"
#include "host/daemon.hpp"
#include "vision/vision.hpp"

int main(int argc, char** argv) {
  return oranje::run_daemon(argc, argv, oranje::module_id::vision, [](const oranje::Wiring& wiring) {
    oranje::Cameras cameras;
    if (!wiring.replaying) {
      cameras = oranje::open_cameras(wiring.settings);
      const drivers::AnyReady any_camera;
      for (const auto& camera : cameras) {
        if (camera) any_camera.add(camera->ready_fd());
      }
      wiring.watch_device(any_camera.fd());  // keeps a duplicate
    }
    return std::make_shared<oranje::Vision>(wiring.node, std::move(cameras), wiring.settings);
  });
}
