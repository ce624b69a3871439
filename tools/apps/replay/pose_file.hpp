#pragma once

#include <filesystem>
#include <fstream>

#include "host/pending_file.hpp"
#include "msgbus/time.hpp"
#include "oranje/messages/world.pb.h"

namespace oranje {

/// The CSV file of `oranje replay --poses`. It appears, replacing an older one, only once it is finished.
class PoseFile {
 public:
  /// Throws std::invalid_argument if it cannot be written, or would replace a log.
  explicit PoseFile(const std::filesystem::path& path);

  void add(msgbus::Duration log_time, int robot, const msg::WorldState& state);
  void finish();

 private:
  PendingFile file_;
  std::ofstream out_;
};

}  // namespace oranje
