#include "chaos/cable_tap.hpp"

#include <set>

#include "drivers/base/scout_protocol.hpp"
#include "drivers/twins/odrive_board.hpp"

namespace oranje::chaos {
namespace {

class ScoutTap : public CableTap {
 public:
  Heard take(std::string_view bytes) override {
    using drivers::scout::number_at;
    using enum drivers::scout::Opcode;
    Heard heard;
    reader_.append(bytes);
    while (const std::optional<drivers::scout::Frame> frame = reader_.next()) {
      heard.anything = true;
      if (frame->opcode == configure_timeout) watchdog_ = static_cast<std::uint8_t>(frame->payload.at(0));
      if (frame->opcode == stop || frame->opcode == limp) driven_ = false;
      if (frame->opcode != wheel_speeds) continue;
      driven_ = number_at(frame->payload, 0) != 0 || number_at(frame->payload, 2) != 0;
      heard.told_to_turn = heard.told_to_turn || driven_;
    }
    return heard;
  }
  void time_out() override { driven_ = false; }
  bool is_driven() const override { return driven_; }
  double watchdog() const override { return watchdog_; }

 private:
  drivers::scout::FrameReader reader_;
  bool driven_ = false;
  double watchdog_ = 0;
};

class OdriveTap : public CableTap {
 public:
  Heard take(std::string_view bytes) override {
    namespace odrive = drivers::odrive;
    Heard heard;
    for (const std::string_view line : lines_.take(bytes)) {
      const std::optional<drivers::CanFrame> frame = drivers::slcan::decode(line);
      if (!frame) continue;
      heard.anything = true;
      const odrive::Command command = odrive::command_of(*frame);
      if (command == odrive::Command::set_velocity && odrive::float_in(*frame, 0) != 0) {
        driven_.insert(odrive::node_of(*frame));
        heard.told_to_turn = true;
      } else if (command == odrive::Command::set_velocity ||
                 (command == odrive::Command::set_state && odrive::word_in(*frame, 0) == odrive::idle)) {
        driven_.erase(odrive::node_of(*frame));
      }
    }
    return heard;
  }
  void time_out() override { driven_.clear(); }
  bool is_driven() const override { return !driven_.empty(); }
  double watchdog() const override { return drivers::OdriveBoard::Fitting{}.watchdog; }

 private:
  drivers::slcan::LineReader lines_;
  std::set<int> driven_;  ///< nodes
};

}  // namespace

std::unique_ptr<CableTap> CableTap::of(std::string_view driver) {
  if (driver == "scout") return std::make_unique<ScoutTap>();
  return std::make_unique<OdriveTap>();
}

}  // namespace oranje::chaos
