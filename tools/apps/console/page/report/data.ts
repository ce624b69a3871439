// The report's JSON, as far as the page reads it. docs/console.md describes it.
import type { Mark } from "../shared/marks";
import type { Field } from "../shared/pitch";

export const aspects = ["strategy", "role", "action", "possession", "mode"] as const;
export type Aspect = (typeof aspects)[number];
export type Shares = Record<string, number>;
export type CrossTable = "role_by_strategy" | "action_by_role" | "role_by_action";
export type TimeSheet = { seconds: number } & Record<Aspect, Shares> &
  Record<CrossTable, Record<string, Shares>>;
export type Span = [from: number, to: number, state: string];
export type Cell = [x: number, y: number, count: number];

export interface Robot {
  number: number;
  logs: string[];
  shares: TimeSheet;
  timeline: Record<Aspect | "game", Span[]>;
  fixes: Cell[];
  places: Cell[];
  restarts: { time: number; module: string }[];
  links: { from: number; sent: number; lost: number }[];
  latencies_ms: Record<string, { count: number; median: number; p99: number; max: number }>;
  clock_offset_s: number | null;
  lost_log_events: number;
}

export interface Team {
  name: string;
  field: Field;
  has_played: boolean;
  goals_for: number;
  goals_against: number;
  restarts_of_play: number;
  periods: {
    name: string;
    from: number;
    to: number;
    restarts: number;
    goals_for: number;
    goals_against: number;
  }[];
  marks: Mark[];
  passes: { time: number; from: number; to: number | null }[];
  shares: TimeSheet;
  robots: Robot[];
}

export interface Report {
  software: string;
  began: number;
  duration: number;
  faults: string[];
  fix_cell_m: number;
  teams: Team[];
}

export const sum = (values: number[]): number => values.reduce((a, b) => a + b, 0);
export const distinct = (names: string[]): string[] => [...new Set(names)].sort();
