import { type Child, h } from "../shared/dom";
import { heatColour, heatGradient } from "../shared/heat_colours";
import { Pitch } from "../shared/pitch";
import { percent } from "../shared/words";
import { sum, type Team } from "./data";

/** Spaan's figure 6.2, with counts, since fixes now come many times a second. */
export function fixMaps(team: Team, cell: number): Child {
  const pitch = new Pitch(team.field);
  const side = cell * pitch.scale;
  const most = team.robots
    .flatMap((robot) => robot.fixes)
    .reduce((largest, [, , count]) => Math.max(largest, count), 2);
  const square = ([x, y, count]: [number, number, number]) => {
    const fill = `rgb(${heatColour(0.3 + (0.7 * Math.log(count)) / Math.log(most)).join()})`;
    return h("rect", {
      x: x * pitch.scale - side / 2,
      y: -y * pitch.scale - side / 2,
      width: side,
      height: side,
      fill,
    });
  };
  return [
    h(
      "p.quiet",
      {},
      `Where each robot's uncertainty shrank, in cells of ${cell} m, attacking to the right. From 1 fix `,
      h("i.scale", { style: `${heatGradient}; background-size: 143%; background-position: right` }),
      ` to ${most}, on a log scale.`,
    ),
    h(
      "div.maps",
      {},
      team.robots.map((robot) =>
        h(
          "figure",
          {},
          h(
            "svg",
            { viewBox: pitch.viewBox, role: "img", "aria-label": `Fixes of robot ${robot.number}` },
            robot.fixes.map(square),
            pitch.markings(),
          ),
          h(
            "figcaption",
            {},
            h("b", {}, `Robot ${robot.number}`),
            ` ${sum(robot.fixes.map(([, , count]) => count))} fixes, ${percent(robot.shares.mode.absolute ?? 0, 1)} absolute`,
          ),
        ),
      ),
    ),
  ];
}
