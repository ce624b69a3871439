#pragma once

#include "world_model/objects/trackers.hpp"

namespace oranje::world {

/// A robot that stands on the centre spot and looks along x, so that all its frames coincide.
struct Watcher {
  Standpoint here() const { return {now, {}, {}, PoseEstimate::around({}, 0.01, 0.005), true}; }
  View next_view(const std::vector<RobotPoint>& objects) {
    now += 1.0 / 12;
    View view{here(), {}, {}, settings};
    for (const RobotPoint object : objects) view.objects.push_back({object, Spread::round(0.03)});
    return view;
  }
  Placed heard(FieldPoint position) const { return {{position, {}}, Spread::round(0.05), now, now, 2}; }

  Settings all;
  Config settings{all};
  Field field{settings.field};
  double now = 10;
};

}  // namespace oranje::world
