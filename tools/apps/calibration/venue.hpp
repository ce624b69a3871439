#pragma once

#include <functional>
#include <span>

#include "calibration/labels.hpp"
#include "vision/settings.hpp"

namespace oranje::calibration {

constexpr std::size_t fewest_labelled_things = 5;

struct Venue {
  vision::Config settings;
  /// The settings described no camera that could have taken the frames, so one was estimated.
  bool has_own_camera = false;
  std::vector<std::string> remarks;
};

/// Told what is being done and which share of the whole is done. Only the calling thread calls it.
using Progress = std::function<void(std::string_view, double)>;

/// Learns a hall's colours and classifiers. The same frames give the same venue.
/// Throws std::invalid_argument if there is too little to learn from.
Venue fit_venue(std::span<const LabelledFrame> frames, const vision::Config& given, const Progress& progress);

/// A settings file with only what was learnt.
std::string venue_file(const Venue& venue);

}  // namespace oranje::calibration
