#pragma once

#include <filesystem>

#include "drivers/camera/camera.hpp"
#include "drivers/fifo.hpp"

namespace drivers {

/// One frame in a memory-mapped file, with the named pipe "<file>.ready" to announce it.
/// It carries frames from another process on this machine, such as the simulator.
class SharedFrames : public Camera {
 public:
  /// The producer's side: creates the files.
  SharedFrames(const std::filesystem::path& file, int width, int height);
  /// The consumer's side. Throws std::invalid_argument if no producer made the files.
  explicit SharedFrames(const std::filesystem::path& file);
  ~SharedFrames() override;
  SharedFrames(const SharedFrames&) = delete;
  SharedFrames& operator=(const SharedFrames&) = delete;

  static std::filesystem::path pipe_of(const std::filesystem::path& file) { return file.string() + ".ready"; }

  /// The picture must have the size given at creation.
  void put(const Picture& picture, Time captured) {
    store(picture, captured);
    announce();
  }
  void store(const Picture& picture, Time captured);
  void announce() { ready_.put(1); }

  int ready_fd() const override { return ready_.fd(); }
  std::optional<Frame> newest(Time now) override;

 private:
  struct Header;
  void map(const std::filesystem::path& file, std::size_t create_size);
  std::uint8_t* pixels() const;

  Fifo ready_;
  Header* header_ = nullptr;
  std::size_t size_ = 0;
  Picture copy_;
  std::uint64_t last_version_ = 0;
};

}  // namespace drivers
