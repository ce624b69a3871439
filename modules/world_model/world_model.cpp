#include "world_model/world_model.hpp"

#include <spdlog/spdlog.h>

#include "oranje/messages/convert.hpp"
#include "oranje/messages/devices.pb.h"
#include "oranje/messages/inspection.pb.h"
#include "oranje/messages/module.hpp"
#include "oranje/messages/percepts.hpp"
#include "oranje/messages/table.hpp"
#include "world_model/answers.hpp"
#include "world_model/start_up.hpp"
#include "world_model/team/peer_clock.hpp"
#include "world_model/team/report_codec.hpp"

namespace oranje::world {
namespace {

using msgbus::Verdict;

constexpr std::chrono::milliseconds anchor_period{500};
constexpr std::chrono::milliseconds longest_quiet{100};

class WorldModel : public Module {
 public:
  explicit WorldModel(ModuleContext& context)
      : node_{context.node()},
        settings_{context.settings()},
        started_{node_.now()},
        world_{std::in_place, node_.address().robot, settings_, node_.seed()},
        game_{context.game()},
        start_up_{context, settings_, *world_} {
    context.on_game_state([this](Time now) { on_game_state(now); });
    node_.subscribe<msg::Odometry>(
        [this](const msg::Odometry& odometry, Time now) { on_odometry(odometry, now); });
    node_.subscribe<msg::Percepts>([this](const msg::Percepts& frame, Time now) { on_percepts(frame, now); });
    node_.on_broadcast<msg::TeamReport>(
        [this](const msg::TeamReport& report, Time now) { on_report(report, now); });
    node_.on_order<msg::Cue>([this](const msg::Cue& cue, Time now) { return on_cue(cue, now); });
    node_.on_order<msg::SetPose>(
        [this](const msg::SetPose& order, Time now) { return on_set_pose(order, now); });
    context.on_settings_change(world_model_sections, [this](Time now) { start_afresh(now); });
    answer_questions();
    node_.ask<msg::Anchor>(
        [this](const msgbus::Answer<msg::Anchor>& answer, Time now) { on_anchor(answer, now); });
    start_sharing();
    node_.every(anchor_period, [this](Time now) { leave_anchor(now); });
    // Without odometry or frames the others must still hear how stale the world is.
    node_.every(longest_quiet, [this](Time now) {
      if (now - published_ >= longest_quiet) publish(now);
    });
  }

 private:
  /// Clamped, so that no time stamp can overflow the subtraction.
  double seconds_at(std::int64_t ns) const {
    constexpr std::int64_t limit = std::int64_t{1} << 62U;
    return msgbus::to_seconds(msgbus::time_from_ns(std::clamp(ns, -limit, limit)) - started_);
  }
  World& world_at(Time now) {
    world_->advance(seconds_at(msgbus::to_ns(now)));
    return *world_;
  }
  Answers answers_at(Time now) { return {world_at(now), settings_, node_.address().robot}; }
  PoseEstimate placed_at(const FieldPose& pose) const {
    return PoseEstimate::around(pose, settings_.world_model.placement_sigma,
                                settings_.world_model.placement_sigma);
  }

  /// With the methods that the settings now choose, from the present pose.
  void start_afresh(Time now) {
    const Standpoint here = world_at(now).self().standpoint(seconds_at(msgbus::to_ns(now)));
    world_.emplace(node_.address().robot, settings_, node_.seed() + msgbus::to_ns(now));
    if (wheels_)
      world_->self().on_odometry(seconds_at(wheels_->time_ns()), {},
                                 oranje::from_message(wheels_->velocity()));
    if (here.localised) world_at(now).place(placed_at(here.field.pose));
    start_up_.dismiss();
    start_sharing();
  }

  void start_sharing() {
    node_.cancel_timer(sharing_);
    sharing_ =
        node_.every(msgbus::seconds(1 / settings_.world_model.share_rate), [this](Time now) { share(now); });
  }

  void answer_questions() {
    node_.on_question<msg::Possession>([this](Time now) { return answers_at(now).possession(); });
    node_.on_question<msg::FixedObjects>([this](Time now) { return answers_at(now).fixed_objects(); });
    node_.on_question<msg::ObjectInfo, msg::ObjectQuery>(
        [this](const msg::ObjectQuery& query, Time now) { return answers_at(now).object_info(query); });
    node_.on_question<msg::BlobsInRange, msg::BlobQuery>(
        [this](const msg::BlobQuery& query, Time now) { return answers_at(now).blobs_in_range(query); });
    node_.on_question<msg::ReportCounts>([this](Time) {
      msg::ReportCounts counts;
      counts.set_sent(reports_sent_);
      for (const auto& [robot, reports] : reports_heard_) {
        msg::ReportCounts::Heard* heard = counts.add_heard();
        heard->set_robot(robot);
        heard->set_reports(reports);
      }
      return counts;
    });
  }

  void on_percepts(const msg::Percepts& frame, Time now) {
    world_at(now).on_percepts(oranje::from_message(frame), seconds_at(frame.time_ns()));
    if (frame.camera() == 0) framed_ = now;
    if (frame.camera() == 0 || !frames_set_the_pace(now)) publish(now);
  }

  /// A fast camera's frames bring the state often enough. Each further one would cost all that follow it.
  bool frames_set_the_pace(Time now) const {
    constexpr double fast = 25;  // Hz
    return settings_.camera.frame_rate >= fast && now - framed_ < msgbus::seconds(1.5 / fast);
  }

  void on_odometry(const msg::Odometry& odometry, Time now) {
    const OdometryPose pose = pose_in<OdometryFrame>(odometry.pose());
    const Twist velocity = oranje::from_message(odometry.velocity());
    if (!pose.is_finite() || !std::isfinite(velocity.forward + velocity.turn + velocity.left)) return;
    const bool first = !wheels_;
    const bool continues = wheels_ && wheels_->epoch() == odometry.epoch();
    if (continues && odometry.time_ns() <= wheels_->time_ns()) return;
    const Step step = continues ? pose_in<OdometryFrame>(wheels_->pose()).step_to(pose) : Step{};
    wheels_ = odometry;
    world_->self().on_odometry(seconds_at(odometry.time_ns()), step, velocity);
    // Wheels that have already turned mean that this module was restarted, and the start is long past.
    constexpr double unmoved = 0.05;
    if (first && pose.position.norm() + std::abs(pose.heading) < unmoved)
      start_up_.on_unmoved_wheels(world_at(now), seconds_at(msgbus::to_ns(now)));
    recall_anchor(now);
    const bool feels = odometry.arms() == msg::Odometry::HOLDING;
    world_at(now).set_arms(feels || odometry.arms() == msg::Odometry::EMPTY ? std::optional{feels}
                                                                            : std::nullopt);
    if (!frames_set_the_pace(now) || world_->holds() != told_holding_) publish(now);
  }

  void on_anchor(const msgbus::Answer<msg::Anchor>& answer, Time now) {
    anchor_asked_ = true;
    anchor_ = answer.value;
    recall_anchor(now);
  }

  void recall_anchor(Time now) {
    if (!anchor_ || !wheels_) return;
    const msg::Anchor anchor = *std::exchange(anchor_, std::nullopt);
    std::optional<PoseEstimate> estimate = estimate_in(anchor.field(), anchor.spread());
    if (!anchor.has_field() || !estimate || anchor.epoch() != wheels_->epoch() ||
        game_.phase() == msg::GameState::KICKOFF)
      return;
    const Step since =
        pose_in<OdometryFrame>(anchor.odometry()).step_to(pose_in<OdometryFrame>(wheels_->pose()));
    if (!since.is_finite()) return;
    // Nobody watched for bumps meanwhile, so the odometry counts for less than usual.
    const double doubt =
        settings_.world_model.placement_sigma + 0.1 * (since.position.norm() + std::abs(since.heading));
    estimate->move(since, MotionNoise::Constant(square(doubt)));
    const Standpoint then = world_at(now).self().standpoint(wheels_time());
    estimate->move(then.local.step_to(world_->self().standpoint(seconds_at(msgbus::to_ns(now))).local),
                   MotionNoise::Zero());
    world_->self().place(*estimate);
    world_->prove_half(seconds_at(anchor.half_since_ns()));
    start_up_.dismiss();
  }

  double wheels_time() const { return seconds_at(wheels_->time_ns()) + settings_.odometry.delay; }

  void leave_anchor(Time now) {
    if (!wheels_ || !anchor_asked_ || anchor_) return;
    const Standpoint then = world_at(now).self().standpoint(wheels_time());
    msg::KeepAnchor order;
    msg::Anchor* anchor = order.mutable_anchor();
    anchor->set_epoch(wheels_->epoch());
    *anchor->mutable_odometry() = wheels_->pose();
    if (world_->self().solo().settled && world_->self().is_half_proven()) {
      anchor->set_half_since_ns(msgbus::to_ns(started_ + msgbus::seconds(world_->half_since())));
      oranje::fill(anchor->mutable_field(), then.field.pose);
      world::fill(anchor->mutable_spread(), then.field.covariance);
    }
    node_.order(order, {}, {.timeout = longest_quiet});
  }

  void on_game_state(Time now) {
    if (game_.phase() != msg::GameState::KICKOFF) return;
    if (const std::optional<FieldPose> pose =
            world_->field().kickoff_pose(node_.address().robot, game_.own_kickoff())) {
      world_at(now).place(placed_at(*pose));
      publish(now);
    }
  }

  void on_report(const msg::TeamReport& report, Time now) {
    const msgbus::Delivery& delivery = node_.delivery();
    ++reports_heard_[delivery.from.robot];
    const double received = seconds_at(msgbus::to_ns(now));
    const double lateness =
        clocks_[delivery.from.robot].lateness(seconds_at(msgbus::to_ns(delivery.sent)), received);
    if (lateness > settings_.world_model.observation_lifetime) {
      world_at(now).on_sign_of_life(delivery.from.robot);
    } else {
      world_at(now).on_report(delivery.from.robot, from_message(report, received - lateness));
    }
  }

  Verdict on_cue(const msg::Cue& cue, Time now) {
    World& world = world_at(now);
    switch (cue.event()) {
      case msg::Cue::HOLDING:
      case msg::Cue::RELEASED:
        world.set_holding(cue.event() == msg::Cue::HOLDING);
        break;
      case msg::Cue::KICKED:
        world.on_kick();
        break;
      case msg::Cue::BUMPED:
        world.self().bump();
        break;
      case msg::Cue::LOST:
        world.self().lose();
        break;
      default:
        return Verdict::refuse("unknown cue");
    }
    return Verdict::accept();
  }

  Verdict on_set_pose(const msg::SetPose& order, Time now) {
    const FieldPose pose = pose_in<FieldFrame>(order.pose());
    if (!order.has_pose() || !pose.is_finite() ||
        !world_->field().is_near(pose.position, settings_.world_model.off_field_margin)) {
      return Verdict::refuse("the pose must be on the field or near it");
    }
    world_at(now).place(placed_at({pose.position, wrap_angle(pose.heading)}));
    start_up_.dismiss();
    publish(now);
    return Verdict::accept();
  }

  void share(Time now) {
    const Report report = world_at(now).make_report();
    told_holding_ = report.holds_ball;
    ++reports_sent_;
    node_.publish(to_message(report));
  }

  void tell_if_lost_or_found(bool localised) {
    const std::string doubt = localised ? "" : world_->doubt();
    if (told_ && told_->localised() == localised && told_->doubt() == doubt) return;
    spdlog::info("{}{}{}", localised ? "found" : "lost", doubt.empty() ? "" : ": ", doubt);
    told_.emplace().set_localised(localised);
    told_->set_doubt(doubt);
    node_.publish(*told_);
  }

  void publish(Time now) {
    const bool lines_up = game_.phase() == msg::GameState::POSITIONING;
    world_at(now).half_proof().hear_referee(game_.phase() == msg::GameState::PLAYING,
                                            lines_up && game_.set_piece().kind() == msg::SetPiece::KICKOFF);
    if (game_.ends_changed_ns() != 0) world_at(now).change_ends(seconds_at(game_.ends_changed_ns()));
    start_up_.follow(*world_, seconds_at(msgbus::to_ns(now)));
    msgbus::ScratchMessage<msg::WorldState> scratch;
    msg::WorldState& state = *scratch;
    answers_at(now).fill_world_state(state, msgbus::to_ns(now));
    published_ = now;
    node_.publish(state);
    tell_if_lost_or_found(state.localised());
    if (state.holds_ball() != told_holding_) share(now);
  }

  msgbus::Node& node_;
  Config settings_;
  Time started_;
  std::optional<World> world_;
  const msg::GameState& game_;
  StartUp start_up_;
  std::optional<msg::Odometry> wheels_;
  bool anchor_asked_ = false;
  std::optional<msg::Anchor> anchor_;  ///< waiting for the first odometry
  std::map<msgbus::RobotId, PeerClock> clocks_;
  std::map<msgbus::RobotId, std::uint32_t> reports_heard_;
  std::uint32_t reports_sent_ = 0;
  msgbus::TimerId sharing_ = 0;
  Time published_;
  Time framed_;
  std::optional<msg::Localisation> told_;
  bool told_holding_ = false;
};

}  // namespace
}  // namespace oranje::world

void oranje::register_world_model(Registry& registry) {
  world::register_estimators(registry);
  registry.driver<drivers::Memo>("none", [](const Device&) { return nullptr; });  // the host has the real one
  registry.module<world::WorldModel>("world_model", Layer::action, module_id::world_model);
}
