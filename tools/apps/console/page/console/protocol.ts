// What the console sends. The messages are those of modules/sdk/messages, as far as the page reads them.
import type { Mark } from "../shared/marks";
import type { Field, Point } from "../shared/pitch";

export interface Pose extends Point {
  heading: number;
}
export interface Spread {
  xx: number;
  xy: number;
  yy: number;
}
export interface Track {
  relative?: Point;
  position?: Point;
  velocity?: Point;
  spread?: Spread;
  age: number;
  kind: string;
}
export interface WorldState {
  localised: boolean;
  pose?: Pose;
  pose_spread?: Spread & { heading_heading: number };
  ball?: Track;
  holds_ball: boolean;
  obstacles: Track[];
  teammates: { robot: number; pose?: Pose }[];
}
export interface RobotStatus {
  game?: { phase: string; held: boolean; set_piece?: { kind: string; ours: boolean } };
  modules: { name: string; state: string; restarts: number; last_failure: string }[];
  recording: boolean;
  base_station_lost: boolean;
  doubt: string;
}
export type Tree = null | number | boolean | string | Tree[] | { [key: string]: Tree };

export interface Heard<Value> {
  age: number;
  failure: string;
  value?: Value;
}
export type Trail = [x: number, y: number, heading: number][];

export interface Robot {
  number: number;
  messages: {
    WorldState?: Heard<WorldState>;
    RobotStatus?: Heard<RobotStatus>;
    TeamPlan?: Heard<{ role: string; role_name: string; skill: string; skill_name: string; pass_to: number }>;
    Commitment?: Heard<{ initiator: number; partner: number; stage: number }>;
    Route?: Heard<{ act?: { position?: Point }; points: Point[] }>;
    BaseStatus?: Heard<{ fault: string; battery_volts: number; battery_low: boolean; stalled: boolean }>;
  };
  link?: { team_loss?: number; console_loss?: number; clock_offset?: number };
  trail?: Trail;
  rerun?: Trail;
}
export interface TrueRobot {
  away: boolean;
  number: number;
  pose?: Pose;
}
export interface Frame {
  teams: string[];
  trouble?: string;
  field?: Field;
  robots: Robot[];
  truth?: {
    ball?: Point;
    robots: TrueRobot[];
    paused: boolean;
    seconds: number;
    home_goals: number;
    away_goals: number;
  };
  /** In logs of two teams without the truth: the other team and its ball, as it had them. */
  rivals?: Frame["truth"];
  period?: string;
  rerun?: { state: "running" | "done" | "failed"; text: string };
}
export interface Description {
  mode: "live" | "logs";
  title: string;
  may_control: boolean;
  messages: string[];
  duration?: number;
  marks?: Mark[][];
  faults?: string[];
}
export interface HeatMap {
  meaning: string;
  columns?: number;
  values?: number[];
}
export interface Box {
  cx: number;
  cy: number;
  w: number;
  h: number;
}
export interface Picture {
  jpeg: string;
  width: number;
  height: number;
  percepts: { balls: { box?: Box }[]; obstacles: { box?: Box }[]; line_points: Point[] };
}
export interface SettingRow {
  key: string;
  value: string;
  default: string;
  module: string;
  unit: string;
  meaning: string;
  choices: string[];
}

export interface Answers {
  hello: Description;
  frame: Frame;
  heat_map: HeatMap;
  picture: Picture;
  settings: SettingRow[];
  series: [time: number, value: number][];
  save_frame: { path: string };
  referee: { confirmed?: number[] };
  pause: unknown;
  move: unknown;
  restart: unknown;
  set_pose: unknown;
  change_setting: unknown;
  rerun: unknown;
}
