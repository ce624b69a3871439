#include "oranje/base/robot.hpp"
#include "drivers/camera/camera.hpp"
#include "oranje/base/registry.hpp"

namespace oranje {

void BodySettings::declare(Declarations& declared) {
  declared.number("radius", radius, 0.205, {0.05, 0.5}, "m", "Radius of a robot");
  declared.number("height", height, 0.55, {0.2, 1}, "m", "Height of a robot");
  declared.flag("active_handlers", active_handlers, false,
                "Driven wheels keep the ball at the robot's front, also in a turn");
}

void CameraSettings::declare(Declarations& declared) {
  declared.choice("lens", lens, {"pinhole", "fisheye", "mirror"},
                  "Projection; fisheye is the equidistant one");
  declared.number("field_of_view_deg", field_of_view_deg, 81.2, {10, 250}, "degrees",
                  "Angle from the picture's left edge to its right, for a lens that is not calibrated");
  declared.path("calibration", calibration, "",
                "An OpenCV or ROS YAML file that replaces lens, intrinsics and distortion");
  declared.numbers("intrinsics", intrinsics, Numbers(6), {0, 100000}, "width, height, fx, fy, cx, cy",
                   "The calibrated lens in pixels, counted as OpenCV does; a mirror ignores fx and fy");
  declared.numbers("distortion", distortion, Numbers(8), {-1e6, 1e6}, "k1, k2, p1, p2, k3, k4, k5, k6",
                   "OpenCV's coefficients; a fisheye takes its k1 to k4 from the first four");
  declared.table("mirror", mirror, {}, 2, {0.001, 10000}, "pixels, m",
                 "Distances from the mirror's centre in the picture, and on the floor");

  declared.number("pitch_deg", pitch_deg, 27, {-30, 120}, "degrees",
                  "How far the camera looks down; 90 for a level mirror");
  declared.number("yaw_deg", yaw_deg, 0, {-360, 360}, "degrees", "How far it is turned to the left");
  declared.number("roll_deg", roll_deg, 0, {-180, 180}, "degrees",
                  "How far it is turned clockwise about its axis, seen from behind");
  declared.number("height", height, 0.5, {0.25, 2}, "m", "Height of the lens above the floor");
  declared.number("forward", forward, 0.05, {-0.5, 0.5}, "m",
                  "Position of the lens ahead of the robot's centre");
  declared.number("left", left, 0, {-0.5, 0.5}, "m", "Position of the lens left of the robot's centre");
  declared.table("mask", mask, {}, 3, {-1, 100}, "polygon, x, y",
                 "Corners of the robot's own body, as shares of the picture's width and height");
  declared.numbers("ring", ring, {0, 10}, {0, 10}, "from, to",
                   "Only this ring around the lens's centre shows the world, in picture widths");
  declared.number("pixel_sigma", pixel_sigma, 0.7, {0.05, 20}, "pixels",
                  "Uncertainty of a position in the picture");
  declared.number("tilt_sigma_deg", tilt_sigma_deg, 0.4, {0.01, 10}, "degrees",
                  "Uncertainty of the pitch in any one frame");

  declared.number("frame_rate", frame_rate, 12, {0.5, 60}, "Hz",
                  "Frames a second from a device, a folder or the simulator");
  declared.whole("capture_width", capture_width, 640, {16, 4096}, "pixels",
                 "Width asked of a device, which may choose another");
  declared.whole("capture_height", capture_height, 480, {16, 4096}, "pixels", "Height asked of a device");
  declared.choice(
      "format", format, {"auto", "yuyv", "mjpeg", "converted"},
      "Pixel format asked of a device; auto takes the first of the others that gives the rate and size");
  declared.number("exposure", exposure, 0, {0, 1}, "s", "Locks the exposure time; 0 leaves it as it is");
  declared.whole("white_balance", white_balance, 0, {0, 12000}, "K",
                 "Locks the white balance; 0 leaves it as it is");
  declared.whole("gain", gain, -1, {-1, 65535}, "the device's own", "Locks the gain; -1 leaves it as it is");
  declared.flag("autofocus", autofocus, false,
                "Lets a device focus by itself, which spoils the lens's calibration");
  declared.whole("focus", focus, -1, {-1, 65535}, "the device's own",
                 "Locks the focus, whatever autofocus says; -1 leaves it as it is");
  declared.choice("mains", mains, {"as_is", "50hz", "60hz", "off"},
                  "The venue's mains frequency, for a device's filter against flickering light");
  declared.flag("only_balls", only_balls, false,
                "It looks for nothing else, which is cheaper, and does not keep the robot from being blind");
  declared.choice("driver", driver, registry().names<drivers::Camera>(), "auto goes by what the source is");
}

void FurtherCameras::declare(Declarations& declared) {
  for (std::size_t i = 0; i < size(); ++i) {
    declared.section("camera" + std::to_string(i + 2));
    declared.path("source", at(i).source, "",
                  "As vision.source, for a further camera; empty if there is none");
    at(i).camera.declare(declared);
  }
}

}  // namespace oranje
