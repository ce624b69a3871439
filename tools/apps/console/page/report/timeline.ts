import { type Child, h } from "../shared/dom";
import { markSigns } from "../shared/marks";
import { clock } from "../shared/words";
import { aspects, distinct, type Robot, type Span, type Team } from "./data";

const [left, width, rowHeight, top] = [210, 830, 13, 38];

/** As Spaan's figure 6.1: each state has a row, so none is known by its colour alone. */
export function timelineChart(team: Team, robot: Robot, from: number, seconds: number): Child {
  const x = (time: number) => left + Math.min(Math.max((time - from) / seconds, 0), 1) * width;
  const bars = (spans: Span[], y: number, height: number) =>
    spans
      .filter(([start, end]) => end >= from && start <= from + seconds)
      .map(
        ([start, end]) =>
          `M${x(start).toFixed(1)},${y}H${Math.max(x(end), x(start) + 0.5).toFixed(1)}v${height}H${x(start).toFixed(1)}Z`,
      )
      .join("");
  let y = top;
  const groups = aspects.map((aspect) => {
    const spans = robot.timeline[aspect];
    const states = distinct(spans.map(([, , state]) => state));
    const first = y;
    y += states.length * rowHeight + (states.length > 0 ? 8 : 0);
    return (
      states.length > 0 &&
      h(
        "g",
        { class: aspect },
        h("path.rule", { d: `M0,${first - 4}H${left + width}` }),
        h("text.aspect", { y: first + 10 }, aspect),
        states.map((state, row) => [
          h("text", { x: left - 8, y: first + row * rowHeight + 10, "text-anchor": "end" }, state),
          h("path.bars", {
            d: bars(
              spans.filter((span) => span[2] === state),
              first + row * rowHeight + 2,
              rowHeight - 3,
            ),
          }),
        ]),
      )
    );
  });
  const step =
    [1, 2, 5, 10, 15, 30, 60, 120, 300, 600, 1800, 3600].find((each) => seconds / each <= 12) ?? 7200;
  const ticks = Array.from({ length: 13 }, (_, index) => (Math.ceil(from / step) + index) * step).filter(
    (time) => time <= from + seconds,
  );
  const marks = team.marks.filter(
    (mark) => [0, robot.number].includes(mark.robot) && mark.time >= from && mark.time <= from + seconds,
  );
  return h(
    "svg.timeline",
    {
      viewBox: `0 0 ${left + width + 20} ${y}`,
      role: "img",
      "aria-label": `Timeline of robot ${robot.number}`,
    },
    h("text.name", { y: 24 }, `Robot ${robot.number}`),
    h("path.stopped", {
      d: bars(
        robot.timeline.game.filter(([, , phase]) => phase !== "playing"),
        top - 4,
        y - top,
      ),
    }),
    ticks.map((time) => [
      h("path.rule", { d: `M${x(time)},${top - 4}V${y - 4}` }),
      h("text", { x: x(time), y: 11, "text-anchor": "middle" }, clock(time)),
    ]),
    groups,
    marks.map((mark) =>
      h(
        "text.mark",
        { class: mark.kind, x: x(mark.time), y: 28 },
        h("title", {}, `${clock(mark.time, 1)} ${mark.text}`),
        markSigns[mark.kind][0],
      ),
    ),
  );
}
