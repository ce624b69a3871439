import type { Description, Frame, Heard, Robot } from "./protocol";

export type Tab = "health" | "camera" | "messages" | "settings";
export type Layer = "" | "role" | "positioning";

/** A failure stays until `Infinity`, or until it is dismissed. */
interface Notice {
  text: string;
  until: number;
}

/** What several parts of the page share. */
export const state = {
  connected: false,
  description: undefined as Description | undefined,
  frame: undefined as Frame | undefined,
  frameCame: 0,
  notice: undefined as Notice | undefined,
  /** No other notice may hide what became of a stop. */
  stopNotice: undefined as Notice | undefined,
  team: 0,
  robot: 0,
  /** Seconds into the logs. */
  time: 0,
  tab: "health" as Tab,
  showsOneRobot: false,
  showsTruth: true,
  isZoomed: false,
  layer: "" as Layer,
  setsPose: false,
};

let draw = (): void => undefined;
let isDue = false;

export function onRedraw(drawPage: () => void): void {
  draw = drawPage;
}

export function redraw(): void {
  if (isDue) return;
  isDue = true;
  requestAnimationFrame(() => {
    isDue = false;
    draw();
  });
}

export function change(changes: Partial<typeof state>): void {
  Object.assign(state, changes);
  redraw();
}

export const isLive = (): boolean => state.description?.mode !== "logs";
export const mayControl = (): boolean => state.connected && state.description?.may_control === true;
export const isSimulated = (): boolean => isLive() && state.frame?.truth !== undefined;
export const chosenRobot = (): Robot | undefined =>
  state.frame?.robots.find((robot) => robot.number === state.robot);
/** Changes whenever what was fetched for one robot no longer applies. */
export const subject = (): string => `${state.team}/${state.robot}`;

/** Seconds since the console last answered. */
export const silence = (): number => (performance.now() - state.frameCame) / 1000;

/** Nothing once it is too old to show as the present. */
export function fresh<Value>(heard: Heard<Value> | undefined, oldest = 1.5): Value | undefined {
  return heard && heard.age <= oldest ? heard.value : undefined;
}
