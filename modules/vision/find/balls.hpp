#pragma once

#include "vision/find/blobs.hpp"
#include "vision/find/outline.hpp"

namespace oranje::vision {

constexpr std::size_t most_balls = 4;

/// A ball that fills this cone. `size_sigma` is the uncertainty of its radius, in pixels.
/// One too large to lie on the floor is placed by its size if it `may_fly`, and else by its direction.
std::optional<SeenObject> describe_ball(const ScannedFrame& scanned, const Cone& cone, double size_sigma,
                                        bool may_fly = false);

/// Adds the patches that stand on the field, have a round outline and are the size of a ball there.
void find_round_balls(const ScannedFrame& scanned, std::span<const Blob> blobs,
                      std::vector<SeenObject>& balls);
/// Adds the largest patch whatever its shape, as Spaan (2002) does.
void find_largest_ball(const ScannedFrame& scanned, std::span<const Blob> blobs,
                       std::vector<SeenObject>& balls);

}  // namespace oranje::vision
