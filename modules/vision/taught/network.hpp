#pragma once

#include <array>
#include <span>
#include <string_view>
#include <vector>

#include "vision/loops/pixel_loops.hpp"
#include "vision/settings.hpp"

namespace oranje::vision {

constexpr int patch_side = 12;
constexpr int patch_channels = 4;
using Patch = std::array<float, std::size_t{patch_side} * patch_side * patch_channels>;

/// A convolution over a square input, followed by a rectifier unless it is the last.
struct Layer {
  int side, channels, kernel, step, outputs;

  constexpr int out_side() const { return (side - kernel) / step + 1; }
  constexpr int inputs() const { return kernel * kernel * channels; }
  /// A row of weights for each input, then a row of biases.
  constexpr int weights() const { return (inputs() + 1) * outputs; }
};

/// A small convolutional network that judges a few patches at a time.
class Network {
 public:
  static constexpr int batch = row_multiple;
  static constexpr std::array<Layer, 4> layers{
      {{patch_side, patch_channels, 4, 2, 16}, {5, 16, 3, 2, 32}, {2, 32, 2, 1, 32}, {1, 32, 1, 1, 16}}};
  using Weights = std::array<std::vector<float>, layers.size()>;

  /// With all weights zero.
  Network();
  explicit Network(const Table& table);
  /// Throws std::invalid_argument, naming `setting`, if the table is not a network of this version.
  static void check(const Table& table, std::string_view setting);
  Table to_table() const;

  Patch& input(int slot) { return patches_[slot]; }
  void run();
  std::span<const float> output(int slot) const {
    return std::span{results_.back()}.subspan(slot * layers.back().outputs, layers.back().outputs);
  }

  // For training.
  Weights& weights() { return weights_; }
  /// What a layer was given in the last run, with a row for each place of its kernel.
  Scattered input_of(std::size_t layer) const;

 private:
  Weights weights_;
  std::vector<Patch> patches_;
  std::array<std::vector<int>, layers.size()> rows_, columns_;
  std::array<std::vector<float>, layers.size()> results_;
};

}  // namespace oranje::vision
