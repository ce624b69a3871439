#pragma once

#include <filesystem>
#include <map>
#include <vector>

#include "msgbus/time.hpp"
#include "oranje/base/geometry.hpp"

// A run of the UTIAS MRCLAM data set (Leung, Halpern, Barfoot and Liu, 2011), as its files have it.
namespace oranje::mrclam {

/// Since the Unix epoch.
using Stamp = msgbus::Duration;

struct TruePose {
  Stamp time;
  FieldPose pose;
};

/// Holds until the next one.
struct Command {
  Stamp time;
  Twist speed;
};

struct Measurement {
  Stamp time;
  int barcode = 0;
  double range = 0;
  double bearing = 0;
};

/// Each list is in order of time.
struct Recording {
  std::vector<TruePose> truth;  ///< never empty
  std::vector<Command> commands;
  std::vector<Measurement> measurements;
};

struct Run {
  std::filesystem::path folder;
  std::map<int, int> subject_of_barcode;
  std::map<int, FieldPoint> landmarks;
  std::vector<int> robots;  ///< those with files here

  bool is_robot(int subject) const;
};

// Both throw std::invalid_argument with the file, the line and the cause.
Run read_run(const std::filesystem::path& folder);
Recording read_recording(const Run& run, int robot);

}  // namespace oranje::mrclam
