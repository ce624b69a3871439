#include "world_model/start_up.hpp"

#include "oranje/messages/convert.hpp"
#include "world_model/pose/search.hpp"

namespace oranje::world {
namespace {

/// The stored pose is never further behind than this, in m, rad and m/s.
constexpr double store_step = 0.3;

// The disk may be a little behind, and the robot rolls on, with a swerve, until its board stops it.
HalfProof::Claim claim_of(const msg::StoredPose& stored) {
  constexpr double unseen_time = 0.45;
  const Twist velocity = oranje::from_message(stored.velocity());
  const double speed = velocity.linear().norm();
  return {
      pose_in<FieldFrame>(stored.pose()).moved(Twist{velocity.forward, 0, velocity.left}.over(unseen_time)),
      {},
      3 * store_step + unseen_time * speed,
      2 * store_step + unseen_time * (std::abs(velocity.turn) + speed)};
}

}  // namespace

StartUp::StartUp(ModuleContext& context, const Config& settings, World& world)
    : settings_{settings},
      game_{context.game()},
      robot_{static_cast<int>(context.node().address().robot)},
      started_{context.node().now()} {
  if (!world.self().map().is_symmetric()) return;
  memo_ = context.open<drivers::Memo>("none", "");
  found_ = context.node().sample<msg::StoredPose>([&] {
    msg::StoredPose stored;
    return memo_ && stored.ParseFromString(memo_->read()) ? stored : msg::StoredPose{};
  });
  const HalfProof::Claim claim = claim_of(found_);
  if (!claim.pose.is_finite() || !world.field().contains(claim.pose.position, world.field().half_width()))
    found_.Clear();
  if (found_.has_pose()) recall(world, 0);
}

// Beside the touch line a robot sees little else, so it takes itself to be on its parking place until its
// eyes say otherwise. A team keeps its touch line through a change of ends.
std::optional<PoseEstimate> StartUp::start_pose(const Field& field) const {
  constexpr double parking_sigma = 0.2;
  const double sigma = settings_.world_model.placement_sigma;
  if (const Table& rows = settings_.world_model.start_pose; !rows.empty())
    return PoseEstimate::around({{rows[0][0], rows[0][1]}, rows[0][2]}, sigma, sigma);
  const std::optional<FieldPose> parked = field.parking_pose(robot_);
  if (!parked) return std::nullopt;
  const bool has_turned = tables_side_ != 0 ? tables_side_ * field.parking_pose(1)->position.y < 0
                                            : earlier_changes_.value_or(0) % 2 == 1;
  return PoseEstimate::around(has_turned ? on_other_touch_line(*parked) : *parked, parking_sigma,
                              parking_sigma);
}

void StartUp::on_unmoved_wheels(World& world, double now) {
  if (!found_.has_pose() && !world.self().solo().settled) recall(world, now);
}

void StartUp::recall(World& world, double now) {
  const std::optional<PoseEstimate> start = start_pose(world.field());
  HalfProof::Claim stored = claim_of(found_);
  const bool has_parked = start && (is_same_place(stored.pose, start->pose) ||
                                    is_same_place(stored.pose, on_other_touch_line(start->pose)));
  guesses_.clear();
  if (!found_.has_pose() || has_parked) {
    found_.Clear();
    if (!start) return;
    world.self().place(*start);
    world.prove_half(now);
    return;
  }
  const unsigned counted = found_.changes_of_ends();
  const unsigned missed = std::max(earlier_changes_.value_or(0), counted) - counted;
  if (missed % 2 == 1) stored.pose = mirrored(stored.pose);
  world.doubt_half();
  world.half_proof().add(stored);
  guesses_ = {stored};
  if (!start) return;
  // Any outer line looks like the one at the parking place, so near one the stored pose comes first.
  const HalfProof::Claim parked{start->pose, {}, 3 * store_step, 2 * store_step};
  if (world.field().contains(stored.pose.position, -stored.reach)) {
    guesses_.push_front(parked);
  } else if (stored.reach < parked.reach + store_step) {
    guesses_.push_back(parked);
  }
}

// A robot hears of the match and its changes of ends with the first call that could move it.
void StartUp::catch_up_with_ends(World& world, double now) {
  if (earlier_changes_ || (game_.ends_changed_ns() == 0 && game_.match() == 0)) return;
  const std::optional<PoseEstimate> start = start_pose(world.field());
  const Standpoint here = world.self().standpoint(now);
  const bool has_stayed = found_.has_pose()
                              ? here.wheels.position.norm() < 2 * store_step
                              : start && here.localised && is_same_place(here.field.pose, start->pose);
  const bool is_from_station = game_.match() != 0;
  const bool came_first = is_from_station || game_.ends_changed_ns() < msgbus::to_ns(started_);
  earlier_changes_ = came_first ? game_.changes_of_ends() : 0;
  tables_side_ = came_first ? std::clamp(game_.sideline().side(), -1, 1) : 0;
  const bool is_of_other_match = is_from_station && found_.match() != 0 && found_.match() != game_.match();
  const bool is_news =
      !is_from_station || is_of_other_match ||
      (found_.has_pose() ? found_.changes_of_ends() != *earlier_changes_
                         : start && !is_same_place(start->pose, start_pose(world.field())->pose));
  // There has been a toss since, so that pose says nothing of the half.
  if (is_of_other_match) found_.Clear();
  if (came_first && is_news && has_stayed && !is_dismissed_) recall(world, now);
}

void StartUp::follow(World& world, double now) {
  catch_up_with_ends(world, now);
  if (world.self().is_half_proven()) guesses_.clear();
  if (!guesses_.empty() && !world.self().solo().settled) {
    const HalfProof::Claim& guess = guesses_.front();
    const FieldPose pose = guess.pose.moved(guess.wheels.step_to(world.self().standpoint(now).wheels));
    world.self().place(PoseEstimate::around(pose, guess.reach / 4, std::min(guess.turn / 4, 0.6)));
    world.half_proof().add(guess);
    guesses_.pop_front();
  }
  if (memo_) store(world.self().standpoint(now));
}

void StartUp::store(const Standpoint& here) {
  const Step moved = pose_in<FieldFrame>(written_.pose()).step_to(here.field.pose);
  const Twist was = oranje::from_message(written_.velocity());
  const double change =
      std::max({moved.position.norm(), std::abs(moved.heading),
                distance(was.linear(), here.velocity.linear()), std::abs(was.turn - here.velocity.turn) / 3});
  if (!here.localised) return;
  // Until the robot is told again, the stored count holds for as long as the stored pose does.
  if (!written_.has_pose() &&
      distance(claim_of(found_).pose.position, here.field.pose.position) > claim_of(found_).reach) {
    found_.clear_changes_of_ends();
    found_.clear_match();
  }
  const unsigned changes = earlier_changes_ ? game_.changes_of_ends() : found_.changes_of_ends();
  const std::uint64_t match = earlier_changes_ ? game_.match() : found_.match();
  if (written_.has_pose() && change < store_step && changes == written_.changes_of_ends() &&
      match == written_.match())
    return;
  oranje::fill(written_.mutable_pose(), here.field.pose);
  oranje::fill(written_.mutable_velocity(), here.velocity);
  written_.set_changes_of_ends(changes);
  written_.set_match(match);
  memo_->write(written_.SerializeAsString());
}

}  // namespace oranje::world
