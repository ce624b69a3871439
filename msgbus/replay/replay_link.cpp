#include "msgbus/replay/replay_link.hpp"

#include <fstream>

namespace msgbus {
namespace {

constexpr const char* large_step_file = "step";

}  // namespace

ReplayLink::ReplayLink(Claim claim, ModuleId peer)
    : inbox_{std::move(claim)}, outbox_{place().bus(), place().address().robot}, peer_{peer} {}

bool ReplayLink::send(const wire::Step& step) {
  wire::Handover handover;
  if (step.ByteSizeLong() <= max_local_payload_bytes) {
    *handover.mutable_step() = step;
  } else {
    std::ofstream file{place().create_file(large_step_file), std::ios::binary};
    if (!step.SerializeToOstream(&file) || !file.flush()) throw_errno("cannot hand over a large step");
    handover.set_in_file(true);
  }
  return outbox_.send(peer_, handover, false);
}

std::optional<wire::Step> ReplayLink::receive(const std::function<bool()>& keep_waiting) {
  while (true) {
    const Time now = monotonic_now();
    waker_.nudge_by(now + std::chrono::milliseconds{100}, now);
    const std::string_view bytes = inbox_.wait();
    wire::Handover handover;
    if (!bytes.empty() && handover.ParseFromArray(bytes.data(), static_cast<int>(bytes.size()))) {
      if (handover.has_step()) return std::move(*handover.mutable_step());
      std::ifstream file{place().with_module(peer_).file(large_step_file), std::ios::binary};
      wire::Step step;
      if (handover.in_file() && file && step.ParseFromIstream(&file)) return step;
    }
    if (!keep_waiting()) return std::nullopt;
  }
}

}  // namespace msgbus
