#include "world_model/settings.hpp"

#include "oranje/base/registry.hpp"
#include "world_model/objects/trackers.hpp"
#include "world_model/pose/localiser.hpp"

namespace oranje {

void OdometrySettings::declare(Declarations& declared) {
  declared.number("speed_scale", speed_scale, 1, {0.5, 2}, "factor", "True distance over reported distance");
  declared.number("turn_scale", turn_scale, 1, {0.5, 2}, "factor", "True rotation over reported rotation");
  declared.number("curvature", curvature, 0, {-1, 1}, "rad per m",
                  "How the robot turns left while it reports driving straight");
  declared.number("delay", delay, 0, {0, 1}, "s", "How long after it is reported a motion really happens");
  declared.number("travel_noise", travel_noise, 0.05, {0.0001, 1}, "m per √m",
                  "Error along the path from driving");
  declared.number("sideways_noise", sideways_noise, 0.02, {0.0001, 1}, "m per √m",
                  "Error across the path from driving");
  declared.number("drift_noise", drift_noise, 0.04, {0.0001, 1}, "rad per √m", "Heading error from driving");
  declared.number("turn_noise", turn_noise, 0.04, {0.0001, 1}, "rad per √rad", "Heading error from turning");
  declared.number("idle_noise", idle_noise, 0.015, {0.0001, 1}, "m or rad per √s",
                  "Error that grows by itself, as from nudges");
  declared.number("contact_share", contact_share, 0.15, {0, 0.5}, "share",
                  "How much of its wheels' motion a robot makes while it drives against something");
  declared.number("contact_noise", contact_noise, 0.12, {0, 2}, "m or rad per √s",
                  "Error that grows while the robot touches something");
}

void SightingSettings::declare(Declarations& declared) {
  declared.flag("range_is_depth", range_is_depth, false,
                "The range to a landmark is measured along the optical axis");
  declared.number("range_scale", range_scale, 1, {0.5, 2}, "factor", "Reported range over true range");
  declared.number("range_offset", range_offset, 0, {-1, 1}, "m", "What the sensor adds to every range");
  declared.number("range_sigma", range_sigma, 0.05, {0.001, 5}, "m", "Uncertainty of a short range");
  declared.number("range_sigma_per_metre", range_sigma_per_metre, 0.03, {0, 1}, "",
                  "How that grows with range");
  declared.number("bearing_sigma", bearing_sigma, 0.03, {0.0005, 1}, "rad", "Uncertainty of a bearing");
  declared.number("teammate_factor", teammate_factor, 1, {0.1, 100}, "factor",
                  "How much less sure a sighting of a team-mate is");
  declared.number("outlier_gate", outlier_gate, 4, {1, 100}, "sigmas",
                  "A sighting further than this from its prediction is ignored");
}

void WorldModelSettings::declare(Declarations& declared) {
  declared.choice("localiser", localiser, registry().names<world::Localiser>(),
                  "Several refined hypotheses, or the published matching of straight lines");
  declared.choice("ball_tracker", ball_tracker, registry().names<world::BallTracker>(),
                  "Filters with friction, bounces and kicks, or the published line fit");
  declared.choice("opponent_tracker", opponent_tracker, registry().names<world::OpponentTracker>(),
                  "Multiple hypotheses over the team's views, or the published greedy matching");
  declared.choice("own_marker", own_marker, {"cyan", "magenta"}, "The colour that this team wears");
  declared.flag("cooperate", cooperate, true,
                "Use the robots' sightings of each other; with monte_carlo only");
  declared.table("start_pose", start_pose, {}, 3, {-1000, 1000}, "x, y, heading",
                 "One row if the robot is known to start there");
  declared.number("placement_sigma", placement_sigma, 0.06, {0.001, 2}, "m and rad",
                  "How well a robot is put on its start or kick-off pose");
  declared.number("lost_sigma", lost_sigma, 0.45, {0.01, 100}, "m",
                  "A robot less sure of its position than this is lost");
  declared.number("lineless_time", lineless_time, 0.5, {0.1, 600}, "s",
                  "Without coloured goals, a robot whose frames show no line for this long is lost");
  declared.number("least_sigma", least_sigma, 0.015, {0, 1}, "m",
                  "Error in x and in y that more frames do not remove, as from calibration");
  declared.whole("hypotheses", hypotheses, 8, {2, 64}, "", "Poses that are followed at once");
  declared.whole("search_samples", search_samples, 400, {10, 100000}, "",
                 "Random poses tried on a frame while in doubt");
  declared.number("edge_sigma", edge_sigma, 0.025, {0.001, 1}, "m",
                  "How far a line or wall may be from where the settings put it");
  declared.number("independent_points", independent_points, 12, {1, 1000}, "",
                  "A frame's edge points together weigh no more than this many");
  declared.number(
      "fix_gap", fix_gap, 0.05, {0, 1}, "s",
      "While its pose fits and nothing touches it, a robot skips the lines of frames this soon after a fix");
  declared.number(
      "most_stray", most_stray, 0, {0, 0.5}, "share",
      "Up to this share of false line points is learnt to be usual, and casts no doubt on a pose");
  declared.whole("tilt_frames", tilt_frames, 0, {0, 100000}, "",
                 "A camera's tilt is learnt from the lines of about this many frames; 0 for not at all");
  declared.number("proving_time", proving_time, 0, {0, 10}, "s",
                  "An obstacle that has been seen for less is no opponent yet, and is soon forgotten");
  declared.number("ball_memory", ball_memory, 2.5, {0.1, 60}, "s",
                  "How long an unseen ball is still tracked");
  declared.number("ball_acceleration", ball_acceleration, 0.25, {0.01, 50}, "m/s per √s",
                  "How a free ball strays from its predicted roll");
  declared.number("fastest_ball", fastest_ball, 4, {0.5, 30}, "m/s", "Speed of the hardest kick");
  declared.whole("opponents", opponents, 4, {0, 11}, "robots", "How many opponents to expect");
  declared.whole("opponent_hypotheses", opponent_hypotheses, 6, {1, 100}, "",
                 "Ways of matching sightings to opponents that are followed at once");
  declared.number("obstacle_memory", obstacle_memory, 3, {0.1, 60}, "s",
                  "How long an unseen robot is still tracked");
  declared.number("robot_acceleration", robot_acceleration, 0.6, {0.01, 50}, "m/s per √s",
                  "How another robot strays from a straight path");
  declared.number("observation_lifetime", observation_lifetime, 2, {0.1, 4}, "s",
                  "Older observations are ignored");
  declared.number("off_field_margin", off_field_margin, 2, {0, 1000}, "m",
                  "Observations further off the field are ignored");
  declared.number("teammate_timeout", teammate_timeout, 2, {0.2, 60}, "s",
                  "A team-mate that is silent this long has left");
  declared.number("share_rate", share_rate, 8, {0.5, 30}, "Hz",
                  "How often the robot tells its team what it knows");
  declared.number("repeat_time", repeat_time, 0.6, {0, 2}, "s",
                  "How long a sighting is repeated to the team, against packet loss");
  declared.number("hold_margin", hold_margin, 0.07, {0.01, 0.5}, "m",
                  "A ball this close to the robot's front is held");
  declared.number("possession_distance", possession_distance, 0.5, {0.1, 3}, "m",
                  "An opponent this close to the ball may have it");
  declared.number("possession_speed", possession_speed, 0.6, {0.05, 10}, "m/s",
                  "It has the ball if their velocities differ by less than this");
}

void PublishedWorldSettings::declare(Declarations& declared) {
  declared.choice("fix_method", fix_method, {"average", "reset", "threshold"},
                  "How a fix from the lines localiser is combined with odometry");
  declared.number("fix_uncertainty", fix_uncertainty, 0.1, {0.001, 5}, "m and rad",
                  "The uncertainty that every fix is given");
  declared.number("fix_threshold", fix_threshold, 0.32, {0, 10}, "m",
                  "With threshold: fixes are ignored while the pose is surer than this");
  declared.number("fix_period", fix_period, 0.3, {0, 10}, "s",
                  "Least time between frames that are searched for straight lines");
  declared.number("fix_delay", fix_delay, 0.3, {0, 2}, "s",
                  "How late a fix arrives, as it did on the robots of 2001");
  declared.number("odometry_uncertainty", odometry_uncertainty, 0.05, {0, 1}, "share",
                  "Uncertainty gained over the distance and angle driven");
  declared.whole("samples", samples, 6, {3, 50}, "", "Observations through which a track's line is fitted");
  declared.number("track_lifetime", track_lifetime, 4, {0.1, 60}, "s",
                  "How long an unseen object is still tracked");
}

world::Config::Config(const Settings& all)
    : SoccerSettings{all},
      camera{all.get<CameraSettings>()},
      further_cameras{all.get<FurtherCameras>()},
      odometry{all.get<OdometrySettings>()},
      sightings{all.get<SightingSettings>()},
      world_model{all.get<WorldModelSettings>()},
      world_model_2001{all.get<PublishedWorldSettings>()} {}

}  // namespace oranje
