#include "vision/files/opencv_plugin.hpp"

#include <dlfcn.h>

#include <cstdlib>

#include "oranje/base/detail/installation.hpp"

namespace oranje::vision {
namespace {

const OpenCv& load_opencv() {
  // Only so does OpenCV refuse a huge picture before it unpacks it.
  const std::string longest = std::to_string(drivers::longest_side);
  ::setenv("OPENCV_IO_MAX_IMAGE_WIDTH", longest.c_str(), 1);
  ::setenv("OPENCV_IO_MAX_IMAGE_HEIGHT", longest.c_str(), 1);
  void* library = ::dlopen(plugin_path("liboranje_opencv.so").c_str(), RTLD_LAZY | RTLD_LOCAL);
  void* entry = library != nullptr ? ::dlsym(library, "oranje_opencv") : nullptr;
  if (entry == nullptr)
    throw std::runtime_error{std::string{"cannot load the OpenCV plugin: "} + ::dlerror()};
  return *reinterpret_cast<const OpenCv* (*)()>(entry)();
}

}  // namespace

const OpenCv& opencv() {
  static const OpenCv& loaded = load_opencv();
  return loaded;
}

}  // namespace oranje::vision
