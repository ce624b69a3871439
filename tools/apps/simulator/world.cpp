#include "simulator/world.hpp"

namespace oranje {

void WorldSettings::declare(Declarations& declared) {
  declared.number("ball_deceleration", ball_deceleration, 0, {0, 1}, "share",
                  "In each match field.ball_deceleration is off by up to this much");
  declared.number("ball_bounce", ball_bounce, 0, {0, 1}, "share", "And so is how the ball bounces");
  declared.number("ball_drag", ball_drag, 0, {0, 1}, "1/m",
                  "The air slows it by this times its speed squared");
  declared.number("ball_spin", ball_spin, 0, {0, 2}, "rad",
                  "RMS angle by which its path bends after a bounce");

  declared.number(
      "kick_speed", kick_speed, 0, {0, 0.4}, "share",
      "RMS error of a kick's speed; half the variance is the robot's own, and half new each time");
  declared.number("kick_direction_deg", kick_direction_deg, 0, {0, 20}, "degrees",
                  "The same of its direction");
  declared.number("lob_deg", lob_deg, 0, {0, 14}, "degrees", "The same of a lob's angle");
  declared.number("slow_charge", slow_charge, 0, {0, 20}, "share",
                  "The capacitor takes this much longer than kicker.recharge_time to fill");

  declared.number("wheel_size", wheel_size, 0, {0, 0.3}, "share", "RMS error of each wheel's size");
  declared.number("wheel_slip", wheel_slip, 0, {0, 1}, "s",
                  "A wheel slips at this times its acceleration; each by half to one and a half times that");
  declared.number("arm_error", arm_error, 0, {0, 0.3}, "share", "RMS offset of a ball handler's sensor");

  declared.number("tilt_deg", tilt_deg, 0, {0, 10}, "degrees",
                  "Each camera leans this far, in any direction");
  declared.number("extra_delay", extra_delay, 0, {0, 1}, "s", "On top of simulator.frame_delay");
  declared.number("delay_spread", delay_spread, 0, {0, 0.5}, "s",
                  "Each frame comes up to this much sooner or later");
  declared.number("stamp_error", stamp_error, 0, {0, 0.05}, "s",
                  "And its time stamp is off by up to this much");
  declared.number("blur", blur, 0, {0, 10}, "pixels", "Of a rendered frame at full speed");
  declared.whole("false_balls", false_balls, 0, {0, 20}, "",
                 "Things beside the field that look like the ball");
  declared.number(
      "missed", missed, 0, {0, 0.95}, "share",
      "With --percepts: of the balls and robots in view, in runs, on top of a twentieth at random");
  declared.number("miss_time", miss_time, 0.3, {0.02, 10}, "s", "Mean length of such a run");
  declared.number("phantoms", phantoms, 0, {0, 5}, "robots",
                  "With --percepts: mean number of false robots in a frame");
  declared.number("phantom_time", phantom_time, 0.5, {0.02, 60}, "s", "How long one stays, on average");
  declared.number(
      "robot_error", robot_error, 0, {0, 1}, "m",
      "With --percepts: RMS error in x and in y of a robot's centre, which drifts within a second");
  declared.number("unknown_markers", unknown_markers, 0, {0, 1}, "share",
                  "With --percepts: of the robots seen");
  declared.number("false_lines", false_lines, 0, {0, 1}, "share", "With --percepts: of the line points");

  declared.number("radio_loss", radio_loss, 0, {0, 1}, "share", "Of the teams' packets, in bursts");
  declared.number("radio_burst", radio_burst, 0.2, {0.001, 60}, "s", "Mean length of a burst");
  declared.number("radio_delay", radio_delay, 0.002, {0, 2}, "s", "Least delay of a packet");
  declared.number("radio_jitter", radio_jitter, 0, {0, 2}, "s", "Each is up to this much later still");

  declared.whole("referees", referees, 0, {0, 4}, "people",
                 "Who walk about the field, a few metres from the ball");
}

}  // namespace oranje
