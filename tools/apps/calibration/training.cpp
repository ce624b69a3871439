#include "calibration/training.hpp"

#include <utility>

#include "calibration/statistics.hpp"

namespace oranje::calibration {

using vision::Network;

namespace {

constexpr int batches_per_step = 4;
constexpr std::size_t layer_count = Network::layers.size();
constexpr int chunk = vision::column_multiple;
constexpr double weight_of_measures = 2;
constexpr int most_rivals = 16;
constexpr double colourfulness_factor = 1.3;
constexpr double largest_cast = 0.05;
constexpr double light_factor = 1.35;

// In chunks of a fixed size, which the compiler turns into vector instructions.
void add_to(float* __restrict sum, const float* __restrict terms, int count) {
  for (int done = 0; done < count; done += chunk) {
    for (int i = 0; i < chunk; ++i) sum[done + i] += terms[done + i];
  }
}

void zero_where_idle(float* __restrict slopes, const float* __restrict results, std::size_t count) {
  for (std::size_t done = 0; done < count; done += chunk) {
    for (int i = 0; i < chunk; ++i) {
      const float slope = slopes[done + i];
      slopes[done + i] = results[done + i] > 0 ? slope : 0;
    }
  }
}

std::vector<int> multiples(std::size_t count, int step) {
  std::vector<int> values(count);
  for (std::size_t i = 0; i < count; ++i) values[i] = static_cast<int>(i) * step;
  return values;
}

class Trainer {
 public:
  explicit Trainer(Random& random) {
    for (std::size_t i = 0; i < layer_count; ++i) {
      const vision::Layer& layer = Network::layers[i];
      std::vector<float>& weights = network_.weights()[i];
      const double sigma = std::sqrt((i + 1 < layer_count ? 1.0 : 0.1) / layer.inputs());
      for (int k = 0; k < layer.inputs() * layer.outputs; ++k)
        weights[k] = static_cast<float>(random.normal(sigma));
      const std::size_t rows = network_.input_of(i).rows.size();
      const std::vector<float> zeros(weights.size());
      parts_[i] = {zeros,
                   zeros,
                   zeros,
                   zeros,
                   std::vector<float>(rows * layer.outputs),
                   std::vector<float>(rows * layer.inputs()),
                   multiples(rows, layer.outputs),
                   multiples(layer.outputs, 1)};
    }
  }

  void learn(const Teacher& teacher, Random& random) {
    std::array<Answer, Network::batch> answers;
    for (int slot = 0; slot < Network::batch; ++slot) answers[slot] = teacher(network_.input(slot), random);
    network_.run();
    for (int slot = 0; slot < Network::batch; ++slot) mark(slot, answers[slot]);
    for (std::size_t i = layer_count; i-- > 0;) propagate(i);
  }

  void step(float rate) {
    constexpr float decay = 0.05F;
    for (std::size_t i = 0; i < layer_count; ++i) {
      const vision::Layer& layer = Network::layers[i];
      Part& part = parts_[i];
      float* weights = network_.weights()[i].data();
      for (int k = 0; k < layer.weights(); ++k) {
        // The small constant keeps the averages of an idle weight from becoming denormal, and slow.
        const float gradient = std::exchange(part.gradient[k], 0) + 1e-12F;
        part.mean[k] += 0.1F * (gradient - part.mean[k]);
        part.mean_square[k] += 0.01F * (gradient * gradient - part.mean_square[k]);
        weights[k] -= rate * (part.mean[k] / (std::sqrt(part.mean_square[k]) + 1e-4F) + decay * weights[k]);
      }
      for (int input = 0; input < layer.inputs(); ++input) {
        for (int output = 0; output < layer.outputs; ++output)
          part.transposed[output * layer.inputs() + input] = weights[input * layer.outputs + output];
      }
    }
  }

  Table result() const { return network_.to_table(); }

 private:
  struct Part {
    std::vector<float> gradient, mean, mean_square, transposed;
    std::vector<float> slopes;        ///< of the loss, by the layer's results
    std::vector<float> input_slopes;  ///< by its inputs, for each place of the kernel
    std::vector<int> rows, columns;   ///< of `slopes`
  };

  // Cross-entropy for the belief, and Huber's loss for the measures.
  void mark(int slot, const Answer& answer) {
    const std::span<const float> outputs = network_.output(slot);
    float* slopes = &parts_.back().slopes[slot * outputs.size()];
    for (std::size_t i = 0; i < answer.measures.size(); ++i)
      slopes[i] = answer.measures[i]
                      ? static_cast<float>(weight_of_measures *
                                           std::clamp(outputs[i] - *answer.measures[i], -0.3, 0.3))
                      : 0;
    const float confidence = 1 / (1 + std::exp(-std::clamp(outputs[vision::belief], -15.0F, 15.0F)));
    slopes[vision::belief] = confidence - (answer.shows_thing ? 1.0F : 0.0F);
    if (answer.error != nullptr) *answer.error = (*answer.error + std::abs(slopes[vision::belief])) / 2;
  }

  void propagate(std::size_t i) {
    const vision::Layer& layer = Network::layers[i];
    Part& part = parts_[i];
    const vision::Scattered input = network_.input_of(i);
    float* gradient = part.gradient.data();
    vision::multiply({{input.data, input.columns, input.rows},
                      part.slopes.data(),
                      layer.outputs,
                      gradient,
                      layer.outputs,
                      -HUGE_VALF},
                     gradient);
    for (const int row : part.rows)
      add_to(gradient + layer.inputs() * layer.outputs, &part.slopes[row], layer.outputs);
    if (i == 0) return;

    std::vector<float>& earlier = parts_[i - 1].slopes;
    std::ranges::fill(earlier, 0.0F);
    const float* zeros = earlier.data();
    vision::multiply({{part.slopes.data(), part.rows, part.columns},
                      part.transposed.data(),
                      layer.inputs(),
                      zeros,
                      0,
                      -HUGE_VALF},
                     part.input_slopes.data());
    const int line = layer.kernel * layer.channels;
    const float* terms = part.input_slopes.data();
    for (const int row : input.rows) {
      for (int y = 0; y < layer.kernel; ++y, terms += line)
        add_to(&earlier[row + input.columns[y * line]], terms, line);
    }
    zero_where_idle(earlier.data(), input.data, earlier.size());
  }

  Network network_;
  std::array<Part, layer_count> parts_;
};

}  // namespace

Table train_network(const Teacher& teacher, int lessons, std::uint64_t seed,
                    const std::function<void(double)>& on_progress) {
  constexpr double top_rate = 0.004;
  constexpr double warm_up = 0.03;
  Random random{seed};
  Trainer trainer{random};
  const int steps = lessons / (batches_per_step * Network::batch);
  for (int step = 1; step <= steps; ++step) {
    for (int batch = 0; batch < batches_per_step; ++batch) trainer.learn(teacher, random);
    const double done = static_cast<double>(step) / steps;
    trainer.step(static_cast<float>(top_rate * std::min(done / warm_up, 1 - done)));
    on_progress(done);
  }
  return trainer.result();
}

Decoys::Decoy& Decoys::pick(Random& random) {
  const int rivals = random.chance(0.5) ? 0 : most_rivals;
  Decoy* worst = &any_of(decoys_, random);
  for (int i = 0; i < rivals; ++i) {
    Decoy& rival = any_of(decoys_, random);
    if (rival.error > worst->error) worst = &rival;
  }
  return *worst;
}

vision::Window jittered(vision::Window window, double shift, double factor, Random& random) {
  return {window.centre + any_offset(shift * window.radius, random),
          window.radius * any_factor(factor, random), random.chance(0.5)};
}

void finish_in_any_light(const vision::Placement& placement, double gain, vision::Patch& patch,
                         Random& random) {
  const auto colourfulness = static_cast<float>(any_factor(colourfulness_factor, random));
  const ImagePoint cast = any_offset(largest_cast, random);
  for (std::size_t i = 0; i < patch.size(); i += vision::patch_channels) {
    patch[i + 1] = patch[i + 1] * colourfulness + patch[i] * static_cast<float>(cast.x);
    patch[i + 2] = patch[i + 2] * colourfulness + patch[i] * static_cast<float>(cast.y);
  }
  vision::finish_patch(placement, gain * any_factor(light_factor, random), patch);
}

}  // namespace oranje::calibration
