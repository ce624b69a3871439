// The things on the field. They differ in shape, so none is known by its colour alone.
import { type Child, h } from "../../shared/dom";
import type { Pitch, Point } from "../../shared/pitch";
import type { Frame, Pose, Robot, Spread, Trail } from "../protocol";
import { fresh, state } from "../state";
import type { Placed } from "./beliefs";

const sigmas = 2;
const degrees = (radians: number): number => (-180 * radians) / Math.PI;
export const bodyRadius = (pitch: Pitch): number => Math.max(pitch.field.robot_radius * pitch.scale, 14);
const ballRadius = (pitch: Pitch): number => Math.max(pitch.field.ball_radius * pitch.scale, 7);
const moveTo = (pitch: Pitch, point: Point): string => `translate(${pitch.at(point)})`;

function ellipse(pitch: Pitch, spread: Spread | undefined): Child {
  if (!spread) return null;
  const mean = (spread.xx + spread.yy) / 2;
  const half = Math.hypot((spread.xx - spread.yy) / 2, spread.xy);
  const axis = (variance: number) => Math.min(sigmas * Math.sqrt(Math.max(variance, 0)) * pitch.scale, 600);
  const angle = Math.atan2(2 * spread.xy, spread.xx - spread.yy) / 2;
  return h("ellipse.doubt", {
    rx: axis(mean + half),
    ry: axis(mean - half),
    transform: `rotate(${degrees(angle)})`,
  });
}

function headingFan(radius: number, variance: number): Child {
  const angle = Math.min(sigmas * Math.sqrt(Math.max(variance, 0)), 3.1);
  const [x, y] = [radius * Math.cos(angle), radius * Math.sin(angle)];
  return h("path.doubt", {
    d: `M0,0L${x},${-y}A${radius},${radius} 0 ${angle > Math.PI / 2 ? 1 : 0} 1 ${x},${y}Z`,
  });
}

function body(pitch: Pitch, number: number, pose: Pose, headingVariance?: number): Child {
  const r = bodyRadius(pitch);
  return [
    h(
      "g",
      { transform: `rotate(${degrees(pose.heading)})` },
      headingVariance !== undefined && headingFan(r + 26, headingVariance),
      h("path.body", { d: `M${r + 8},0L${0.7 * r},${0.714 * r}A${r},${r} 0 1 1 ${0.7 * r},${-0.714 * r}Z` }),
    ),
    h("text.number", {}, number),
  ];
}

export function ownRobot(pitch: Pitch, robot: Robot): Child {
  const heard = robot.messages.WorldState;
  const world = heard?.value;
  if (!heard || !world?.pose) return null;
  const isStale = !fresh(heard);
  const r = bodyRadius(pitch);
  return h(
    "g.robot",
    {
      class: isStale ? "old" : world.localised ? "" : "lost",
      transform: moveTo(pitch, world.pose),
      "data-robot": robot.number,
    },
    !isStale && ellipse(pitch, world.pose_spread),
    robot.number === state.robot && h("circle.chosen", { r: r + 5 }),
    body(pitch, robot.number, world.pose, isStale ? undefined : world.pose_spread?.heading_heading),
    // A small one would lie under the body.
    !isStale && state.isZoomed && h("g.over", {}, ellipse(pitch, world.pose_spread)),
  );
}

export function teammate(pitch: Pitch, number: number, pose: Pose): Child {
  return h("g.robot.reported", { transform: moveTo(pitch, pose) }, body(pitch, number, pose));
}

export function opponent(pitch: Pitch, track: Placed): Child {
  const side = 1.6 * bodyRadius(pitch);
  return h(
    "g.opponent",
    {
      class: track.kind === "UNMATCHED" || track.age > 1 ? "unsure" : "",
      transform: moveTo(pitch, track.position),
    },
    h("rect", { x: -side / 2, y: -side / 2, width: side, height: side, rx: 3 }),
  );
}

export function ball(pitch: Pitch, track: Placed): Child {
  const secondsAhead = 0.2;
  const { x, y } = track.velocity ?? { x: 0, y: 0 };
  return h(
    "g.ball",
    { class: track.age > 1 ? "unsure" : "", transform: moveTo(pitch, track.position) },
    ellipse(pitch, track.spread),
    h("path.motion", { d: `M0,0L${pitch.at({ x: x * secondsAhead, y: y * secondsAhead })}` }),
    h("circle", { r: ballRadius(pitch) }),
  );
}

export function truth(pitch: Pitch, { robots, ball: trueBall }: NonNullable<Frame["truth"]>): Child {
  const r = bodyRadius(pitch) + 2;
  return h(
    "g.truth",
    {},
    robots.map(
      ({ pose, away }) =>
        pose &&
        h(
          "g",
          {
            class: away ? "theirs" : "ours",
            transform: `${moveTo(pitch, pose)} rotate(${degrees(pose.heading)})`,
          },
          h("circle", { r }),
          h("path", { d: `M${r / 2},0H${r + 4}` }),
        ),
    ),
    trueBall && h("circle.true-ball", { r: ballRadius(pitch) + 3, transform: moveTo(pitch, trueBall) }),
  );
}

export function route(pitch: Pitch, robot: Robot, from: Point): Child {
  const planned = fresh(robot.messages.Route);
  const points = planned?.points.length
    ? planned.points
    : planned?.act?.position
      ? [planned.act.position]
      : [];
  const end = points[points.length - 1];
  return (
    end && [
      h("path.route", { d: pitch.through([from, ...points]) }),
      h("path.route.end", { d: `M${pitch.at(end)}m-5,-5l10,10m0,-10l-10,10` }),
    ]
  );
}

export function pass(pitch: Pitch, from: Point, to: Point): Child {
  const length = Math.hypot(to.x - from.x, to.y - from.y) * pitch.scale - bodyRadius(pitch) - 8;
  const transform = `${moveTo(pitch, from)} rotate(${degrees(Math.atan2(to.y - from.y, to.x - from.x))})`;
  return h("path.pass", { d: `M0,0H${length}m-12,-7l12,7l-12,7`, transform });
}

export function trail(pitch: Pitch, points: Trail | undefined, kind: "recorded" | "rerun"): Child {
  const [x, y] = points?.[points.length - 1] ?? [];
  if (!points || x === undefined || y === undefined) return null;
  return h(
    "g.trail",
    { class: kind },
    h("path", { d: pitch.through(points.map(([atX, atY]) => ({ x: atX, y: atY }))) }),
    kind === "rerun" && h("circle", { r: bodyRadius(pitch) + 2, transform: moveTo(pitch, { x, y }) }),
  );
}
