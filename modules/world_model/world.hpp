#pragma once

#include <map>
#include <memory>

#include "oranje/soccer/situation.hpp"
#include "world_model/team/half_vote.hpp"
#include "world_model/team/report.hpp"

namespace oranje::world {

struct Teammate {
  unsigned robot = 0;
  bool holds_ball = false;
  std::optional<FieldPose> pose;  ///< empty while it is lost
  std::optional<Tracked> track;   ///< empty while either robot is lost
};

/// All that the robot believes at one moment.
struct Snapshot {
  Standpoint here;
  std::optional<Tracked> ball;
  std::vector<Tracked> obstacles;  ///< without the team-mates that have a track
  std::vector<Teammate> teammates;
  Holder holder = Holder::nobody;
  unsigned holder_id = 0;
  std::optional<RobotPoint> their_goal;
  std::optional<RobotPoint> own_goal;
  double blind_for = 0;
};

/// One robot's model of the world. Times are seconds since it started, on its own clock.
class World {
 public:
  /// `settings` must outlive it.
  World(unsigned robot, const Config& settings, std::uint64_t seed);

  SelfLocator& self() { return self_; }
  const Field& field() const { return self_.map().field(); }

  /// Call before anything else that happens at `now`.
  void advance(double now);
  void on_percepts(Percepts percepts, double captured);
  void on_report(unsigned robot, Report news);
  /// A team-mate's message that is too late to use still shows that it is there.
  void on_sign_of_life(unsigned robot);
  /// The robot has been put there, so what it tracked is void.
  void place(const PoseEstimate& estimate);
  void set_holding(bool holding);
  /// What the ball handlers feel, which overrules what is seen; empty if they cannot tell.
  void set_arms(std::optional<bool> hold_ball);
  void on_kick();
  /// When the robot last chose its half of a symmetric field.
  double half_since() const { return half_since_; }
  /// The half of the present pose is known to be right, since `time`.
  void prove_half(double time);
  /// The robot has been switched on and knows no pose. Claims about its half may follow.
  void doubt_half();
  HalfProof& half_proof() { return half_proof_; }
  /// Why the robot is not localised, if there is more to say than that no pose fits.
  const char* doubt() const;
  /// The teams changed ends at `time`. A half that was chosen later is already the new one.
  void change_ends(double time);

  /// This robot has the ball.
  bool holds() const;
  Snapshot snapshot() const;
  Report make_report();

 private:
  struct Peer {
    double heard = 0;
    Report report;
    /// Its pose at the time last asked for, which is asked for again for each robot in a frame.
    mutable std::optional<std::pair<double, PoseEstimate>> asked;
  };
  struct RememberedGoal {
    OdometryPoint centre;
    double known_at = 0;
  };
  void start_trackers();
  std::optional<RobotPoint> goal(End end, const Standpoint& here) const;
  std::optional<PoseEstimate> pose_of(const Peer& peer, double time) const;
  /// The team-mate that is at `position`, if any.
  std::optional<unsigned> teammate_at(FieldPoint position, const Spread& spread, double time) const;
  std::optional<unsigned> identify(const SeenObject& object, const Standpoint& from) const;
  std::vector<Measurement> name_teammates(const Percepts& percepts, const Standpoint& from);
  bool is_near_field(RobotPoint point, const Standpoint& from) const;
  Half vote_on_half(const Percepts& percepts, const Standpoint& from);
  void check_half(const Percepts& percepts, const Standpoint& from);
  void swap_halves(double time);
  void remember_goals(const Percepts& percepts, const Standpoint& from);
  Surroundings surroundings(std::vector<RobotPoint> in_view) const;
  bool feels_ball() const { return now_ < arms_until_ && arms_hold_ball_; }
  void follow_ball(const Percepts& percepts, View& view);
  void decide_possession(Snapshot& snapshot) const;

  unsigned robot_;
  const Config& settings_;
  SelfLocator self_;
  std::unique_ptr<BallTracker> ball_;
  std::unique_ptr<OpponentTracker> opponents_;
  std::map<unsigned, Peer> peers_;
  double now_ = 0;
  std::optional<double> last_frame_;
  std::map<unsigned, double> last_frame_of_camera_;
  double placed_at_ = -1e9;
  double named_at_ = -1e9;
  double holding_until_ = -1e9;
  double arms_until_ = -1e9;
  bool arms_hold_ball_ = false;
  std::uint32_t lineage_ = 0;
  unsigned entries_ = 0;
  double half_since_ = -1e9;
  HalfProof half_proof_{field()};
  HalfVote half_vote_;
  std::map<End, RememberedGoal> goals_;
  std::vector<Placed> unshared_obstacles_;
};

}  // namespace oranje::world
