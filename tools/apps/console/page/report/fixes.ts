import { type Child, h } from "../shared/dom";
import { heatColour, heatGradient } from "../shared/heat_colours";
import { Pitch } from "../shared/pitch";
import { percent } from "../shared/words";
import { type Cell, sum, type Team } from "./data";

/**
 * Spaan's figure 6.2, with counts, since fixes now come many times a second.
 * Logs without any, such as a referee box's, get a map of where the robots were.
 */
export function fixMaps(team: Team, cell: number): Child {
  const pitch = new Pitch(team.field);
  const side = cell * pitch.scale;
  const hasFixes = team.robots.some((robot) => robot.fixes.length > 0);
  const shown = hasFixes ? "fixes" : "places";
  const most = team.robots
    .flatMap((robot) => robot[shown])
    .reduce((largest, [, , count]) => Math.max(largest, count), 2);
  const square = ([x, y, count]: Cell) => {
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
    h("h2", {}, hasFixes ? "Position fixes" : "Places in play"),
    h(
      "p.quiet",
      {},
      hasFixes ? "Where each robot's uncertainty shrank" : "Where each robot was",
      `, in cells of ${cell} m, attacking to the right. From 1 ${hasFixes ? "fix" : "pose"} `,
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
            {
              viewBox: pitch.viewBox,
              role: "img",
              "aria-label": `${hasFixes ? "Fixes" : "Places"} of robot ${robot.number}`,
            },
            robot[shown].map(square),
            pitch.markings(),
          ),
          h(
            "figcaption",
            {},
            h("b", {}, `Robot ${robot.number}`),
            ` ${sum(robot[shown].map(([, , count]) => count))} ${hasFixes ? "fixes" : "poses"}, ${percent(robot.shares.mode.absolute ?? 0, 1)} absolute`,
          ),
        ),
      ),
    ),
  ];
}
