#pragma once

#include "oranje/messages/world.pb.h"
#include "world_model/world.hpp"

namespace oranje::world {

/// What the other modules are told about one snapshot.
class Answers {
 public:
  Answers(const World& world, const Config& settings, unsigned robot)
      : snapshot_{world.snapshot()}, field_{world.field()}, settings_{settings}, robot_{robot} {}

  void fill_world_state(msg::WorldState& state, std::int64_t time_ns) const;
  msg::Possession possession() const;
  msg::ObjectInfo object_info(const msg::ObjectQuery& query) const;
  msg::BlobsInRange blobs_in_range(const msg::BlobQuery& query) const;
  msg::FixedObjects fixed_objects() const;

 private:
  using Kind = msg::Track::Kind;
  std::vector<std::pair<Kind, Tracked>> robots() const;
  void fill_track(msg::Track& track, Kind kind, const Tracked& object) const;
  Tracked predicted(Kind kind, Tracked object, double ahead) const;

  Snapshot snapshot_;
  const Field& field_;
  const Config& settings_;
  unsigned robot_;
};

}  // namespace oranje::world
