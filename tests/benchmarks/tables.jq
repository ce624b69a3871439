# The benchmarks' figures as Markdown. A row whose figures were not measured is left out.

def places($n): values | . * pow(10; $n) | round / pow(10; $n);
def whole: places(0);
def thousands: values | . / 1000 | whole;
def row: "| " + (map(tostring) | join(" | ")) + " |";
def table($heads; rows):
  [rows] | select(length > 0) | [($heads | row), "|" + ($heads | map("---|") | add), (.[] | row)] | join("\n");

def target($measure; $key; $digits; $most):
  .[$key] as $value | select($value != null)
  | [$measure, "`\($key)`", ($value | places($digits)),
     if $most == null then "" elif $value <= $most then "at most \($most)" else "at most \($most): **missed**" end];

def targets: table(["Measure", "Key", "Result", "Target"];
  target("Question and answer, over bare queues"; "bus_time_vs_sysv"; 2; 1.5),
  target("The same on one core"; "one_core_bus_time_vs_sysv"; 2; 1.5),
  target("Its median, over the best of LCM, ZeroMQ, Cyclone DDS and iceoryx"; "bus_time_vs_best_peer"; 2; 1),
  target("Its 99th percentile, likewise"; "bus_p99_vs_best_peer"; 2; 1),
  target("Frame to motor command, median in µs"; "frame_to_motor_median_us"; 0; null),
  target("Its 99th percentile in µs"; "frame_to_motor_p99_us"; 0; null),
  target("Its median, over the handlers' own time"; "frame_to_motor_vs_handlers"; 2; 1.5),
  target("The same with the simulator's copying of the frame"; "frame_copy_to_motor_vs_handlers"; 2; null),
  target("One robot's stack, % of a core"; "stack_core_percent"; 1; 15),
  target("Frames a second that it kept up"; "stack_frames_per_s"; 1; null),
  target("Its processor time with recording, over without"; "recording_cpu_vs_off"; 2; 1.1),
  target("Its proportional set size in MB, recording"; "stack_pss_mb"; 0; 150),
  target("Its summed resident sets in MB"; "stack_rss_mb"; 0; null),
  target("Vision's speed, over OpenCV's"; "vision_speed_vs_opencv"; 1; null),
  target("Simulator in `ideal`, speed over the first release's; 3 is the aim"; "sim_speed_vs_release"; 1; null),
  target("The same in `hall`"; "sim_hall_speed_vs_release"; 1; null),
  target("The same of `--tier beliefs`; 10 is the aim"; "sim_beliefs_speed_vs_release"; 1; null),
  target("That release's simulated time over processor time"; "sim_release_speed"; 0; null),
  target("Replay of a log ten times as long: time"; "replay_time_for_tenfold_log"; 1; null),
  target("The same: memory"; "replay_memory_for_tenfold_log"; 2; null));

def buses: table(["256 bytes", "Round trip in µs: median", "99%", "On one core: median", "99%",
    "Thousand notifications a second: to 1", "to 4"];
  . as $all
  | {bus: "this bus", sysv: "`msgsnd`, `msgrcv`", lcm: "LCM", zeromq: "ZeroMQ", cyclone: "Cyclone DDS", iceoryx: "iceoryx"}
  | to_entries[] | .key as $name | select($all["\($name)_median_us"] != null)
  | [.value, ($all[("", "one_core_") as $cores | "\($cores)\($name)_\("median", "p99")_us"] | whole),
     ($all["\($name)_per_s_to_\(1, 4)"] | thousands // "")]);

def teams: table(["Team of", "% of a core a robot: processes", "lockstep", "kbit/s: a robot", "the team"];
  (2, 5, 11) as $size | "team_of_\($size)" as $team | select(.["\($team)_kbit_s"] != null)
  | [$size, (.["\($team)_core_percent"] | places(1)), (.["\($team)_lockstep_core_percent"] | places(2)),
     (.["\($team)_kbit_s"] | (. / $size, .) | whole)]);

add // {} | [targets, buses, teams] | join("\n\n")
