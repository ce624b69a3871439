// From a frame's arrival to the motor command that follows from it, through four processes.
// They are the robot's own modules, run by hand beside its supervisor with a stopwatch for a tracer.
#include <deque>

#include "drivers/camera/shared_frames.hpp"
#include "harness.hpp"
#include "host/module_host.hpp"
#include "host/program.hpp"
#include "msgbus/sysv/endpoint.hpp"
#include "oranje/messages/percepts.pb.h"
#include "stack/matches.hpp"

namespace benchmarks {
namespace {

using namespace oranje;

/// What a module takes from the one before it, and what it hands on.
struct Link {
  msgbus::ModuleId module;
  msgbus::MessageType input;  ///< null for the camera
  msgbus::MessageType output;
};

/// Motion acknowledges a Drive once it has written to the board.
const std::array<Link, 4> chain{
    {{module_id::vision, nullptr, msg::Percepts::descriptor()},
     {module_id::world_model, msg::Percepts::descriptor(), msg::WorldState::descriptor()},
     {module_id::player_skills, msg::WorldState::descriptor(), msg::Drive::descriptor()},
     {module_id::motion, msg::Drive::descriptor(), msg::Drive::descriptor()}}};

struct Hop {
  std::uint64_t input_id;
  std::uint64_t output_id;
  Time handed_on;
  Duration own_time;
};

struct Hops {
  std::array<Hop, 20'000> all;
  std::atomic<std::size_t> count;

  /// The first that `matches`.
  const Hop* find(const std::function<bool(const Hop&)>& matches) const {
    const Hop* found = std::find_if(all.data(), all.data() + count, matches);
    return found == all.data() + count ? nullptr : found;
  }
};

/// Takes the thread's processor time, so that a handler is not credited with the time it was kept waiting.
class Stopwatch : public msgbus::Tracer {
 public:
  Stopwatch(const Link& link, Hops& hops)
      : input_{link.input != nullptr ? catalogue().topic_of(link.input).id : 0},
        output_{catalogue().topic_of(link.output).id},
        hops_{hops} {}

  void record(const msgbus::Event& event) override {
    if (event.has_consumed() || event.has_wake()) {
      timing_ = input_ == 0 ? event.has_wake() && event.wake() == msgbus::Event::DEVICE
                            : event.consumed().topic() == input_;
      input_id_ = event.consumed().id();
      if (timing_) began_ = thread_time();
    } else if (timing_ && event.produced().topic() == output_ && hops_.count < hops_.all.size()) {
      const Duration own_time = thread_time() - began_;
      hops_.all[hops_.count] = {input_id_, event.produced().id(), msgbus::monotonic_now(), own_time};
      ++hops_.count;
    }
  }

 private:
  static Duration thread_time() {
    timespec used{};
    ::clock_gettime(CLOCK_THREAD_CPUTIME_ID, &used);
    return std::chrono::seconds{used.tv_sec} + Duration{used.tv_nsec};
  }

  std::uint32_t input_;
  std::uint32_t output_;
  Hops& hops_;
  bool timing_ = false;
  std::uint64_t input_id_ = 0;
  Duration began_{};
};

void run_timed(const msgbus::Place& place, const std::string& frames, const Link& link, Hops& hops) {
  start_text_log(catalogue().module_name(link.module), "error");
  const sim::Config settings = load_settings({{running_settings_path(place)}, {"vision.source=" + frames}});
  Stopwatch stopwatch{link, hops};
  msgbus::Endpoint endpoint{catalogue(), claim_or_refuse(place, "the module"), {.tracer = &stopwatch}};
  const ModuleHost module{
      endpoint.node(), settings, {.watch_device = [&](int fd) { endpoint.watch_device(fd); }}};
  endpoint.run();
}

struct Arrival {
  Time whole;     ///< when the frame lay in memory, as a camera leaves it
  Duration copy;  ///< how long it took to put it there
};

/// One robot plays alone, so that no other takes its processor.
std::vector<Arrival> play_timed(std::array<Hops, chain.size()>& hops) {
  constexpr double seconds = 25;
  sim::MatchSetup setup = todays_match(1, 0);
  sim::Config& home = setup.sides[0];
  home.supervisor.modules = {"kicker", "team_skills", "sound"};
  // The match's own camera would hand its frames over at a moment that cannot be seen from here.
  sim::Renderer camera{home, setup.seed};
  const double period = 1 / std::exchange(setup.truth.camera.frame_rate, 1e-9);
  sim::Match match{setup};
  const msgbus::Claim owner = msgbus::Claim::take_tool(own_bus(), 1);
  const std::string file = owner.place().file("frames");
  drivers::SharedFrames frames{file, home.simulator.image_width, home.simulator.image_height};
  std::deque<Child> modules;
  for (std::size_t i = 0; i < chain.size(); ++i)
    modules.emplace_back([&] { run_timed(place_of(match, 0, chain[i].module), file, chain[i], hops[i]); });

  std::vector<Arrival> arrivals;
  for (double due = 0; match.time() < seconds; match.step()) {
    if (match.time() < due) continue;
    due += period;
    const Time exposed = msgbus::monotonic_now();
    const drivers::Picture& picture = camera.render(match.scene(), 0);
    const Time rendered = msgbus::monotonic_now();
    frames.store(picture, exposed);
    const Time whole = msgbus::monotonic_now();
    frames.announce();
    arrivals.push_back({whole, whole - rendered});
  }
  return arrivals;
}

double microseconds(Duration span) { return 1e6 * msgbus::to_seconds(span); }

}  // namespace

void frame_to_motor() {
  const Shared<std::array<Hops, chain.size()>> hops;
  const std::vector<Arrival> arrivals = play_timed(*hops);
  msgbus::sweep_abandoned_places(own_bus());

  std::vector<double> whole;
  std::vector<double> with_copy;
  std::vector<double> handlers;
  for (std::size_t frame = 0; frame + 1 < arrivals.size(); ++frame) {
    const Hop* hop =
        hops->front().find([&](const Hop& each) { return each.handed_on > arrivals[frame].whole; });
    Duration own_time = hop != nullptr ? hop->own_time : Duration{};
    for (std::size_t link = 1; link < chain.size() && hop != nullptr; ++link) {
      hop = (*hops)[link].find([id = hop->output_id](const Hop& each) { return each.input_id == id; });
      if (hop != nullptr) own_time += hop->own_time;
    }
    // A robot without an action to carry out gives no command.
    if (hop == nullptr) continue;
    whole.push_back(microseconds(hop->handed_on - arrivals[frame].whole));
    with_copy.push_back(whole.back() + microseconds(arrivals[frame].copy));
    handlers.push_back(microseconds(own_time));
  }
  if (whole.size() < arrivals.size() / 2) throw std::runtime_error{"most frames led to no motor command"};
  report("frame_to_motor_median_us", median(whole));
  report("frame_to_motor_p99_us", quantile(whole, 0.99));
  report("frame_handlers_median_us", median(handlers));
  report("frame_to_motor_vs_handlers", median(whole) / median(handlers));
  report("frame_copy_to_motor_vs_handlers", median(with_copy) / median(handlers));
  report("frames_with_command_share",
         static_cast<double>(whole.size()) / static_cast<double>(arrivals.size()));
}

}  // namespace benchmarks
