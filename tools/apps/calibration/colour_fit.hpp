#pragma once

#include "calibration/training_set.hpp"

namespace oranje::calibration {

/// Sets the floor's slice and luminance, and the limits of black and white, from what lies around the labels.
/// Throws std::invalid_argument if that has no colour.
void fit_floor(std::span<const LabelledFrame> frames, VisionSettings& vision);

/// The colours of the pixels of a labelled ball that surely belong to it, in the usual light.
std::vector<vision::Yuv> colours_of_ball(const TrainingFrame& slide, const ImageBox& box,
                                         const VisionSettings& vision);

/// Sets the ball's slice, and the clouds of its colours and of everything else.
void fit_ball_colours(const TrainingSet& training_set, vision::Config& settings);

/// A colour in `factor` times the light, through a sensor whose red, green and blue saturate.
vision::Yuv exposed(vision::Yuv colour, float factor);

}  // namespace oranje::calibration
