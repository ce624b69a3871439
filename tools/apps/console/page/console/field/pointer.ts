// Dragging on the field: to move what is simulated, or to tell a robot its pose.
import { type Child, h, pointIn } from "../../shared/dom";
import type { Pitch, Point } from "../../shared/pitch";
import { command } from "../link";
import type { TrueRobot } from "../protocol";
import { change, chosenRobot, isSimulated, mayControl, redraw, state } from "../state";

const reach = 22;
const leastDrag = 6;

let drag: { from: Point; to: Point; what: "pose" | "ball" | TrueRobot | undefined } | undefined;

const apart = (a: Point, b: Point): number => Math.hypot(a.x - b.x, a.y - b.y);

function nearest<Thing>(pitch: Pitch, to: Point, things: [Point | undefined, Thing][]): Thing | undefined {
  let best: Thing | undefined;
  let least = Math.max(reach / pitch.scale, pitch.field.robot_radius);
  for (const [place, thing] of things) {
    if (place && apart(place, to) < least) [best, least] = [thing, apart(place, to)];
  }
  return best;
}

function grab(pitch: Pitch, at: Point): NonNullable<typeof drag>["what"] {
  const truth = state.frame?.truth;
  if (state.setsPose) return "pose";
  if (!truth || !isSimulated() || !mayControl() || !state.showsTruth) return undefined;
  return nearest<"ball" | TrueRobot>(pitch, at, [
    [truth.ball, "ball"],
    ...truth.robots.map((robot): [Point | undefined, TrueRobot] => [robot.pose, robot]),
  ]);
}

function release(pitch: Pitch): void {
  if (!drag) return;
  const { from, to, what } = drag;
  drag = undefined;
  const hasMoved = apart(from, to) * pitch.scale > leastDrag;
  if (what === "pose") {
    const heading = hasMoved
      ? Math.atan2(to.y - from.y, to.x - from.x)
      : chosenRobot()?.messages.WorldState?.value?.pose?.heading;
    void command(
      "set_pose",
      { ...from, heading },
      `Robot ${state.robot} has taken the pose`,
      "The pose was not taken",
    );
    change({ setsPose: false });
  } else if (!hasMoved) {
    const robots = state.frame?.robots ?? [];
    const clicked = nearest(
      pitch,
      to,
      robots.map((robot) => [robot.messages.WorldState?.value?.pose, robot.number]),
    );
    change({ robot: clicked ?? state.robot });
  } else if (what) {
    const robot =
      what === "ball" ? {} : { number: what.number, away: what.away, heading: what.pose?.heading };
    void command("move", { ...to, ...robot }, "", "It was not moved");
  }
}

export function pointerHandlers(pitch: Pitch) {
  return {
    pointerdown(event: PointerEvent) {
      const at = pitch.onField(pointIn(event));
      drag = { from: at, to: at, what: grab(pitch, at) };
      (event.currentTarget as Element).setPointerCapture(event.pointerId);
    },
    pointermove(event: PointerEvent) {
      if (!drag) return;
      drag.to = pitch.onField(pointIn(event));
      redraw();
    },
    pointerup: () => release(pitch),
    pointercancel: () => (drag = undefined),
  };
}

export function dragMark(pitch: Pitch): Child {
  if (!drag?.what) return null;
  const radius = drag.what === "ball" ? pitch.field.ball_radius : pitch.field.robot_radius;
  return h(
    "g.drag",
    {},
    h("path", { d: pitch.through([drag.from, drag.to]) }),
    h("circle", {
      r: radius * pitch.scale,
      transform: `translate(${pitch.at(drag.what === "pose" ? drag.from : drag.to)})`,
    }),
  );
}
