import { button, type Child, h } from "../../shared/dom";
import { briefly } from "../../shared/words";
import { ask } from "../link";
import type { Heard, Robot, Tree } from "../protocol";
import { fresh, isLive, redraw, state, subject } from "../state";

const mostPlots = 4;
const seconds = 20;
const [width, height] = [360, 70];

interface Plot {
  message: string;
  path: string[];
  of?: string;
  /** In logs: the time around which the points were fetched. */
  around?: number;
  points: [time: number, value: number][];
}
let plots: Plot[] = [];

const nameOf = (plot: Pick<Plot, "message" | "path">): string => [plot.message, ...plot.path].join(".");
const now = (): number => (isLive() ? performance.now() / 1000 : state.time);

export const plottedMessages = (): string[] => plots.map((plot) => plot.message);
export const isPlotted = (message: string, path: string[]): boolean =>
  plots.some((plot) => nameOf(plot) === nameOf({ message, path }));

export function togglePlot(message: string, path: string[]): void {
  const others = plots.filter((plot) => nameOf(plot) !== nameOf({ message, path }));
  plots = isPlotted(message, path) ? others : [...others, { message, path, points: [] }].slice(-mostPlots);
  redraw();
}

export function heardOf(robot: Robot, message: string): Heard<Tree> | undefined {
  return (robot.messages as Record<string, Heard<Tree> | undefined>)[message];
}

export function extendPlots(robot: Robot): void {
  for (const plot of plots) {
    let value = fresh(heardOf(robot, plot.message));
    for (const key of plot.path) value = (value as Record<string, Tree> | undefined)?.[key];
    plot.points = plot.of === subject() ? plot.points.filter(([time]) => time > now() - seconds) : [];
    plot.of = subject();
    if (typeof value === "number" || typeof value === "boolean") plot.points.push([now(), Number(value)]);
  }
}

export async function fetchSeries(): Promise<void> {
  for (const plot of isLive() || state.tab !== "messages" ? [] : plots) {
    const [of, around] = [subject(), state.time];
    if (plot.of === of && Math.abs(around - (plot.around ?? Infinity)) < seconds / 2) continue;
    const points = await ask("series", { messages: [plot.message], path: `/${plot.path.join("/")}` });
    Object.assign(plot, { of, around, points });
    redraw();
  }
}

function plotView(plot: Plot): Child {
  const longestGap = 1;
  const from = now() - (isLive() ? seconds : seconds / 2);
  const points =
    plot.of === subject() ? plot.points.filter(([time]) => time >= from && time <= from + seconds) : [];
  const values = points.map(([, value]) => value);
  const [low, high] = [Math.min(...values), Math.max(...values)];
  const x = (time: number) => ((time - from) / seconds) * width;
  const y = (value: number) => 4 + (height - 8) * (high > low ? (high - value) / (high - low) : 0.5);
  const line = points.map(
    ([time, value], index) =>
      `${time - (points[index - 1]?.[0] ?? -Infinity) > longestGap ? "M" : "L"}${x(time).toFixed(1)},${y(value).toFixed(1)}h0`,
  );
  const latest = points.filter(([time]) => time <= now() && time > now() - longestGap).pop();
  return h(
    "figure.plot",
    { "aria-label": `Plot of ${nameOf(plot)}` },
    h(
      "figcaption",
      {},
      h("span", {}, nameOf(plot)),
      h("b", {}, latest ? briefly(latest[1]) : "–"),
      button("✕", () => togglePlot(plot.message, plot.path), { "aria-label": `Remove ${nameOf(plot)}` }),
    ),
    h(
      "svg",
      { viewBox: `0 0 ${width} ${height}` },
      !isLive() && h("path.cursor", { d: `M${width / 2},0V${height}` }),
      h("path.curve", { d: line.join("") }),
      points.length > 0 && [
        h("text", { x: 3, y: 11 }, briefly(high)),
        h("text", { x: 3, y: height - 3 }, briefly(low)),
      ],
      h("text", { x: width - 3, y: height - 3, "text-anchor": "end" }, `${seconds} s`),
    ),
  );
}

export const plotViews = (): Child => h("div", {}, plots.map(plotView));
