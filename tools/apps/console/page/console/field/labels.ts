import { type Child, h } from "../../shared/dom";
import type { Pitch, Point } from "../../shared/pitch";
import type { Robot } from "../protocol";
import { actionOf, roleOf } from "../robots";
import { fresh } from "../state";
import { bodyRadius } from "./figures";

const [halfWidth, halfHeight] = [48, 17];
/** Each robot's label keeps its side until another is clearly freer. */
const sides = new Map<number, number>();

function linesOf(robot: Robot): string[] {
  const heard = robot.messages.WorldState;
  if (!fresh(heard)) return [`${heard?.age.toFixed(0)} s old`];
  return [heard?.value?.localised ? roleOf(robot) : "pose lost", actionOf(robot)];
}

/** Puts each robot's role and action on the side where they hide least of `things` and of each other. */
export function labels(pitch: Pitch, robots: Robot[], things: Point[]): Child {
  const drawn = ({ x, y }: Point): Point => ({ x: x * pitch.scale, y: -y * pitch.scale });
  const r = bodyRadius(pitch);
  const taken = things.map((thing) => ({ ...drawn(thing), width: r, height: r }));
  const overlap = (apart: number, reach: number) => Math.max(reach - Math.abs(apart), 0);
  const hidden = ({ x, y }: Point) =>
    taken.reduce(
      (sum, other) =>
        sum + overlap(x - other.x, halfWidth + other.width) * overlap(y - other.y, halfHeight + other.height),
      0,
    ) +
    100 *
      (Math.max(Math.abs(x) - pitch.area.width / 2 + 10, 0) +
        Math.max(Math.abs(y) - pitch.area.height / 2, 0));
  return h(
    "g.labels",
    {},
    robots.map((robot) => {
      const pose = robot.messages.WorldState?.value?.pose;
      if (!pose) return null;
      const { x, y } = drawn(pose);
      const [across, down] = [r + 8 + halfWidth, r + 8 + halfHeight];
      const places = [
        { x, y: y + down },
        { x, y: y - down },
        { x: x + across, y },
        { x: x - across, y },
      ];
      const costs = places.map(
        (place, side) => hidden(place) + (side === (sides.get(robot.number) ?? 0) ? 0 : 400),
      );
      const side = costs.indexOf(Math.min(...costs));
      const place = places[side] ?? { x, y };
      sides.set(robot.number, side);
      taken.push({ ...place, width: halfWidth, height: halfHeight });
      return linesOf(robot).map((line, index) =>
        h("text", { x: place.x, y: place.y - 8 + 17 * index, class: index === 0 ? "first" : "" }, line),
      );
    }),
  );
}
