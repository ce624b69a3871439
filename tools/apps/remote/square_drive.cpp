#include "remote/square_drive.hpp"

#include "motion/motion.hpp"
#include "oranje/messages/convert.hpp"
#include "oranje/messages/devices.pb.h"
#include "oranje/messages/module.hpp"

namespace oranje {
namespace {

// Slow enough for the wheels not to slip, and gentle enough for a board that acts a third of a second late.
constexpr Twist cruising{0.3, 0.7};
constexpr Twist creeping{0.02, 0.04};
constexpr double gain_per_second = 1.5;

double approach(double remaining, double least, double most) {
  return std::copysign(std::clamp(gain_per_second * std::abs(remaining), least, most), remaining);
}

class SquareDrive {
 public:
  SquareDrive(Remote& remote, double side, bool clockwise)
      : node_{remote.node()},
        call_{remote.target(catalogue().topic_of(msg::DriveByHand::descriptor())), driving_lease},
        pilot_{side, clockwise},
        stage_patience_{msgbus::seconds(15 + 4 * side / cruising.forward)} {
    node_.subscribe<msg::Odometry>([this](const msg::Odometry& odometry, Time) { on_odometry(odometry); });
    // An order first, so that a robot that cannot drive says why.
    give({});
    expect_reply();
    expect_headway();
  }
  ~SquareDrive() { node_.cancel_order(order_); }
  SquareDrive(const SquareDrive&) = delete;
  SquareDrive& operator=(const SquareDrive&) = delete;

  std::optional<Step> end;
  std::string failure;

 private:
  void on_odometry(const msg::Odometry& odometry) {
    if (!start_) start_ = odometry;
    if (odometry.epoch() != start_->epoch()) failure = "motion has restarted";
    if (!failure.empty() || end) return;
    const Step pose = pose_in<OdometryFrame>(start_->pose()).step_to(pose_in<OdometryFrame>(odometry.pose()));
    const int stage = pilot_.stage();
    if (const std::optional<Twist> speed = pilot_.steer(pose, from_message(odometry.velocity()))) {
      give(*speed);
    } else {
      end = pose;
    }
    if (pilot_.stage() != stage) expect_headway();
  }

  // On a busy computer an order may lapse, and the next one carries on. After a stop, motion refuses them.
  void give(Twist speed) {
    msg::DriveByHand order;
    order.set_forward(static_cast<float>(speed.forward));
    order.set_turn(static_cast<float>(speed.turn));
    order.set_duration(0.5);
    const auto on_report = [this, serial = ++given_](const msgbus::OrderReport& report, Time) {
      if (report.state == msgbus::OrderState::started) return expect_reply();
      const bool is_final = report.state == msgbus::OrderState::refused || report.reason == drive_replaced;
      if (is_final && serial == given_) failure = report.reason;
      if (report.reason != drive_replaced) last_reason_ = report.reason;
    };
    order_ = node_.order(order, on_report, call_);
  }

  // Sooner than motion takes a silence for a pause, after which it would forget a stop.
  void expect_reply() {
    node_.cancel_timer(unanswered_);
    unanswered_ = node_.after(std::chrono::milliseconds{1500}, [this](Time) {
      failure = last_reason_.empty() ? "the base sends no odometry" : last_reason_;
    });
  }

  void expect_headway() {
    node_.cancel_timer(stuck_);
    stuck_ = node_.after(stage_patience_, [this](Time) { failure = "the robot makes no headway"; });
  }

  msgbus::Node& node_;
  msgbus::CallOptions call_;
  SquarePilot pilot_;
  Duration stage_patience_;
  std::optional<msg::Odometry> start_;
  msgbus::OrderId order_ = 0;
  msgbus::TimerId stuck_ = 0;
  msgbus::TimerId unanswered_ = 0;
  std::string last_reason_;
  unsigned given_ = 0;
};

}  // namespace

std::optional<Twist> SquarePilot::steer(const Step& pose, Twist velocity) {
  constexpr Twist near_enough{0.01, 0.02};
  constexpr int stages = 8;
  if (settling_) {
    if (std::abs(velocity.forward) >= creeping.forward / 2 || std::abs(velocity.turn) >= creeping.turn / 2)
      return Twist{};
    settling_ = false;
    ++stage_;
  }
  if (stage_ == stages) return std::nullopt;
  const int corners_turned = (stage_ + 1) / 2;
  const double heading = corners_turned * corner_turn_;
  const double off_course = wrap_angle(heading - pose.heading);
  if (stage_ % 2 == 1) {
    settling_ = std::abs(off_course) < near_enough.turn;
    return settling_ ? Twist{} : Twist{0, approach(off_course, creeping.turn, cruising.turn)};
  }
  const RobotPoint next_corner = corner_ + RobotPoint::polar(side_, heading);
  const double remaining = (next_corner - pose.position).dot(RobotPoint::polar(1, heading));
  settling_ = remaining < near_enough.forward;
  if (settling_) corner_ = next_corner;
  return settling_ ? Twist{} : Twist{approach(remaining, creeping.forward, cruising.forward), off_course};
}

Step drive_square(const RemoteOptions& options, double side, bool clockwise) {
  Remote remote{options};
  SquareDrive drive{remote, side, clockwise};
  remote.run_until([&] { return drive.end || !drive.failure.empty(); });
  if (!drive.end) throw std::runtime_error{drive.failure.empty() ? "interrupted" : drive.failure};
  return *drive.end;
}

}  // namespace oranje
