#include "vision/settings.hpp"

namespace oranje {

void VisionSettings::declare(Declarations& declared) {
  declared.path("source", source, "",
                "A V4L2 device, a folder of images or a file of shared frames; empty if there is no camera");
  declared.choice("method", method, {"boundary", "pie_slices"},
                  "boundary checks shapes inside the field's boundary; pie_slices goes by colour alone");
  declared.flag("record_frames", record_frames, false,
                "Put frames in the log, so that vision can be replayed");
  declared.number("record_rate", record_rate, 0, {0, 60}, "Hz",
                  "How many of each camera's frames are recorded; 0 for all");
  declare_colours(declared);
  declare_shapes(declared);
}

void VisionSettings::declare_colours(Declarations& declared) {
  const auto slice = [&](std::string_view name, Numbers& member, Numbers fallback, std::string_view meaning) {
    declared.numbers(name, member, std::move(fallback), {0, 360}, "hue from, hue to, least saturation",
                     meaning);
  };
  slice("ball", ball, {110, 190, 30}, "Slice of the UV plane for the ball; by default orange to yellow");
  slice("floor", floor, {205, 280, 12}, "Slice for the field's green");
  slice("blue_goal", blue_goal, {315, 10, 25}, "Slice for the blue goal");
  slice("yellow_goal", yellow_goal, {152, 190, 30}, "Slice for the yellow goal; the ball's slice goes first");
  slice("cyan_marker", cyan_marker, {281, 310, 40}, "Slice for cyan team markers");
  slice("magenta_marker", magenta_marker, {35, 85, 35}, "Slice for magenta team markers");
  declared.whole("black_below", black_below, 48, {0, 255}, "luminance",
                 "A colourless pixel darker than this is a robot");
  declared.whole("white_above", white_above, 125, {0, 255}, "luminance",
                 "A colourless pixel brighter than this is a line or wall");
  declared.number("floor_luminance", floor_luminance, 0, {0, 255}, "luminance",
                  "The floor in the light that the colours were set for; 0 takes it from the first frame");
  declared.number("light_time", light_time, 3, {0.01, 600}, "s",
                  "Time constant with which a change of light is followed");
  declared.number("light_range", light_range, 3, {1, 8}, "factor",
                  "Largest change of light that is made up for; 1 for none");
}

void VisionSettings::declare_shapes(Declarations& declared) {
  declared.number("ray_spacing_deg", ray_spacing_deg, 1, {0.25, 5}, "degrees",
                  "Bearing between the rays along which the floor is scanned");
  declared.number("boundary_margin", boundary_margin, 0.02, {0, 1}, "rad",
                  "How far above the field's boundary a ball or robot may seem to stand");
  declared.whole("smallest_ball", smallest_ball, 8, {2, 10000}, "pixels",
                 "Smallest patch of colour that can be the ball");
  declared.number("ball_size_tolerance", ball_size_tolerance, 20, {1.1, 100}, "factor",
                  "How far a ball's size may be from what its place in the picture implies; about 2 once the "
                  "camera is measured");
  declared.number("ball_outline_share", ball_outline_share, 0.5, {0.1, 1}, "",
                  "Share of a patch's outline that must lie on a circle");
  declared.number("obstacle_height", obstacle_height, 0.8, {0.1, 2}, "m",
                  "Height of a robot, up to which its marker is looked for");
  declared.number("least_obstacle_height", least_obstacle_height, 0.12, {0.01, 1}, "m",
                  "Anything dark and lower than this is a shadow");
  declared.number("least_obstacle_width", least_obstacle_width, 0.12, {0.01, 1}, "m",
                  "Anything dark and narrower than this is ignored");
  declared.number("line_range", line_range, 3.5, {0.5, 30}, "m", "Lines farther away are ignored");
  declared.number("line_contrast", line_contrast, 0.3, {0.05, 3}, "",
                  "A line is brighter than the floor beside it by at least this share");
  declared.whole("edge_points", edge_points, 48, {0, 200}, "", "Most points on lines and walls from a frame");
  declared.number("wall_share", wall_share, 0.6, {0.05, 1}, "",
                  "A wall is ahead when this share of the view ahead is white");
  declared.number(
      "held_margin", held_margin, 0.07, {0.01, 0.5}, "m",
      "A ball this close to the robot's front is reported as held; play goes by world_model.hold_margin");
}

void TaughtSettings::declare(Declarations& declared) {
  declared.table("colours", colours, {}, 11, {-1e6, 1e6},
                 "1 for ball, weight, Y, U, V, YY, YU, YV, UU, UV, VV",
                 "The colours of the ball and of all else, as Gaussians");
  declared.table("ball_network", ball_network, {}, weights_per_row, {-32767, 32767}, "weights",
                 "The classifier of balls; without one, a ball is told by its outline");
  declared.table("obstacle_network", obstacle_network, {}, weights_per_row, {-32767, 32767}, "weights",
                 "The classifier of robots; without one, a robot is anything dark");
  declared.number("obstacle_width", obstacle_width, 0.5, {0.05, 5}, "m",
                  "Width of a robot as it was labelled");
  declared.whole("ball_candidates", ball_candidates, 32, {1, 1000}, "",
                 "Most spots of a frame judged as a ball");
  declared.whole("obstacle_candidates", obstacle_candidates, 32, {1, 1000}, "",
                 "Most spots of a frame judged as a robot");
  declared.number("ball_threshold", ball_threshold, 0.5, {0.001, 0.999}, "",
                  "Least confidence in a frame's likeliest ball");
  declared.number("further_ball_threshold", further_ball_threshold, 0.95, {0.001, 0.999}, "",
                  "Least confidence in any further ball");
  declared.number("obstacle_threshold", obstacle_threshold, 0.5, {0.001, 0.999}, "",
                  "Least confidence in a robot");
  declared.number("highest_ball_deg", highest_ball_deg, 30, {0, 90}, "degrees",
                  "A flying ball is looked for up to this far above the horizon");
  declared.whole("lessons", lessons, 300000, {1000, 100000000}, "",
                 "Examples that calibration shows the ball's classifier; the robots' gets half as many");
}

}  // namespace oranje
